"""A pool reduced to its open choices. Fixed shifts, history and work elsewhere end here, as smaller numbers."""

from collections.abc import Iterable, Set
from dataclasses import dataclass, replace
from functools import cached_property
from math import gcd

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import Pool, Schedule
from nursesched.solver.limits import Limit, Rest, binding, each_once
from nursesched.solver.windows import limits_left

# The slots that the solver gives each nurse: a schedule without its fixed shifts.
Picks = tuple[frozenset[int], ...]


@dataclass(frozen=True)
class Candidate:
    """What one nurse can still be given."""

    rank: int  # from 0
    minimum: int
    first_round: int
    scores: dict[int, int]  # their open slots, in order
    limits: tuple[Limit, ...]  # over their open slots, with the room that is left
    fixed: tuple[int, ...]  # per block: how many fixed shifts they have
    room: tuple[int, ...]  # per block: they cannot be given more than this

    @cached_property
    def limits_on(self) -> dict[int, list[Limit]]:
        holding: dict[int, list[Limit]] = {slot: [] for slot in self.scores}
        for limit in self.limits:
            for slot in limit.slots:
                holding[slot].append(limit)
        return holding

    @cached_property
    def near(self) -> dict[int, frozenset[int]]:
        """For each slot: itself, and those that rule it out by themselves."""
        return {
            slot: frozenset([slot]).union(*(limit.slots for limit in limits if limit.exclusive))
            for slot, limits in self.limits_on.items()
        }

    def open_in(self, slots: Iterable[int]) -> list[int]:
        return [slot for slot in slots if slot in self.scores]

    def barring(self, slot: int, held: Set[int]) -> list[Limit]:
        """The limits that have no room for the slot, rest first."""
        return [limit for limit in self.limits_on[slot] if limit.load(held | {slot}) > limit.most]

    def shed(self, held: frozenset[int]) -> frozenset[int]:
        """Without the least liked of the shifts that break a limit."""
        for limit in self.limits:
            while limit.load(held) > limit.most:
                held -= {min(sorted(held & limit.slots), key=self.scores.__getitem__)}
        return held

    def can_add(self, slot: int, held: Set[int]) -> bool:
        if not self.near[slot].isdisjoint(held):
            return False
        more = held | {slot}
        return all(limit.exclusive or limit.load(more) <= limit.most for limit in self.limits_on[slot])


@dataclass(frozen=True)
class Problem:
    pool: Pool
    rest: Rest
    nurses: tuple[Candidate, ...]
    need: tuple[int, ...]  # per slot: the demand that fixed shifts leave

    @classmethod
    def of(cls, pool: Pool) -> "Problem":
        unfilled = pool.unfilled(tuple(nurse.fixed for nurse in pool.nurses))
        need = tuple(short if slot >= pool.open_from else 0 for slot, short in enumerate(unfilled))
        rest = Rest(map(pool.cycle.work, pool.cycle.slots), pool.policy.rest_hours)
        return cls(pool, rest, tuple(_candidate(pool, rank, need, rest) for rank in range(len(pool.nurses))), need)

    def block_apart(self, block: int) -> "Problem":
        """A relaxation: the block, and unscored, those slots of the others that share a limit with it."""
        inside, nurses = frozenset(self.cycle.block_slots(block)), []
        for nurse in self.nurses:
            kept = inside.union(*(limit.slots for limit in nurse.limits if limit.slots & inside))
            scores = {slot: score * (slot in inside) for slot, score in nurse.scores.items() if slot in kept}
            nurses.append(replace(nurse, scores=scores, limits=binding(nurse.limits, frozenset(scores), self.rest)))
        return replace(self, nurses=tuple(nurses))

    @property
    def cycle(self) -> Cycle:
        return self.pool.cycle

    @cached_property
    def paid(self) -> tuple[int, ...]:
        """Per slot, in the largest unit that measures every needed shift: 1 where all are equally long."""
        minutes = [self.cycle.shift_of(slot).paid if need else 0 for slot, need in enumerate(self.need)]
        unit = gcd(*minutes) or 1
        return tuple(each // unit for each in minutes)

    @property
    def nothing(self) -> Picks:
        return (frozenset(),) * len(self.nurses)

    def turn(self, nurse: Candidate, block: int, nth: int) -> int:
        """The place in the queue of the nth shift that they are given in the block, after their fixed ones."""
        return nurse.rank + len(self.nurses) * (max(0, nurse.fixed[block] + nth - nurse.minimum) + nurse.first_round)

    def demand(self, slots: Iterable[int]) -> int:
        return sum(self.need[slot] * self.paid[slot] for slot in slots)

    def coverage(self, picks: Picks) -> int:
        return sum(self.paid[slot] for held in picks for slot in held)

    def score(self, picks: Picks) -> int:
        return sum(nurse.scores.get(slot, 0) for nurse, held in zip(self.nurses, picks, strict=True) for slot in held)

    def schedule(self, picks: Picks) -> Schedule:
        return tuple(nurse.fixed | slots for nurse, slots in zip(self.pool.nurses, picks, strict=True))


def within(picks: Picks, slots: Iterable[int]) -> Picks:
    return tuple(map(frozenset(slots).intersection, picks))


def per_block(cycle: Cycle, slots: Iterable[int]) -> tuple[int, ...]:
    length = len(cycle.block_slots(0))
    return tuple(map([slot // length for slot in slots].count, cycle.blocks))


def _candidate(pool: Pool, rank: int, need: tuple[int, ...], rest: Rest) -> Candidate:
    nurse, cycle = pool.nurses[rank], pool.cycle
    worked = [*map(cycle.work, nurse.fixed), *nurse.elsewhere]
    offered = {t: cycle.work(t) for t in cycle.slots if nurse.scores[t] and need[t] and rest.allows(t, worked)}
    left = [one for rule in (*pool.policy.limits, *nurse.limits) for one in limits_left(rule, cycle, offered, worked)]
    barred = {slot for limit in left for group, weight in limit.groups.items() if weight > limit.most for slot in group}
    scores = {slot: nurse.scores[slot] for slot in offered if slot not in barred}
    limits = binding(left, frozenset(scores), rest)
    room = tuple(_room(scores.keys() & cycle.block_slots(block), limits, rest) for block in cycle.blocks)
    return Candidate(rank, nurse.minimum, nurse.first_round, scores, limits, per_block(cycle, nurse.fixed), room)


def _room(slots: Set[int], limits: Iterable[Limit], rest: Rest) -> int:
    """No more of these slots can be worked."""
    room, count = rest.most(slots), each_once("", slots, 0).groups.keys()
    for limit in limits:
        if slots and count <= limit.groups.keys():
            room = min(room, limit.most // min(limit.groups[group] for group in count))
    return room
