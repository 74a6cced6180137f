"""Exceptions and open shifts."""

from nursesched.audit.exceptions import exceptions
from nursesched.audit.ledger import Ledger
from nursesched.audit.open_shifts import open_shifts
from tests.builders import nurse, pool, schedule


def test_only_a_nurse_who_is_behind_has_an_exception():
    case = pool([nurse("Ana", [0, 1], 2), nurse("Bo", [0, 1], 1)], [0, 1])
    [found] = exceptions(Ledger(case, schedule([0], [1])))
    assert (found.nurse, found.block, found.rules) == (0, 0, ("1A",))
    assert "Ana" in found.text


def test_an_open_shift_names_who_offered_it_and_their_limit():
    first, second = open_shifts(Ledger(pool([nurse("Ana", [0, 1])], [0, 1, 6]), schedule([0])))
    assert (first.slot, second.slot) == (1, 6)
    assert "Ana" in first.text and "rest" in first.text
    assert "Ana" not in second.text
