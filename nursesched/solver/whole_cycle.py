"""Searches of all blocks at once, for what the blocks apart could not settle."""

from math import inf

from nursesched.solver.blocks import Block, Terms, join
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.lawful import Guarded, LawfulModel
from nursesched.solver.program import Effort, Values


class WholeCycle:
    def __init__(self, best: Incumbent, blocks: list[Block], root: Terms, guarded: Guarded) -> None:
        self._best, self._blocks, self._root = best, blocks, root
        self._model = model = LawfulModel(best.problem, best.clock, best.problem.cycle.blocks, guarded)
        model.require("coverage", model.coverage() >= best.coverage)
        for block in blocks:
            if block.bound(root) < inf:
                model.require("block_bound", model.score(block.slots) <= block.bound(root))

    def mend(self, effort: Effort) -> None:
        """The best score with everybody in the place in the queue that the blocks apart give them."""
        self._search(effort, self._model.places(join(self._blocks, self._root)))

    def prove(self, effort: Effort) -> None:
        self._best.bound_score(self._search(effort, {}))

    def _search(self, effort: Effort, fixed: Values) -> float:
        best = self._best
        found, bound = self._model.best(
            effort, start=best.picks, fixed=fixed, above=best.score, at_most=best.score_bound
        )
        for picks in found:
            best.offer(picks)
        return bound
