"""Whether a home has an RN in the building at all times, by the clock: shifts of several kinds may overlap."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from itertools import pairwise

from nursesched.domain.cycle import Cycle, spell_date
from nursesched.domain.duty import duties_of
from nursesched.domain.roster import PoolResult
from nursesched.domain.shift import DAY_MINUTES, Shift, Work
from nursesched.domain.text import counted
from nursesched.reports.wording import hours, some


@dataclass(frozen=True)
class RnCover:
    cycle: Cycle
    doubt: str  # why the gaps may not be real
    watches: Sequence[Shift] = ()  # the day, cut wherever a shift starts or ends; nameless where one is no shift
    gaps: Sequence[Work] = ()

    @property
    def by_shift(self) -> bool:
        return all(watch.name for watch in self.watches)

    @property
    def number(self) -> str:
        return str(len(self.gaps)) if self.by_shift else hours(sum(gap.shift.minutes for gap in self.gaps))

    @property
    def amount(self) -> str:
        return counted(len(self.gaps), "shift") if self.by_shift else f"{self.number} hour{'s' * (self.number != '1')}"

    def spell(self, most: int) -> str:
        told: list[Work] = []
        for gap in self.gaps:
            if not self.by_shift and told and (last := told[-1]).day == gap.day and last.ends == gap.starts:
                told[-1] = replace(last, shift=replace(last.shift, minutes=gap.ends - last.starts))
            else:
                told.append(gap)
        days = (spell_date(self.cycle.start + timedelta(gap.starts // DAY_MINUTES)) for gap in told)
        names = (gap.shift.name if self.by_shift else gap.shift.times for gap in told)
        return some([f"{day} {name}" for day, name in zip(days, names, strict=True)], most)


def _watches(shifts: Iterable[Shift]) -> list[Shift]:
    named = {(shift.starts, shift.ends): shift for shift in sorted(shifts)}
    first = min(named)[0]
    cuts = sorted({first + (time - first) % DAY_MINUTES for times in named for time in times} | {first + DAY_MINUTES})
    return [named.get((start, stop)) or Shift(start, stop - start, "", "", 0) for start, stop in pairwise(cuts)]


def gaps_in(days: Iterable[int], shifts: Iterable[Shift], worked: Iterable[Work]) -> list[Work]:
    """The watches of those days in which nobody is at work."""
    watches = _watches(shifts)
    staffed = {
        Work(day, watch)
        for work in worked
        for day in range(work.day - 1, work.day + 2)
        for watch in watches
        if work.starts <= day * DAY_MINUTES + watch.starts < work.ends
    }
    return [gap for day in days for watch in watches if (gap := Work(day, watch)) not in staffed]


def rn_cover(cycle: Cycle, results: Sequence[PoolResult]) -> RnCover:
    """From the results of one home's pools. Visitors count."""
    rn = [result for result in results if result.key.designation == "RN"]
    rosters = [result.roster for result in rn if result.roster]
    if not rosters:
        return RnCover(cycle, "No RN pool has a schedule." if rn else "The exports hold no RN pool for this home.")
    shifts = {shift for roster in rosters for shift in roster.staffed.shifts}
    worked = {duty.work(cycle) for roster in rosters for duty in duties_of(roster)}
    doubt = "An RN pool has failed, and its staff are not counted." if len(rosters) < len(rn) else ""
    return RnCover(cycle, doubt, _watches(shifts), gaps_in(range(cycle.days), shifts, worked))
