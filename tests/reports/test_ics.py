from datetime import date
from zoneinfo import ZoneInfo

import pytest
from icalendar import Calendar

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.reports.ics import ShiftEvent, shift_calendar
from tests.builders import CYCLE, KEY


def event(cycle, slot, key=KEY):
    data = shift_calendar(cycle, "001", [ShiftEvent(slot, key, 1, date(2027, 1, 20))], "America/Toronto")
    [only] = Calendar.from_ical(data).walk("VEVENT")
    return only


@pytest.mark.parametrize(("day", "hours"), [(date(2027, 3, 13), 7), (date(2027, 11, 6), 9), (date(2027, 6, 1), 8)])
def test_a_night_runs_from_23_to_7_whatever_the_clocks_do(day, hours):
    night = event(Cycle(day), 2)
    assert [moment.astimezone(ZoneInfo("America/Toronto")).hour for moment in (night.start, night.end)] == [23, 7]
    assert (night.end - night.start).total_seconds() == 3600 * hours


def test_the_uid_is_the_one_that_calendars_already_hold():
    assert event(CYCLE, 0)["uid"] == "13cc07cf076d4848@nursesched"


def test_a_units_name_stays_text():
    unit = "East;\nSTATUS:CANCELLED"
    shift = event(CYCLE, 0, PoolKey("Oak", unit, "RN"))
    assert (shift["location"], shift["status"]) == (f"Oak, {unit}", "CONFIRMED")
