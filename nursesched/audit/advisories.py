"""Points of Ontario law that the rules do not ensure. They come from secondary sources, so each says "check"."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import tzinfo

from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import SLOTS, WEEK_SLOTS, Cycle, spell_date
from nursesched.domain.roster import Roster

OVERTIME_HOURS = 44
MOST_HOURS = 48
WEEKS = SLOTS // WEEK_SLOTS
# Five shifts are at most 41 hours, and leave 16 free in at most six stretches, so that one lasts three shifts.
PREVENTING_SETTING = "max_shifts_per_week = 5"


@dataclass(frozen=True)
class Advisory:
    nurse: int
    week: int  # from 0
    text: str  # names the nurse, the week and her hours
    check: str  # what a manager should look into


def _hours(cycle: Cycle, zone: tzinfo, first: int, stop: int) -> float:
    """Real hours: subtracting times of one zone would ignore a clock change."""
    return (cycle.starts_at(stop, zone).timestamp() - cycle.starts_at(first, zone).timestamp()) / 3600


def _longest_rest(cycle: Cycle, zone: tzinfo, worked: frozenset[int], first_week: int, weeks: int) -> float:
    first, stop = first_week * WEEK_SLOTS, (first_week + weeks) * WEEK_SLOTS
    inside = sorted(slot for slot in worked if first <= slot < stop)
    gaps = zip([first, *(slot + 1 for slot in inside)], [*inside, stop], strict=True)
    return max(_hours(cycle, zone, *gap) for gap in gaps)


def _advisories(ledger: Ledger, zone: tzinfo, i: int) -> Iterator[Advisory]:
    cycle, worked = (
        ledger.pool.cycle,
        ledger.schedule[i] | {3 * w.day + w.shift.starts // 480 for w in ledger.pool.nurses[i].elsewhere},
    )
    for week in range(WEEKS):
        who = f"{ledger.name(i)}, week {week + 1} (from {spell_date(cycle.date_of(week * WEEK_SLOTS))})"
        hours = sum(_hours(cycle, zone, slot, slot + 1) for slot in worked if slot // WEEK_SLOTS == week)
        if hours > OVERTIME_HOURS:
            check = f"Check overtime, which starts at {OVERTIME_HOURS} hours"
            if hours > MOST_HOURS:
                check = f"Check overtime, and her written agreement to pass {MOST_HOURS} hours"
            yield Advisory(i, week, f"{who}: {hours:g} hours", check)
        rest = _longest_rest(cycle, zone, worked, week, 1)
        if rest < 24 and _longest_rest(cycle, zone, worked, week - week % 2, 2) < 48:
            check = "Check weekly rest: 24 hours off in a row each week, or 48 in the block"
            yield Advisory(i, week, f"{who}: at most {rest:g} hours off in a row", check)


def advisories(ledger: Ledger, zone: tzinfo) -> list[Advisory]:
    return [advisory for i in ledger.nurses for advisory in _advisories(ledger, zone, i)]


def shifts_without_rn(rosters: Iterable[Roster]) -> list[int]:
    """The slots on which none of these rosters, a home's, has an RN."""
    covered: set[int] = set()
    for roster in rosters:
        if roster.key.designation == "RN":
            covered.update(*roster.schedule, *(person.shifts for person in roster.pool.full_timers))
    return [slot for slot in range(SLOTS) if slot not in covered]
