"""The default method, once coverage is settled: the highest score with no claims, and its proof."""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from math import ceil

from nursesched.solver.blocks import IN_PLACE, Block, Terms, split
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.lawful import Guarded
from nursesched.solver.polish import Polisher
from nursesched.solver.program import DIVE, Effort
from nursesched.solver.reconcile import reconcile
from nursesched.solver.turns import TurnsModel
from nursesched.solver.whole_cycle import WholeCycle

# Budgets of work for each second of the time limit. They end a search at the same point on every machine.
_BLOCK_NODES = 50
_BLOCK_SEARCHES = 5
_EARLY_CYCLE_NODES = 5
_MENDING_NODES = 2
_FRUITLESS_TRIES = 1
_CYCLE_NODES = 20
_LONGEST_SECONDS = 86_400  # HiGHS counts nodes in 32 bits.
_LARGE_POOL = 30  # With more people a proof is unlikely, so the score comes first.
# Where a few disputes leave a wide gap, the blocks lean on each other in many places, and cases would multiply.
_FEW_DISPUTES, _WIDE_GAP = 2, 3
# A point of score is worth this many turns in the start. Less gives up score; more leaves repair too much to undo.
_SCORE_WEIGHT = 10


def raise_score(best: Incumbent) -> None:
    for _ in _steps(best):
        if best.optimal:
            return


def _steps(best: Incumbent) -> Iterator[None]:
    """From the cheapest to the dearest. Each pause is a chance to stop."""
    yield from _start(best)
    guarded: Guarded = set()
    blocks, root = split(best, guarded)
    for block in blocks:
        block.solve(root, Effort(dive=1, nodes=0))
    best.bound_score(sum(block.bound(root) for block in blocks))
    yield
    for block in blocks:
        block.improve(root, IN_PLACE, places=best.picks)
        yield
    for block in blocks:
        block.improve(root, Effort(DIVE, 0))
        yield
    polisher, patience = Polisher(best, blocks, root), _budget(best, _FRUITLESS_TRIES)
    if len(best.problem.nurses) > _LARGE_POOL:
        yield from _roughly(best, blocks, root)
        yield from polisher.polish(patience)
    searches = reconcile(best, blocks, root, Effort(DIVE, _budget(best, _BLOCK_NODES)))
    whole, tried = cache(lambda: WholeCycle(best, blocks, root, guarded)), False
    for disputes in islice(searches, _budget(best, _BLOCK_SEARCHES)):
        if not tried and disputes >= _FEW_DISPUTES and best.score_bound - best.score >= _WIDE_GAP:
            with best.clock.running(until=best.clock.share(1 / 2)):
                whole().prove(Effort(nodes=_budget(best, _EARLY_CYCLE_NODES)))
            tried = True
        yield
    yield
    with best.clock.running(until=best.clock.share(1 / 2)):
        whole().mend(Effort(nodes=_budget(best, _MENDING_NODES)))
    yield
    if not all(block.score(root) >= block.bound(root) for block in blocks):
        yield from polisher.polish(patience)
    whole().prove(Effort(nodes=_budget(best, _CYCLE_NODES)))


def _roughly(best: Incumbent, blocks: list[Block], root: Terms) -> Iterator[None]:
    """Without more rows for later turns, a large block gives a close bound and good places many times sooner."""
    for block in blocks:
        with best.clock.running(until=best.clock.share(1 / (len(blocks) + 1))):
            block.solve(root, Effort(nodes=1), once=True)
        best.bound_score(sum(each.bound(root) for each in blocks))
        yield
    for block in blocks:
        block.improve(root, IN_PLACE, places=block.picks(root))
        yield


def _budget(best: Incumbent, each_second: float) -> int:
    return max(1, ceil(each_second * min(best.clock.limit, _LONGEST_SECONDS)))


def _start(best: Incumbent) -> Iterator[None]:
    """The general rules give a first bound and, leaning toward early turns, a schedule that needs little repair."""
    model = TurnsModel(best.problem, best.clock)
    model.require("coverage", model.coverage() >= best.coverage)
    outcome = model.maximise(model.score(), Effort(DIVE, 1))
    best.offer(model.picks(outcome))
    best.bound_score(outcome.bound)
    yield
    best.offer(model.picks(model.maximise(_SCORE_WEIGHT * model.score() - model.sum_of_turns(), Effort(DIVE, 1))))
    yield
