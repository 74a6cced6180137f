"""The repair heuristic: grant claims until none is left.

Filling a shift raises coverage, and moving one keeps coverage and lowers the sum of turns, so it always ends.
"""

from collections.abc import Collection
from heapq import heapify, heappop, heappush

from nursesched.solver.problem import Candidate, Picks, Problem, per_block


def repair(problem: Problem, picks: Picks, blocks: Collection[int] | None = None) -> Picks:
    """From any picks within the general rules, even none, to picks with no claim in these blocks, or in any."""
    board = _Board(problem, picks)
    # Losing a shift can free a nurse for one in another block, so every block is dealt again after any grant.
    while sum(board.deal(block) for block in blocks or problem.cycle.blocks):
        pass
    return tuple(map(frozenset, board.held))


def claims_in(problem: Problem, picks: Picks, block: int) -> dict[int, list[int]]:
    """From the rank of each who has a claim in the block, to the slots."""
    board = _Board(problem, picks)
    return {nurse.rank: [slot for slot, _ in own] for nurse in problem.nurses if (own := board.claims(nurse, block))}


class _Board:
    def __init__(self, problem: Problem, picks: Picks) -> None:
        self.problem = problem
        self.held = [set(slots) for slots in picks]
        self.counts = [list(per_block(problem.cycle, slots)) for slots in picks]
        self.holders = [[i for i, slots in enumerate(picks) if slot in slots] for slot in problem.cycle.slots]

    def deal(self, block: int) -> int:
        """Goes down the queue once, and returns how many claims it granted."""
        nurses, granted = self.problem.nurses, 0
        queue = [(self._turn(i, block, more=1), i) for i in range(len(nurses))]
        heapify(queue)
        while queue:
            _, i = heappop(queue)
            if claims := self.claims(nurses[i], block):
                self._grant(i, block, *max(claims, key=claims.__getitem__))
                heappush(queue, (self._turn(i, block, more=1), i))
                granted += 1
        return granted

    def _turn(self, i: int, block: int, more: int = 0) -> int:
        return self.problem.turn(self.problem.nurses[i], block, self.counts[i][block] + more)

    def claims(self, nurse: Candidate, block: int) -> dict[tuple[int, int | None], tuple[int, int]]:
        """From each slot and who would give it up, to the worth of granting it: coverage first, then score."""
        worth: dict[tuple[int, int | None], tuple[int, int]] = {}
        next_turn = self._turn(nurse.rank, block, more=1)
        turns = [self._turn(h, block) for h in range(len(self.held))]
        for slot in nurse.open_in(self.problem.cycle.block_slots(block)):
            if not nurse.can_add(slot, self.held[nurse.rank]):
                continue
            if len(self.holders[slot]) < self.problem.need[slot]:
                worth[slot, None] = self.problem.paid[slot], nurse.scores[slot]
            elif turns[last := max(self.holders[slot], key=turns.__getitem__)] > next_turn:
                worth[slot, last] = 0, nurse.scores[slot] - self.problem.nurses[last].scores[slot]
        return worth

    def _grant(self, i: int, block: int, slot: int, loser: int | None) -> None:
        self.held[i].add(slot)
        self.holders[slot].append(i)
        self.counts[i][block] += 1
        if loser is not None:
            self.held[loser].remove(slot)
            self.holders[slot].remove(loser)
            self.counts[loser][block] -= 1
