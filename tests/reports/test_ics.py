from datetime import date
from zoneinfo import ZoneInfo

import pytest
from icalendar import Calendar

from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.pool import PoolKey
from nursesched.reports.ics import ShiftEvent, shift_calendar
from tests.builders import CYCLE, KEY, MIXED


def event(cycle, slot, key=KEY):
    duty = Duty(cycle.date_of(slot), cycle.shift_of(slot), key, "001", "Ana")
    data = shift_calendar(cycle, [ShiftEvent(duty, 1, date(2027, 1, 20))], "America/Toronto", "from@example.org")
    [only] = Calendar.from_ical(data).walk("VEVENT")
    return only


@pytest.mark.parametrize(("day", "hours"), [(date(2027, 3, 13), 7), (date(2027, 11, 6), 9), (date(2027, 6, 1), 8)])
def test_a_night_runs_from_23_to_7_whatever_the_clocks_do(day, hours):
    night = event(Cycle(day), 2)
    assert [moment.astimezone(ZoneInfo("America/Toronto")).hour for moment in (night.start, night.end)] == [23, 7]
    assert (night.end - night.start).total_seconds() == 3600 * hours


def test_the_uid_is_the_one_that_calendars_already_hold():
    assert event(CYCLE, 0)["uid"] == "13cc07cf076d4848@nursesched"


def test_an_event_has_its_own_shifts_times_and_an_organizer():
    supper = event(MIXED, MIXED.slot(MIXED.start, "supper"))
    assert [moment.astimezone(ZoneInfo("America/Toronto")).hour for moment in (supper.start, supper.end)] == [16, 21]
    assert (supper["summary"], supper["organizer"]) == ("Supper shift (RN)", "mailto:from@example.org")


def test_a_uid_survives_new_kinds_of_shift():
    assert event(MIXED, MIXED.slot(MIXED.end, "night"))["uid"] == event(CYCLE, CYCLE.slot(MIXED.end, "night"))["uid"]


def test_a_units_name_stays_text():
    unit = "East;\nSTATUS:CANCELLED"
    shift = event(CYCLE, 0, PoolKey("Oak", unit, "RN"))
    assert (shift["location"], shift["status"]) == (f"Oak, {unit}", "CONFIRMED")
