"""One pool's scheduling problem for one cycle. Sets of whole numbers are slots of that cycle."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Limit, Policy
from nursesched.domain.shift import USUAL_SHIFTS, Shift, Work

DESIGNATIONS = ("RN", "RPN", "PSW")  # unless the settings give others

# "carried": no form, so the previous cycle's availability stands in. "missing": no form, and unavailable.
FormState = Literal["submitted", "carried", "missing"]

# The slots of each part-timer, in the order of Pool.nurses.
Schedule = tuple[frozenset[int], ...]


class PoolKey(NamedTuple):
    home: str
    unit: str  # empty for the cover group: the open shifts of all the home's pools of the designation
    designation: str

    def __str__(self) -> str:
        return f"{self.home}/{self.designation} cover" if self.is_cover else "/".join(self)

    @property
    def is_cover(self) -> bool:
        return not self.unit

    @property
    def cover(self) -> "PoolKey":
        return self._replace(unit="")

    def takes_in(self, other: "PoolKey") -> bool:
        """Whether the other is this one, with any part that is left empty filled in."""
        return all(own in ("", theirs) for own, theirs in zip(self, other, strict=True))


@dataclass(frozen=True)
class Nurse:
    """A part-timer or, in a cover group, a casual too. The rank is the place in Pool.nurses, counted from 1."""

    employee_id: str
    name: str
    tier: int  # from 1; 0 in a cover group
    minimum: int  # shifts a block
    scores: tuple[int, ...]  # per slot, 0 to 3; 0 where they are away, or declined or lost the shift
    offered: tuple[int, ...]  # per slot: their form, or the carried one
    form: FormState = "submitted"
    leave: frozenset[int] = frozenset()  # approved, in the exports
    not_employed: frozenset[int] = frozenset()  # as a part-timer of this pool
    # Worked outside this schedule: in a neighbouring cycle, in another pool, or as a full-timer.
    # It uses up their limits, but is no part of their count in the seniority queue.
    elsewhere: frozenset[Work] = frozenset()
    pinned: frozenset[int] = frozenset()
    posted: frozenset[int] = frozenset()  # the posted shifts that they keep
    left: bool = False  # no longer in the pool: listed last, without a rank, for their days gone by
    limits: tuple[Limit, ...] = ()  # their own, beside the policy's
    absent: frozenset[int] = frozenset()  # by the journal
    recorded: frozenset[int] = frozenset()  # given by the journal, so any breach by them has been waived
    first_round: int = 0  # so many rounds of the queue go by before their turns begin
    origin: str = ""  # in a cover group: their own unit, or CASUAL

    @property
    def fixed(self) -> frozenset[int]:
        """Theirs whatever the score. These count toward their total and limits, and nobody can claim them."""
        return self.pinned | self.settled

    @property
    def settled(self) -> frozenset[int]:
        return self.posted | self.recorded

    @property
    def away(self) -> frozenset[int]:
        return self.leave | self.not_employed | self.absent


@dataclass(frozen=True)
class FullTimer:
    employee_id: str
    name: str
    rotation: frozenset[int]
    shifts: frozenset[int]  # the rotation, less what they are away for, and as the journal has changed it
    leave: frozenset[int] = frozenset()
    not_employed: frozenset[int] = frozenset()  # as a full-timer of this pool
    absent: frozenset[int] = frozenset()
    recorded: frozenset[int] = frozenset()
    elsewhere: frozenset[Work] = frozenset()  # only what they work in other pools of this cycle

    @property
    def away(self) -> frozenset[int]:
        return self.leave | self.not_employed | self.absent


CASUAL, AGENCY = "Casual", "Agency"


@dataclass(frozen=True)
class Visitor:
    """Somebody from outside the pool whose shifts in it are settled: by a posting, or by the journal."""

    employee_id: str  # empty for an agency's worker
    name: str
    origin: str  # their own unit, CASUAL or AGENCY
    shifts: frozenset[int]
    recorded: frozenset[int] = frozenset()
    away: frozenset[int] = frozenset()  # those of the shifts that they can no longer work


@dataclass(frozen=True)
class Pool:
    key: PoolKey
    cycle: Cycle
    policy: Policy
    nurses: tuple[Nurse, ...]  # most senior first
    demand: tuple[int, ...]  # per slot: what the full-timers leave. Visitors fill some of it
    required: tuple[int, ...]  # per slot: all staff needed
    full_timers: tuple[FullTimer, ...] = ()
    tiers_assumed: bool = True  # False where the tiers file covers this pool's size
    # Slots below this are history: they hold exactly the fixed shifts, and nobody claims them.
    # Those shifts stand even against leave, demand or a limit, and use up the limits that reach past them.
    open_from: int = 0
    visitors: tuple[Visitor, ...] = ()

    @property
    def staff(self) -> tuple[Nurse | FullTimer, ...]:
        """One who changes status within the cycle is both a nurse and a full-timer."""
        return *self.nurses, *self.full_timers

    @property
    def people(self) -> tuple[Nurse | FullTimer | Visitor, ...]:
        return *self.staff, *self.visitors

    @property
    def shifts(self) -> tuple[Shift, ...]:
        """The kinds that documents show: those that the pool needs or works. The usual three always go together."""
        if self.cycle.shifts == USUAL_SHIFTS:
            return USUAL_SHIFTS
        used = {slot for slot, need in enumerate(self.required) if need}.union(
            *(nurse.fixed for nurse in self.nurses),
            *(person.rotation | person.shifts for person in self.full_timers),
            *(visitor.shifts for visitor in self.visitors),
        )
        return tuple(sorted(set(map(self.cycle.shift_of, used)))) or self.cycle.shifts

    def preference(self, schedule: Schedule) -> int:
        return sum(nurse.scores[slot] for nurse, slots in zip(self.nurses, schedule, strict=True) for slot in slots)

    def unfilled(self, schedule: Schedule) -> tuple[int, ...]:
        """Per slot, with the visitors counted."""
        short = list(self.demand)
        for slots in (*schedule, *(visitor.shifts for visitor in self.visitors)):
            for slot in slots:
                short[slot] = max(0, short[slot] - 1)
        return tuple(short)

    def label(self, person: Nurse | FullTimer | Visitor) -> str:
        """The name, with the ID where a colleague in the pool has the same one."""
        namesakes = {other.employee_id for other in self.people if other.name.casefold() == person.name.casefold()}
        return f"{person.name} ({person.employee_id})" if person.employee_id and len(namesakes) > 1 else person.name
