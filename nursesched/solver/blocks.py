"""Each block solved apart. Their bounds add up to one for the cycle, and their schedules nearly fit."""

from nursesched.solver.general import GeneralModel
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.lawful import Claimants, LawfulModel
from nursesched.solver.problem import Picks, within


class Block:
    """A bound on one block's score in any lawful cycle at full coverage, and the best picks found toward it."""

    def __init__(self, best: Incumbent, block: int, least_coverage: float, claimants: Claimants) -> None:
        self.slots = best.problem.cycle.block_slots(block)
        self._problem = best.problem
        self._picks = best.picks  # Outside the block, these are only what it would like its neighbours to do.
        self._model = LawfulModel(best.problem.block_apart(block), best.clock, [block], claimants)
        self._model.require("block_coverage", self._model.coverage(self.slots) >= least_coverage)
        self.bound = self._model.linear_bound(self._model.score())

    @property
    def picks(self) -> Picks:
        return within(self._picks, self.slots)

    @property
    def score(self) -> int:
        return self._problem.score(self.picks)

    @property
    def proven(self) -> bool:
        return self.score >= self.bound

    def rearrange(self, nodes: int) -> None:
        """The best score with every nurse in their present place in the queue."""
        if not self.proven:
            places = self._model.places(self._picks)
            self._keep(self._model.best(nodes=nodes, start=self._picks, fixed=places, at_most=self.bound).picks)

    def solve(self, nodes: int) -> None:
        if not self.proven:
            picks, self.bound = self._model.best(nodes=nodes, start=self._picks, at_most=self.bound)
            self._keep(picks)

    def _keep(self, picks: Picks | None) -> None:
        """Only a gain, since the incumbent's blocks are known to fit together."""
        if picks is not None and self._problem.score(within(picks, self.slots)) > self.score:
            self._picks = picks


def split(best: Incumbent, claimants: Claimants) -> list[Block]:
    """Each block must fill what the cycle needs of it even with the others at their most."""
    most = [_most_coverage(best, block) for block in best.problem.cycle.blocks]
    slack = sum(most) - best.coverage
    return [Block(best, block, own - slack, claimants) for block, own in enumerate(most)]


def join(blocks: list[Block]) -> Picks:
    """May break a limit that spans blocks, or leave a claim that a block expected its neighbour to excuse."""
    return tuple(frozenset().union(*parts) for parts in zip(*(block.picks for block in blocks), strict=True))


def _most_coverage(best: Incumbent, block: int) -> float:
    slots = best.problem.cycle.block_slots(block)
    need = best.problem.demand(slots)
    if best.problem.coverage(within(best.picks, slots)) == need:
        return need
    model = GeneralModel(best.problem.block_apart(block), best.clock)
    return min(need, model.maximise(model.coverage(slots)).bound)
