"""Each rule on one or two nurses, with the expected number explained."""

from dataclasses import replace

import pytest

from nursesched.domain.errors import PoolFailed
from nursesched.domain.policy import Limit, SolveOptions, own_limits
from nursesched.solver.methods import solve
from tests.builders import CYCLE, MIXED, nurse, pool, schedule
from tests.solver.random_pools import assert_lawful

METHODS = [SolveOptions(), SolveOptions(seniority="strict"), SolveOptions("big-m"), SolveOptions("approximate")]
every_method = pytest.mark.parametrize("options", METHODS, ids=lambda o: f"{o.method}-{o.seniority}")
every_seniority = pytest.mark.parametrize("options", METHODS[:2], ids=lambda o: o.seniority)
SLOTS = len(CYCLE.slots)
WEEKEND_DAY_SHIFTS = [21 * week + slot for week in range(6) for slot in (9, 12)]


def solved(case, options):
    solution = solve(case, options)
    assert_lawful(case, solution.schedule)
    return solution.schedule


@every_method
@pytest.mark.parametrize(
    ("offered", "fields", "policy", "expected"),
    [
        ([0, 2], {}, {}, 1),  # 8 hours apart
        ([0, 3], {}, {}, 2),  # 16 hours apart
        ([41, 43], {}, {}, 1),  # rest holds across blocks
        ([0, 2], {}, {"rest_hours": 8}, 2),
        ([0, 3], {}, {"rest_hours": 16.5}, 1),
        ([1], {"elsewhere": [-1]}, {}, 0),
        ([2], {"elsewhere": [-2, -1]}, {}, 1),  # a double shift last cycle only blocks what follows it
        ([SLOTS - 1], {"elsewhere": [SLOTS + 1]}, {}, 0),
        (range(0, 42, 3), {}, {}, 10),  # 14 days in one block
        (range(6, 42, 3), {"elsewhere": [0, 3]}, {}, 8),  # shifts in another pool use up the block
        (WEEKEND_DAY_SHIFTS, {}, {}, 10),  # 12 weekend days
    ],
)
def test_one_nurse_works_all_that_the_papers_limits_allow(options, offered, fields, policy, expected):
    case = pool([nurse("Ann", offered, minimum=8, **fields)], **policy)
    assert len(solved(case, options)[0]) == expected


@every_seniority
@pytest.mark.parametrize(
    ("fields", "policy", "expected"),
    [
        ({}, {"max_shifts_per_week": 3}, 4),  # three of the first week, and the eighth day
        ({}, {"max_consecutive_days": 2}, 6),  # two on, one off
        ({"elsewhere": [-6, -3]}, {"max_consecutive_days": 2}, 5),  # the first day must be off
    ],
)
def test_weekly_and_consecutive_limits(options, fields, policy, expected):
    case = pool([nurse("Ann", range(0, 24, 3), **fields)], **policy)
    assert len(solved(case, options)[0]) == expected


@every_seniority
def test_one_long_shift_goes_before_two_short_ones_that_score_more(options):
    ann = nurse("Ann", {1: 1, 2: 3, 4: 3}, cycle=MIXED)  # 11.25 hours, against 4 and 5
    assert solved(pool([ann], cycle=MIXED, rest_hours=0), options) == schedule([1])


@every_seniority
def test_a_weekend_already_worked_stays_open_in_a_window_that_is_passed(options):
    ann = nurse("Ann", [12, 30], elsewhere=[-12], pinned=[9])  # the Sunday after the pin, and the next Saturday
    case = pool([replace(ann, recorded=ann.pinned)], clauses=(Limit("K", 1, "weekends", in_any=2),))
    assert solved(case, options) == schedule([9, 12])


@every_method
def test_seniority_goes_before_score(options):
    case = pool([nurse("Ann", {0: 1}, minimum=1), nurse("Bea", {0: 3}, minimum=1)])
    assert solved(case, options) == schedule([0], [])


@every_seniority
def test_a_pin_is_given_unoffered_and_uses_up_a_turn(options):
    case = pool([nurse("Ann", [6], minimum=1, pinned=[0]), nurse("Bea", [0, 6], minimum=1)])
    assert solved(case, options) == schedule([0], [6])


@every_seniority
def test_history_stays_as_it_was_and_uses_up_limits(options):
    case = pool([nurse("Ann", [0, 6, 9], posted=[4, 5]), nurse("Bea", [0, 4], posted=[5])], open_from=6)
    assert solved(case, options) == schedule([4, 5, 9], [5])


def test_only_strict_seniority_keeps_a_senior_from_a_shift_that_blocks_two():
    case = pool([nurse("Ann", {0: 1, 2: 3, 4: 1}, minimum=2), nurse("Bea", {0: 3, 2: 1, 4: 3}, minimum=2)])
    assert solved(case, SolveOptions()) == schedule([2], [0, 4])
    assert solved(case, SolveOptions(seniority="strict")) == schedule([0, 4], [2])


@every_method
@pytest.mark.parametrize(
    "case",
    [pool([]), pool([nurse("Ann", [], minimum=8)]), pool([nurse("Ann", minimum=8)], demand=[])],
    ids=["no nurses", "no availability", "no demand"],
)
def test_an_empty_pool_is_a_result(options, case):
    solution = solve(case, options)
    assert solution.schedule == (frozenset(),) * len(case.nurses)
    assert solution.optimal or options.method == "approximate"


@pytest.mark.parametrize("method", ["approximate", "big-m"])
@pytest.mark.parametrize(
    ("case", "seniority", "named"),
    [
        (pool([nurse("Ann", pinned=[0])]), "armstrong", "pinned or posted shifts"),
        (pool([nurse("Ann")], max_shifts_per_week=4), "armstrong", "max_shifts_per_week"),
        (pool([nurse("Ann")], max_consecutive_days=4), "armstrong", "max_consecutive_days"),
        (pool([nurse("Ann")], clauses=(Limit("T", 75, "hours", "block"),)), "armstrong", "rules.limits"),
        (pool([nurse("Ann", limits=own_limits(4, None, None))]), "armstrong", "own limits"),
        (pool([nurse("Ann", cycle=MIXED)], cycle=MIXED), "armstrong", "other times"),
        (pool([nurse("Ann")]), "strict", "strict seniority"),
    ],
)
def test_a_baseline_refuses_what_the_paper_lacks(method, case, seniority, named):
    with pytest.raises(PoolFailed, match=f"{named}.*--method optimal"):
        solve(case, SolveOptions(method, seniority))
