"""A branch and bound over the blocks' disputes. Each case is solved a block at a time, never as a whole cycle."""

from collections.abc import Iterator
from math import inf

from nursesched.solver.blocks import IN_PLACE, Block, Terms, join
from nursesched.solver.disputes import cases
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.program import DIVE, Effort


def reconcile(best: Incumbent, blocks: list[Block], root: Terms, effort: Effort) -> Iterator[int]:
    """Ends with a proof, or at a case in which some block cannot be proven.

    Pauses before each search of a block, and tells how many disputes it has split.
    """
    waiting = {root: best.picks}  # each with the joined picks that led to it
    stubborn: list[Block] = []
    disputes = 0
    while waiting:
        bounds = {terms: _bound(blocks, terms) for terms in reversed(waiting)}
        terms = max(bounds, key=bounds.__getitem__)
        best.bound_score(max(bounds[terms], best.score))
        if bounds[terms] <= best.score:
            return
        if block := next((one for one in blocks if one not in stubborn and one.score(terms) < one.bound(terms)), None):
            yield disputes
            needed = best.score - bounds[terms] + block.bound(terms) if bounds[terms] < inf else -inf
            # Where the clock binds, one block must not starve the others, or the steps that follow.
            with best.clock.running(until=best.clock.share(1 / 2)):
                if terms != root:
                    block.fit(terms, waiting[terms], Effort(DIVE, 0))
                block.solve(terms, effort, above=needed)
            if terms == root:
                block.improve(root, IN_PLACE, places=block.picks(root))
            if block.bound(terms) > max(block.score(terms), needed):
                stubborn.append(block)
        elif stubborn:
            return
        else:
            parts, joined = [block.picks(terms) or best.picks for block in blocks], join(blocks, terms)
            best.offer(tuple(nurse.shed(joined[nurse.rank]) for nurse in best.problem.nurses))
            further = cases(best.problem, terms, parts, joined, best.coverage)
            if not further and best.score < bounds[terms]:  # To drop the case would be to claim a proof.
                return
            del waiting[terms]
            waiting |= dict.fromkeys(further, joined)
            disputes += 1
    best.bound_score(best.score)


def _bound(blocks: list[Block], terms: Terms) -> float:
    bounds = [block.bound(terms) for block in blocks]
    return -inf if -inf in bounds else sum(bounds)
