"""Posted versions, and how one schedule differs from another."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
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
        """The cover groups' too."""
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


def same_wall(one: Roster, other: Roster) -> bool:
    return one is other or wall_fingerprint(one) == wall_fingerprint(other)


def _held(pool: Pool, schedule: Schedule) -> dict[tuple[str, str], frozenset[int]]:
    """By ID and, for an agency's worker, by name."""
    visiting = {(one.employee_id, one.name * (not one.employee_id)): one.shifts for one in pool.visitors}
    return visiting | {(who, ""): slots for who, slots in shifts_by_employee(pool, schedule).items()}


def _changes(before: Roster, pool: Pool, schedule: Schedule, reason: str) -> Iterator[Change]:
    then = before.staffed
    old, new = _held(then, before.schedule), _held(pool, schedule)
    present = {nurse.employee_id: nurse for nurse in pool.nurses}
    labels = {nurse.employee_id: of.label(nurse) for of in (then, pool) for nurse in of.nurses}
    for who, name in sorted(old.keys() | new.keys()):
        had, has = old.get((who, name), frozenset()), new.get((who, name), frozenset())
        nurse = present.get(who)
        visits = [
            (of, one) for of in (pool, then) for one in of.visitors if one.employee_id == who and name in ("", one.name)
        ]
        label = labels.get(who) or f"{visits[0][0].label(visits[0][1])} ({visits[0][1].origin})"
        for slot in had - has:
            if visits and not nurse:
                cause = reason or "cover called off"
            elif nurse is None or slot in nurse.not_employed:
                cause = "no longer in the pool"
            else:
                cause = (
                    "on leave" if slot in nurse.leave else "away" if slot in nurse.absent else reason or "lower demand"
                )
            yield Change(who, label, slot, "removed", cause)
        for slot in has - had:
            usual = "fills open demand" if nurse else "cover"
            yield Change(who, label, slot, "added", "pinned" if nurse and slot in nurse.pinned else reason or usual)


def changes(before: Roster, pool: Pool, schedule: Schedule, reason: str = "") -> tuple[Change, ...]:
    """Of part-timers and visitors, in order of time. `reason` is for those that the inputs do not explain."""
    found = _changes(before, pool, schedule, reason)
    return tuple(sorted(found, key=lambda change: (change.slot, change.kind == "added")))


def with_causes(moved: Iterable[Change], known: Iterable[Change]) -> tuple[Change, ...]:
    """Each keeps the reason that it has among the known ones."""
    causes = {(c.employee_id or c.name, c.slot, c.kind): c for c in known}
    return tuple(causes.get((c.employee_id or c.name, c.slot, c.kind), c) for c in moved)


def as_revision(roster: Roster, posted: Roster, version: int, known: Iterable[Change] = ()) -> Roster:
    """With all that it changes on the wall of that version."""
    moved = changes(posted, roster.staffed, roster.schedule)
    return replace(roster, revises=version, changes=with_causes(moved, (*known, *roster.changes)))
