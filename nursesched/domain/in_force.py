"""The schedule in force: the latest posting, with the journal's later entries on top."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from math import inf
from typing import TypeVar

from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty, duties_of
from nursesched.domain.journal import Entry, Journal, replay
from nursesched.domain.pool import FullTimer, Nurse, Pool, PoolKey, Visitor
from nursesched.domain.posting import changes
from nursesched.domain.roster import Recorded, Roster
from nursesched.domain.shift import Work
from nursesched.domain.situation import is_own, rotation_duties, situate, with_entries, with_full_timers
from nursesched.domain.solution import Solution

Person = TypeVar("Person", Nurse, FullTimer)
RECORDED = "recorded in the journal"


def _as_posted(roster: Roster, journal: Journal) -> Pool:
    """A later entry was judged by later inputs, so leave in the posting does not stand against what it gives."""
    pool = roster.staffed

    def freed(person: Person) -> Person:
        later = (entry for entry in journal.naming(person.employee_id) if entry.entry > roster.last_entry)
        given = (duty for entry in later for duty in entry.gives if duty.employee_id == person.employee_id)
        slots = {duty.slot(pool.cycle) for duty in given if duty.pool == pool.key and pool.cycle.holds(duty.date)}
        return (
            replace(person, leave=person.leave - slots, not_employed=person.not_employed - slots) if slots else person
        )

    return replace(pool, nurses=tuple(map(freed, pool.nurses)), full_timers=tuple(map(freed, pool.full_timers)))


def duties_in_force(cycle: Cycle, posted: Mapping[PoolKey, Roster], journal: Journal, within: range) -> list[Duty]:
    """On these slots."""

    def included(duty: Duty) -> float:
        here = duty.kind != "rotation" and duty.pool in posted and cycle.holds(duty.date)
        return posted[duty.pool].last_entry if here and duty.slot(cycle) in within else inf

    given = (duty for roster in posted.values() for duty in duties_of(roster, within) if duty.kind != "rotation")
    duties = replay(given, journal.entries, included)
    for pool in (_as_posted(roster, journal) for roster in posted.values() if roster.pool.full_timers):
        for person in pool.full_timers:
            now = with_entries(person, pool, journal)
            duties += rotation_duties(pool, now, now.shifts.intersection(within))
    return duties


def as_told(pool: Pool, journal: Journal) -> tuple[Recorded, ...]:
    """The pool's entries, for its compliance report."""

    def told(entry: Entry) -> Recorded:
        stands = entry.entry not in journal.undone
        given = (duty for duty in entry.gives if duty.pool == pool.key and pool.cycle.holds(duty.date))
        breaching = tuple((duty.employee_id, duty.slot(pool.cycle)) for duty in given if entry.waived and stands)
        what = entry.what + " (recorded late)" * entry.late
        return Recorded(
            entry.entry, entry.at, entry.by, what, journal.open_reason(entry), entry.waived * stands, breaching
        )

    return tuple(told(entry) for entry in journal.touching(pool) if entry.kind != "volunteer")


def _amended(posted: Roster, pool: Pool, duties: list[Duty], journal: Journal) -> Roster:
    """Every shift is fixed, since a manager has approved each. That is what lets the verifier pass it."""
    own: dict[str, set[int]] = {}
    for duty in (duty for duty in duties if is_own(duty, pool)):
        own.setdefault(duty.employee_id, set()).add(duty.slot(pool.cycle))
    nurses = []
    for nurse, before in zip(pool.nurses, posted.pool.nurses, strict=True):
        held = frozenset(own.get(nurse.employee_id, ()))
        elsewhere = {work for work in nurse.elsewhere if work.unit} | {w for w in before.elsewhere if not w.unit}
        nurses.append(replace(nurse, posted=held, pinned=nurse.pinned & held, elsewhere=frozenset(elsewhere)))
    visitors = tuple(replace(visitor, away=frozenset()) for visitor in pool.visitors)  # Only a revision drops them.
    pool, schedule = replace(pool, nurses=tuple(nurses), visitors=visitors), tuple(nurse.posted for nurse in nurses)
    return replace(
        posted,
        pool=pool,
        solution=Solution.unproven(schedule),
        changes=changes(posted, pool, schedule, RECORDED),
        force_would_fill=0,
        forced=False,
        amended=True,
        cover=(),
        last_entry=journal.last,
        entries=as_told(pool, journal),
    )


def rosters_in_force(
    cycle: Cycle, posted: Mapping[PoolKey, Roster], journal: Journal, also: Collection[PoolKey] = ()
) -> dict[PoolKey, Roster]:
    """Only those of the pools that a later entry has touched, and of any that are asked for besides."""
    posted = {key: roster for key, roster in posted.items() if not key.is_cover}
    touched = [
        key
        for key, roster in posted.items()
        if key in also or any(entry.entry > roster.last_entry for entry in journal.touching(roster.pool))
    ]
    found: dict[PoolKey, Roster] = {}
    for home in dict.fromkeys(key.home for key in touched):
        rosters = {key: roster for key, roster in posted.items() if key.home == home}
        duties = duties_in_force(cycle, rosters, journal, cycle.slots)
        pools = situate(cycle, {key: _as_posted(roster, journal) for key, roster in rosters.items()}, duties, journal)
        found |= {key: _amended(posted[key], pools[key], duties, journal) for key in touched if key.home == home}
    return found


def without(roster: Roster, freed: Mapping[str, frozenset[int]]) -> Roster:
    """For showing: these slots, by employee ID, have become leave."""
    pool, cycle = roster.staffed, roster.pool.cycle

    def slots(person: Nurse | FullTimer | Visitor) -> frozenset[int]:
        return freed.get(person.employee_id, frozenset())

    def away(person: Person) -> Person:
        gone = set(map(cycle.work, slots(person)))
        elsewhere = frozenset(work for work in person.elsewhere if Work(work.day, work.shift) not in gone)
        return replace(person, leave=person.leave | slots(person), elsewhere=elsewhere)

    full_timers = (replace(away(one), shifts=one.shifts - slots(one)) for one in pool.full_timers)
    visitors = tuple(replace(one, shifts=one.shifts - slots(one)) for one in pool.visitors)
    schedule = tuple(held - slots(nurse) for nurse, held in zip(pool.nurses, roster.schedule, strict=True))
    pool = with_full_timers(replace(pool, nurses=tuple(map(away, pool.nurses)), visitors=visitors), tuple(full_timers))
    return replace(roster, pool=pool, solution=Solution.unproven(schedule), cover=())
