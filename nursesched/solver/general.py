"""The general rules as an integer program: availability, demand and the limits."""

from collections.abc import Container

from pulp import lpSum

from nursesched.solver.clock import Clock
from nursesched.solver.limits import Group, Limit
from nursesched.solver.problem import Candidate, Picks, Problem
from nursesched.solver.program import Expression, Outcome, Program, Values, Variable


class GeneralModel(Program):
    """x[i][t] is 1 where nurse i is given slot t. It exists only for their open slots."""

    def __init__(self, problem: Problem, clock: Clock) -> None:
        super().__init__(clock)
        self.problem = problem
        self.x = [
            {t: self.variable("x", urgency=self.urgency(nurse)) for t in nurse.scores} for nurse in problem.nurses
        ]
        self._worked = {(i, frozenset([slot])): v for i, x in enumerate(self.x) for slot, v in x.items()}
        for slot, need in enumerate(problem.need):
            if len(takers := self.takers(slot)) > need:
                self.require("demand", lpSum(takers) <= need)
        for nurse in problem.nurses:
            for limit in nurse.limits:
                self.require(limit.name, self.load(nurse, limit) <= limit.most)

    def urgency(self, nurse: Candidate) -> float:
        """What a senior is given decides what is left for everybody after them."""
        return 0.01 ** (nurse.rank / len(self.problem.nurses))

    def takers(self, slot: int) -> list[Variable]:
        return [x[slot] for x in self.x if slot in x]

    def shifts(self, nurse: Candidate, slots: Container[int]) -> Expression:
        return Expression((v, 1) for slot, v in self.x[nurse.rank].items() if slot in slots)

    def load(self, nurse: Candidate, limit: Limit) -> Expression:
        return Expression((self.worked(nurse, group), weight) for group, weight in limit.groups.items())

    def worked(self, nurse: Candidate, group: Group) -> Variable:
        """1 exactly where they are given any slot of the group."""
        if (nurse.rank, group) not in self._worked:
            worked = self._worked[nurse.rank, group] = self.variable("worked")
            self.require("group_is_worked", worked <= self.shifts(nurse, group))
            for clash in self.problem.rest.clashes(group):
                self.require("slot_works_group", self.shifts(nurse, clash) <= worked)
        return self._worked[nurse.rank, group]

    def coverage(self, slots: range | None = None) -> Expression:
        paid = self.problem.paid
        return Expression((v, paid[t]) for x in self.x for t, v in x.items() if slots is None or t in slots)

    def score(self, slots: range | None = None) -> Expression:
        return Expression(
            (v, nurse.scores[slot])
            for nurse in self.problem.nurses
            for slot, v in self.x[nurse.rank].items()
            if slots is None or slot in slots
        )

    def values(self, picks: Picks) -> Values:
        return {v: int(not group.isdisjoint(picks[rank])) for (rank, group), v in self._worked.items()}

    def picks(self, outcome: Outcome) -> Picks | None:
        return tuple(frozenset(t for t, v in x.items() if outcome[v]) for x in self.x) if outcome.found else None
