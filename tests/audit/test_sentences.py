"""Exceptions, open shifts and advisories."""

from datetime import date
from zoneinfo import ZoneInfo

from nursesched.audit.advisories import advisories
from nursesched.audit.exceptions import exceptions
from nursesched.audit.ledger import Ledger
from nursesched.audit.open_shifts import open_shifts
from nursesched.domain.cycle import Cycle
from tests.builders import nurse, pool, schedule

TORONTO = ZoneInfo("America/Toronto")


def test_only_a_nurse_who_is_behind_has_an_exception():
    case = pool([nurse("Ana", [0, 1], 2), nurse("Bo", [0, 1], 1)], [0, 1])
    [found] = exceptions(Ledger(case, schedule([0], [1])))
    assert (found.nurse, found.block, found.rules) == (0, 0, ("1A",))
    assert "Ana" in found.text


def test_an_open_shift_names_who_offered_it_and_her_limit():
    first, second = open_shifts(Ledger(pool([nurse("Ana", [0, 1])], [0, 1, 6]), schedule([0])))
    assert (first.slot, second.slot) == (1, 6)
    assert "Ana" in first.text and "rest" in first.text
    assert "Ana" not in second.text


def test_overtime_starts_after_five_shifts_a_week():
    case = pool([nurse("Ana")])
    assert advisories(Ledger(case, schedule(range(0, 15, 3))), TORONTO) == []
    [advisory] = advisories(Ledger(case, schedule(range(21, 39, 3))), TORONTO)
    assert advisory.week == 1 and "48 hours" in advisory.text


def test_hours_are_real_hours_when_the_clocks_change():
    nights = schedule(range(2, 18, 3))
    for start, hours in ((date(2027, 3, 10), "47 hours"), (date(2027, 11, 3), "49 hours")):
        [advisory] = advisories(Ledger(pool([nurse("Ana")], cycle=Cycle(start)), nights), TORONTO)
        assert hours in advisory.text


def test_a_week_without_24_hours_off_is_excused_by_48_in_the_block():
    def rest_advisories(slots):
        return [a for a in advisories(Ledger(pool([nurse("Ana")]), schedule(slots)), TORONTO) if "off" in a.text]

    assert rest_advisories(range(0, 21, 3)) == []
    assert [a.week for a in rest_advisories([*range(0, 21, 3), 24, 30, 36])] == [0]
