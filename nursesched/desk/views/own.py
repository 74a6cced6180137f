"""An employee's own pages."""

from functools import partial

from starlette.responses import Response

from nursesched.desk.recording import record
from nursesched.desk.visit import Visit, go_to
from nursesched.domain.errors import Refused
from nursesched.pipeline.answers.forms import forms_of
from nursesched.pipeline.answers.own import openings, own_duties, reasons
from nursesched.pipeline.recording.filling import record_volunteer
from nursesched.pipeline.recording.undoing import record_undo
from nursesched.pipeline.state.employees import Employee


def _employee(visit: Visit) -> Employee:
    assert visit.user.employee
    return visit.user.employee


def shifts(visit: Visit) -> Response:
    employee = _employee(visit)
    who, parts = employee.employee_id, {(part.cycle, part.home): part for part, _ in employee.roles}.values()
    forms = (forms_of(visit.workspace, part, only=who).get(who) for part in parts)
    return visit.page(
        "own_shifts",
        duties=[duty for duty in own_duties(employee.timeline, who) if duty.date >= visit.today],
        forms=[form for form in forms if form and not form.is_closed],
        openings=list(openings(employee)),
        walls=[(part.cycle, member.pool.key) for part, member in employee.roles if member.pool.key in part.posted],
        is_ranked=any(member.rank for _, member in employee.roles),
    )


def why(visit: Visit) -> Response:
    return visit.page("own_why", reasons=reasons(_employee(visit), visit.day))


def open_shifts(visit: Visit) -> Response:
    return visit.page("own_open", openings=list(openings(_employee(visit))))


def volunteer(visit: Visit) -> Response:
    """Says that they can work an open shift, or takes that back. Saying the same again changes nothing."""
    employee, place, can = _employee(visit), (visit.key, visit.day, visit.asked("shift")), "can" in visit.typed
    listed = {(one.vacancy.pool, one.vacancy.date, one.vacancy.shift.name): one for one in openings(employee)}
    if not (opening := listed.get(place)):
        raise Refused("That shift is no longer open, or you are no longer free for it.")
    if can and not opening.said_yes:
        record(visit, lambda recorder: record_volunteer(recorder, *place, employee.employee_id))
    elif opening.said_yes and not can:
        record(visit, partial(record_undo, number=opening.said_yes))
    return go_to("/me/open", anchor=f"#on-{visit.day}")


def calendar(visit: Visit) -> Response:
    _, secret = visit.passes.feed(employee_id=_employee(visit).employee_id)
    return visit.page("own_calendar", feed=f"{visit.url}/feed/{secret}.ics")


def replace_feed(visit: Visit) -> Response:
    visit.passes.open_feed(_employee(visit).employee_id, anew=True)
    return go_to("/me/calendar", replaced="yes")
