"""An integer program, written in PuLP and kept loaded in HiGHS between solves.

PuLP's own bridge passes rows one by one, drops the start and calls a time-out optimal, so this one replaces it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import floor, inf

import highspy
import pulp

from nursesched.solver.clock import Clock

Variable = pulp.LpVariable
Expression = pulp.LpAffineExpression

_Status = highspy.HighsModelStatus
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.99,  # Every objective is whole, so a gap under 1 is a proof.
    "mip_heuristic_run_feasibility_jump": False,
}


@dataclass(frozen=True)
class Outcome:
    values: list[float] | None  # by column; None where no solution was found
    value: float  # of the objective; -inf without a solution
    bound: float  # proven and whole; inf where nothing is known, -inf where there is no solution

    @property
    def proven(self) -> bool:
        return self.value >= self.bound

    def __getitem__(self, variable: Variable) -> int:
        assert self.values is not None
        return round(self.values[variable.index])


class Program:
    def __init__(self, name: str, clock: Clock) -> None:
        self._model = pulp.LpProblem(name, pulp.LpMaximize)
        self._clock = clock
        self._variables: list[Variable] = []
        self._new_rows: list[pulp.LpConstraint] = []
        self._rows = 0
        self._highs = highspy.Highs()
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)

    def variable(self, name: str, *, whole: bool = True, least: int = 0, most: int = 1) -> Variable:
        column = len(self._variables)
        variable = self._model.add_variable(f"{name}_{column}", least, most, "Integer" if whole else "Continuous")
        variable.index = column
        self._variables.append(variable)
        return variable

    def require(self, name: str, constraint: pulp.LpConstraint) -> None:
        self._clock.remaining()
        self._rows += 1
        constraint.name = f"{name}_{self._rows}"
        self._new_rows.append(constraint)

    def maximise(
        self, objective: Expression, start: Mapping[Variable, int] | None = None, nodes: int = 2**31 - 1
    ) -> Outcome:
        highs = self._highs
        self._load()
        costs = [0.0] * len(self._variables)
        for variable, cost in objective.items():
            costs[variable.index] = -cost
        highs.changeColsCost(len(costs), range(len(costs)), costs)
        if start:
            highs.setSolution(len(start), [variable.index for variable in start], list(start.values()))
        highs.setOptionValue("mip_max_nodes", nodes)
        highs.setOptionValue("time_limit", self._clock.remaining())
        highs.run()
        status, info = highs.getModelStatus(), highs.getInfo()
        self._clock.cut_short |= status == _Status.kTimeLimit
        if status == _Status.kModelEmpty:
            return Outcome([], 0, 0)
        if status == _Status.kInfeasible:
            return Outcome(None, -inf, -inf)
        bound = floor(1e-4 - info.mip_dual_bound) if abs(info.mip_dual_bound) < inf else inf
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Outcome(None, -inf, bound)
        return Outcome(highs.getSolution().col_value, round(-info.objective_function_value), bound)

    def _load(self) -> None:
        highs = self._highs
        new = self._variables[highs.getNumCol() :]
        highs.addVars(len(new), [v.lowBound for v in new], [v.upBound for v in new])
        whole = [v.index for v in new if v.cat == pulp.LpInteger]
        highs.changeColsIntegrality(len(whole), whole, [highspy.HighsVarType.kInteger] * len(whole))
        lower, upper, starts, columns, coefficients = [], [], [], [], []
        for row in self._new_rows:
            lower.append(-inf if row.sense == pulp.LpConstraintLE else -row.constant)
            upper.append(inf if row.sense == pulp.LpConstraintGE else -row.constant)
            starts.append(len(columns))
            columns += [variable.index for variable in row.expr]
            coefficients += row.expr.values()
        highs.addRows(len(starts), lower, upper, len(columns), starts, columns, coefficients)
        self._new_rows.clear()
