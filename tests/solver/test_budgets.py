"""Whole cycles under random settings, and what is claimed when a budget runs out."""

import os
import subprocess
import sys
from dataclasses import replace
from itertools import count
from pathlib import Path

import highspy
import pytest

from nursesched.domain.errors import PoolFailed
from nursesched.domain.policy import SolveOptions
from nursesched.solver import clock, optimal
from nursesched.solver.methods import solve, strict_counts
from tests.solver.brute_force import counts, minutes
from tests.solver.random_pools import assert_lawful, full_pool


def stop_the_clock(monkeypatch, after_readings):
    """Time stands still for so many readings, and then is long past any limit."""
    readings = count()
    monkeypatch.setattr(clock, "monotonic", lambda: 0.0 if next(readings) <= after_readings else 1e6)
    return readings


def merit(case, solution):
    return minutes(case, solution.schedule), case.preference(solution.schedule)


@pytest.mark.parametrize("seed", range(12))
def test_random_settings_are_lawful_and_strict_costs_no_coverage(seed):
    case = full_pool(seed)
    armstrong, strict = solve(case, SolveOptions()), solve(case, SolveOptions(seniority="strict"))
    for solution in (armstrong, strict):
        assert_lawful(case, solution.schedule)
        assert solution.optimal
    assert minutes(case, strict.schedule) == minutes(case, armstrong.schedule)
    assert merit(case, strict) <= merit(case, armstrong)


@pytest.mark.parametrize("nodes_a_second", [0, 5])
def test_an_early_try_of_the_whole_cycle_changes_no_result_even_if_it_gives_up(monkeypatch, nodes_a_second):
    cases, tries, prove = [full_pool(seed) for seed in range(20)], [], optimal.WholeCycle.prove
    usual = [merit(case, solve(case, SolveOptions())) for case in cases]
    for name, value in (("_FEW_DISPUTES", 0), ("_WIDE_GAP", 0), ("_EARLY_CYCLE_NODES", nodes_a_second)):
        monkeypatch.setattr(optimal, name, value)

    def counting(whole, effort):
        tries.append(effort.nodes)
        prove(whole, effort)

    monkeypatch.setattr(optimal.WholeCycle, "prove", counting)
    early = [solve(case, SolveOptions()) for case in cases]
    assert max(1, nodes_a_second * SolveOptions().time_limit) in tries  # The last search has a budget of its own.
    assert all(one.optimal for one in early) and list(map(merit, cases, early)) == usual


@pytest.mark.parametrize("seed", range(3))
def test_strict_counts_do_not_depend_on_the_scores(seed):
    case = full_pool(seed, size=6)
    reversed_tastes = tuple(
        replace(n, scores=tuple(score and 1 + -score % 3 for score in n.scores)) for n in case.nurses
    )
    solution = solve(replace(case, nurses=reversed_tastes), SolveOptions(seniority="strict"))
    assert strict_counts(case, 30) == (counts(case, solution.schedule), True)


@pytest.mark.parametrize(
    "options",
    [SolveOptions(), SolveOptions(seniority="strict"), SolveOptions("approximate"), SolveOptions("big-m")],
    ids=lambda options: f"{options.method}-{options.seniority}",
)
def test_wherever_the_clock_stops_the_schedule_is_lawful_and_its_claims_are_true(monkeypatch, options):
    case = full_pool(1, paper_only=True, size=3)
    best = solve(case, replace(options, method="optimal"))
    readings = stop_the_clock(monkeypatch, sys.maxsize)
    unhurried, last = solve(case, options), next(readings)
    assert not unhurried.cut_short
    for stop in (*range(0, last, last // 5), last - 3):
        stop_the_clock(monkeypatch, stop)
        solution = solve(case, options)
        assert_lawful(case, solution.schedule)
        assert solution.cut_short or (stop > 0 and solution.schedule == unhurried.schedule)
        assert not solution.optimal or merit(case, solution) == merit(case, best)
        assert not solution.coverage_proven or minutes(case, solution.schedule) == minutes(case, best.schedule)
        assert solution.preference_bound is None or solution.preference_bound >= case.preference(best.schedule)


def test_coverage_is_proven_within_the_grace_of_a_spent_limit(monkeypatch):
    case = full_pool(2, size=6)
    best = solve(case, SolveOptions(seniority="strict"))
    monkeypatch.setattr(clock, "monotonic", lambda: 0.0)
    solution = solve(case, SolveOptions(time_limit=0))
    assert solution.coverage_proven and solution.cut_short and not solution.optimal
    assert minutes(case, solution.schedule) == minutes(case, best.schedule)


def test_the_schedule_does_not_depend_on_the_hash_seed():
    program = (
        "from tests.solver.test_budgets import SolveOptions, full_pool, solve;"
        "print([sorted(own) for seed in range(3) for own in solve(full_pool(seed), SolveOptions()).schedule])"
    )
    printed = {
        subprocess.check_output(
            [sys.executable, "-c", program], cwd=Path(__file__).parents[2], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(printed) == 1


def test_a_process_that_has_run_highs_on_two_threads_gets_the_same_proof():
    program = (
        "import highspy; h = highspy.Highs(); h.silent(); h.setOptionValue('threads', 2); h.maximize(h.addBinary());"
        "from tests.solver.test_budgets import SolveOptions, full_pool, merit, solve;"
        "found = solve(full_pool(2), SolveOptions()); print(merit(full_pool(2), found), found.preference_bound)"
    )
    best = solve(full_pool(2), SolveOptions())
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=Path(__file__).parents[2], text=True)
    assert best.optimal and printed.strip() == f"{merit(full_pool(2), best)} {best.preference_bound}"


def test_an_error_of_highs_fails_the_pool(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    with pytest.raises(PoolFailed, match=r"HiGHS solver failed.*run --failed"):
        solve(full_pool(2), SolveOptions())


def test_a_status_without_a_bound_proves_nothing(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kWarning)
    solution = solve(full_pool(2), SolveOptions())
    assert_lawful(full_pool(2), solution.schedule)
    assert not solution.coverage_proven and solution.preference_bound is None
