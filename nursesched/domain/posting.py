"""Posted versions, and how one schedule differs from another."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

from nursesched.domain.canonical import fingerprint
from nursesched.domain.pool import Pool, PoolKey, Schedule
from nursesched.domain.roster import Change, Roster


@dataclass(frozen=True)
class PostedPool:
    key: PoolKey
    roster: Roster | None  # None for a pool that has never been posted
    since: int | None  # the version that first held this roster
    error: str = ""


@dataclass(frozen=True)
class Posting:
    version: int
    posted_on: date
    pools: tuple[PostedPool, ...]

    @property
    def rosters(self) -> dict[PoolKey, Roster]:
        return {pool.key: pool.roster for pool in self.pools if pool.roster}


def shifts_by_employee(pool: Pool, schedule: Schedule) -> dict[str, frozenset[int]]:
    """Only those who have shifts."""
    return {nurse.employee_id: slots for nurse, slots in zip(pool.nurses, schedule, strict=True) if slots}


def schedule_of(pool: Pool, shifts: Mapping[str, frozenset[int]]) -> Schedule:
    return tuple(shifts.get(nurse.employee_id, frozenset()) for nurse in pool.nurses)


def wall_fingerprint(roster: Roster) -> str:
    """Who works when, and what is open. A draft that matches the posting in this has nothing new to post."""
    pool = roster.staffed
    part_time = [(n.employee_id, n.name, sorted(slots)) for n, slots in zip(pool.nurses, roster.schedule, strict=True)]
    full_time = [(person.employee_id, person.name, sorted(person.shifts)) for person in pool.full_timers]
    visiting = [(visitor.employee_id, visitor.name, sorted(visitor.shifts)) for visitor in pool.visitors]
    rows = sorted(row for row in part_time + full_time + visiting if row[2])
    out = sorted((one.employee_id, w.day, w.shift.name, w.unit) for one in pool.staff for w in one.elsewhere if w.unit)
    return fingerprint(rows, roster.unfilled, *out)


def _changes(before: Roster, pool: Pool, schedule: Schedule, reason: str) -> Iterator[Change]:
    old, new = shifts_by_employee(before.pool, before.schedule), shifts_by_employee(pool, schedule)
    present = {nurse.employee_id: nurse for nurse in pool.nurses}
    labels = {nurse.employee_id: of.label(nurse) for of in (before.pool, pool) for nurse in of.nurses}
    for employee_id in sorted(old.keys() | new.keys()):
        had, has = old.get(employee_id, frozenset()), new.get(employee_id, frozenset())
        nurse = present.get(employee_id)
        for slot in had - has:
            if nurse is None or slot in nurse.not_employed:
                cause = "no longer in the pool"
            elif slot in nurse.leave:
                cause = "on leave"
            elif slot in nurse.absent:
                cause = "away"
            else:
                cause = reason or "lower demand"
            yield Change(employee_id, labels[employee_id], slot, "removed", cause)
        for slot in has - had:
            cause = "pinned" if slot in present[employee_id].pinned else reason or "fills open demand"
            yield Change(employee_id, labels[employee_id], slot, "added", cause)


def changes(before: Roster, pool: Pool, schedule: Schedule, reason: str = "") -> tuple[Change, ...]:
    """In order of time. `reason` is for the changes that the inputs do not explain, as in an edit."""
    found = _changes(before, pool, schedule, reason)
    return tuple(sorted(found, key=lambda change: (change.slot, change.kind == "added")))
