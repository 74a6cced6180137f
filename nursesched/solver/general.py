"""The general rules as an integer program: availability, demand and the limits."""

from collections.abc import Container

from pulp import lpSum

from nursesched.domain.cycle import SLOTS
from nursesched.solver.clock import Clock
from nursesched.solver.problem import Candidate, Picks, Problem
from nursesched.solver.program import Expression, Outcome, Program, Values, Variable

WHOLE_CYCLE = range(SLOTS)


class GeneralModel(Program):
    """x[i][t] is 1 where nurse i is given slot t. It exists only for her open slots."""

    def __init__(self, problem: Problem, clock: Clock) -> None:
        super().__init__(clock)
        self.problem = problem
        self.x = [{slot: self.variable("x") for slot in nurse.scores} for nurse in problem.nurses]
        for slot, need in enumerate(problem.need):
            if len(takers := self.takers(slot)) > need:
                self.require("demand", lpSum(takers) <= need)
        for nurse in problem.nurses:
            for limit in nurse.limits:
                self.require(limit.name, self.shifts(nurse, limit.slots) <= limit.most)

    def takers(self, slot: int) -> list[Variable]:
        return [x[slot] for x in self.x if slot in x]

    def shifts(self, nurse: Candidate, slots: Container[int]) -> Expression:
        return Expression((v, 1) for slot, v in self.x[nurse.rank].items() if slot in slots)

    def coverage(self, slots: Container[int] = WHOLE_CYCLE) -> Expression:
        return lpSum(self.shifts(nurse, slots) for nurse in self.problem.nurses)

    def score(self, slots: Container[int] = WHOLE_CYCLE) -> Expression:
        return Expression(
            (v, nurse.scores[slot])
            for nurse in self.problem.nurses
            for slot, v in self.x[nurse.rank].items()
            if slot in slots
        )

    def values(self, picks: Picks) -> Values:
        return {v: int(t in held) for x, held in zip(self.x, picks, strict=True) for t, v in x.items()}

    def picks(self, outcome: Outcome) -> Picks | None:
        return tuple(frozenset(t for t, v in x.items() if outcome[v]) for x in self.x) if outcome.found else None
