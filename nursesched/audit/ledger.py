"""A schedule laid out for questions: who holds what, who is ahead of whom, and what stands in a nurse's way."""

from collections import Counter
from functools import cached_property

from nursesched.audit.limits import Limit, limit_names, limits
from nursesched.domain.cycle import BLOCKS, SLOTS, block_of
from nursesched.domain.policy import Policy
from nursesched.domain.pool import Pool, Schedule


def code_legend(policy: Policy) -> dict[str, str]:
    """What each code on an unassigned shift means."""
    return {code: f"Would break the limit of {name}" for code, name in limit_names(policy).items()} | {
        "D": "No part-time demand, or filled by nurses who are ahead in the seniority queue",
        "P": "Held by a pinned or posted shift, or a day gone by; nobody can claim it",
    }


class Ledger:
    """Nurses are given by their index in pool.nurses."""

    def __init__(self, pool: Pool, schedule: Schedule) -> None:
        self.pool = pool
        self.schedule = schedule
        self.nurses = range(len(pool.nurses))
        self.holders: list[list[int]] = [[] for _ in range(SLOTS)]
        for i, slots in enumerate(schedule):
            for slot in slots:
                self.holders[slot].append(i)
        self.counts = [
            [tally[block] for block in range(BLOCKS)] for tally in (Counter(map(block_of, s)) for s in schedule)
        ]

    def name(self, i: int) -> str:
        return self.pool.label(self.pool.nurses[i])

    def delta(self, i: int, block: int) -> int:
        return self.counts[i][block] - self.pool.nurses[i].minimum

    def unfilled(self, slot: int) -> int:
        return max(0, self.pool.demand[slot] - len(self.holders[slot]))

    def last_turn(self, i: int, block: int) -> tuple[int, int]:
        """The round in which her last shift of the block was dealt (0 within her minimum), then her rank."""
        return max(0, self.delta(i, block)), i

    def next_turn(self, i: int, block: int) -> tuple[int, int]:
        return max(0, self.delta(i, block) + 1), i

    def is_ahead(self, holder: int, i: int, block: int) -> bool:
        """Whether all of the holder's shifts in the block were due before one more of i's, by the paper's deltas."""
        own, theirs = self.delta(i, block), self.delta(holder, block)
        if own < 0:
            return holder < i and theirs <= 0
        return theirs <= own + (holder < i)

    def rule_between(self, i: int, other: int, block: int) -> str | None:
        """The paper's rule by which i is due a shift before some of the other's, unless i has an exception."""
        own, theirs = self.delta(i, block), self.delta(other, block)
        if own < 0 and other > i and self.counts[other][block]:
            return "1A"
        if own < 0 and other < i and theirs > 0:
            return "1B"
        if own >= 0 and theirs > own + (other < i):
            return "2"
        return None

    def is_fixed(self, i: int, slot: int) -> bool:
        return slot < self.pool.open_from or slot in self.pool.nurses[i].fixed

    @cached_property
    def full_limits(self) -> list[list[tuple[Limit, frozenset[int]]]]:
        """Per nurse, the limits that she has reached or passed, each with her shifts in it."""
        every = limits(self.pool.policy, self.pool.cycle)
        worked = [slots | nurse.elsewhere for nurse, slots in zip(self.pool.nurses, self.schedule, strict=True)]
        return [[(limit, used) for limit in every if len(used := limit.slots & own) >= limit.most] for own in worked]

    @cached_property
    def _barred(self) -> list[dict[str, set[int]]]:
        barred: list[dict[str, set[int]]] = [{} for _ in self.nurses]
        for by_code, full in zip(barred, self.full_limits, strict=True):
            for limit, _ in full:
                by_code.setdefault(limit.code, set()).update(limit.slots)
        return barred

    def limits_in_way(self, i: int, slot: int) -> str:
        """The codes of the limits that she would pass by adding this shift."""
        return "".join(code for code, slots in self._barred[i].items() if slot in slots)

    def could_add(self, i: int, slot: int) -> bool:
        """Demand and seniority aside."""
        return slot >= self.pool.open_from and self.pool.nurses[i].scores[slot] > 0 and not self.limits_in_way(i, slot)

    def holders_behind(self, i: int, slot: int) -> list[int]:
        """Those who hold the shift although i's next turn comes first."""
        return [h for h in self.holders[slot] if h != i and not self.is_ahead(h, i, block_of(slot))]

    def demand_code(self, i: int, slot: int) -> str:
        """D or P where demand and seniority leave her no place on the shift."""
        if not self.pool.demand[slot]:
            return "D"
        if slot < self.pool.open_from:
            return "P"
        if self.unfilled(slot):
            return ""
        behind = self.holders_behind(i, slot)
        if not behind:
            return "D"
        return "P" if all(self.is_fixed(h, slot) for h in behind) else ""

    def codes(self, i: int, slot: int) -> str:
        """Why she does not have a shift that she does not hold. Empty on a shift that she offered is a claim."""
        return self.limits_in_way(i, slot) + self.demand_code(i, slot)
