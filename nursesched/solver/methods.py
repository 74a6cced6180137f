"""The solver's public face: a pool in, a plain result out."""

from nursesched.domain.errors import PoolFailed
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool, Schedule
from nursesched.domain.shift import USUAL_SHIFTS
from nursesched.domain.solution import Solution
from nursesched.domain.text import listed
from nursesched.solver.approximate import ApproximateModel
from nursesched.solver.big_m import BigMModel
from nursesched.solver.clock import Clock
from nursesched.solver.coverage import fill_most
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.optimal import raise_score
from nursesched.solver.paper import PaperModel, two_phases
from nursesched.solver.problem import Problem, per_block
from nursesched.solver.strict import settle_counts, strict

_BASELINES: dict[str, type[PaperModel]] = {"approximate": ApproximateModel, "big-m": BigMModel}
_PAPER_TIMES = [(shift.starts, shift.minutes) for shift in USUAL_SHIFTS]


def solve(pool: Pool, options: SolveOptions) -> Solution:
    """Always a lawful schedule, however short the time. The fixed shifts must not be in conflict."""
    best = _start(pool, options.time_limit)
    with best.clock.running():
        if options.method in _BASELINES:
            _refuse_what_the_paper_lacks(pool, options)
            two_phases(best, _BASELINES[options.method])
        else:
            fill_most(best)
            (strict if options.seniority == "strict" else raise_score)(best)
    return best.solution()


def fullest(pool: Pool, time_limit: float) -> Schedule:
    """A schedule with the most paid hours that the general rules allow, or the most found in time."""
    best = _start(pool, time_limit)
    fill_most(best)
    return best.problem.schedule(best.picks)


def strict_counts(pool: Pool, time_limit: float) -> tuple[tuple[tuple[int, ...], ...], bool]:
    """Each nurse's shifts per block under strict seniority, fixed ones included, and whether they are proven."""
    best, proven = _start(pool, time_limit), False
    fill_most(best)
    with best.clock.running():
        proven = settle_counts(best)
    return tuple(per_block(pool.cycle, slots) for slots in best.problem.schedule(best.picks)), proven


def _start(pool: Pool, time_limit: float) -> Incumbent:
    clock = Clock(time_limit)
    return Incumbent(Problem.of(pool), clock)


def _refuse_what_the_paper_lacks(pool: Pool, options: SolveOptions) -> None:
    used = {
        "pinned or posted shifts": any(nurse.fixed for nurse in pool.nurses),
        "max_shifts_per_week": pool.policy.max_shifts_per_week is not None,
        "max_consecutive_days": pool.policy.max_consecutive_days is not None,
        "[[rules.limits]]": bool(pool.policy.clauses),
        "a person's own limits": any(nurse.limits for nurse in pool.nurses),
        "[shifts] of other times": [(s.starts, s.minutes) for s in pool.cycle.shifts] != _PAPER_TIMES,
        "shifts of unequal paid hours": len({shift.paid for shift in pool.cycle.shifts}) > 1,
        "casuals": any(nurse.first_round for nurse in pool.nurses),
        "strict seniority": options.seniority == "strict",
    }
    if lacking := [setting for setting, is_used in used.items() if is_used]:
        raise PoolFailed(
            f"The {options.method} method is a baseline from the paper, and cannot take {listed(lacking)}. "
            "Run this pool with --method optimal."
        )
