"""An integer program, written in PuLP and kept loaded in HiGHS between solves.

PuLP's own bridge passes every row again for each solve, drops the start and calls a time-out optimal.
"""

import logging
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from math import floor, inf
from typing import TypeAlias

import highspy
import pulp

from nursesched.domain.errors import PoolFailed
from nursesched.solver.clock import Clock

Variable: TypeAlias = pulp.LpVariable
Expression: TypeAlias = pulp.LpAffineExpression
Values = Mapping[Variable, int]

_log = logging.getLogger(__name__)
_Status = highspy.HighsModelStatus
# Under any other status HiGHS leaves its bound at 0, which would read as a proof.
_BOUNDED = (_Status.kOptimal, _Status.kObjectiveTarget, _Status.kSolutionLimit, _Status.kTimeLimit)
_ROUNDING = 1e-4
_NO_NODE_LIMIT = highspy.kHighsIInf
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.99,  # Every objective is whole, so a gap under 1 is a proof.
    # These cost a fixed time on every solve, and most solves take a few hundredths of a second.
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_find_analytic_centre": False,
    "mip_detect_symmetry": False,
    # The relaxations are tight and very degenerate, so restarts, cuts and strong branching cost more than they save.
    "mip_allow_restart": False,
    "mip_pool_soft_limit": 1,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pscost_minreliable": 0,
}
_ROWS_IN_WAITING = 5000  # A row takes many times more memory in PuLP than in HiGHS.


@dataclass(frozen=True)
class Outcome:
    values: list[float] | None  # by column; None where no solution was found
    value: float  # of the objective; -inf without a solution
    bound: float  # proven and whole; inf where nothing is known, -inf where no solution exists

    @property
    def found(self) -> bool:
        return self.values is not None

    @property
    def proven(self) -> bool:
        return self.value >= self.bound

    def __getitem__(self, variable: Variable) -> int:
        assert self.values is not None
        return round(self.values[variable.index])


class Program:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._model = pulp.LpProblem(type(self).__name__, pulp.LpMaximize)
        self._variables: list[Variable] = []
        self._new_rows: list[pulp.LpConstraint] = []
        self._rows: Counter[str] = Counter()  # A name for each row in HiGHS would take more memory than the row.
        self._highs = highspy.Highs()
        self._set(_OPTIONS)

    def variable(self, name: str, *, whole: bool = True, most: int = 1) -> Variable:
        column = len(self._variables)
        variable = self._model.add_variable(f"{name}_{column}", 0, most, pulp.LpInteger if whole else pulp.LpContinuous)
        variable.index = column
        self._variables.append(variable)
        return variable

    def require(self, name: str, constraint: pulp.LpConstraint) -> None:
        self._clock.remaining()
        self._rows[name] += 1
        self._new_rows.append(constraint)
        if len(self._new_rows) >= _ROWS_IN_WAITING:
            self._load()

    def maximise(
        self,
        objective: Expression,
        *,
        start: Values | None = None,
        fixed: Values | None = None,
        at_most: float = inf,
        nodes: int = _NO_NODE_LIMIT,
    ) -> Outcome:
        """Stops on reaching `at_most`, a bound known already, or after so many nodes of the search."""
        self._aim(objective, fixed or {})
        if start:
            self._highs.setSolution(len(start), [variable.index for variable in start], list(start.values()))
        status = self._run(at_most, nodes)
        if status == _Status.kModelEmpty:
            return Outcome([], 0, 0)
        info = self._highs.getInfo()
        if status == _Status.kInfeasible:
            return Outcome(None, -inf, -inf)
        bound = min(at_most, _whole_bound(info.mip_dual_bound)) if status in _BOUNDED else at_most
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Outcome(None, -inf, bound)
        return Outcome(self._highs.getSolution().col_value, round(-info.objective_function_value), bound)

    def linear_bound(self, objective: Expression) -> float:
        """From the linear relaxation."""
        self._aim(objective, {})
        solved = self._run(relaxed=True) in (_Status.kOptimal, _Status.kModelEmpty)
        return _whole_bound(self._highs.getObjectiveValue()) if solved else inf

    def _run(
        self, at_most: float = inf, nodes: int = _NO_NODE_LIMIT, *, relaxed: bool = False
    ) -> highspy.HighsModelStatus:
        self._set({"objective_target": 0.5 - at_most, "mip_max_nodes": nodes})
        self._set({"solve_relaxation": relaxed, "time_limit": self._clock.remaining()})
        if self._highs.run() == highspy.HighsStatus.kError:
            # It refuses to run where other code has started its scheduler on more threads.
            self._highs.resetGlobalScheduler(True)
            if self._highs.run() == highspy.HighsStatus.kError:
                raise PoolFailed(
                    f"The HiGHS solver failed ({self._highs.modelStatusToString(self._highs.getModelStatus())}). "
                    "Try again with: nursesched run --failed"
                )
        status = self._highs.getModelStatus()
        self._clock.cut_short |= status == _Status.kTimeLimit
        _log.debug("%s at %.2f s: %s, rows %s", self._model.name, self._clock.elapsed, status.name, dict(self._rows))
        return status

    def solution(self, outcome: Outcome) -> Values:
        """Every whole variable, as a start for the next solve."""
        return {variable: outcome[variable] for variable in self._variables if variable.cat == pulp.LpInteger}

    def _set(self, options: Mapping[str, bool | int | float]) -> None:
        for option, value in options.items():
            if self._highs.setOptionValue(option, value) != highspy.HighsStatus.kOk:
                raise ValueError(f"HiGHS refuses {option} = {value}")

    def _aim(self, objective: Expression, fixed: Values) -> None:
        self._load()
        self._highs.clearSolver()  # Nothing carries over, or the last solution would serve as a start.
        variables = self._variables
        columns = list(range(len(variables)))
        least, most = [float(fixed.get(v, 0)) for v in variables], [float(fixed.get(v, v.upBound)) for v in variables]
        self._highs.changeColsBounds(len(columns), columns, least, most)
        self._highs.changeColsCost(len(columns), columns, [-objective.get(v, 0) for v in variables])  # It minimises.

    def _load(self) -> None:
        new = self._variables[self._highs.getNumCol() :]
        self._highs.addVars(len(new), [0] * len(new), [v.upBound for v in new])
        whole = [v.index for v in new if v.cat == pulp.LpInteger]
        kinds = [highspy.HighsVarType.kInteger] * len(whole)
        self._highs.changeColsIntegrality(len(whole), whole, kinds)  # type: ignore[arg-type]  # It takes lists too.
        columns: list[int] = []
        lower, upper, starts, coefficients = [], [], [], []
        for row in self._new_rows:
            lower.append(-inf if row.sense == pulp.LpConstraintLE else -row.constant)
            upper.append(inf if row.sense == pulp.LpConstraintGE else -row.constant)
            starts.append(len(columns))
            columns += [variable.index for variable in row.expr]
            coefficients += row.expr.values()
        self._highs.addRows(len(starts), lower, upper, len(columns), starts, columns, coefficients)
        self._new_rows.clear()


def _whole_bound(least_cost: float) -> float:
    return floor(_ROUNDING - least_cost) if abs(least_cost) < inf else inf
