"""Each block solved apart. The three bounds add up to one for the cycle, and the three schedules nearly fit."""

from nursesched.domain.cycle import BLOCKS, block_slots
from nursesched.solver.general import GeneralModel
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.problem import Picks, Problem, filled, within
from nursesched.solver.repair import claims


def least_coverage(best: Incumbent) -> list[float]:
    """Per block: what it must fill for the cycle to reach its coverage, even with the others at their most."""
    most = [_most_coverage(best, block) for block in range(BLOCKS)]
    return [own - (sum(most) - best.filled) for own in most]


def _most_coverage(best: Incumbent, block: int) -> float:
    slots = block_slots(block)
    need = sum(best.problem.need[slot] for slot in slots)
    if filled(within(best.picks, slots)) == need:
        return need
    model = GeneralModel(best.problem.block_apart(block), best.clock)
    return min(need, model.maximise(model.coverage(slots)).bound)


def with_block(picks: Picks, block: int, source: Picks) -> Picks:
    """The picks, with one block's taken from the source."""
    slots = frozenset(block_slots(block))
    return tuple(own - slots | other & slots for own, other in zip(picks, source, strict=True))


def over_limits(problem: Problem, picks: Picks) -> set[int]:
    """The slots held within a limit that is broken."""
    return {
        slot
        for nurse, held in zip(problem.nurses, picks, strict=True)
        for limit in nurse.limits
        if len(held & limit.slots) > limit.most
        for slot in held & limit.slots
    }


def claimed(problem: Problem, picks: Picks) -> set[int]:
    return {slot for block in range(BLOCKS) for _, slot in claims(problem, picks, block)}
