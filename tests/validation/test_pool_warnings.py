import pytest

from nursesched.domain.pool import FullTimer, Pool
from nursesched.validation.pool_warnings import pool_warnings
from tests.builders import KEY, nurse, per_slot, pool


def problems(own):
    findings = pool_warnings([own])
    assert all((finding.severity, finding.pools) == ("warning", (KEY,)) for finding in findings)
    return {finding.kind: finding.problem for finding in findings}


def full_timer(*slots):
    return FullTimer("9", "Di", frozenset(slots), frozenset(slots))


def test_late_forms_are_named():
    nurses = [
        nurse("Ann"),
        nurse("Bo", form="carried"),
        nurse("Cy", form="missing"),
        nurse("Gone", form="missing", left=True),
    ]
    found = problems(pool(nurses))
    assert {kind: problem[:2] for kind, problem in found.items()} == {"carried-form": "Bo", "missing-form": "Cy"}


def test_a_shift_with_too_few_offers():
    nurses = [nurse("Ann", [3, 6, 9], leave={2}), nurse("Bo", [], pinned={9})]
    found = problems(pool(nurses, {0: 1, 3: 1, 6: 1, 9: 2}, open_from=3))
    assert found["too-few-offers"].endswith("1 shift: 2027-02-05 (Fri) day (0 for 1).")


def test_more_full_timers_than_required():
    base = pool([], [])
    own = Pool(KEY, base.cycle, base.policy, (), base.demand, per_slot([0], 1), (full_timer(0, 3),))
    assert problems(own)["too-many-full-timers"].endswith("1 shift: 2027-02-04 (Thu) day (1 for 0).")


@pytest.mark.parametrize(
    ("slots", "rest_hours", "breaks"),
    [((1, 3), 11, True), ((0, 3), 11, False), ((1, 3), 8, False), ((0, 125), 11, True), ((), 11, False)],
)
def test_a_rotation_that_breaks_the_rest_rule(slots, rest_hours, breaks):
    own = pool([], [], full_timers=[full_timer(*slots)], rest_hours=rest_hours)
    assert ("rotation-rest" in problems(own)) == breaks
