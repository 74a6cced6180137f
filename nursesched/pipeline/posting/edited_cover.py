"""The cover in an edited file. Its people are judged as a cover group, beside all else that they work."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from nursesched.domain.cover import incoming
from nursesched.domain.errors import Refused
from nursesched.domain.pool import Nurse, Pool, PoolKey
from nursesched.domain.roster import CoverShift, Roster
from nursesched.domain.solution import Solution
from nursesched.pipeline.state.cover_problem import cover_problem
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.fixed_shifts import with_posted, with_visits

Shifts = dict[str, frozenset[int]]  # by employee ID


def with_listed_cover(roster: Roster, shifts: Shifts, group: Pool) -> Roster:
    """No file takes away the cover of days gone by, or what the journal gave. None gives cover outside the group."""
    pool = roster.pool
    kept = (
        {t for t in one.shifts if t < pool.open_from or t in one.recorded or t in shifts.get(one.employee_id, ())}
        for one in pool.visitors
    )
    pool, own = with_visits(pool, kept), {nurse.employee_id for nurse in pool.nurses}
    settled = {(one.employee_id, slot) for one in pool.visitors for slot in one.shifts}
    cover = [
        CoverShift(slot, pool.key.unit, nurse.employee_id, nurse.name, nurse.origin)
        for nurse in group.nurses
        for slot in shifts.get(nurse.employee_id, ())
        if nurse.employee_id not in own and (nurse.employee_id, slot) not in settled
    ]
    return replace(roster, pool=pool, cover=tuple(sorted(cover)))


def _without_cover_called_off(roster: Roster, listed: Mapping[PoolKey, Roster]) -> Roster:
    cycle, units = roster.pool.cycle, {key.unit for key in listed}
    cover = {(shift.employee_id, shift.slot, shift.unit) for other in listed.values() for shift in incoming(other)}

    def freed(nurse: Nurse) -> Nurse:
        listed_work = (work for work in nurse.elsewhere if work.unit in units and not work.recorded)
        off = {work for work in listed_work if (nurse.employee_id, cycle.slot_of(work), work.unit) not in cover}
        return replace(nurse, elsewhere=nurse.elsewhere - off)

    return replace(roster, pool=replace(roster.pool, nurses=tuple(map(freed, roster.pool.nurses))))


def judged_cover(
    state: CycleState, group: PoolKey, listed: Mapping[PoolKey, Roster], given: Collection[CoverShift]
) -> tuple[dict[PoolKey, Roster], Roster | None]:
    """The file's rosters, and the group's if the file has cover that is not posted.

    `given` is the cover of the schedules that the file was copied from, which is beyond claim.
    """
    listed = {key: _without_cover_called_off(roster, listed) for key, roster in listed.items()}
    if not (new := {shift for roster in listed.values() for shift in roster.cover}):
        return listed, None
    others = (
        state.in_force.get(key) or state.current_roster(key) for key in state.pools_of(group) if key not in listed
    )
    rosters = [*listed.values(), *filter(None, others)]
    pool = cover_problem(state.situated[group], rosters, state.cover_open_from(group))
    people, cover = {nurse.employee_id for nurse in pool.nurses}, sorted({s for r in rosters for s in incoming(r)})
    for shift in sorted(new):
        when = f"{shift.name} cannot cover {pool.cycle.spell(shift.slot)} in {shift.unit}"
        if shift.employee_id not in people:
            raise Refused(f"{when} while their own pool has no schedule. Mend that first, or delete the row.")
        if units := [
            s.unit for s in cover if (s.employee_id, s.slot) == (shift.employee_id, shift.slot) and s != shift
        ]:
            raise Refused(f"{when} and in {units[0]} at once. Delete one of the two.")
    added = {(shift.employee_id, shift.slot) for shift in new.difference(given)}
    past = {(shift.employee_id, shift.slot) for shift in new if shift.slot < pool.open_from}
    schedule = tuple(nurse.posted for nurse in pool.nurses)
    fixed = ({slot for slot in nurse.posted if (nurse.employee_id, slot) not in added | past} for nurse in pool.nurses)
    own = tuple(shift for shift in cover if shift.employee_id in people)
    return listed, Roster(with_posted(pool, fixed), Solution.unproven(schedule), rosters[0].options, "", cover=own)
