"""Shares, stretches of days, and the proofs of exceptions."""

import pytest

from nursesched.audit.exceptions import proof
from nursesched.audit.ledger import Ledger
from nursesched.reports.wording import percent, spell_days
from tests.builders import CYCLE, nurse, pool, schedule


def test_rounding_never_hides_an_open_shift():
    assert [percent(part, 1000) for part in (0, 1, 999, 1000)] == ["0%", "1%", "99%", "100%"]
    assert percent(0, 0) == "–"


def test_a_long_list_of_days_is_cut_short_with_a_count():
    assert spell_days(CYCLE, [0, 1, 3, 5, 7], most=2) == "Wed 3 Feb to Thu 4 Feb, Sat 6 Feb and 2 more"


@pytest.mark.parametrize(
    ("staff", "given", "policy", "expected"),
    [
        ([nurse("Ana", [])], [[]], {}, "they were available for no shift in the block"),
        ([nurse("Ana", [0, 6])], [[0]], {"max_shifts_per_block": 1}, "one more would break their block limit (M)"),
        ([nurse("Ana", [0, 6])], [[0]], {"max_shifts_per_week": 1}, "offered would break their weekly limit (H)"),
        ([nurse("Ana", [0], 1), nurse("Bo", pinned=[0])], [[], [0]], {}, "being pinned, posted or past (P)"),
        ([nurse("Ana", [0]), nurse("Bo", [0], 1)], [[], [0]], {}, "went to nurses ahead of them (D)"),
    ],
)
def test_a_proof_names_what_stood_in_their_way(staff, given, policy, expected):
    assert proof(Ledger(pool(staff, [0, 6], **policy), schedule(*given)), 0, 0).endswith(expected)
