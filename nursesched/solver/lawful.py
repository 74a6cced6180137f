"""The best score with no claims, in one block or in the whole cycle."""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from nursesched.solver.claims import Queue
from nursesched.solver.clock import Clock
from nursesched.solver.general import GeneralModel
from nursesched.solver.problem import Picks, Problem
from nursesched.solver.program import Values
from nursesched.solver.repair import claimants_in, repair

# Up to this many rows for a block's later turns, adding them all costs less than solving again when one is missed.
_FEW_PAIRS = 2000

# The blocks and ranks whose later turns have mattered so far. A pool's models share it, and it grows with the search.
Claimants = set[tuple[int, int]]


class Best(NamedTuple):
    picks: Picks | None
    bound: float


class LawfulModel(GeneralModel):
    def __init__(self, problem: Problem, clock: Clock, blocks: Iterable[int], claimants: Claimants) -> None:
        super().__init__(problem, clock)
        self._queues = {block: Queue(self, block) for block in blocks}
        self._claimants = claimants
        for block, queue in self._queues.items():
            if queue.pairs <= _FEW_PAIRS:
                claimants.update((block, rank) for rank in queue.ranks)
        self._guard(claimants)

    def _guard(self, claimants: Claimants) -> None:
        for block, rank in sorted(claimants):
            if block in self._queues:
                self._queues[block].later_turns(rank)

    def places(self, picks: Picks, but: int | None = None) -> Values:
        """Fixing these settles who is ahead of whom, and what is left is solved many times faster."""
        queues = [queue for block, queue in self._queues.items() if block != but]
        return {took: value for queue in queues for took, value in queue.places(picks).items()}

    def best(
        self,
        *,
        nodes: int,
        start: Picks | None = None,
        fixed: Values | None = None,
        at_most: float = inf,
    ) -> Best:
        """Each solve leaves out rows, so its bound holds; it is repeated until the rows left out are not broken."""
        score, found = self.score(), [start] if start else []
        with self._clock.running():
            while True:
                values = self.values(start) if start else None
                outcome = self.maximise(score, start=values, fixed=fixed, at_most=at_most, nodes=nodes)
                picks, at_most = self.picks(outcome), outcome.bound
                if picks is None:
                    break
                found.append(repair(self.problem, picks, self._queues))
                if not fixed:  # Repair moves nurses from their places.
                    start = max(found, key=self.problem.score)
                new = {
                    (k, rank) for k in self._queues for rank in claimants_in(self.problem, picks, k)
                } - self._claimants
                if not new or self.problem.score(found[-1]) >= at_most:
                    break
                self._claimants |= new
                self._guard(new)
        return Best(max(found, key=self.problem.score, default=None), at_most)
