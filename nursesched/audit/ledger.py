"""A schedule laid out for questions: who holds what, who is ahead of whom, and what stands in a nurse's way."""

from collections import Counter
from functools import cached_property

from nursesched.audit.limit_words import pool_limit_names
from nursesched.audit.limits import Tally, Workload
from nursesched.domain.pool import Pool, Schedule


def code_legend(pool: Pool) -> dict[str, str]:
    """What each code on an unassigned shift means."""
    return {code: f"Would break the limit of {name}" for code, name in pool_limit_names(pool).items()} | {
        "D": "No part-time demand, or filled by nurses who are ahead in the seniority queue",
        "P": "Held by a pinned, posted or recorded shift, or a day gone by; nobody can claim it",
    }


class Ledger:
    """Nurses are given by their index in pool.nurses."""

    def __init__(self, pool: Pool, schedule: Schedule) -> None:
        self.pool, self.cycle, self.schedule = pool, pool.cycle, schedule
        self.nurses = range(len(pool.nurses))
        self.holders: list[list[int]] = [[] for _ in self.cycle.slots]
        for i, slots in enumerate(schedule):
            for slot in slots:
                self.holders[slot].append(i)
        self.visiting = Counter(slot for visitor in pool.visitors for slot in visitor.shifts)
        tallies = (Counter(map(self.cycle.block_of, slots)) for slots in schedule)
        self.counts = [[tally[block] for block in self.cycle.blocks] for tally in tallies]
        self._in_way: dict[tuple[int, int], str] = {}

    def name(self, i: int) -> str:
        return self.pool.label(self.pool.nurses[i])

    def delta(self, i: int, block: int) -> int:
        return self.counts[i][block] - self.pool.nurses[i].minimum

    def lead(self, i: int, block: int) -> int:
        """The delta as the queue sees it: somebody who waits out its first rounds is that far along already."""
        return self.delta(i, block) + self.pool.nurses[i].first_round

    def unfilled(self, slot: int) -> int:
        return max(0, self.pool.demand[slot] - len(self.holders[slot]) - self.visiting[slot])

    def last_turn(self, i: int, block: int) -> tuple[int, int]:
        """The round in which their last shift of the block was dealt (0 within the minimum), then their rank."""
        return max(0, self.lead(i, block)), i

    def next_turn(self, i: int, block: int) -> tuple[int, int]:
        return max(0, self.lead(i, block) + 1), i

    def is_ahead(self, holder: int, i: int, block: int) -> bool:
        """Whether all of the holder's shifts in the block were due before one more of i's, by the paper's deltas."""
        own, theirs = self.lead(i, block), self.lead(holder, block)
        if own < 0:
            return holder < i and theirs <= 0
        return theirs <= own + (holder < i)

    def rule_between(self, i: int, other: int, block: int) -> str | None:
        """The paper's rule by which i is due a shift before some of the other's, unless i has an exception."""
        own, theirs = self.lead(i, block), self.lead(other, block)
        if not self.counts[other][block]:
            return None
        if own < 0 and other > i:
            return "1A"
        if own < 0 and other < i and theirs > 0:
            return "1B"
        if own >= 0 and theirs > own + (other < i):
            return "2"
        return None

    def is_fixed(self, i: int, slot: int) -> bool:
        return slot < self.pool.open_from or slot in self.pool.nurses[i].fixed

    @cached_property
    def workloads(self) -> list[Workload]:
        return [
            Workload(self.pool.policy, nurse.limits, self.cycle, [*map(self.cycle.work, slots), *nurse.elsewhere])
            for nurse, slots in zip(self.pool.nurses, self.schedule, strict=True)
        ]

    def in_way(self, i: int, slot: int) -> dict[str, Tally]:
        """By code, the limits that the nurse would pass by adding this shift."""
        return {tally.limit.code: tally for tally in self.workloads[i].in_way_of(self.cycle.work(slot))}

    def limits_in_way(self, i: int, slot: int) -> str:
        if (i, slot) not in self._in_way:
            self._in_way[i, slot] = "".join(self.in_way(i, slot))
        return self._in_way[i, slot]

    def could_add(self, i: int, slot: int) -> bool:
        """Demand and seniority aside."""
        return slot >= self.pool.open_from and self.pool.nurses[i].scores[slot] > 0 and not self.limits_in_way(i, slot)

    def holders_behind(self, i: int, slot: int) -> list[int]:
        """Those who hold the shift although i's next turn comes first."""
        return [h for h in self.holders[slot] if h != i and not self.is_ahead(h, i, self.cycle.block_of(slot))]

    def demand_code(self, i: int, slot: int) -> str:
        """D or P where demand and seniority leave the nurse no place on the shift."""
        if not self.pool.demand[slot]:
            return "D"
        if slot < self.pool.open_from:
            return "P"
        if self.unfilled(slot):
            return ""
        behind = self.holders_behind(i, slot)
        if not behind:
            return "P" if self.visiting[slot] else "D"
        return "P" if all(self.is_fixed(h, slot) for h in behind) else ""

    def codes(self, i: int, slot: int) -> str:
        """Why the nurse does not have the shift. None at all, on a shift that they offered, is a claim."""
        return self.limits_in_way(i, slot) + self.demand_code(i, slot)
