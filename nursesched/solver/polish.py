"""A neighbourhood search: a few people's shifts in one block are dealt again, while all others stay."""

from collections.abc import Iterator
from random import Random

from nursesched.solver.blocks import Block, Terms
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.problem import within
from nursesched.solver.program import Effort

_FIRST_CHOICES = 350.0  # How many of x are set free, until the searches show what can be afforded.
_STEP = 1.05
_EFFORT = Effort(nodes=3)


class Polisher:
    def __init__(self, best: Incumbent, blocks: list[Block], root: Terms) -> None:
        self._best, self._blocks, self._root = best, blocks, root
        self._random, self._choices = Random(0), _FIRST_CHOICES

    def polish(self, patience: int) -> Iterator[None]:
        """Until so many tries in a row have gained nothing. A block far from its bound is tried more often."""
        best, left = self._best, patience
        while left and any(gaps := [self._gap(block) for block in self._blocks]):
            best.clock.remaining()
            before, (block,) = best.score, self._random.choices(self._blocks, gaps)
            settled = block.improve(self._root, _EFFORT, free=self._neighbourhood(block))
            left = patience if best.score > before else left - 1
            if best.score == before:
                self._choices *= _STEP if settled else _STEP**-4
            yield

    def _gap(self, block: Block) -> float:
        own = self._best.problem.score(within(self._best.picks, block.slots))
        return max(0, min(block.bound(self._root) - own, own + 1))

    def _neighbourhood(self, block: Block) -> set[int]:
        """Ranks. Those who offer the same shifts as the first are the likeliest to join them."""
        nurses, rng = self._best.problem.nurses, self._random
        first, free, choices = {*rng.choice(nurses).open_in(block.slots)}, set(), 0
        for nurse in sorted(nurses, key=lambda nurse: -rng.random() * (len(first) + len(first & nurse.scores.keys()))):
            if choices < self._choices:
                free.add(nurse.rank)
                choices += len(nurse.open_in(block.slots))
        return free
