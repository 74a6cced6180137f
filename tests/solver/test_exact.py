"""The exact methods against brute force."""

import pytest

from nursesched.domain.policy import SolveOptions
from nursesched.solver import lawful
from nursesched.solver.clock import Clock
from nursesched.solver.methods import fullest, solve, strict_counts
from nursesched.solver.problem import Problem
from tests.solver.brute_force import best_armstrong, best_strict, counts, minutes
from tests.solver.random_pools import assert_lawful, full_pool, tiny_pool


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


@pytest.mark.parametrize("seed", range(120, 200))
def test_the_claim_rows_allow_exactly_the_lawful_schedules(seed):
    """Without repair or a cheaper bound, either of which could hide a missing row."""
    case = tiny_pool(seed)
    problem, expected = Problem.of(case), best_armstrong(case)
    model = lawful.LawfulModel(problem, Clock(30), case.cycle.blocks, set())
    model.require(
        "coverage", model.coverage() >= problem.coverage(expected) - problem.coverage(problem.schedule(problem.nothing))
    )
    found = problem.schedule(model.picks(model.maximise(model.score())))
    assert_lawful(case, found)
    assert case.preference(found) == case.preference(expected)


@pytest.mark.parametrize("seed", [*range(8), 153, 342])  # In the last two, a block apart may fill less than its most.
def test_blocks_apart_with_rows_on_demand_reach_the_optimum_of_one_whole_model(monkeypatch, seed):
    case = full_pool(seed, size=5)
    problem = Problem.of(case)
    model = lawful.LawfulModel(problem, Clock(30), case.cycle.blocks, set())
    model.require("coverage", model.coverage() >= model.maximise(model.coverage()).value)
    expected = problem.schedule(model.picks(model.maximise(model.score())))
    monkeypatch.setattr(lawful, "_FEW_PAIRS", 0)
    assert_proves(case, SolveOptions(), expected)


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
