"""An integer program, written in PuLP and kept loaded in HiGHS between solves.

PuLP's own bridge passes every row again for each solve, drops the start and calls a time-out optimal.
"""

import logging
from collections import Counter
from collections.abc import Mapping
from math import inf
from typing import NamedTuple, TypeAlias

import highspy
import numpy as np
import pulp

from nursesched.domain.errors import PoolFailed
from nursesched.solver.clock import Clock
from nursesched.solver.dive import Node, Relaxed, dive
from nursesched.solver.outcome import ROUNDING, Outcome, whole_bound

Variable: TypeAlias = pulp.LpVariable
Expression: TypeAlias = pulp.LpAffineExpression
Values = Mapping[Variable, int]
Options = Mapping[str, bool | float | str]

_log = logging.getLogger(__name__)
_Status = highspy.HighsModelStatus
# Under any other status HiGHS leaves its bound at 0, which would read as a proof.
_BOUNDED = (_Status.kOptimal, _Status.kObjectiveTarget, _Status.kSolutionLimit, _Status.kTimeLimit)
_OPTIONS: Options = {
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
_ROWS_TO_DIVE = 5000  # A larger program needs HiGHS's presolve, unless one relaxation is all that is asked.
_ROWS_IN_WAITING = 5000  # A row takes many times more memory in PuLP than in HiGHS.


class Effort(NamedTuple):
    """Budgets of work, which end a search at the same point on every machine."""

    dive: int = 0  # nodes
    nodes: int = highspy.kHighsIInf  # of HiGHS's own search, where the dive leaves a gap


UNLIMITED = Effort()
DIVE = 30  # Where this many nodes do not settle it, HiGHS's cuts and propagation are worth their cost.


class Program:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._model = pulp.LpProblem(type(self).__name__, pulp.LpMaximize)
        self._variables: list[Variable] = []
        self._urgency: list[float] = []
        self._new_rows: list[pulp.LpConstraint] = []
        self._rows: Counter[str] = Counter()  # A name for each row in HiGHS would take more memory than the row.
        self._highs = highspy.Highs()
        self._set(_OPTIONS)

    def variable(self, name: str, *, whole: bool = True, most: int = 1, urgency: float = 1) -> Variable:
        """A dive settles the more urgent first."""
        column = len(self._variables)
        variable = self._model.add_variable(f"{name}_{column}", 0, most, pulp.LpInteger if whole else pulp.LpContinuous)
        variable.index = column
        self._variables.append(variable)
        self._urgency.append(urgency * whole)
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
        effort: Effort = UNLIMITED,
        *,
        start: Values | None = None,
        fixed: Values | None = None,
        at_least: Values | None = None,
        above: float = -inf,
        at_most: float = inf,
    ) -> Outcome:
        """Looks only for a value above `above`, and stops on reaching `at_most`, a bound known already."""
        root = self._aim(objective, fixed or {}, at_least or {}, at_most)
        nodes = 0 if effort.dive > 1 and self._rows.total() > _ROWS_TO_DIVE else effort.dive
        first = dive(self._relax, root, np.array(self._urgency), above, nodes)
        above = max(above, first.value)
        if not effort.nodes or first.bound <= above:
            return first
        start = self.solution(first) if first.found else start
        second = self._search(root._replace(bound=first.bound), effort, start or {}, above)
        best = max(first, second, key=lambda outcome: outcome.value)
        return Outcome(best.values, best.value, max(above, second.bound))

    def _relax(self, node: Node, above: float) -> Relaxed:
        self._bound(node)
        # For a linear program, HiGHS counts the time of all its runs.
        seconds = self._highs.getRunTime() + self._clock.remaining()
        self._set({"solve_relaxation": True, "time_limit": seconds})
        status = self._run({"objective_bound": ROUNDING - above - 1, "objective_target": -inf})
        if status in (_Status.kOptimal, _Status.kModelEmpty):
            solution = self._highs.getSolution()
            return Relaxed(-self._highs.getObjectiveValue(), np.array(solution.col_value), np.array(solution.col_dual))
        return Relaxed(above if status in (_Status.kInfeasible, _Status.kObjectiveBound) else inf)

    def _search(self, root: Node, effort: Effort, start: Values, above: float) -> Outcome:
        self._highs.clearSolver()  # Nothing carries over, or the last solution would serve as a start.
        self._bound(root)
        if start:
            self._highs.setSolution(len(start), [variable.index for variable in start], list(start.values()))
        self._set({"solve_relaxation": False, "time_limit": self._clock.remaining(), "mip_max_nodes": effort.nodes})
        least = above if start else above + 1  # HiGHS improves on a start only if the cut-off lets it in.
        status = self._run({"objective_bound": 0.01 - least, "objective_target": 0.5 - root.bound})
        _log.debug("%s at %.2f s: %s, rows %s", self._model.name, self._clock.elapsed, status.name, dict(self._rows))
        if status == _Status.kModelEmpty:
            return Outcome([], 0, 0)
        if status == _Status.kInfeasible:
            return Outcome(None, -inf, -inf)
        info = self._highs.getInfo()
        bound = min(root.bound, whole_bound(-info.mip_dual_bound)) if status in _BOUNDED else root.bound
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Outcome(None, -inf, bound)
        return Outcome(self._highs.getSolution().col_value, round(-info.objective_function_value), bound)

    def _run(self, options: Options) -> highspy.HighsModelStatus:
        self._set(options)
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
        return status

    def solution(self, outcome: Outcome) -> Values:
        """Every whole variable, as a start for the next solve."""
        return {variable: outcome[variable] for variable in self._variables if variable.cat == pulp.LpInteger}

    def _set(self, options: Options) -> None:
        for option, value in options.items():
            if self._highs.setOptionValue(option, value) != highspy.HighsStatus.kOk:
                raise ValueError(f"HiGHS refuses {option} = {value}")

    def _aim(self, objective: Expression, fixed: Values, at_least: Values, at_most: float) -> Node:
        self._load()
        costs, least = np.zeros((2, len(self._variables)))
        most = np.array([variable.upBound for variable in self._variables], float)
        for columns, values in ((costs, objective), (least, at_least), (least, fixed), (most, fixed)):
            columns[[variable.index for variable in values]] = list(values.values())
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), -costs)  # It minimises.
        return Node(at_most, least, most)

    def _bound(self, node: Node) -> None:
        self._highs.changeColsBounds(len(node.least), np.arange(len(node.least), dtype=np.int32), node.least, node.most)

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
