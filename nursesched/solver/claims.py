"""One block's seniority queue as rows of an integer program: nobody has a claim."""

from itertools import pairwise

from pulp import lpSum

from nursesched.solver.limits import Load
from nursesched.solver.loads import LoadsModel
from nursesched.solver.problem import Candidate, Picks
from nursesched.solver.program import Expression, Variable

_URGENCY = 100
# Up to this many rows for each pair and slot, adding them all costs less than solving again for each round.
_FEW_PAIRS = 2000
EVERY_ROUND = -1


class Place:
    """One nurse's state in one block.

    Their first turn deals their whole minimum, so only counts from there up matter: took[c] is 1 where they are given
    c shifts or more. Their shifts are split in two by whether they end short of that turn, because a relaxation
    could otherwise excuse them with shifts that they hold only in the case where they are not short.
    """

    def __init__(self, model: LoadsModel, nurse: Candidate, block: int) -> None:
        self.nurse, self.x = nurse, model.x[nurse.rank]
        self.slots = nurse.open_in(model.problem.cycle.block_slots(block))
        room, urgency = nurse.room[block], _URGENCY * model.urgency(nurse)
        self.first = min(max(nurse.minimum - nurse.fixed[block], 1), room)
        self.took = {count: model.variable("took", urgency=urgency) for count in range(self.first, room + 1)}
        self.turns = {count: model.problem.turn(nurse, block, count) for count in self.took}
        self.short = {slot: model.variable("short", whole=False) for slot in self.slots}
        self._count_shifts(model)
        self._full: dict[int, list[Variable]] = {slot: [] for slot in self.slots}
        for limit in nurse.limits:
            # A count of the block's shifts needs no flag: at their room they have taken every turn.
            if not (limit.exclusive or (limit.counts_shifts and limit.most >= room and limit.slots <= {*self.slots})):
                for slot in sorted(limit.slots.intersection(self.slots)):
                    self._full[slot].append(model.only_if(Load.barring(nurse.rank, limit, slot)))

    def _count_shifts(self, model: LoadsModel) -> None:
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
        """The largest sets of their slots in the block of which they can work only one."""
        sets = {limit.slots.intersection(self.slots) for limit in self.nurse.limits if limit.exclusive}
        sets |= {frozenset([slot]) for slot in self.slots}
        return sorted(sorted(slots) for slots in sets if not any(slots < other for other in sets))

    def barred(self, slot: int, *, if_short: bool = False) -> Expression:
        """At least 1 where they hold the slot or a limit keeps them from it."""
        near = sorted(self.nurse.near[slot])
        held = [self.short.get(other, self.x[other]) if if_short else self.x[other] for other in near]
        return Expression((v, 1) for v in held + self._full[slot])


class Queue:
    """Rules out claims between first turns at once. The many rows for later turns are added on demand."""

    def __init__(self, model: LoadsModel, block: int) -> None:
        self._model, self._block = model, block
        self._places = {nurse.rank: Place(model, nurse, block) for nurse in model.problem.nurses if nurse.room[block]}
        self._slots = model.problem.cycle.block_slots(block)
        self._small = sum(count * (count - 1) for count in map(len, map(model.takers, self._slots))) <= _FEW_PAIRS
        for slot in self._slots:
            self._first_turns(slot)

    def _first_turns(self, slot: int) -> None:
        """If a nurse is short and could work the slot, it is filled by those whose first turn comes before theirs."""
        need, earlier = self._model.problem.need[slot], Expression()
        for place in sorted(self._places.values(), key=lambda place: place.turns[place.first]):
            if slot in place.x:
                excused = place.took[place.first] + place.barred(slot, if_short=True)
                self._model.require("first_turn", earlier + need * excused >= need)
                earlier += place.x[slot]

    def places(self, picks: Picks) -> dict[Variable, int]:
        """The turns that each nurse has taken in these picks."""
        return {
            took: int(len(picks[rank].intersection(place.slots)) >= count)
            for rank, place in self._places.items()
            for count, took in place.took.items()
        }

    def guard_for(self, rank: int, picks: Picks) -> int:
        """The round to guard, since this nurse has a claim."""
        problem = self._model.problem
        turn = problem.turn(problem.nurses[rank], self._block, len(picks[rank].intersection(self._slots)) + 1)
        return EVERY_ROUND if self._small else turn // len(problem.nurses)

    def guard(self, number: int) -> None:
        """Rules out every claim of those whose next turn is in this round of the queue."""
        if number == EVERY_ROUND:
            for claimant in self._places.values():
                self._against_each_holder(claimant)
            return
        size, turns = len(self._model.problem.nurses), []
        for place in self._places.values():
            inside = [count for count, turn in place.turns.items() if turn // size == number]
            after = [count for count, turn in place.turns.items() if turn // size > number]
            turns += [(place.turns[count], count in inside, count, place) for count in inside + after[:1]]
        for slot in self._slots:
            self._close(slot, [each[1:] for each in sorted(turns) if slot in each[-1].x])

    def _close(self, slot: int, turns: list[tuple[bool, int, Place]]) -> None:
        """Down the queue: once somebody passes a turn though free for the slot, it is closed to every later turn."""
        model, closed = self._model, None
        past_first = relied_on = False
        for may_claim, count, place in turns:
            first = count == place.first
            if closed is not None and (past_first or not first):  # Other rows hold between first turns.
                model.require("closed_to_later", place.x[slot] + (1 if first else place.took[count]) + closed <= 2)
                relied_on = True
            if may_claim:
                if closed is None or relied_on:
                    earlier, closed, relied_on = closed, model.variable("closed", whole=False), False
                    if earlier is not None:
                        model.require("stays_closed", closed >= earlier)
                model.require("closes", closed + place.took[count] + place.barred(slot, if_short=first) >= 1)
                past_first |= not first
        if closed is not None:
            model.require("no_open_slot", lpSum(model.takers(slot)) >= model.problem.need[slot] * closed)

    def _against_each_holder(self, claimant: Place) -> None:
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
            for held, claimed in counts.items():
                holds = 1 if held == holder.first else holder.took[held]
                self._model.require("ahead", ahead >= holds - claimant.took[claimed])
            for slot in shared:
                self._model.require("later_turn", holder.x[slot] + ahead - barred[slot] <= 1)


def _overtakings(claimant: Place, holder: Place) -> dict[int, int]:
    """From a count of the holder's to the highest of the claimant's with an earlier turn. These imply all others."""
    counts = {}
    for claimed, turn in claimant.turns.items():
        held = next((count for count, later in holder.turns.items() if later > turn), None)
        if held is not None and (held, claimed) != (holder.first, claimant.first):
            counts[held] = claimed
    return counts
