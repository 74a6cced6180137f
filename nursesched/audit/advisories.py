"""Points of Ontario law that the rules do not ensure. They come from secondary sources, so each says "check"."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta, tzinfo

from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import Cycle, spell_date
from nursesched.domain.shift import DAY_MINUTES, Work

OVERTIME_HOURS = 44
MOST_HOURS = 48
DAILY_REST, WEEKLY_REST, FORTNIGHTLY_REST = 11, 24, 48
SUNDAY = 6

_FEWER_HOURS = f'a [[rules.limits]] with most = {OVERTIME_HOURS}, counts = "hours" and in_any = 7'
_FEWER_SHIFTS = 'a [[rules.limits]] with most = 5, counts = "shifts" and in_any = 7'
_MORE_REST = f"rest_hours = {DAILY_REST} under [rules]"


@dataclass(frozen=True)
class Advisory:
    nurse: int
    text: str  # the time and the hours
    check: str  # what a manager should look into
    setting: str  # one that guards against it


class _Timeline:
    """One person's work in real hours: subtracting times of one zone would ignore a clock change."""

    def __init__(self, cycle: Cycle, zone: tzinfo, works: set[Work]) -> None:
        self.cycle, self.zone = cycle, zone
        self.spans = {w: (self.hour(w.starts), self.hour(w.ends)) for w in sorted(works, key=lambda w: w.starts)}

    def hour(self, minutes: int) -> float:
        return self.cycle.moment(minutes, self.zone).timestamp() / 3600

    def worked(self, days: range) -> float:
        """Less unpaid breaks, in the shifts that start on these days."""
        inside = ((w.shift, stop - start) for w, (start, stop) in self.spans.items() if w.day in days)
        return round(sum(hours - max(0, shift.minutes - shift.paid) / 60 for shift, hours in inside), 2)

    def longest_rest(self, first: float, last: float) -> float:
        longest = 0.0
        for start, stop in self.spans.values():
            if start < last and stop > first:
                longest, first = max(longest, start - first), stop
        return round(max(longest, last - first), 2)

    def rest_in(self, day: int, days: int) -> float:
        return self.longest_rest(self.hour(day * DAY_MINUTES), self.hour((day + days) * DAY_MINUTES))


def _weekly(line: _Timeline, own: set[Work], week_starts: int) -> Iterator[tuple[str, str, str]]:
    cycle = line.cycle
    for day in sorted({work.day - (cycle.weekday(work.day) - week_starts) % 7 for work in own}):
        week = f"work week from {spell_date(cycle.start + timedelta(day))}"
        if (hours := line.worked(range(day, day + 7))) > OVERTIME_HOURS:
            check = f"Check overtime, which starts at {OVERTIME_HOURS} hours"
            if hours > MOST_HOURS:
                check = f"Check overtime, and their written agreement to pass {MOST_HOURS} hours"
            yield f"{week}: {hours:g} hours", check, _FEWER_HOURS
        rest = line.rest_in(day, 7)
        if rest < WEEKLY_REST and min(line.rest_in(day - 7, 14), line.rest_in(day, 14)) < FORTNIGHTLY_REST:
            check = (
                f"Check weekly rest: {WEEKLY_REST} hours off in a row each work week, "
                f"or {FORTNIGHTLY_REST} in each two weeks that hold it"
            )
            yield f"{week}: at most {rest:g} hours off in a row", check, _FEWER_SHIFTS


def _daily(line: _Timeline, own: set[Work]) -> Iterator[tuple[str, str, str]]:
    """A day is the 24 hours from the start of a shift."""
    starts, told_until = [line.spans[work][0] for work in own], float("-inf")
    for work, (start, _) in line.spans.items():
        rest = line.longest_rest(start, start + 24)
        if rest < DAILY_REST and start >= told_until and any(start <= other < start + 24 for other in starts):
            told_until, began = start + 24, line.cycle.moment(work.starts, line.zone)
            text = f"24 hours from {spell_date(began)} {began:%H:%M}: at most {rest:g} hours off in a row"
            yield text, f"Check daily rest: {DAILY_REST} hours off in a row each day", _MORE_REST


def advisories(ledger: Ledger, zone: tzinfo, week_starts: int = SUNDAY) -> list[Advisory]:
    """Of the days and work weeks that hold a shift of this schedule. Work elsewhere counts in them."""
    found = []
    for i, nurse in enumerate(ledger.pool.nurses):
        own = set(map(ledger.cycle.work, ledger.schedule[i]))
        line = _Timeline(ledger.cycle, zone, own | nurse.elsewhere)
        found += [Advisory(i, *told) for told in (*_weekly(line, own, week_starts), *_daily(line, own))]
    return found
