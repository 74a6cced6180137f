"""Filling a shift: a call and its answer, somebody who works it, and somebody who says that they can."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry, EntryKind, Outcome
from nursesched.domain.pool import AGENCY, PoolKey
from nursesched.pipeline.answers.call_in import call_list
from nursesched.pipeline.recording.recorder import LONGEST_TEXT, Receipt, Recorder
from nursesched.pipeline.state.home_cycle import HomeCycle
from nursesched.pipeline.state.timeline import Timeline
from nursesched.workspace.selection import employee_called, shift_called

_SAID = {"accepted": "accepted", "declined": "declined", "no-answer": "did not answer a call for"}


def new_duty(part: HomeCycle, employee: str, key: PoolKey, slot: int) -> Duty:
    try:
        member = part.member(employee_called(employee, part.members), slot)
    except Refused as refusal:
        raise Refused(f"{refusal} They must be on the staff of {part.home}.") from None
    assert member
    return part.duty_for(member, key, slot)


def _agency_duty(part: HomeCycle, agency: str, key: PoolKey, slot: int) -> Duty:
    """Two from one agency on one shift are told apart by a number."""
    duty = Duty(part.cycle.date_of(slot), part.cycle.shift_of(slot), key, "", agency, "cover", AGENCY, recorded=True)
    taken = {other.name for other in part.booked if other.place == duty.place}
    names = (agency, *(f"{agency} ({number})" for number in range(2, len(taken) + 2)))
    return replace(duty, name=next(name for name in names if name not in taken))


def _record(
    recorder: Recorder, key: PoolKey, day: date, shift: str, make: Callable[[Timeline, HomeCycle, int], Entry]
) -> Receipt:
    def in_posted_pool(timeline: Timeline) -> Entry:
        part = timeline.on(key.home, day)
        if key not in part.posted:
            raise Refused(f"{key} has not been posted for {day}. Until it is, a pin promises a shift.")
        return make(timeline, part, part.cycle.slot(day, shift_called(part.cycle, shift).name))

    return recorder.add([key.home], day, day, in_posted_pool)


def _entry(kind: EntryKind, duty: Duty, verb: str) -> Entry:
    what = f"{duty.name} {verb} {duty} in {duty.pool}."
    return Entry(
        kind, duty.pool.home, duty.pool, duty.employee_id, duty.name, duty.date, None, duty.shift.name, what=what
    )


def record_offer(recorder: Recorder, key: PoolKey, day: date, shift: str, employee: str, outcome: Outcome) -> Receipt:
    def make(timeline: Timeline, part: HomeCycle, slot: int) -> Entry:
        duty = new_duty(part, employee, key, slot)
        order = tuple(candidate.employee_id for candidate in call_list(timeline, key, day, shift).in_order)
        gives = (duty,) if outcome == "accepted" else ()
        return replace(_entry("offer", duty, _SAID[outcome]), outcome=outcome, call_list=order, gives=gives)

    return _record(recorder, key, day, shift, make)


def record_shift(
    recorder: Recorder, key: PoolKey, day: date, shift: str, employee: str = "", agency: str = ""
) -> Receipt:
    agency = " ".join(agency.split())
    if bool(employee) == bool(agency) or len(agency) > LONGEST_TEXT // 5:
        raise Refused("Name either an employee, by ID, or an agency, in a few words. Nothing was recorded.")

    def make(_: Timeline, part: HomeCycle, slot: int) -> Entry:
        duty = _agency_duty(part, agency, key, slot) if agency else new_duty(part, employee, key, slot)
        return replace(_entry("shift", duty, "(agency) works" if agency else "works"), gives=(duty,))

    return _record(recorder, key, day, shift, make)


def record_volunteer(recorder: Recorder, key: PoolKey, day: date, shift: str, employee: str) -> Receipt:
    """It counts as having offered the shift, and gives nothing."""

    def make(timeline: Timeline, part: HomeCycle, slot: int) -> Entry:
        duty, answer = new_duty(part, employee, key, slot), call_list(timeline, key, day, shift)
        if day < recorder.today or not answer.unfilled:
            raise Refused(f"{duty} in {key.unit} is no longer open.")
        if all(candidate.employee_id != duty.employee_id for candidate in answer.in_order):
            raise Refused(f"{duty.name} is away on {duty}, or works too close to it.")
        return _entry("volunteer", duty, "can work")

    return _record(recorder, key, day, shift, make)
