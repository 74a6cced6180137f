"""A pool reduced to its open choices. Fixed shifts, history and work elsewhere end here, as smaller numbers."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from nursesched.domain.cycle import BLOCKS, block_of, block_slots
from nursesched.domain.pool import Nurse, Pool, Schedule
from nursesched.solver.limits import Limit, binding, limits_of, most_rested, rest_span

# The slots that the solver gives each nurse: a schedule without its fixed shifts.
Picks = tuple[frozenset[int], ...]


@dataclass(frozen=True)
class Candidate:
    """What one nurse can still be given."""

    rank: int  # from 0
    minimum: int
    scores: dict[int, int]  # her open slots, in order
    limits: tuple[Limit, ...]  # over her open slots, with the room that is left
    fixed: tuple[int, ...]  # per block: how many fixed shifts she has
    room: tuple[int, ...]  # per block: she cannot be given more than this

    @cached_property
    def limits_on(self) -> dict[int, list[Limit]]:
        holding: dict[int, list[Limit]] = {slot: [] for slot in self.scores}
        for limit in self.limits:
            for slot in limit.slots:
                holding[slot].append(limit)
        return holding

    def open_slots(self, block: int) -> list[int]:
        return [slot for slot in block_slots(block) if slot in self.scores]

    def can_add(self, slot: int, held: set[int] | frozenset[int]) -> bool:
        return slot not in held and all(len(held & limit.slots) < limit.most for limit in self.limits_on[slot])


@dataclass(frozen=True)
class Problem:
    pool: Pool
    nurses: tuple[Candidate, ...]
    need: tuple[int, ...]  # per slot: the demand that fixed shifts leave

    @classmethod
    def of(cls, pool: Pool) -> "Problem":
        unfilled = pool.unfilled(tuple(nurse.fixed for nurse in pool.nurses))
        need = tuple(short if slot >= pool.open_from else 0 for slot, short in enumerate(unfilled))
        limits, span = limits_of(pool.policy, pool.cycle), rest_span(pool.policy)
        return cls(pool, tuple(_candidate(i, nurse, need, limits, span) for i, nurse in enumerate(pool.nurses)), need)

    def block_apart(self, block: int) -> "Problem":
        """A relaxation: the block, and unscored, those slots of the others that share a limit with it."""
        inside, span, nurses = frozenset(block_slots(block)), rest_span(self.pool.policy), []
        for nurse in self.nurses:
            kept = inside.union(*(limit.slots for limit in nurse.limits if limit.slots & inside))
            scores = {slot: score * (slot in inside) for slot, score in nurse.scores.items() if slot in kept}
            limits = binding((Limit(name, slots & kept, most) for name, slots, most in nurse.limits), span)
            nurses.append(replace(nurse, scores=scores, limits=limits))
        return replace(self, nurses=tuple(nurses))

    @property
    def nothing(self) -> Picks:
        return (frozenset(),) * len(self.nurses)

    def turn(self, nurse: Candidate, block: int, nth: int) -> int:
        """The place in the queue of the nth shift that she is given in the block, after her fixed ones."""
        return nurse.rank + len(self.nurses) * max(0, nurse.fixed[block] + nth - nurse.minimum)

    def score(self, picks: Picks) -> int:
        return sum(nurse.scores.get(slot, 0) for nurse, held in zip(self.nurses, picks, strict=True) for slot in held)

    def within_limits(self, picks: Picks) -> bool:
        hers = zip(self.nurses, picks, strict=True)
        return all(len(held & limit.slots) <= limit.most for nurse, held in hers for limit in nurse.limits)

    def schedule(self, picks: Picks) -> Schedule:
        return tuple(nurse.fixed | slots for nurse, slots in zip(self.pool.nurses, picks, strict=True))


def filled(picks: Picks) -> int:
    return sum(map(len, picks))


def within(picks: Picks, slots: Iterable[int]) -> Picks:
    return tuple(map(frozenset(slots).intersection, picks))


def per_block(slots: Iterable[int]) -> tuple[int, ...]:
    blocks = [block_of(slot) for slot in slots]
    return tuple(map(blocks.count, range(BLOCKS)))


def _candidate(rank: int, nurse: Nurse, need: tuple[int, ...], limits: list[Limit], span: int) -> Candidate:
    worked = nurse.fixed | {3 * work.day + work.shift.starts // 480 for work in nurse.elsewhere}
    left = [Limit(name, slots, most - len(slots & worked)) for name, slots, most in limits]
    barred = worked.union(*(limit.slots for limit in left if limit.most <= 0))
    scores = {slot: score for slot, score in enumerate(nurse.scores) if score and need[slot] and slot not in barred}
    hers = binding((Limit(name, slots.intersection(scores), most) for name, slots, most in left if most > 0), span)
    by_block = [scores.keys() & block_slots(block) for block in range(BLOCKS)]
    room = tuple(
        min([most_rested(slots, span), *(limit.most for limit in hers if slots <= limit.slots)]) for slots in by_block
    )
    return Candidate(rank, nurse.minimum, scores, hers, per_block(nurse.fixed), room)
