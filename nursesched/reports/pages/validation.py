"""validation.html: the problems in a cycle's input, with each repeated mistake told once."""

from collections.abc import Sequence
from dataclasses import dataclass

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding, group_findings
from nursesched.reports.templating import render
from nursesched.reports.wording import period, some

# Enough for everybody in a city to be named, while a whole file of one mistake still makes a light page.
_MOST_LISTED = 2000


@dataclass(frozen=True)
class Mistake:
    """Findings of one kind in one file."""

    findings: list[Finding]

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @property
    def where(self) -> str:
        return self.first.file.partition("/")[0] if self.findings[1:] else self.first.place

    @property
    def pools(self) -> str:
        return some(sorted({str(pool) for finding in self.findings for pool in finding.pools}), 6)

    @property
    def repeats(self) -> list[tuple[str, str]]:
        """The places of each different message, and the message."""
        places: dict[str, list[Finding]] = {}
        for finding in self.findings:
            remedy = "" if finding.remedy == self.first.remedy else finding.remedy
            places.setdefault(f"{finding.problem} {remedy}".strip(), []).append(finding)
        return [(_places(findings), message) for message, findings in places.items()]


def _places(findings: list[Finding]) -> str:
    first = findings[0]
    if all(finding.row and (finding.file, finding.sheet) == (first.file, first.sheet) for finding in findings):
        return some([first.place, *(str(finding.row) for finding in findings[1:])], 20)
    return some(list(dict.fromkeys(finding.place for finding in findings)), 20)


def validation_page(cycle: Cycle, findings: Sequence[Finding]) -> str:
    mistakes = [Mistake(group) for group in group_findings(list(findings))]
    return render(
        "web/validation.html",
        cycle=cycle,
        dates=period(cycle.dates),
        errors=[mistake for mistake in mistakes if mistake.first.is_error],
        warnings=[mistake for mistake in mistakes if not mistake.first.is_error],
        most_listed=_MOST_LISTED,
    )
