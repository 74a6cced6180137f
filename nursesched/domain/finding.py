"""A problem in the input, in words that a clerk can act on."""

from dataclasses import dataclass
from typing import Literal

from nursesched.domain.pool import PoolKey

# "fatal" refuses the run. An "error" fails its pools or, where it has none, holds back the posting.
Severity = Literal["fatal", "error", "warning"]


@dataclass(frozen=True)
class Finding:
    severity: Severity
    kind: str  # findings of one kind in one file are one mistake, and are shown as one
    problem: str  # a sentence that quotes the value
    remedy: str  # a sentence
    file: str = ""  # relative to the cycle's inbox folder
    sheet: str = ""
    row: int | None = None  # as Excel shows it
    pools: tuple[PoolKey, ...] = ()
    employee_id: str = ""  # who should be told, where it is about their own form

    @property
    def is_error(self) -> bool:
        return self.severity != "warning"

    @property
    def place(self) -> str:
        sheet = f" sheet {self.sheet}" if self.sheet else ""
        row = f" row {self.row}" if self.row else ""
        return f"{self.file}{sheet}{row}" or ", ".join(map(str, self.pools))

    def __str__(self) -> str:
        return f"{self.place}: {self.problem} {self.remedy}".removeprefix(": ").strip()


def group_findings(findings: tuple[Finding, ...] | list[Finding]) -> list[list[Finding]]:
    """Repeats of one mistake together, errors first. The forms of one folder count as one file."""
    groups: dict[tuple[Severity, str, str], list[Finding]] = {}
    for finding in sorted(findings, key=lambda f: ("fatal", "error", "warning").index(f.severity)):
        groups.setdefault((finding.severity, finding.kind, finding.file.partition("/")[0]), []).append(finding)
    return list(groups.values())
