"""The best lawful schedule so far, and what has been proven about it."""

from math import inf

from nursesched.domain.solution import Solution
from nursesched.solver.clock import Clock
from nursesched.solver.problem import Picks, Problem
from nursesched.solver.repair import repair


class Incumbent:
    """Methods improve it in place, so the clock can stop them anywhere."""

    def __init__(self, problem: Problem, clock: Clock) -> None:
        self.problem, self.clock = problem, clock
        self.picks = repair(problem, problem.nothing)
        self.coverage_bound: float = problem.demand(problem.cycle.slots)
        self.score_bound = inf  # for schedules that fill at least as much

    @property
    def coverage(self) -> int:
        return self.problem.coverage(self.picks)

    @property
    def score(self) -> int:
        return self.problem.score(self.picks)

    @property
    def coverage_proven(self) -> bool:
        return self.coverage >= self.coverage_bound

    @property
    def optimal(self) -> bool:
        return self.coverage_proven and self.score >= self.score_bound

    def offer(self, picks: Picks | None) -> None:
        """Takes any picks within the general rules, and keeps them if they are better once repaired."""
        if picks is not None:
            lawful = repair(self.problem, picks)
            if (self.problem.coverage(lawful), self.problem.score(lawful)) > (self.coverage, self.score):
                self.picks = lawful

    def replace(self, picks: Picks | None) -> None:
        """For methods that do not judge by score."""
        if picks is not None:
            self.picks = repair(self.problem, picks)

    def bound_score(self, bound: float) -> None:
        self.score_bound = min(self.score_bound, bound)

    def solution(self) -> Solution:
        schedule = self.problem.schedule(self.picks)
        fixed_score = self.problem.pool.preference(schedule) - self.score
        bound = int(self.score_bound) + fixed_score if self.score_bound < inf else None
        return Solution(schedule, self.coverage_proven, bound, self.optimal, self.clock.cut_short, self.clock.elapsed)
