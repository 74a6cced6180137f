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
        self.last_turns = [[self._turn(i, block) for i in range(len(picks))] for block in problem.cycle.blocks]
        self.holders: list[list[int]] = [[] for _ in problem.cycle.slots]
        for i, slots in enumerate(picks):
            for slot in slots:
                self.holders[slot].append(i)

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
        turns = self.last_turns[block]
        for slot in nurse.open_in(self.problem.cycle.block_slots(block)):
            holders = self.holders[slot]
            last = max(holders, key=turns.__getitem__) if len(holders) >= self.problem.need[slot] else None
            if (last is None or turns[last] > next_turn) and nurse.can_add(slot, self.held[nurse.rank]):
                lost = 0 if last is None else self.problem.nurses[last].scores[slot]
                worth[slot, last] = self.problem.paid[slot] * (last is None), nurse.scores[slot] - lost
        return worth

    def _grant(self, i: int, block: int, slot: int, loser: int | None) -> None:
        self.held[i].add(slot)
        self.holders[slot].append(i)
        self._count(i, block, 1)
        if loser is not None:
            self.held[loser].remove(slot)
            self.holders[slot].remove(loser)
            self._count(loser, block, -1)

    def _count(self, i: int, block: int, change: int) -> None:
        self.counts[i][block] += change
        self.last_turns[block][i] = self._turn(i, block)
