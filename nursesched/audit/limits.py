"""The verifier's own statement of the limits: what a person's shifts add up to, window by window."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import combinations

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Limit, Policy
from nursesched.domain.shift import Work

REST = Limit("B", 1)  # at most one of two shifts that are too close


@dataclass(frozen=True)
class Tally:
    """The shifts that one limit counts together."""

    limit: Limit
    cycle: Cycle
    shifts: tuple[Work, ...]  # in order of time

    def total(self, shifts: Iterable[Work]) -> int:
        """Hours are added up in minutes."""
        if self.limit.counts == "weekends":
            return len({work.day - self.cycle.weekday(work.day) for work in shifts})
        return sum(work.shift.paid if self.limit.counts == "hours" else 1 for work in shifts)

    @property
    def most(self) -> int:
        return round(self.limit.most * (60 if self.limit.counts == "hours" else 1))

    @property
    def is_passed(self) -> bool:
        return self.total(self.shifts) > self.most

    def bars(self, more: Work) -> bool:
        """A shift that adds nothing, as on a weekend already worked, is never barred."""
        return self.total([*self.shifts, more]) > max(self.most, self.total(self.shifts))


def too_close(one: Work, other: Work, rest_hours: float) -> bool:
    return max(one.starts, other.starts) - min(one.ends, other.ends) < 60 * rest_hours


@cache
def _windows(limit: Limit, cycle: Cycle) -> list[range]:
    """The days of each window that touches the cycle."""
    if limit.in_any is None:
        length = {"week": 7, "block": cycle.block_days}.get(limit.per or "", cycle.days)
        return [range(first, first + length) for first in range(0, cycle.days, length)]
    by_weeks = limit.counts == "weekends"
    length = limit.in_any * (7 if by_weeks else 1)
    firsts = (first for first in range(1 - length, cycle.days) if not by_weeks or cycle.weekday(first) == 0)
    return [range(first, first + length) for first in firsts]


def _is_counted(limit: Limit, cycle: Cycle, work: Work) -> bool:
    on_a_counted_day = cycle.weekday(work.day) >= 5 or not limit.counts.startswith("weekend")
    return on_a_counted_day and (not limit.shifts or work.shift.name in limit.shifts)


class Workload:
    """All that one person works, against the limits that bind them."""

    def __init__(self, policy: Policy, own: Iterable[Limit], cycle: Cycle, shifts: Collection[Work]) -> None:
        self._rest_hours, self._cycle, self._shifts = policy.rest_hours, cycle, sorted(shifts)
        self._tallies: list[tuple[range, Tally]] = []
        for limit in (*policy.limits, *own):
            counted = [work for work in self._shifts if _is_counted(limit, cycle, work)]
            self._tallies += [
                (days, Tally(limit, cycle, tuple(work for work in counted if work.day in days)))
                for days in _windows(limit, cycle)
            ]

    def passed(self) -> Iterator[Tally]:
        for pair in combinations(self._shifts, 2):
            if too_close(*pair, self._rest_hours):
                yield Tally(REST, self._cycle, pair)
        # Overlapping windows of one limit can hold the same shifts; each set is told once.
        yield from dict.fromkeys(tally for _, tally in self._tallies if tally.is_passed)

    def in_way_of(self, more: Work) -> Iterator[Tally]:
        """The limits that this shift would pass, each with the shifts that it already holds."""
        if near := tuple(work for work in self._shifts if too_close(work, more, self._rest_hours)):
            yield Tally(REST, self._cycle, near)
        for days, tally in self._tallies:
            if more.day in days and _is_counted(tally.limit, self._cycle, more) and tally.bars(more):
                yield tally
