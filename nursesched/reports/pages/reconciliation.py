"""reconciliation.html: what the exports changed since the last run, and since the previous cycle."""

from collections.abc import Sequence
from dataclasses import dataclass

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import Pool, PoolKey
from nursesched.reports.pages.differences import KINDS, Difference, differences
from nursesched.reports.templating import render
from nursesched.reports.wording import period

# New in every cycle, so against the previous one they are folded away.
_ROUTINE = ("Leave", "Availability")


@dataclass(frozen=True)
class Topic:
    kind: str
    routine: bool
    by_pool: dict[tuple[PoolKey, ...], list[str]]

    @property
    def count(self) -> int:
        return sum(map(len, self.by_pool.values()))

    @property
    def pools(self) -> int:
        return len({key for keys in self.by_pool for key in keys})


def _topics(found: list[Difference], routine: Sequence[str]) -> list[Topic]:
    topics = {kind: Topic(kind, kind in routine, {}) for kind in KINDS}
    for difference in sorted(found, key=lambda difference: difference.pools):
        topics[difference.kind].by_pool.setdefault(difference.pools, []).append(difference.text)
    return sorted((topic for topic in topics.values() if topic.by_pool), key=lambda topic: topic.routine)


def reconciliation_page(
    cycle: Cycle, pools: Sequence[Pool], last_run: Sequence[Pool] | None, previous_cycle: Sequence[Pool] | None
) -> str:
    """None stands for nothing to compare with."""
    return render(
        "web/reconciliation.html",
        cycle=cycle,
        dates=period(cycle.dates),
        since_run=None if last_run is None else _topics(differences(last_run, pools), ()),
        since_cycle=None if previous_cycle is None else _topics(differences(previous_cycle, pools), _ROUTINE),
    )
