"""A pool's verified schedule with all that its documents say, and the cycle as a whole."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool, PoolKey, Schedule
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
        return self.demand - sum(self.pool.unfilled(self.schedule))

    @property
    def preference(self) -> int:
        return self.pool.preference(self.schedule)


@dataclass(frozen=True)
class PoolResult:
    """A pool's place in a draft or a posted version.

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
