"""Where blocks that were solved apart disagree, and the cases that settle it."""

from collections.abc import Iterator

from nursesched.solver.blocks import Terms
from nursesched.solver.limits import Limit, Load
from nursesched.solver.problem import Picks, Problem, within
from nursesched.solver.repair import claims_in


def cases(problem: Problem, terms: Terms, parts: list[Picks], joined: Picks, coverage: int) -> list[Terms]:
    """Every lawful cycle on these terms keeps one of the cases, and the parts keep none. The likeliest is last."""
    decided = {load for load, _ in terms.loads}
    disputed = (load for load in _disputed(problem, parts, joined) if load not in decided)
    if load := next(disputed, None):
        return [terms._replace(loads=terms.loads | {(load, holds)}) for holds in (True, False)]
    if problem.coverage(joined) >= coverage:
        return []
    more = [problem.coverage(within(joined, problem.cycle.block_slots(block))) + 1 for block in problem.cycle.blocks]
    return [terms._replace(filled=(*terms.filled[:k], least, *terms.filled[k + 1 :])) for k, least in enumerate(more)]


def _disputed(problem: Problem, parts: list[Picks], joined: Picks) -> Iterator[Load]:
    """Loads that a block has wished otherwise than they are, to its gain. Those that reach furthest come first."""
    wishes: list[tuple[int, Limit, Picks]] = []
    excuses = []
    for block, part in enumerate(parts):
        for rank, slots in claims_in(problem, joined, block).items():
            for slot in slots:
                limit = problem.nurses[rank].barring(slot, part[rank])[0]
                wishes.append((rank, limit, part))
                if not limit.exclusive:
                    excuses.append(Load.barring(rank, limit, slot))
    yield from sorted(excuses, key=lambda load: load.rank)
    for nurse in problem.nurses:
        for limit in nurse.limits:
            if limit.load(joined[nurse.rank]) > limit.most:
                wishes.append((nurse.rank, limit, parts[problem.cycle.block_of(min(limit.slots))]))
    for rank, limit, part in sorted(wishes, key=lambda wish: (wish[1].exclusive, wish[0])):
        for block in problem.cycle.blocks:
            share = limit.over(frozenset(problem.cycle.block_slots(block)))
            wished, worked = share.load(part[rank]), share.load(joined[rank])
            if wished != worked:
                yield Load(rank, tuple(share.groups.items()), max(wished, worked))
        # A weekend that lies in two blocks can hide a difference from both of their loads.
        for slot in sorted((part[rank] ^ joined[rank]) & limit.slots):
            yield Load(rank, ((frozenset([slot]), 1),), 1)
