"""The Armstrong rules on two nurses, and the codes that prove an exception."""

import random

import pytest

from nursesched.audit.ledger import Ledger
from nursesched.audit.verdict import verify
from tests.builders import nurse, pool, schedule


def deal(senior, junior):
    """Both have a minimum of 2 and offer everything; each shift has one place, and all are filled."""
    days = [3 * day for day in range(senior + junior)]
    return pool([nurse("Ana", minimum=2), nurse("Bo", minimum=2)], days), schedule(days[:senior], days[senior:])


@pytest.mark.parametrize(
    ("senior", "junior", "wronged"),
    [
        (1, 1, [("1A", "Ana")]),
        (1, 0, []),
        (2, 1, []),
        (3, 1, [("1B", "Bo")]),
        (2, 2, []),
        (3, 2, []),
        (2, 3, [("2", "Ana")]),
        (4, 2, [("2", "Bo")]),
        (4, 3, []),
    ],
)
def test_rules_1a_1b_and_2(senior, junior, wronged):
    assert [(b.rule, b.employee_id) for b in verify(*deal(senior, junior)).breaches] == wronged


def test_a_breach_says_who_should_have_had_the_shift():
    [breach] = verify(*deal(1, 1)).breaches
    assert "Ana (rank 1, delta -1) should have had 2027-02-04 (Thu) day, held by Bo (rank 2, delta -1)" in breach.text
    assert breach.waivable


@pytest.mark.parametrize(
    ("senior", "junior", "policy", "codes"),
    [
        ({"elsewhere": {7}}, {}, {}, "B"),
        ({}, {}, {"max_shifts_per_block": 1}, "M"),
        ({"elsewhere": {54}}, {}, {"max_weekend_shifts": 1}, "W"),
        ({}, {}, {"max_shifts_per_week": 1}, "H"),
        ({"elsewhere": {6}}, {}, {"max_consecutive_days": 1}, "C"),
        ({}, {"pinned": {9}}, {}, "P"),
        ({"elsewhere": {7}}, {"posted": {9}}, {}, "BP"),
    ],
)
def test_each_code_is_an_exception(senior, junior, policy, codes):
    case = pool([nurse("Ana", [0, 9], 2, **senior), nurse("Bo", [9], 2, **junior)], [0, 9], **policy)
    assert verify(case, schedule([0], [9])).breaches == ()
    assert Ledger(case, schedule([0], [9])).codes(0, 9) == codes


def test_d_means_no_demand_or_holders_ahead():
    ledger = Ledger(*deal(2, 1))
    assert (ledger.codes(1, 0), ledger.codes(1, 30)) == ("D", "D")


def test_an_open_shift_that_somebody_could_work_is_a_warning():
    verdict = verify(pool([nurse("Ana", [0], 2)], [0, 3]), schedule([]))
    assert verdict.breaches == ()
    assert [warning.text for warning in verdict.warnings] == [
        "Open shift: 2027-02-03 (Wed) day could be worked by Ana."
    ]


def test_leaving_a_senior_short_beside_an_open_shift_breaks_rule_1a():
    case = pool([nurse("Ana", [0], 2), nurse("Bo", [6], 2)], [0, 6])
    assert [breach.rule for breach in verify(case, schedule([], [6])).breaches] == ["1A"]


def test_the_pairwise_rules_and_the_queue_of_turns_agree():
    rng = random.Random(1)
    for _ in range(300):
        nurses = [nurse(name, minimum=rng.randrange(4)) for name in "AB"]
        ledger = Ledger(pool(nurses), schedule(*(range(0, 3 * rng.randint(1, 6), 3) for _ in nurses)))
        for holder, i in ((0, 1), (1, 0)):
            ahead = ledger.last_turn(holder, 0) < ledger.next_turn(i, 0)
            assert ledger.is_ahead(holder, i, 0) == ahead == (ledger.rule_between(i, holder, 0) is None)
