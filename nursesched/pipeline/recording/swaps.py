"""A shift handed over, or two exchanged, as one entry."""

from datetime import date

from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry
from nursesched.domain.text import listed
from nursesched.pipeline.recording.filling import new_duty
from nursesched.pipeline.recording.recorder import Receipt, Recorder
from nursesched.pipeline.state.timeline import Timeline, cycles_over, find_employee
from nursesched.workspace.selection import shift_called


def _held(timeline: Timeline, employee_id: str, day: date, shift: str, flag: str) -> Duty:
    shift = shift and shift_called(timeline.workspace.cycle_of(day), shift).name
    own = [d for d in timeline.duties if (d.employee_id, d.date) == (employee_id, day) and shift in ("", d.shift.name)]
    if not own:
        names = (part.members[employee_id][0].name for part in timeline.parts if employee_id in part.members)
        raise Refused(f"{next(names, employee_id)} has no posted {shift or 'shift'} on {day}. Nothing was recorded.")
    if own[1:]:
        raise Refused(f"{own[0].name} works {listed(d.shift.name for d in sorted(own))} on {day}. Choose with {flag}.")
    return own[0]


def record_swap(
    recorder: Recorder,
    employee: str,
    day: date,
    other: str,
    for_day: date | None = None,
    shift: str = "",
    for_shift: str = "",
) -> Receipt:
    """The employee's shift on `day` goes to the other, and the other's on `for_day`, if given, comes back."""
    for_day = for_day or (day if for_shift else None)
    first, last = min(day, for_day or day), max(day, for_day or day)
    cycles = cycles_over(recorder.workspace, first, last)
    (giver, homes), (taker, more) = (find_employee(recorder.workspace, cycles, who) for who in (employee, other))
    if giver == taker:
        raise Refused("A swap takes two people. Nothing was recorded.")

    def make(timeline: Timeline) -> Entry:
        takes = [_held(timeline, giver, day, shift, "--shift")]
        takes += [_held(timeline, taker, for_day, for_shift, "--for-shift")] if for_day else []
        if takes[1:] and takes[0].place == takes[1].place:
            raise Refused(f"Both work {takes[0]} in {takes[0].pool} already. Nothing was recorded.")
        gives = []
        for duty, who in zip(takes, (taker, giver), strict=False):
            part = timeline.on(duty.pool.home, duty.date)
            gives.append(new_duty(part, who, duty.pool, duty.slot(part.cycle)))
        given = takes[0]
        back = f", for {takes[1]} in {takes[1].pool}" if takes[1:] else ""
        what = f"{given.name} hands {given} in {given.pool} to {gives[0].name}{back}."
        about = given.pool.home, given.pool, giver, given.name, day, None, given.shift.name
        return Entry("swap", *about, what=what, takes=tuple(takes), gives=tuple(gives))

    return recorder.add(homes | more, first, last, make)
