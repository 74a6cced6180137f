"""Each block solved apart. Their bounds add up to one for the cycle, and their schedules nearly fit."""

from collections.abc import Container
from math import inf
from typing import NamedTuple

from nursesched.solver.general import GeneralModel
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.lawful import Best, Guarded, LawfulModel
from nursesched.solver.limits import Load
from nursesched.solver.problem import Picks, within
from nursesched.solver.program import DIVE, Effort, Values
from nursesched.solver.repair import claims_in

IN_PLACE = Effort(DIVE, 5)  # With the places in the queue fixed, little is left to search.


class Terms(NamedTuple):
    """What the blocks are held to. With none, each may wish anything of its neighbours."""

    loads: frozenset[tuple[Load, bool]]  # and whether each holds
    filled: tuple[int, ...]  # the least coverage of each block


class Block:
    """All that is known of one block in the lawful cycles at full coverage: bounds on its score, and picks."""

    def __init__(self, best: Incumbent, number: int, most_coverage: int, guarded: Guarded) -> None:
        self.number, self.slots, self.most_coverage = number, best.problem.cycle.block_slots(number), most_coverage
        self._best, self._problem = best, best.problem.block_apart(number)
        self._model = LawfulModel(self._problem, best.clock, [number], guarded)
        self._filled = self._model.variable("filled", whole=False, most=most_coverage)
        self._model.require("block_coverage", self._model.coverage(self.slots) >= self._filled)
        self._bounds: dict[Terms, float] = {}
        self._found: list[Picks] = []  # Outside the block, these are only what it would like its neighbours to do.

    def own(self, terms: Terms) -> Terms:
        """Those that bear on this block."""
        loads = frozenset(term for term in terms.loads if self._sees(term[0]))
        return Terms(loads, tuple(least * (block == self.number) for block, least in enumerate(terms.filled)))

    def bound(self, terms: Terms) -> float:
        if terms.filled[self.number] > self.most_coverage:
            return -inf
        return min((bound for looser, bound in self._bounds.items() if self._implied(looser, terms)), default=inf)

    def picks(self, terms: Terms) -> Picks | None:
        """The best known that keep the terms. Among equals the incumbent goes first, as its blocks fit together."""
        own = self.own(terms)
        known = (picks for picks in (self._best.picks, *reversed(self._found)) if self._keeps(picks, own))
        return max(known, key=self._problem.score, default=None)

    def score(self, terms: Terms) -> float:
        picks = self.picks(terms)
        return -inf if picks is None else self._problem.score(picks)

    def solve(self, terms: Terms, effort: Effort, above: float = -inf, *, once: bool = False) -> None:
        found, self._bounds[self.own(terms)] = self._model.best(
            effort,
            start=self.picks(terms),
            fixed=self._fixed(terms),
            at_least={self._filled: terms.filled[self.number]},
            above=max(above, self.score(terms)),
            at_most=self.bound(terms),
            once=once,
            usable=lambda picks: self._keeps(picks, self.own(terms)),
        )
        self._found += found

    def fit(self, terms: Terms, around: Picks, effort: Effort) -> None:
        """Looks for picks at the bound that leave the other blocks as they are, so that no new dispute arises."""
        self._among(around, terms, effort, {}, self.bound(terms) - 1)

    def improve(
        self, terms: Terms, effort: Effort, *, places: Picks | None = None, free: Container[int] | None = None
    ) -> bool:
        """Raises the incumbent in this block alone, and tells whether the search came to its end.

        It can be held to the places in the queue of some picks, or to changing the shifts of some ranks.
        """
        best, own = self._best, within(self._best.picks, self.slots)
        fixed = {**self._model.places(places)} if places else {}
        for rank, x in enumerate(self._model.x):
            if free is not None and rank not in free:
                fixed |= {v: int(slot in best.picks[rank]) for slot, v in x.items()}
        others = [held - mine for held, mine in zip(best.picks, own, strict=True)]
        terms = terms._replace(filled=(best.problem.coverage(own),) * len(terms.filled))
        found, bound = self._among(best.picks, terms, effort, fixed, best.problem.score(own))
        for picks in found:
            best.offer(tuple(held | mine for held, mine in zip(others, within(picks, self.slots), strict=True)))
        return bound <= self._problem.score(best.picks)

    def _among(self, around: Picks, terms: Terms, effort: Effort, fixed: Values, above: float) -> Best:
        """The other blocks stay as they are, and nobody gains a claim there."""
        if above >= self.bound(terms):
            return Best([], above)
        fixed = {**self._fixed(terms), **fixed}
        for x, held, excuses in zip(self._model.x, around, self._excuses(around), strict=True):
            fixed |= {v: int(slot in held) for slot, v in x.items() if slot not in self.slots or slot in excuses}
        at_least = {self._filled: terms.filled[self.number]}
        result = self._model.best(
            effort, start=around, fixed=fixed, at_least=at_least, above=above, at_most=self.bound(terms)
        )
        self._found += result.found
        return result

    def _excuses(self, picks: Picks) -> list[set[int]]:
        """Each nurse's shifts in this block that keep them from a claim in another."""
        problem, excuses = self._best.problem, [set[int]() for _ in picks]
        others = tuple(held.difference(self.slots) for held in picks)
        for block in {*problem.cycle.blocks} - {self.number}:
            for rank, slots in claims_in(problem, others, block).items():
                for slot in slots:
                    for limit in problem.nurses[rank].barring(slot, picks[rank])[:1]:
                        excuses[rank] |= limit.slots & picks[rank]
        return excuses

    def _sees(self, load: Load) -> bool:
        return all(group <= self._problem.nurses[load.rank].scores.keys() for group, _ in load.groups)

    def _implied(self, looser: Terms, terms: Terms) -> bool:
        return looser.loads <= terms.loads and looser.filled[self.number] <= terms.filled[self.number]

    def _keeps(self, picks: Picks, own: Terms) -> bool:
        filled = self._problem.coverage(within(picks, self.slots))
        return filled >= own.filled[self.number] and all(load.holds(picks) == holds for load, holds in own.loads)

    def _fixed(self, terms: Terms) -> Values:
        return {self._model.exactly_if(load): int(holds) for load, holds in sorted(self.own(terms).loads, key=repr)}


def split(best: Incumbent, guarded: Guarded) -> tuple[list[Block], Terms]:
    """Each block must fill what the cycle needs of it even with the others at their most."""
    most = [_most_coverage(best, block) for block in best.problem.cycle.blocks]
    slack = sum(most) - best.coverage
    blocks = [Block(best, block, own, guarded) for block, own in enumerate(most)]
    return blocks, Terms(frozenset(), tuple(max(0, own - slack) for own in most))


def join(blocks: list[Block], terms: Terms) -> Picks:
    """May break a limit that spans blocks, or leave a claim that a block expected its neighbour to excuse."""
    own = (within(picks, block.slots) for block in blocks if (picks := block.picks(terms)))
    return tuple(frozenset().union(*held) for held in zip(*own, strict=True))


def _most_coverage(best: Incumbent, block: int) -> int:
    slots = best.problem.cycle.block_slots(block)
    need = best.problem.demand(slots)
    if best.problem.coverage(within(best.picks, slots)) == need:
        return need
    model = GeneralModel(best.problem.block_apart(block), best.clock)
    return int(model.maximise(model.coverage(slots), at_most=need).bound)
