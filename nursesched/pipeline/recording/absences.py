"""Somebody is away, or has left. Their shifts open, in every cycle."""

from dataclasses import replace
from datetime import date

from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry, EntryKind
from nursesched.domain.pool import PoolKey
from nursesched.pipeline.recording.recorder import Receipt, Recorder
from nursesched.pipeline.state.timeline import Timeline, cycles_over, find_employee, find_people
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import employee_called, shift_called


def _only_in_inbox(workspace: Workspace, cycles: list[Cycle], wanted: str) -> tuple[str, tuple[str, PoolKey]]:
    """The ID, name and pool of somebody whom no run has read yet."""
    from nursesched.ingest.fresh_staff import fresh_staff

    listings = (one for c in cycles for one in fresh_staff(workspace.inbox(c), c, workspace.settings).values())
    staff = {one.employee_id: (one.name, one.pool) for one in listings if one.pool}
    return (employee_id := employee_called(wanted, staff)), staff[employee_id]


def _record(recorder: Recorder, kind: EntryKind, employee: str, day: date, until: date, shift: str) -> Receipt:
    workspace = recorder.workspace
    # Somebody may be away in a cycle that has no exports yet, so they are looked for in those around today too.
    starts = workspace.known_starts() or [day]
    first, last = min(day, recorder.today, starts[-1]), max(until, recorder.today, starts[0])
    cycles, newcomer = cycles_over(workspace, first, last), None
    if find_people(workspace, cycles, employee_id=employee.strip()):
        employee_id, homes = find_employee(workspace, cycles, employee)
    else:
        employee_id, newcomer = _only_in_inbox(workspace, cycles, employee)
        homes = {newcomer[1].home}
    shift = shift and shift_called(workspace.cycle_of(day), shift).name

    def name_and_pool(timeline: Timeline) -> tuple[str, PoolKey]:
        parts = [part for part in timeline.parts if employee_id in part.members]
        for part in sorted(parts, key=lambda part: (not part.cycle.holds(day), abs(part.cycle.start - day))):
            if member := part.member(employee_id, part.cycle.slot(day)):
                return member.name, member.pool.key
        if not newcomer:
            raise Refused(f"{employee_id} is no longer on the staff. Nothing was recorded.")
        return newcomer

    def make(timeline: Timeline) -> Entry:
        name, key = name_and_pool(timeline)
        if kind == "departure":
            what = f"{name}'s last day is {day}."
        else:
            days = f"from {day} to {until}" if until > day else f"on {day} ({day:%a})"
            what = f"{name} is away {days}{f', {shift} only' * bool(shift)}."
        entry = Entry(kind, key.home, key, employee_id, name, day, until, shift, what=what)
        booked = (duty for part in timeline.parts for duty in part.booked if duty.employee_id == employee_id)
        takes = tuple(sorted(duty for duty in booked if entry.keeps_away(duty.date, duty.shift.name)))
        same = [
            e
            for e in timeline.journal.of(employee_id)
            if (e.kind, e.date, e.until, e.shift) == (kind, day, until, shift)
        ]
        if same and not takes:
            raise Refused(f"That is entry {same[0].entry} already, by {same[0].by}. Nothing was recorded.")
        return replace(entry, takes=takes)

    return recorder.add(homes, first, last, make)


def record_absence(recorder: Recorder, employee: str, day: date, until: date | None = None, shift: str = "") -> Receipt:
    """With a shift, only that one of each day."""
    if until and until < day:
        raise Refused(f"The last day, {until}, is before the first, {day}. Nothing was recorded.")
    return _record(recorder, "absence", employee, day, until or day, shift)


def record_departure(recorder: Recorder, employee: str, last_day: date) -> Receipt:
    return _record(recorder, "departure", employee, last_day, date.max, "")
