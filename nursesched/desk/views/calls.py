"""The call list of one shift, and each call's answer."""

from typing import get_args

from starlette.responses import Response

from nursesched.desk.recording import is_repeat, record
from nursesched.desk.visit import Visit, go_to, not_found
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Outcome
from nursesched.pipeline.answers.call_in import call_list
from nursesched.pipeline.recording.filling import record_offer, record_shift
from nursesched.pipeline.state.home_cycle import HomeCycle, Member


def _own_people(visit: Visit, part: HomeCycle) -> dict[str, Member]:
    """Any of them can be given the shift, also one whom the list leaves out, as for a double."""
    keys = set(filter(visit.user.sees, part.pools))
    members = (member for roles in part.members.values() for member in roles if member.pool.key in keys)
    order = sorted(members, key=lambda m: (m.pool.key.designation != visit.key.designation, m.name))
    return {member.employee_id: member for member in order}


def show(visit: Visit) -> Response:
    timeline = visit.timeline(visit.day, visit.day)
    part = timeline.on(visit.key.home, visit.day)
    if visit.key not in part.posted or not (shift := part.cycle.shift(visit.asked("shift"))):
        raise not_found()
    answer = call_list(timeline, visit.key, visit.day, shift.name)
    first = next((candidate for candidate in answer.in_order if answer.unfilled and not candidate.called), None)
    asked = [
        e.employee_id
        for e in timeline.journal.standing
        if (e.kind, e.date, e.shift) == ("volunteer", visit.day, shift.name)
    ]
    people = _own_people(visit, part)
    return visit.page(
        "calls", list=answer, shift=shift, first=first, asked=asked, people=people, unread=timeline.unread
    )


def answer(visit: Visit) -> Response:
    """With an outcome, a call. Without one, somebody works the shift: an employee, or an agency's worker."""
    key, day, shift, typed = visit.key, visit.day, visit.asked("shift"), visit.typed
    who, outcome = typed.get("employee", ""), next((o for o in get_args(Outcome) if o == typed.get("outcome")), None)
    if who and not visit.user.manages(key.cover) and not is_repeat(visit):
        timeline = visit.timeline(day, day)
        listed = (candidate.employee_id for candidate in call_list(timeline, key, day, shift).in_order)
        if who not in _own_people(visit, timeline.on(key.home, day)) and who not in listed:
            raise Refused("They are no longer on the list for this shift. Nothing was recorded.")
    if outcome:
        entry = record(visit, lambda recorder: record_offer(recorder, key, day, shift, who, outcome))
    else:
        entry = record(visit, lambda recorder: record_shift(recorder, key, day, shift, who, typed.get("agency", "")))
    return go_to("/calls", key, "" if entry.gives else "#next", date=day, shift=shift, recorded=entry.entry)
