"""What a worker does for a cover group: finds its shifts, places them in units, and says who else could help."""

from collections.abc import Sequence
from dataclasses import replace

from nursesched.domain.cover import incoming, with_cover
from nursesched.domain.duty import duties_of
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool, Schedule
from nursesched.domain.roster import CoverShift, Roster
from nursesched.domain.solution import Solution
from nursesched.pipeline.drafting.pool_work import require_verified
from nursesched.pipeline.state.cover_problem import cover_problem, not_asked, unwatched
from nursesched.pipeline.state.fixed_shifts import refuse_conflicts

ALWAYS_ON_DUTY = "RN"  # A home must have one in the building.


def _paid(pool: Pool, schedule: Schedule) -> int:
    return sum(pool.cycle.shift_of(slot).paid for slots in schedule for slot in slots)


def _keeping_an_rn(pool: Pool, solution: Solution, gaps: frozenset[int], options: SolveOptions) -> Solution:
    """Of the schedules that fill as much and score as much, one that leaves fewer shifts with no RN."""
    from nursesched.solver.methods import solve

    def still_open(schedule: Schedule) -> frozenset[int]:
        return gaps.difference(*schedule)

    if not any(nurse.scores[slot] for nurse in pool.nurses for slot in still_open(solution.schedule)):
        return solution
    scale = 1 + sum(pool.demand[slot] for slot in gaps)  # All the bonuses together weigh less than one point.
    nurses = tuple(
        replace(nurse, scores=tuple(score and scale * score + (t in gaps) for t, score in enumerate(nurse.scores)))
        for nurse in pool.nurses
    )
    one, other = solution.schedule, solve(replace(pool, nurses=nurses), options).schedule
    as_good = (_paid(pool, one), pool.preference(one)) == (_paid(pool, other), pool.preference(other))
    return replace(solution, schedule=other) if as_good and len(still_open(other)) < len(still_open(one)) else solution


def _placed(pool: Pool, schedule: Schedule, rosters: Sequence[Roster]) -> tuple[CoverShift, ...]:
    from nursesched.solver.placement import place

    nurses = {nurse.employee_id: nurse for nurse in pool.nurses}
    posted = [shift for roster in rosters for shift in incoming(roster) if shift.employee_id in nurses]
    new = [(n.employee_id, slot) for n, slots in zip(pool.nurses, schedule, strict=True) for slot in slots - n.fixed]
    first = {
        roster.key.unit: set(pool.cycle.slots) - {duty.slot(pool.cycle) for duty in duties_of(roster)}
        for roster in rosters
        if roster.key.designation == ALWAYS_ON_DUTY
    }
    room, known = {r.key.unit: r.unfilled for r in rosters}, {(shift.employee_id, shift.unit) for shift in posted}
    units = place(new, room, first, known) if new else {}
    found = (CoverShift(slot, unit, who, nurses[who].name, nurses[who].origin) for (who, slot), unit in units.items())
    return tuple(sorted([*posted, *found]))


def _with_whom_to_ask(roster: Roster, group: Pool, rosters: Sequence[Roster]) -> Roster:
    from nursesched.solver.methods import fullest

    pool = roster.pool
    wanted = [slot for slot in pool.cycle.slots[pool.open_from :] if pool.demand[slot]]
    others = [nurse for nurse in not_asked(group, rosters) if any(nurse.scores[slot] for slot in wanted)]
    if not others or not any(roster.unfilled[pool.open_from :]):
        return roster
    everybody = cover_problem(group, rosters, pool.open_from, others)
    schedule = fullest(everybody, roster.options.time_limit)
    more, asked = sum(roster.unfilled) - sum(everybody.unfilled(schedule)), {nurse.employee_id for nurse in others}
    helping = (
        n for n, slots in zip(everybody.nurses, schedule, strict=True) if slots - n.fixed and n.employee_id in asked
    )
    return (
        replace(roster, could_cover=more, could_ask=tuple(f"{n.name} ({n.origin})" for n in helping))
        if more > 0
        else roster
    )


def solve_cover(group: Pool, rosters: Sequence[Roster], open_from: int, time_limit: float) -> Roster:
    """The group's own queue holds, whichever method and seniority its pools were solved with."""
    from nursesched.solver.methods import solve

    pool, options = cover_problem(group, rosters, open_from), SolveOptions(time_limit=time_limit)
    refuse_conflicts(pool)
    solution = solve(pool, options)
    if group.key.designation == ALWAYS_ON_DUTY and rosters and pool.nurses:
        gaps = frozenset(slot for slot in unwatched(rosters) if pool.demand[slot] and slot >= open_from)
        solution = _keeping_an_rn(pool, solution, gaps, options)
    roster = Roster(pool, solution, options, "", cover=_placed(pool, solution.schedule, rosters))
    for verified in (roster, *(covered for own in rosters if (covered := with_cover(own, roster.cover)) is not own)):
        require_verified(verified)
    return _with_whom_to_ask(roster, group, rosters)
