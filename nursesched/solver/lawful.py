"""The best score with no claims, in one block or in the whole cycle."""

from collections.abc import Callable, Iterable
from math import inf
from typing import NamedTuple

from nursesched.solver.claims import Queue
from nursesched.solver.clock import Clock
from nursesched.solver.loads import LoadsModel
from nursesched.solver.problem import Picks, Problem
from nursesched.solver.program import Effort, Values
from nursesched.solver.repair import claims_in, repair

# The blocks and rounds whose claims have mattered so far. A pool's models share it, and it grows with the search.
Guarded = set[tuple[int, int]]


class Best(NamedTuple):
    found: list[Picks]  # with no claims, though repair may have moved some from what was fixed
    bound: float


class LawfulModel(LoadsModel):
    def __init__(self, problem: Problem, clock: Clock, blocks: Iterable[int], guarded: Guarded) -> None:
        super().__init__(problem, clock)
        self._queues = {block: Queue(self, block) for block in blocks}
        self._guarded, self._score = guarded, self.score()
        self._own: Guarded = set()
        self._guard(guarded)

    def _guard(self, guards: Guarded) -> None:
        for block, number in sorted(guards - self._own):
            if block in self._queues:
                self._queues[block].guard(number)
        self._own |= guards
        self._guarded |= guards

    def _broken(self, picks: Picks) -> Guarded:
        queues = self._queues.items()
        return {(k, queue.guard_for(rank, picks)) for k, queue in queues for rank in claims_in(self.problem, picks, k)}

    def places(self, picks: Picks) -> Values:
        """Fixing these settles who is ahead of whom, and what is left is solved many times faster."""
        return {took: value for queue in self._queues.values() for took, value in queue.places(picks).items()}

    def best(
        self,
        effort: Effort,
        *,
        start: Picks | None = None,
        fixed: Values | None = None,
        at_least: Values | None = None,
        above: float = -inf,
        at_most: float = inf,
        once: bool = False,
        usable: Callable[[Picks], bool] = lambda _: True,
    ) -> Best:
        """Each solve leaves out rows, so its bound holds; it is repeated until the rows left out are not broken.

        The dive runs by itself first, as it shows up missing rows sooner. Only `usable` picks raise the cut-off.
        With `once`, a solution that breaks a missing row is only repaired.
        """
        found: list[Picks] = []
        stages = [stage for stage in (effort._replace(nodes=0), effort._replace(dive=0)) if any(stage)]
        with self._clock.running():
            while stages and above < at_most:
                values = self.values(start) if start and self.problem.score(start) >= above else None
                outcome = self.maximise(
                    self._score, stages[0], start=values, fixed=fixed, at_least=at_least, above=above, at_most=at_most
                )
                picks, at_most = self.picks(outcome), outcome.bound
                missing = self._broken(picks) - self._own if picks else set()
                if picks:
                    found.append(lawful := repair(self.problem, picks, self._queues) if missing else picks)
                    if self.problem.score(lawful) > above and usable(lawful):
                        start, above = lawful, self.problem.score(lawful)
                if once or not missing:
                    del stages[0]
                elif above < at_most:
                    self._guard(missing)
        return Best(found, at_most)
