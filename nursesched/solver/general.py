"""The general rules as an integer program: availability, demand and the limits."""

from pulp import lpSum

from nursesched.domain.cycle import SLOTS
from nursesched.solver.clock import Clock
from nursesched.solver.problem import Picks, Problem
from nursesched.solver.program import Expression, Outcome, Program, Variable


class GeneralModel(Program):
    def __init__(self, problem: Problem, clock: Clock) -> None:
        super().__init__("general", clock)
        self.problem = problem
        self.x = [{slot: self.variable("x") for slot in nurse.scores} for nurse in problem.nurses]
        for slot in range(SLOTS):
            if len(takers := [x[slot] for x in self.x if slot in x]) > problem.need[slot]:
                self.require("demand", lpSum(takers) <= problem.need[slot])
        for nurse, x in zip(problem.nurses, self.x, strict=True):
            for limit in nurse.limits:
                self.require(limit.name, lpSum(x[slot] for slot in sorted(limit.slots)) <= limit.most)

    def coverage(self) -> Expression:
        return Expression((v, 1) for x in self.x for v in x.values())

    def score(self) -> Expression:
        return Expression((x[t], n.scores[t]) for n, x in zip(self.problem.nurses, self.x, strict=True) for t in x)

    def start(self, picks: Picks) -> dict[Variable, int]:
        return {v: int(slot in held) for x, held in zip(self.x, picks, strict=True) for slot, v in x.items()}

    def picks(self, outcome: Outcome) -> Picks:
        return tuple(frozenset(slot for slot, v in x.items() if outcome[v]) for x in self.x)
