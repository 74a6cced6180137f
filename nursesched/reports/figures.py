"""The sums that several documents show."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from nursesched.audit.advisories import shifts_without_rn
from nursesched.domain.cycle import DAYS
from nursesched.domain.pool import Nurse
from nursesched.domain.roster import PoolResult, Roster
from nursesched.reports.wording import percent

PREFERENCES = {3: "most", 2: "middle", 1: "least"}
STANDINGS = (
    "Proven best: no schedule under the same rules fills more shifts, or fills as many with a higher score. "
    "Rules kept: every rule was checked, but a better schedule may exist."
)


@dataclass(frozen=True)
class Scores:
    """Shifts given, by the score that their nurse gave them. A pinned or posted shift may have none."""

    counts: Counter[int]

    @classmethod
    def of(cls, shifts: Iterable[tuple[Nurse, frozenset[int]]]) -> "Scores":
        return cls(Counter(nurse.scores[slot] for nurse, slots in shifts for slot in slots))

    def percent(self, score: int) -> str:
        return percent(self.counts[score], self.counts.total())

    @property
    def shares(self) -> tuple[tuple[str, float], ...]:
        return tuple((name, self.counts[score] / (self.counts.total() or 1)) for score, name in PREFERENCES.items())


@dataclass(frozen=True)
class Figures:
    """Of one pool or many."""

    rosters: Sequence[Roster]

    @cached_property
    def demand(self) -> int:
        return sum(roster.demand for roster in self.rosters)

    @cached_property
    def open_by_day(self) -> list[int]:
        unfilled = [roster.pool.unfilled(roster.schedule) for roster in self.rosters]
        return [sum(sum(pool[3 * day : 3 * day + 3]) for pool in unfilled) for day in range(DAYS)]

    @property
    def open(self) -> int:
        return sum(self.open_by_day)

    @property
    def filled(self) -> int:
        return self.demand - self.open

    @property
    def coverage(self) -> str:
        return percent(self.filled, self.demand)

    @property
    def coverage_shares(self) -> tuple[tuple[str, float], ...]:
        return (("filled", self.filled / self.demand), ("unfilled", self.open / self.demand)) if self.demand else ()

    @cached_property
    def shifts(self) -> list[tuple[Nurse, frozenset[int]]]:
        return [pair for roster in self.rosters for pair in zip(roster.pool.nurses, roster.schedule, strict=True)]

    @property
    def part_timers(self) -> int:
        return sum(not nurse.left for nurse, _ in self.shifts)

    @cached_property
    def scores(self) -> Scores:
        return Scores.of(self.shifts)


def figures(results: Iterable[PoolResult]) -> Figures:
    return Figures([result.roster for result in results if result.roster])


def standing(result: PoolResult) -> str:
    """A pool's status in a manager's words."""
    if result.error or not result.roster:
        return "Failed"
    if result.roster.edits:
        return "Edited"
    return "Proven best" if result.roster.status == "optimal" else "Rules kept"


@dataclass(frozen=True)
class RnCover:
    """Whether a home has an RN on every shift."""

    gaps: list[int]  # slots
    doubt: str  # why the gaps may not be real


def rn_cover(results: Sequence[PoolResult]) -> RnCover:
    """From all the results of one home."""
    rn = [result for result in results if result.key.designation == "RN"]
    rosters = figures(rn).rosters
    if not rosters:
        return RnCover([], "No RN pool has a schedule." if rn else "The exports hold no RN pool for this home.")
    doubt = "An RN pool has failed, and its staff are not counted." if len(rosters) < len(rn) else ""
    return RnCover(shifts_without_rn(rosters), doubt)
