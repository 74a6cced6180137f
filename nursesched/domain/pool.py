"""One pool's scheduling problem for one cycle."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Policy

DESIGNATIONS = ("RN", "RPN", "PSW")

# "carried": no form, so the previous cycle's availability stands in. "missing": no form, and unavailable.
FormState = Literal["submitted", "carried", "missing"]

# The slots of each part-timer, in the order of Pool.nurses.
Schedule = tuple[frozenset[int], ...]


class PoolKey(NamedTuple):
    home: str
    unit: str
    designation: str

    def __str__(self) -> str:
        return "/".join(self)


@dataclass(frozen=True)
class Nurse:
    """A part-timer. Her rank is her place in Pool.nurses, counted from 1."""

    employee_id: str
    name: str
    tier: int  # from 1
    minimum: int  # shifts a block
    scores: tuple[int, ...]  # per slot, 0 to 3; 0 on leave and outside her employment
    offered: tuple[int, ...]  # per slot: her form (or the carried one), before leave
    form: FormState = "submitted"
    leave: frozenset[int] = frozenset()  # days, from 0, of approved leave
    not_employed: frozenset[int] = frozenset()  # days before her hire date or after her end date
    # Slots worked outside this schedule: in a neighbouring cycle, or in a pool that she has left.
    # They use up her limits, but are no part of her count in the seniority queue.
    elsewhere: frozenset[int] = frozenset()
    pinned: frozenset[int] = frozenset()
    posted: frozenset[int] = frozenset()  # the posted shifts that she keeps
    left: bool = False  # no longer in the pool: listed last, without a rank, for her days gone by

    @property
    def fixed(self) -> frozenset[int]:
        """Hers whatever her score. They count toward her total and limits, and nobody can claim them."""
        return self.pinned | self.posted

    @property
    def away(self) -> frozenset[int]:
        """Days on which she cannot be given any shift."""
        return self.leave | self.not_employed


@dataclass(frozen=True)
class FullTimer:
    employee_id: str
    name: str
    rotation: frozenset[int]  # slots
    shifts: frozenset[int]  # the rotation, less leave and days outside her employment
    leave: frozenset[int] = frozenset()  # days


@dataclass(frozen=True)
class Pool:
    key: PoolKey
    cycle: Cycle
    policy: Policy
    nurses: tuple[Nurse, ...]  # most senior first
    demand: tuple[int, ...]  # per slot: part-timers needed
    required: tuple[int, ...]  # per slot: all staff needed
    full_timers: tuple[FullTimer, ...] = ()
    tiers_assumed: bool = True  # False where the tiers file covers this pool's size
    # Slots below this are history: they hold exactly the fixed shifts, and nobody claims them.
    # Those shifts stand even against leave, demand or a limit, and use up the limits that reach past them.
    open_from: int = 0

    def preference(self, schedule: Schedule) -> int:
        return sum(nurse.scores[slot] for nurse, slots in zip(self.nurses, schedule, strict=True) for slot in slots)

    def unfilled(self, schedule: Schedule) -> tuple[int, ...]:
        """Per slot."""
        return tuple(max(0, need - sum(slot in slots for slots in schedule)) for slot, need in enumerate(self.demand))

    def label(self, person: Nurse | FullTimer) -> str:
        """Her name, with her ID where a colleague in the pool has the same one."""
        everybody: tuple[Nurse | FullTimer, ...] = (*self.nurses, *self.full_timers)
        namesakes = sum(other.name.casefold() == person.name.casefold() for other in everybody)
        return f"{person.name} ({person.employee_id})" if namesakes > 1 else person.name
