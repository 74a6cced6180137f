"""Strict seniority: the counts are settled turn by turn without the scores, which then only choose the shifts."""

from collections import deque
from collections.abc import Iterable

from pulp import lpSum

from nursesched.solver.general import GeneralModel
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.problem import per_block
from nursesched.solver.program import Expression, Variable
from nursesched.solver.turns import TurnsModel

# Several goals share a solve through their weights, which must stay far from HiGHS's tolerance of a millionth.
_LARGEST_OBJECTIVE = 20_000

Goal = list[Variable]  # Their sum is to be as high as the goals before it allow.


def strict(best: Incumbent) -> None:
    if not settle_counts(best):
        return
    model, cycle = GeneralModel(best.problem, best.clock), best.problem.cycle
    for nurse, slots in zip(best.problem.nurses, best.picks, strict=True):
        for block, count in enumerate(per_block(cycle, slots)):
            model.require("strict_count", model.shifts(nurse, cycle.block_slots(block)) == count)
    model.require("coverage", model.coverage() >= best.coverage)
    # A claim would move a shift to an earlier turn, so no schedule with these counts has one.
    outcome = model.maximise(model.score(), start=model.values(best.picks))
    best.offer(model.picks(outcome))
    best.bound_score(outcome.bound)


def settle_counts(best: Incumbent) -> bool:
    """Leaves the incumbent with the counts of strict seniority, and tells whether that is proven."""
    dealer = _Dealer(best)
    turns = [list(blocks.values()) for _, blocks in sorted(dealer.model.taken.items())]
    if not best.coverage_proven or not dealer.settle(turns):
        return False
    # Ties between blocks go to the earlier one, so that the counts do not depend on the path of the search.
    return dealer.settle([taken] for turn in turns if 0 < dealer.reached(turn) < _most(turn) for taken in turn)


class _Dealer:
    def __init__(self, best: Incumbent) -> None:
        self._best = best
        self.model = TurnsModel(best.problem, best.clock)
        self.model.require("coverage", self.model.coverage() == best.coverage)
        self._values = self.model.values(best.picks)

    def reached(self, goal: Goal) -> int:
        return sum(self._values[taken] for taken in goal)

    def settle(self, goals: Iterable[Goal]) -> bool:
        """Raises each goal in order and holds it there. False if the clock stopped it."""
        waiting = deque(goals)
        while waiting:
            if self.reached(waiting[0]) == _most(waiting[0]):
                batch = [waiting.popleft()]
            elif self._none_can_rise(waiting):
                batch, waiting = list(waiting), deque()
            elif not self._raise(batch := _next_batch(waiting)):
                return False
            for goal in batch:
                self.model.require("turn_settled", lpSum(goal) == self.reached(goal))
        return True

    def _none_can_rise(self, goals: deque[Goal]) -> bool:
        """From 0. Equal shifts fix the total, but the same hours may also be filled by more and shorter ones."""
        if any(map(self.reached, goals)):
            return False
        return max(self._best.problem.paid) <= 1 or self.model.maximise(lpSum(goals), start=self._values).bound == 0

    def _raise(self, batch: list[Goal]) -> bool:
        objective = Expression()
        for goal in batch:
            objective = (_most(goal) + 1) * objective + lpSum(goal)
        outcome = self.model.maximise(objective, start=self._values)
        self._best.replace(self.model.picks(outcome))
        self._values = self.model.values(self._best.picks)
        return outcome.proven


def _most(goal: Goal) -> int:
    return sum(taken.upBound for taken in goal)


def _next_batch(waiting: deque[Goal]) -> list[Goal]:
    batch = [waiting.popleft()]
    values = _most(batch[0]) + 1
    while waiting and (values := values * (_most(waiting[0]) + 1)) <= _LARGEST_OBJECTIVE:
        batch.append(waiting.popleft())
    return batch
