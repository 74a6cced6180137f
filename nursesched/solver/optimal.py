"""The default method, once coverage is settled: the highest score with no claims, and its proof."""

from nursesched.domain.cycle import BLOCKS, SLOTS, block_slots
from nursesched.solver.blocks import claimed, least_coverage, over_limits, with_block
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.lawful import LawfulModel
from nursesched.solver.problem import Picks
from nursesched.solver.turns import TurnsModel

_NODES_A_SECOND = 50
_SCORE_WEIGHT = 10
_MENDING_REACH = (3, 9)


def raise_score(best: Incumbent) -> None:
    _start(best)
    if best.optimal:
        return
    problem, nodes = best.problem, max(1, int(_NODES_A_SECOND * best.clock.limit))
    claimants: set[tuple[int, int]] = set()
    joined, bounds = best.picks, []
    for block, least in enumerate(least_coverage(best)):
        model = LawfulModel(problem.block_apart(block), best.clock, [block], claimants)
        model.require("block_coverage", model.coverage(block_slots(block)) >= least)
        picks, bound = model.best(nodes=nodes, start=best.picks)
        bounds.append(bound)
        joined = with_block(joined, block, picks or joined)
        _offer_if_within_limits(best, joined)
    best.bound_score(sum(bounds))
    if best.optimal:
        return
    model = LawfulModel(problem, best.clock, range(BLOCKS), claimants)
    model.require("coverage", model.coverage() >= best.filled)
    for block, bound in enumerate(bounds):
        model.require("block_bound", model.score(block_slots(block)) <= min(bound, best.score_bound))
    faults = over_limits(problem, joined) | claimed(problem, joined)
    for reach in _MENDING_REACH:
        far = {t for t in range(SLOTS) if all(abs(t - fault) > reach for fault in faults)}
        if len(far) < SLOTS // 4:
            break
        kept = model.holding(joined, far)
        best.offer(model.best(nodes=nodes, fixed=kept, at_least=best.score + 1, at_most=best.score_bound).picks)
        if best.optimal:
            return
    picks, bound = model.best(nodes=nodes, start=best.picks, at_most=best.score_bound)
    best.offer(picks)
    best.bound_score(bound)


def _offer_if_within_limits(best: Incumbent, picks: Picks) -> None:
    if not over_limits(best.problem, picks):
        best.offer(picks)


def _start(best: Incumbent) -> None:
    model = TurnsModel(best.problem, best.clock)
    model.require("coverage", model.coverage() >= best.filled)
    outcome = model.maximise(model.score(), nodes=1)
    best.offer(model.picks(outcome))
    best.bound_score(outcome.bound)
    if not best.optimal:
        best.offer(model.picks(model.maximise(_SCORE_WEIGHT * model.score() - model.sum_of_turns(), nodes=1)))
