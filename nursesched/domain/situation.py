"""Lays the journal, and what is worked outside each pool, over pools as the exports give them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial

from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.journal import Journal
from nursesched.domain.pool import FullTimer, Nurse, Pool, PoolKey, Visitor
from nursesched.domain.shift import DAY_MINUTES, Work

SAID_YES_SCORE = 2


def within_reach(pool: Pool, work: Work) -> bool:
    """A change far from the cycle's edge must leave the pool as it was."""
    cycle, rest, days = pool.cycle, 60 * pool.policy.rest_hours, max(limit.reach for limit in pool.policy.limits)
    first, last = cycle.shifts[0].starts, DAY_MINUTES * (cycle.days - 1) + max(shift.ends for shift in cycle.shifts)
    return -days <= work.day < cycle.days + days or (first - rest < work.ends and work.starts < last + rest)


def with_entries(person: FullTimer, pool: Pool, journal: Journal) -> FullTimer:
    """A rotation is given anew by each export, so every entry that stands is laid over it each time."""
    cycle, shifts, recorded = pool.cycle, set(person.rotation), set()

    def own(duties: Iterable[Duty]) -> set[int]:
        here = (duty for duty in duties if (duty.employee_id, duty.pool) == (person.employee_id, pool.key))
        return {duty.slot(cycle) for duty in here if duty.kind == "rotation" and cycle.holds(duty.date)}

    for entry in journal.of(person.employee_id):
        shifts = shifts - own(entry.takes) | own(entry.gives)
    for entry in journal.naming(person.employee_id):
        if entry.entry not in journal.undone:
            recorded |= own(duty for duty in entry.gives if duty.recorded)
    person = replace(person, absent=journal.absent(person.employee_id, cycle))
    return replace(person, shifts=frozenset(shifts - person.away), recorded=frozenset(recorded & shifts - person.away))


def with_full_timers(pool: Pool, people: tuple[FullTimer, ...]) -> Pool:
    """And with the demand that they leave."""
    if people == pool.full_timers:
        return pool
    working = Counter(slot for person in people for slot in person.shifts)
    demand = tuple(max(0, need - working[slot]) for slot, need in enumerate(pool.required))
    return replace(pool, full_timers=people, demand=demand)


def scored(nurse: Nurse, willing: Mapping[int, bool]) -> Nurse:
    scores = list(nurse.offered)
    for slot, can in willing.items():
        scores[slot] = (scores[slot] or SAID_YES_SCORE) if can else 0
    for slot in nurse.away:
        scores[slot] = 0
    return replace(nurse, scores=tuple(scores))


def is_own(duty: Duty, pool: Pool) -> bool:
    """Whether, for a part-timer of the pool, it belongs to the pool's schedule."""
    return duty.pool == pool.key and pool.cycle.holds(duty.date) and duty.kind != "rotation"


def _nurse(pool: Pool, journal: Journal, duties: Mapping[str, list[Duty]], nurse: Nurse) -> Nurse:
    who, cycle = nurse.employee_id, pool.cycle
    own = duties.get(who, [])
    outside = (duty.work(cycle) for duty in own if not is_own(duty, pool))
    absent, willing = journal.absent(who, cycle), journal.willing(who, cycle)
    nurse = replace(
        nurse,
        absent=absent,
        pinned=frozenset(slot for slot in nurse.pinned - absent if willing.get(slot, True)),
        recorded=frozenset(duty.slot(cycle) for duty in own if duty.recorded and is_own(duty, pool)),
        elsewhere=frozenset(work for work in outside if within_reach(pool, work)),
    )
    return scored(nurse, willing)


def _visitors(pool: Pool, duties: Iterable[Duty], free: Mapping[str, set[int]]) -> tuple[Visitor, ...]:
    members = {nurse.employee_id for nurse in pool.nurses}
    by_person: dict[tuple[str, str], list[Duty]] = defaultdict(list)
    for duty in sorted(duties):
        if duty.employee_id not in members:
            by_person[duty.employee_id, duty.name * (not duty.employee_id)].append(duty)
    visitors = []
    for (who, _), own in sorted(by_person.items()):
        shifts = frozenset(duty.slot(pool.cycle) for duty in own)
        recorded = frozenset(duty.slot(pool.cycle) for duty in own if duty.recorded)
        away = shifts - free.get(who, set()) if who else frozenset()
        visitors.append(Visitor(who, own[-1].name, own[-1].origin, shifts, recorded, away))
    return tuple(visitors)


def rotation_duties(pool: Pool, person: FullTimer, slots: Iterable[int]) -> list[Duty]:
    cycle, who = pool.cycle, (person.employee_id, person.name)
    return [
        Duty(cycle.date_of(slot), cycle.shift_of(slot), pool.key, *who, "rotation", recorded=slot in person.recorded)
        for slot in slots
    ]


def situate(
    cycle: Cycle, given: Mapping[PoolKey, Pool], settled: Iterable[Duty], journal: Journal
) -> dict[PoolKey, Pool]:
    """`settled` is what is in force around and in the cycle. Its rotations in the cycle give way to the pools' own."""
    pools = {
        key: with_full_timers(pool, tuple(with_entries(one, pool, journal) for one in pool.full_timers))
        for key, pool in given.items()
    }
    duties: dict[str, list[Duty]] = defaultdict(list)
    cover: dict[PoolKey, list[Duty]] = defaultdict(list)
    for duty in settled:
        inside = cycle.holds(duty.date)
        if not (inside and duty.kind == "rotation"):
            duties[duty.employee_id].append(duty)
        if inside and duty.kind == "cover":
            cover[duty.pool].append(duty)
    part_timers = {nurse.employee_id for pool in pools.values() for nurse in pool.nurses}
    for pool in pools.values():
        for person in (person for person in pool.full_timers if person.employee_id in part_timers):
            duties[person.employee_id] += rotation_duties(pool, person, person.shifts)

    def full_timer(person: FullTimer) -> FullTimer:
        works = (duty.work(cycle) for duty in duties.get(person.employee_id, ()))
        return replace(person, elsewhere=frozenset(work for work in works if work.unit))

    visiting = {duty.employee_id for own in cover.values() for duty in own}
    free: dict[str, set[int]] = defaultdict(set)
    for key, pool in pools.items():
        nurses = tuple(map(partial(_nurse, pool, journal, duties), pool.nurses))
        pools[key] = pool = replace(pool, nurses=nurses, full_timers=tuple(map(full_timer, pool.full_timers)))
        for one in (one for one in pool.staff if one.employee_id in visiting):
            free[one.employee_id] |= set(cycle.slots) - one.away
    return {key: replace(pool, visitors=_visitors(pool, cover[key], free)) for key, pool in pools.items()}
