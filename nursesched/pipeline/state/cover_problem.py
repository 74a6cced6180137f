"""A home's open shifts of one designation as one more pool, whose people have their own shifts as work elsewhere."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from nursesched.audit.limits import Workload
from nursesched.domain.duty import duties_of
from nursesched.domain.pool import CASUAL, Nurse, Pool, Visitor
from nursesched.domain.roster import Roster
from nursesched.domain.shift import Work
from nursesched.pipeline.state.fixed_shifts import honour_edits


def _in_group(group: Pool, nurse: Nurse, rosters: Sequence[Roster], visits: list[Visitor]) -> Nurse:
    cycle, units = group.cycle, {roster.key.unit for roster in rosters}
    held = frozenset[int]().union(*(visitor.shifts for visitor in visits))
    recorded = frozenset[int]().union(*(visitor.recorded for visitor in visits))

    def is_told_by_rosters(work: Work) -> bool:
        return work.unit in units and (not work.recorded or cycle.slot_of(work) in held)

    works = {(work.day, work.shift): work for work in nurse.elsewhere if not is_told_by_rosters(work)}
    left_open = set()
    for roster in rosters:
        for own, slots in zip(roster.pool.nurses, roster.schedule, strict=True):
            if own.employee_id == nurse.employee_id:
                mine = (replace(cycle.work(slot), recorded=slot in own.recorded) for slot in slots)
                works |= {(work.day, work.shift): work for work in mine}
                left_open |= {slot for slot, short in enumerate(roster.unfilled) if short and nurse.scores[slot]}
    # What a manager left open in somebody's own pool is not theirs to cover.
    workload = Workload(group.policy, nurse.limits, cycle, [*works.values(), *map(cycle.work, held)])
    withheld = {slot for slot in left_open if not any(workload.in_way_of(cycle.work(slot)))}
    scores = tuple(0 if slot in withheld else score for slot, score in enumerate(nurse.scores))
    return replace(nurse, scores=scores, elsewhere=frozenset(works.values()), posted=held, recorded=recorded)


def cover_problem(group: Pool, rosters: Sequence[Roster], open_from: int, more: Iterable[Nurse] = ()) -> Pool:
    """For the pools of these rosters and their people. Cover that the rosters already show is fixed."""
    members = {nurse.employee_id for roster in rosters for nurse in roster.pool.nurses if not nurse.left}
    visits: dict[str, list[Visitor]] = defaultdict(list)
    for visitor in (visitor for roster in rosters for visitor in roster.staffed.visitors):
        visits[visitor.employee_id].append(visitor)
    people = (nurse for nurse in (*group.nurses, *more) if nurse.origin == CASUAL or nurse.employee_id in members)
    nurses = tuple(_in_group(group, nurse, rosters, visits[nurse.employee_id]) for nurse in people)
    held, unfilled = Counter(slot for nurse in nurses for slot in nurse.posted), [roster.unfilled for roster in rosters]
    demand = tuple(held[slot] + sum(short[slot] for short in unfilled) for slot in group.cycle.slots)
    edits = (edit for roster in rosters for edit in roster.edits)
    return honour_edits(replace(group, nurses=nurses, demand=demand, open_from=open_from), edits)


def not_asked(group: Pool, rosters: Sequence[Roster]) -> list[Nurse]:
    """The part-timers who do not work in other units, as they would stand in the group."""
    within = {nurse.employee_id for nurse in group.nurses}
    return [
        replace(nurse, minimum=0, pinned=frozenset(), origin=roster.key.unit)
        for roster in rosters
        for nurse in roster.pool.nurses
        if not nurse.left and nurse.employee_id not in within
    ]


def unwatched(rosters: Sequence[Roster]) -> frozenset[int]:
    """The slots during some of which nobody at all works in these pools."""
    cycle = rosters[0].pool.cycle
    worked = {(work.starts, work.ends) for r in rosters for work in (duty.work(cycle) for duty in duties_of(r))}

    def is_watched(work: Work) -> bool:
        moments = [work.starts, *(end for _, end in worked if work.starts < end < work.ends)]
        return all(any(start <= moment < end for start, end in worked) for moment in moments)

    return frozenset(slot for slot in cycle.slots if not is_watched(cycle.work(slot)))
