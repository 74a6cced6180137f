"""The sums that several documents show."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import Nurse, Pool
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.text import counted, listed
from nursesched.reports.wording import hours, percent

PREFERENCES = {3: "most", 2: "middle", 1: "least"}
STANDINGS = (
    "Proven best: no schedule under the same rules fills more paid hours, or fills as many with a higher score. "
    "Rules kept: every rule was checked, but a better schedule may exist."
)


def paid(cycle: Cycle, counts: Iterable[int]) -> int:
    """The minutes of so many shifts per slot."""
    return sum(count * cycle.shift_of(slot).paid for slot, count in enumerate(counts) if count)


def paid_filled(roster: Roster) -> int:
    """The minutes of `roster.filled`."""
    pool = roster.pool
    return paid(pool.cycle, pool.demand) - paid(pool.cycle, replace(pool, visitors=()).unfilled(roster.schedule))


def unequal_shifts(pool: Pool) -> bool:
    return len({shift.paid for shift in pool.shifts}) > 1


@dataclass(frozen=True)
class Scores:
    """Shifts given, by the score that their holder gave them. A pinned or posted shift may have none."""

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
    """Of one pool or many. What is open is open after cover."""

    rosters: Sequence[Roster]

    @cached_property
    def demand(self) -> int:
        return sum(roster.demand for roster in self.rosters)

    @cached_property
    def open_by_day(self) -> list[int]:
        days = [0] * max((roster.pool.cycle.days for roster in self.rosters), default=0)
        for roster in self.rosters:
            for slot, unfilled in enumerate(roster.unfilled):
                days[roster.pool.cycle.day_of(slot)] += unfilled
        return days

    @property
    def open(self) -> int:
        return sum(self.open_by_day)

    @cached_property
    def filled(self) -> int:
        """By the pools' own people."""
        return sum(roster.filled for roster in self.rosters)

    @property
    def covered(self) -> int:
        return self.demand - self.filled - self.open

    @property
    def hours(self) -> str:
        """Paid, of the shifts that are filled or covered."""
        return hours(sum(paid(r.pool.cycle, r.pool.demand) - paid(r.pool.cycle, r.unfilled) for r in self.rosters))

    @property
    def coverage(self) -> str:
        return percent(self.demand - self.open, self.demand)

    @property
    def coverage_shares(self) -> tuple[tuple[str, float], ...]:
        parts = {"filled": self.filled, "covered": self.covered, "unfilled": self.open}
        return tuple((name, part / self.demand) for name, part in parts.items() if part)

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


def pools_and_groups(results: Sequence[PoolResult]) -> tuple[list[PoolResult], list[PoolResult]]:
    """A cover group is no pool: its demand is theirs, counted again. One with nothing to tell is left out."""
    groups = (result for result in results if result.key.is_cover)
    told = [one for one in groups if one.error or (one.roster and (one.roster.pool.nurses or one.roster.could_cover))]
    return [result for result in results if not result.key.is_cover], told


def standing(result: PoolResult) -> str:
    """A pool's status in a manager's words."""
    if result.error or not result.roster:
        return "Failed"
    if result.roster.edits:
        return "Edited"
    return "Proven best" if result.roster.status == "optimal" else "Rules kept"


def cover_sentence(group: Roster) -> str:
    """What a cover group gave, and whom to ask for more."""
    given = f"Gives {counted(len(group.cover), 'cover shift')}." if group.pool.nurses else "Nobody takes cover shifts."
    if not group.could_cover:
        return given
    more = counted(group.could_cover, "more open shift")
    whom = f" Ask {listed(group.could_ask)}." if group.could_ask else ""
    return f"{given} {more} would be filled if everybody who offered them worked in other units.{whom}"
