"""Each general rule on one or two nurses: a breach, the boundary, and a lookalike that passes."""

import pytest

from nursesched.audit.verdict import verify
from tests.builders import nurse, pool, schedule

WEEKEND_DAYS = [3 * day for day in range(42) if day % 7 in (3, 4)]


def broken(case, *slots):
    return [breach.rule for breach in verify(case, schedule(*slots)).breaches]


@pytest.mark.parametrize(
    ("slots", "policy", "rules"),
    [
        ([0, 1], {}, ["B"]),
        ([0, 2], {}, ["B"]),
        ([0, 3], {}, []),
        ([41, 42], {}, ["B"]),
        ([0, 2], {"rest_hours": 8}, []),
        ([0, 3], {"rest_hours": 16}, []),
        ([0, 3], {"rest_hours": 17}, ["B"]),
        ([0, 1], {"rest_hours": 0}, []),
        (range(0, 33, 3), {}, ["M"]),
        (range(0, 30, 3), {}, []),
        (range(12, 45, 3), {}, []),  # eleven in a row, but one is in the next block
        (WEEKEND_DAYS[:11], {}, ["W"]),
        (WEEKEND_DAYS[:10], {}, []),
        ([*WEEKEND_DAYS[2:], 8], {}, []),  # Friday's night runs into Saturday but belongs to Friday
        ([*WEEKEND_DAYS[2:], 14], {}, ["W"]),  # and Sunday's to Sunday
        ([0, 3, 6], {"max_shifts_per_week": 2}, ["H"]),
        ([0, 3], {"max_shifts_per_week": 2}, []),
        ([15, 18, 21], {"max_shifts_per_week": 2}, []),
        ([15, 18, 21], {"max_consecutive_days": 2}, ["C"]),
        ([15, 18, 24], {"max_consecutive_days": 2}, []),
    ],
)
def test_limits(slots, policy, rules):
    assert broken(pool([nurse("Ana")], **policy), slots) == rules


@pytest.mark.parametrize(
    ("elsewhere", "slot", "policy", "rules"),
    [
        ({-2}, 0, {}, ["B"]),
        ({-3}, 0, {}, []),
        ({-2, -1}, 2, {}, []),  # a double shift before the cycle only blocks what follows it
        ({126}, 125, {}, ["B"]),
        ({5}, 5, {}, ["B"]),
        ({-6, -3}, 0, {"max_consecutive_days": 2}, ["C"]),
        ({-9, -6}, 0, {"max_consecutive_days": 2}, []),
    ],
)
def test_limits_reach_shifts_worked_elsewhere(elsewhere, slot, policy, rules):
    assert broken(pool([nurse("Ana", elsewhere=elsewhere)], **policy), [slot]) == rules


def test_availability():
    case = pool([nurse("Ana", {0: 1}, pinned={6})])
    assert broken(case, [3, 6]) == ["availability"]
    assert broken(case, [0, 6]) == []


@pytest.mark.parametrize("away", ["leave", "not_employed"])
def test_leave_goes_by_the_day_on_which_a_shift_starts(away):
    case = pool([nurse("Ana", **{away: {1}})])
    assert broken(case, [5]) == ["leave"]
    assert broken(case, [2]) == []


def test_a_pin_does_not_excuse_leave():
    assert broken(pool([nurse("Ana", leave={1}, pinned={3})]), [3]) == ["leave"]


def test_overbooking():
    nurses = [nurse("Ana", [0]), nurse("Bo", [0])]
    assert broken(pool(nurses, {0: 1}), [0], [0]) == ["overbooking"]
    assert broken(pool(nurses, {0: 2}), [0], [0]) == []


@pytest.mark.parametrize("kind", ["pinned", "posted"])
def test_a_fixed_shift_must_be_given(kind):
    assert broken(pool([nurse("Ana", **{kind: {3}})]), []) == ["fixed"]


def test_days_gone_by_stand_even_against_leave_and_take_nothing_new():
    case = pool([nurse("Ana", leave={0}, posted={0})], [3, 6], open_from=6)
    assert broken(case, [0, 6]) == []
    assert broken(case, [0, 3]) == ["fixed"]


def test_a_breach_names_nurse_date_and_rule():
    [breach] = verify(pool([nurse("Ana")]), schedule([2, 3])).breaches
    assert breach.text == (
        "Limit B, 11 hours' rest between shifts: Ana works 2027-02-03 (Wed) night and 2027-02-04 (Thu) day."
    )
    assert not breach.waivable
