"""The exact methods against brute force."""

from itertools import product

import pytest

from nursesched.domain.policy import SolveOptions
from nursesched.solver import claims, lawful, optimal
from nursesched.solver.blocks import split
from nursesched.solver.clock import Clock
from nursesched.solver.coverage import fill_most
from nursesched.solver.general import GeneralModel
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.methods import fullest, solve, strict_counts
from nursesched.solver.problem import Problem
from nursesched.solver.program import DIVE, Effort
from nursesched.solver.reconcile import reconcile
from tests.solver.brute_force import best_armstrong, best_strict, counts, minutes
from tests.solver.random_pools import assert_lawful, full_pool, tiny_pool


def every_round(case):
    return {(block, claims.EVERY_ROUND) for block in case.cycle.blocks}


def each_round(case):
    rounds = {nurse.first_round + count for nurse in case.nurses for count in range(10)}
    return set(product(case.cycle.blocks, rounds))


def full_model(case, guards=every_round):
    problem = Problem.of(case)
    general = GeneralModel(problem, Clock(600))
    model = lawful.LawfulModel(problem, Clock(600), case.cycle.blocks, guards(case))
    model.require("coverage", model.coverage() >= general.maximise(general.coverage()).value)
    return model


def one_whole_model(case, guards=every_round):
    model = full_model(case, guards)
    return model.problem.schedule(model.picks(model.maximise(model.score())))


def assert_proves(case, options, expected):
    solution = solve(case, options)
    assert_lawful(case, solution.schedule)
    assert minutes(case, solution.schedule) == minutes(case, expected)
    assert case.preference(solution.schedule) == solution.preference_bound == case.preference(expected)
    assert solution.optimal and solution.coverage_proven and not solution.cut_short
    return solution


@pytest.mark.parametrize("seed", range(80))
def test_optimal_agrees_with_brute_force(seed):
    case = tiny_pool(seed)
    expected = best_armstrong(case)
    assert_proves(case, SolveOptions(), expected)
    assert minutes(case, fullest(case, 30)) == minutes(case, expected)


@pytest.mark.parametrize("guards", [every_round, each_round])
@pytest.mark.parametrize("seed", range(120, 200))
def test_the_claim_rows_allow_exactly_the_lawful_schedules(seed, guards):
    """Without repair or a cheaper bound, either of which could hide a missing row."""
    case = tiny_pool(seed)
    found, expected = one_whole_model(case, guards), best_armstrong(case)
    assert_lawful(case, found)
    assert (minutes(case, found), case.preference(found)) == (minutes(case, expected), case.preference(expected))


# In the last two, a block apart may fill less than its most.
@pytest.mark.parametrize("seed", [*range(8), 153, 342])
def test_the_steps_for_large_pools_reach_the_optimum_of_one_whole_model(monkeypatch, seed):
    case = full_pool(seed, size=5)
    monkeypatch.setattr(claims, "_FEW_PAIRS", 0)
    monkeypatch.setattr(optimal, "_LARGE_POOL", 0)
    assert_proves(case, SolveOptions(), one_whole_model(case))


@pytest.mark.parametrize("case", [*map(tiny_pool, range(200, 260)), *map(full_pool, range(20, 30))])
def test_settling_the_disputes_of_blocks_proves_the_optimum_by_itself(case):
    best = Incumbent(Problem.of(case), Clock(600))
    fill_most(best)
    list(reconcile(best, *split(best, set()), Effort(dive=DIVE)))
    assert best.optimal and case.preference(best.solution().schedule) == case.preference(one_whole_model(case))


@pytest.mark.parametrize("seed", range(30, 36))
def test_a_dive_of_any_length_brackets_the_optimum_and_a_long_one_proves_it(seed):
    model = full_model(full_pool(seed))
    most = model.maximise(model.score()).value
    for nodes in (1, 2, 5, 10_000):
        outcome = model.maximise(model.score(), Effort(dive=nodes, nodes=0))
        assert outcome.value <= most <= outcome.bound
    assert outcome.proven and model.problem.score(model.picks(outcome)) == most


@pytest.mark.parametrize("seed", range(60))
def test_strict_agrees_with_brute_force(seed):
    case = tiny_pool(seed)
    expected = best_strict(case)
    solution = assert_proves(case, SolveOptions(seniority="strict"), expected)
    assert counts(case, solution.schedule) == counts(case, expected)
    assert strict_counts(case, 30) == (counts(case, expected), True)


@pytest.mark.parametrize("seed", range(25))
def test_big_m_and_optimal_agree_with_brute_force_and_approximate_is_no_better(seed):
    case = tiny_pool(seed, paper_only=True)
    expected = best_armstrong(case)
    assert_proves(case, SolveOptions("big-m"), expected)
    assert_proves(case, SolveOptions("optimal"), expected)
    rough = solve(case, SolveOptions("approximate"))
    assert_lawful(case, rough.schedule)
    assert (minutes(case, rough.schedule), case.preference(rough.schedule)) <= (
        minutes(case, expected),
        case.preference(expected),
    )
    assert not rough.optimal
