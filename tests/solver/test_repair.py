from random import Random

import pytest

from nursesched.solver.problem import Problem
from nursesched.solver.repair import repair
from tests.builders import nurse, pool, schedule
from tests.solver.random_pools import assert_lawful, full_pool


def random_picks(problem, rng):
    held = [set() for _ in problem.nurses]
    choices = [(candidate, slot) for candidate in problem.nurses for slot in candidate.scores]
    for candidate, slot in rng.sample(choices, rng.randint(0, len(choices))):
        if sum(slot in own for own in held) < problem.need[slot] and candidate.can_add(slot, held[candidate.rank]):
            held[candidate.rank].add(slot)
    return schedule(*held)


@pytest.mark.parametrize("seed", range(25))
def test_repair_ends_lawful_and_never_loses_coverage(seed):
    case = full_pool(seed, size=6)
    problem = Problem.of(case)
    picks = random_picks(problem, Random(seed))
    repaired = repair(problem, picks)
    assert_lawful(case, problem.schedule(repaired))
    assert problem.coverage(repaired) >= problem.coverage(picks)
    assert repair(problem, repaired) == repaired


def test_repair_fills_again_after_a_move():
    # Once Ann takes the first shift of block 2, Bea is rested for the last of block 1.
    problem = Problem.of(pool([nurse("Ann", [42], minimum=1), nurse("Bea", [41, 42], minimum=1)]))
    assert repair(problem, schedule([], [42])) == schedule([42], [41])
