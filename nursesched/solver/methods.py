"""The solver's public face: a pool in, a plain result out."""

from contextlib import suppress

from pulp import lpSum

from nursesched.domain.cycle import BLOCKS
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool
from nursesched.domain.solution import Solution
from nursesched.solver.clock import Clock, OutOfTime
from nursesched.solver.general import GeneralModel
from nursesched.solver.problem import Problem, filled
from nursesched.solver.repair import repair


def solve(pool: Pool, options: SolveOptions) -> Solution:
    clock = Clock(max(options.time_limit, 0.8))
    problem = Problem.of(pool)
    best, covered, bound = repair(problem, problem.nothing), False, None
    with suppress(OutOfTime):
        model = GeneralModel(problem, clock)
        if (most := model.maximise(model.coverage())).values is not None:
            best, covered = max(best, repair(problem, model.picks(most)), key=filled), most.proven
        model.require("coverage", model.coverage() >= filled(best))
        if (top := model.maximise(model.score())).proven:
            bound = int(top.bound) + pool.preference(problem.schedule(problem.nothing))
        turns = []
        for nurse, x in zip(problem.nurses, model.x, strict=True):
            for block in range(BLOCKS):
                took = [model.variable("took") for _ in range(nurse.room[block])]
                model.require("count", lpSum(took) == lpSum(x[slot] for slot in nurse.open_slots(block)))
                turns += [problem.turn(nurse, block, nth) * v for nth, v in enumerate(took, 1)]
        if (fair := model.maximise(model.score() - 3 * lpSum(turns))).values is not None:
            best = repair(problem, model.picks(fair))
    schedule = problem.schedule(best)
    optimal = covered and pool.preference(schedule) == bound
    return Solution(schedule, covered, bound, optimal, clock.cut_short, clock.elapsed)


def most_coverage(pool: Pool, time_limit: float) -> int:
    """The most shifts that can be filled under the general rules, fixed ones included."""
    return sum(pool.demand) - sum(pool.unfilled(solve(pool, SolveOptions(time_limit=time_limit)).schedule))
