"""Ontario's standards. CYCLE starts on a Wednesday, so day 4 is its first Sunday."""

from datetime import date
from zoneinfo import ZoneInfo

import pytest

from nursesched.audit.advisories import SUNDAY, advisories
from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import Cycle
from tests.builders import CYCLE, MIXED, nurse, pool, schedule


def on(days, shift="day", cycle=CYCLE):
    return [cycle.slot(cycle.start, shift) + cycle.day_slots(day).start for day in days]


def told(slots, about="", cycle=CYCLE, week_starts=SUNDAY, **fields):
    ledger = Ledger(pool([nurse("Ana", cycle=cycle, **fields)], cycle=cycle), schedule(slots))
    return [one.text for one in advisories(ledger, ZoneInfo("America/Toronto"), week_starts) if about in one.check]


def test_overtime_goes_by_the_homes_work_week():
    assert told(on(range(4, 9))) == []
    assert told(on(range(4, 10))) == ["work week from Sun 7 Feb: 48 hours"]
    assert told(on(range(4, 10)), week_starts=2) == []


def test_the_cycle_before_counts_in_a_week_that_straddles_it():
    assert told(on(range(3)), elsewhere=on(range(-3, 0))) == ["work week from Sun 31 Jan: 48 hours"]


def test_unpaid_breaks_are_not_hours_of_work():
    assert told(on(range(4, 8), "long_day", MIXED), cycle=MIXED) == ["work week from Sun 7 Feb: 45 hours"]


@pytest.mark.parametrize(("start", "hours"), [(date(2027, 3, 10), "47 hours"), (date(2027, 11, 3), "49 hours")])
def test_hours_are_real_hours_when_the_clocks_change(start, hours):
    [text] = told(on(range(6), "night"), cycle=Cycle(start), week_starts=2)
    assert text.endswith(hours)


def test_sixteen_hours_in_24_lack_daily_rest():
    assert told([0, 2], "daily") == ["24 hours from Wed 3 Feb 07:00: at most 8 hours off in a row"]
    assert told([0, 3], "daily") == []


def test_a_week_without_24_hours_off_needs_48_in_both_fortnights_even_across_blocks():
    week = list(range(11, 18))  # The first block ends on day 13.
    short = ["work week from Sun 14 Feb: at most 16 hours off in a row"]
    assert told(on(week), "weekly rest") == []
    assert told(on([*week, 19, 21, 23]), "weekly rest") == short
    assert told(on([5, 7, 9, *week]), "weekly rest") == short
