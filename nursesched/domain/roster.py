"""A pool's verified schedule with all that its documents say, and the cycle as a whole."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Literal

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool, PoolKey, Schedule, Visitor
from nursesched.domain.solution import Solution


@dataclass(frozen=True)
class Change:
    """One shift that differs from the pool's last posting."""

    employee_id: str
    name: str  # as Pool.label gives it
    slot: int
    kind: Literal["added", "removed"]
    reason: str  # a phrase such as "on leave"; not for the wall

    def spell(self, cycle: Cycle) -> str:
        return f"{cycle.spell(self.slot)}: {self.name} {self.kind} ({self.reason})"


@dataclass(frozen=True)
class Edit:
    """A manager's posted edit."""

    by: str
    on: date
    reason: str  # empty where nothing was waived and none was given
    waived: tuple[str, ...]  # one sentence per breach
    changes: tuple[Change, ...]


@dataclass(frozen=True, order=True)
class CoverShift:
    """An open shift that goes to somebody from another unit, or to a casual."""

    slot: int
    unit: str  # where it is worked
    employee_id: str
    name: str
    origin: str  # their own unit, or CASUAL


@dataclass(frozen=True)
class Recorded:
    """A journal entry, as the compliance report tells it."""

    entry: int
    at: datetime
    by: str
    what: str  # a sentence
    reason: str  # never that of an absence
    waived: tuple[str, ...]  # one sentence per breach
    breaching: tuple[tuple[str, int], ...]  # the employee IDs and slots that those sentences are about


@dataclass(frozen=True)
class Roster:
    pool: Pool
    solution: Solution
    options: SolveOptions
    fingerprint: str  # of the pool's inputs and rules
    tier_minimums: tuple[int, ...] = (8, 6, 4, 3)
    late_forms: str = "carry"
    revises: int | None = None  # the posted version that `changes` compares with
    changes: tuple[Change, ...] = ()
    force_would_fill: int = 0  # how many more shifts `run --force` would fill by moving posted ones
    edits: tuple[Edit, ...] = ()  # oldest first
    forced: bool = False  # solved afresh although its pool was posted
    # Found after the pool was solved, so no part of its proofs: what comes into it, and what its people work in other
    # units. A cover group's roster lists all of its own.
    cover: tuple[CoverShift, ...] = ()
    # In a cover group: how many more shifts would be filled if all who offered them worked in other units, and by whom.
    could_cover: int = 0
    could_ask: tuple[str, ...] = ()
    last_entry: int = 0  # the last of the journal that it includes
    entries: tuple[Recorded, ...] = ()  # those that touch it, oldest first
    amended: bool = False  # not solved: a posting with what has been recorded since, so it may leave shifts open

    @property
    def key(self) -> PoolKey:
        return self.pool.key

    @property
    def schedule(self) -> Schedule:
        return self.solution.schedule

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if self.solution.optimal and not self.edits else "feasible"

    @property
    def method(self) -> str:
        return "edited" if self.edits else self.options.method

    @property
    def demand(self) -> int:
        return sum(self.pool.demand)

    @property
    def filled(self) -> int:
        """By the pool's own people."""
        return self.demand - sum(replace(self.pool, visitors=()).unfilled(self.schedule))

    @property
    def unfilled(self) -> tuple[int, ...]:
        """Per slot, after cover."""
        return self.staffed.unfilled(self.schedule)

    @property
    def covered(self) -> int:
        """Filled from outside the pool."""
        return self.demand - self.filled - sum(self.unfilled)

    @property
    def staffed(self) -> Pool:
        """The pool as its wall shows it: with the cover among its visitors, and among its people's work elsewhere."""
        if not self.cover or self.key.is_cover:
            return self.pool
        visitors = {(visitor.employee_id, visitor.name): visitor for visitor in self.pool.visitors}
        nurses = {nurse.employee_id: nurse for nurse in self.pool.nurses}
        for shift in self.cover:
            if shift.unit == self.key.unit:
                who = shift.employee_id, shift.name
                visitor = visitors.get(who) or Visitor(*who, shift.origin, frozenset())
                visitors[who] = replace(visitor, shifts=visitor.shifts | {shift.slot})
            elif nurse := nurses.get(shift.employee_id):
                work = replace(self.pool.cycle.work(shift.slot), unit=shift.unit)
                nurses[shift.employee_id] = replace(nurse, elsewhere=nurse.elsewhere | {work})
        return replace(self.pool, nurses=tuple(nurses.values()), visitors=tuple(visitors.values()))

    @property
    def preference(self) -> int:
        return self.pool.preference(self.schedule)


@dataclass(frozen=True)
class PoolResult:
    """A pool's or a cover group's place in a draft or a posted version.

    With an error it has failed. A posted version may then still hold its last posted roster.
    """

    key: PoolKey
    roster: Roster | None
    error: str = ""
    documents: bool = True  # whether its folder holds its PDFs


@dataclass(frozen=True)
class Edition:
    """What every page is stamped with, and the calendar that it is drawn on."""

    version: int | None = None  # None for a draft
    posted_on: date | None = None
    timezone: str = "America/Toronto"
    holidays: str = "CA-ON"  # a country code with an optional subdivision; empty for none
    week_starts: int = 6  # the work week's first day, for the advisories; Monday is 0
