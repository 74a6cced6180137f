"""The default method, once coverage is settled: the highest score with no claims, and its proof."""

from collections.abc import Iterator
from math import ceil, inf

from nursesched.solver.blocks import Block, join, split
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.lawful import Claimants, LawfulModel
from nursesched.solver.problem import within
from nursesched.solver.turns import TurnsModel

# Budgets of work: nodes of one search, for each nurse and each second of the time limit. They end a stubborn search
# well before the clock does, and at the same point on every machine.
_REARRANGING = 0.2
_ONE_BLOCK = 2
_WHOLE_CYCLE = 0.5
_FEWEST_NURSES = 10  # Smaller pools get as many nodes, since theirs are so cheap.
_LONGEST_SECONDS = 86_400  # HiGHS counts nodes in 32 bits.
# A point of score is worth this many turns in the start. Less gives up score; more leaves repair too much to undo.
_SCORE_WEIGHT = 10


def raise_score(best: Incumbent) -> None:
    for _ in _steps(best):
        if best.optimal:
            return


def _steps(best: Incumbent) -> Iterator[None]:
    """From the cheapest to the dearest. Each pause is a chance to stop."""
    yield from _start(best)
    claimants: Claimants = set()
    blocks = split(best, claimants)
    for improve, budget in ((Block.rearrange, _REARRANGING), (Block.solve, _ONE_BLOCK)):
        for block in blocks:
            # Where the clock binds, one block must not starve the others, or the mending that their gains wait for.
            with best.clock.running(until=best.clock.halfway):
                improve(block, _nodes(best, budget))
            best.bound_score(sum(each.bound for each in blocks))
            if best.problem.within_limits(joined := join(blocks)):
                best.offer(joined)
            yield
    yield from _whole_cycle(best, blocks, claimants)


def _start(best: Incumbent) -> Iterator[None]:
    """The general rules give a first bound and, leaning toward early turns, a schedule that needs little repair."""
    model = TurnsModel(best.problem, best.clock)
    model.require("coverage", model.coverage() >= best.coverage)
    outcome = model.maximise(model.score(), nodes=1)
    best.offer(model.picks(outcome))
    best.bound_score(outcome.bound)
    yield
    best.offer(model.picks(model.maximise(_SCORE_WEIGHT * model.score() - model.sum_of_turns(), nodes=1)))
    yield


def _whole_cycle(best: Incumbent, blocks: list[Block], claimants: Claimants) -> Iterator[None]:
    """Mends the joined blocks in their places in the queue, then frees the places of one block, and then of all."""
    model = LawfulModel(best.problem, best.clock, best.problem.cycle.blocks, claimants)
    model.require("coverage", model.coverage() >= best.coverage)
    for block in blocks:
        if block.bound < inf:
            model.require("block_bound", model.score(block.slots) <= block.bound)
    few = _nodes(best, _REARRANGING)
    best.offer(model.best(nodes=few, fixed=model.places(join(blocks)), at_most=best.score_bound).picks)
    yield
    for number, block in enumerate(blocks):
        if best.problem.score(within(best.picks, block.slots)) < block.score:
            others = model.places(best.picks, but=number)
            best.offer(model.best(nodes=few, start=best.picks, fixed=others, at_most=best.score_bound).picks)
            yield
    # A block that could not be proven by itself will not be proven as part of the cycle.
    if all(block.proven for block in blocks):
        picks, bound = model.best(nodes=_nodes(best, _WHOLE_CYCLE), start=best.picks, at_most=best.score_bound)
        best.offer(picks)
        best.bound_score(bound)


def _nodes(best: Incumbent, budget: float) -> int:
    return ceil(budget * max(len(best.problem.nurses), _FEWEST_NURSES) * min(best.clock.limit, _LONGEST_SECONDS))
