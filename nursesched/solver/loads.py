"""The general rules, with a flag for any statement about a nurse's load."""

from pulp import lpSum

from nursesched.solver.clock import Clock
from nursesched.solver.general import GeneralModel
from nursesched.solver.limits import Group, Load
from nursesched.solver.problem import Problem
from nursesched.solver.program import Expression, Variable

_URGENCY = 300


class LoadsModel(GeneralModel):
    def __init__(self, problem: Problem, clock: Clock) -> None:
        super().__init__(problem, clock)
        self._flags: dict[Load, Variable] = {}
        self._exact: set[Load] = set()

    def only_if(self, load: Load) -> Variable:
        """A flag that can be 1 only where the load holds.

        Each part of the load counts only as far as the flag is raised, or half of the load would raise half a flag.
        """
        if load not in self._flags:
            flag = self.variable("full", urgency=_URGENCY * self.urgency(self.problem.nurses[load.rank]))
            counted = []
            for part, most in self._parts(load):
                counted.append(self.variable("counted", whole=False, most=most))
                self.require("counted_is_worked", counted[-1] <= part)
                self.require("counted_if_full", counted[-1] <= most * flag)
            self.require("limit_is_full", lpSum(counted) >= load.least * flag)
            self._flags[load] = flag
        return self._flags[load]

    def exactly_if(self, load: Load) -> Variable:
        flag = self.only_if(load)
        if load not in self._exact:
            self._exact.add(load)
            parts, mosts = zip(*self._parts(load), strict=True)
            self.require("full_is_flagged", lpSum(parts) <= load.least - 1 + (sum(mosts) - load.least + 1) * flag)
        return flag

    def _parts(self, load: Load) -> list[tuple[Expression, int]]:
        """The load in parts, each with its most, since no two groups of a part can both be worked."""
        nurse, weights = self.problem.nurses[load.rank], dict(load.groups)
        parts: list[list[Group]] = [[group] for group in weights if len(group) > 1]
        singles = [min(group) for group in weights if len(group) == 1]
        parts += ([frozenset([slot]) for slot in clash] for clash in self.problem.rest.partition(singles))
        return [
            (Expression((self.worked(nurse, g), weights[g]) for g in part), max(weights[g] for g in part))
            for part in parts
        ]
