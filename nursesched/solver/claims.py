"""One block's seniority queue as rows of an integer program: nobody has a claim."""

from itertools import pairwise

from pulp import lpSum

from nursesched.domain.cycle import block_slots
from nursesched.solver.general import GeneralModel
from nursesched.solver.limits import Limit
from nursesched.solver.problem import Candidate, Picks, per_block
from nursesched.solver.program import Expression, Variable


class Place:
    """One nurse's state in one block.

    Her first turn deals her whole minimum, so only counts from there up matter: took[c] is 1 where she is given
    c shifts or more. Her shifts are split in two by whether she ends short of her first turn, because a relaxation
    could otherwise excuse her with shifts that she holds only in the case where she is not short.
    """

    def __init__(self, model: GeneralModel, nurse: Candidate, block: int) -> None:
        self.nurse, self.x, self.slots = nurse, model.x[nurse.rank], nurse.open_slots(block)
        room = nurse.room[block]
        self.first = min(max(nurse.minimum - nurse.fixed[block], 1), room)
        self.took = {count: model.variable("took") for count in range(self.first, room + 1)}
        self.turns = {count: model.problem.turn(nurse, block, count) for count in self.took}
        self.short = {slot: model.variable("short", whole=False) for slot in self.slots}
        self._count_shifts(model)
        # Her block limit needs no flag: at her room she has taken every turn.
        self.full = {
            limit: _full(model, nurse, limit)
            for limit in nurse.limits
            if limit.most > 1
            and not limit.slots.isdisjoint(self.slots)
            and not (limit.most >= room and limit.slots.issubset(self.slots))
        }

    def _count_shifts(self, model: GeneralModel) -> None:
        met, short = self.took[self.first], self.short
        for fewer, more in pairwise(self.took.values()):
            model.require("took_in_order", more <= fewer)
        rest = {slot: self.x[slot] - short[slot] for slot in self.slots}
        model.require("count_if_short", lpSum(short.values()) <= (self.first - 1) * (1 - met))
        model.require("count_if_met", lpSum(rest.values()) == (self.first - 1) * met + lpSum(self.took.values()))
        for slot in self.slots:
            model.require("short_is_held", short[slot] <= self.x[slot])
        for slots in self._exclusive_slots():
            model.require("one_if_short", lpSum(short[slot] for slot in slots) <= 1 - met)
            model.require("one_if_met", lpSum(rest[slot] for slot in slots) <= met)

    def _exclusive_slots(self) -> list[list[int]]:
        """The largest sets of her slots in the block of which she can work only one."""
        sets = {limit.slots.intersection(self.slots) for limit in self.nurse.limits if limit.most == 1}
        sets |= {frozenset([slot]) for slot in self.slots}
        return sorted(sorted(slots) for slots in sets if not any(slots < other for other in sets))

    def barred(self, slot: int, *, if_short: bool = False) -> Expression:
        """At least 1 where she holds the slot or a limit keeps her from it."""
        limits = self.nurse.limits_on[slot]
        near = sorted({slot}.union(*(limit.slots for limit in limits if limit.most == 1)))
        held = [self.short.get(other, self.x[other]) if if_short else self.x[other] for other in near]
        return Expression((v, 1) for v in held + [self.full[limit] for limit in limits if limit in self.full])


def _full(model: GeneralModel, nurse: Candidate, limit: Limit) -> Variable:
    full = model.variable("full")
    model.require("limit_is_full", model.shifts(nurse, limit.slots) >= limit.most * full)
    return full


class Queue:
    """Rules out claims between first turns at once. The many rows for later turns are added on demand."""

    def __init__(self, model: GeneralModel, block: int) -> None:
        self._model, self._block = model, block
        self._places = {nurse.rank: Place(model, nurse, block) for nurse in model.problem.nurses if nurse.room[block]}
        self.ranks = list(self._places)
        takers = [len(model.takers(slot)) for slot in block_slots(block)]
        self.pairs = sum(count * (count - 1) for count in takers)  # the most rows that later turns can need
        for slot in block_slots(block):
            self._first_turns(slot)

    def _first_turns(self, slot: int) -> None:
        """If she is short and could work the slot, it is filled by nurses whose first turn comes before hers."""
        need, earlier = self._model.problem.need[slot], Expression()
        for place in sorted(self._places.values(), key=lambda place: place.turns[place.first]):
            if slot in place.x:
                excused = place.took[place.first] + place.barred(slot, if_short=True)
                self._model.require("first_turn", earlier + need * excused >= need)
                earlier += place.x[slot]

    def places(self, picks: Picks) -> dict[Variable, int]:
        """The turns that each nurse has taken in these picks."""
        return {
            took: int(per_block(picks[rank])[self._block] >= count)
            for rank, place in self._places.items()
            for count, took in place.took.items()
        }

    def later_turns(self, rank: int) -> None:
        """Rules out every other claim of this nurse."""
        claimant = self._places[rank]
        barred = {slot: claimant.barred(slot) for slot in claimant.slots}
        for slot in claimant.slots:
            # Maximum coverage implies these rows, but a block apart may be allowed to fill less than its most.
            need, excused = self._model.problem.need[slot], claimant.took[max(claimant.took)] + barred[slot]
            self._model.require("no_open_slot", lpSum(self._model.takers(slot)) + need * excused >= need)
        for holder in self._places.values():
            shared = [slot for slot in claimant.slots if slot in holder.x]
            if holder is claimant or not shared or not (counts := _overtakings(claimant, holder)):
                continue
            ahead = self._model.variable("ahead", whole=False)
            for his, hers in counts.items():
                holds = 1 if his == holder.first else holder.took[his]
                self._model.require("ahead", ahead >= holds - claimant.took[hers])
            for slot in shared:
                self._model.require("later_turn", holder.x[slot] + ahead - barred[slot] <= 1)


def _overtakings(claimant: Place, holder: Place) -> dict[int, int]:
    """From a count of the holder's to the highest of the claimant's with an earlier turn. These imply all others."""
    counts = {}
    for hers, turn in claimant.turns.items():
        his = next((count for count, later in holder.turns.items() if later > turn), None)
        if his is not None and (his, hers) != (holder.first, claimant.first):
            counts[his] = hers
    return counts
