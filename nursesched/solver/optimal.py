"""The default method, once coverage is settled: the highest score with no claims, and its proof."""

from collections.abc import Iterator

from nursesched.domain.cycle import BLOCKS, SLOTS
from nursesched.solver.blocks import Block, join, split
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.lawful import Claimants, LawfulModel
from nursesched.solver.repair import claims
from nursesched.solver.turns import TurnsModel

# Budgets of work, in nodes of one search for each second of the time limit. They end a stubborn search well before
# the clock does, and at the same point on every machine.
_BLOCK_NODES = 40
_CYCLE_NODES = 12
# A point of score is worth this many turns in the start. Less gives up score; more leaves repair too much to undo.
_SCORE_WEIGHT = 10
_MENDING_REACH = 3  # slots on each side of a fault


def raise_score(best: Incumbent) -> None:
    for _ in _steps(best):
        if best.optimal:
            return


def _steps(best: Incumbent) -> Iterator[None]:
    """From the cheapest to the dearest. Each pause is a chance to stop."""
    yield from _start(best)
    claimants: Claimants = set()
    blocks = split(best, claimants)
    for improve, nodes in ((Block.rearrange, _CYCLE_NODES), (Block.solve, _BLOCK_NODES)):
        for block in blocks:
            improve(block, best.clock.allowance(nodes))
            best.bound_score(sum(each.bound for each in blocks))
            if not best.problem.over_limits(joined := join(blocks)):
                best.offer(joined)
            yield
    yield from _whole_cycle(best, blocks, claimants)


def _start(best: Incumbent) -> Iterator[None]:
    """The general rules give a first bound and, leaning toward early turns, a schedule that needs little repair."""
    model = TurnsModel(best.problem, best.clock)
    model.require("coverage", model.coverage() >= best.filled)
    outcome = model.maximise(model.score(), nodes=1)
    best.offer(model.picks(outcome))
    best.bound_score(outcome.bound)
    yield
    best.offer(model.picks(model.maximise(_SCORE_WEIGHT * model.score() - model.sum_of_turns(), nodes=1)))
    yield


def _whole_cycle(best: Incumbent, blocks: list[Block], claimants: Claimants) -> Iterator[None]:
    """Mends the joined blocks, first in the same places in the queue and then near their faults; then frees all."""
    problem, joined, nodes = best.problem, join(blocks), best.clock.allowance(_CYCLE_NODES)
    model = LawfulModel(problem, best.clock, range(BLOCKS), claimants)
    model.require("coverage", model.coverage() >= best.filled)
    for block in blocks:
        model.require("block_bound", model.score(block.slots) <= min(block.bound, best.score_bound))
    faults = problem.over_limits(joined) | {slot for k in range(BLOCKS) for _, slot in claims(problem, joined, k)}
    sound = {slot for slot in range(SLOTS) if all(abs(slot - fault) > _MENDING_REACH for fault in faults)}
    for kept in (model.places(joined), model.holding(joined, sound)):
        best.offer(model.best(nodes=nodes, fixed=kept, at_least=best.score + 1, at_most=best.score_bound).picks)
        yield
    # A block that could not be proven by itself will not be proven as part of the cycle.
    if all(block.proven for block in blocks):
        picks, bound = model.best(nodes=nodes, start=best.picks, at_most=best.score_bound)
        best.offer(picks)
        best.bound_score(bound)
