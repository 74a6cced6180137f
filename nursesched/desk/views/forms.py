"""The preference form: one's own, or a paper one that a manager keys in."""

from starlette.responses import Response

from nursesched.desk.visit import Visit, go_to, not_found
from nursesched.domain.errors import Refused
from nursesched.domain.holidays import public_holidays
from nursesched.pipeline.answers.forms import Form, Scores, first_week_repeated, forms_of, from_last_cycle
from nursesched.pipeline.recording.forms import hand_in

_SCORES = ("0", "1", "2", "3")


def _form(visit: Visit) -> Form:
    if employee := visit.user.employee:
        who, parts = employee.employee_id, [part for part, _ in employee.roles if part.cycle == visit.cycle]
    else:
        who, parts = visit.asked("employee"), [visit.part]
    for part in parts:
        if form := forms_of(visit.workspace, part, lambda key: bool(employee) or key == visit.key, who).get(who):
            return form
    raise not_found()


def _typed_scores(visit: Visit, form: Form, *, whole: bool = False) -> Scores:
    """With `whole`, a field that is not understood is refused, and not passed over."""
    names = [shift.name for shift in form.shifts]
    fields = {f"{day}/{name}": (day, name) for day in form.part.cycle.dates for name in names}
    given = {name: value or "0" for name, value in visit.typed.items() if "/" in name}
    for name, value in given.items() if whole else ():
        if name not in fields or value not in _SCORES:
            raise Refused(
                f"{name[:50]} = {value[:10]!r} is not a choice of this form, whose shifts may have changed, so it was "
                "not kept. Check the choices below, and hand it in again."
            )
    return {fields[name]: int(value) for name, value in given.items() if name in fields and value in _SCORES[1:]}


def _page(visit: Visit, form: Form, scores: Scores, note: str = "") -> Response:
    holidays = public_holidays(visit.workspace.edition(form.part.cycle).holidays, form.part.cycle)
    return visit.page("form", form=form, cycle=form.part.cycle, scores=scores, holidays=holidays, note=note)


def show(visit: Visit) -> Response:
    form = _form(visit)
    return _page(visit, form, _typed_scores(visit, form) if visit.typed else form.scores())


def send(visit: Visit) -> Response:
    form, fill = _form(visit), visit.typed.get("fill")
    scores = _typed_scores(visit, form, whole=not fill)
    if fill == "weekly":
        return _page(visit, form, first_week_repeated(form, scores), "Every week is now like week 1.")
    if fill:
        last = from_last_cycle(form)
        note = "These are the choices of the last cycle." if last else "There is no form from the last cycle."
        return _page(visit, form, last or scores, note)
    if not (scores or form.is_closed or "none" in visit.typed):
        raise Refused("No shift is chosen. Choose some, or tick “I cannot work any shift in these weeks” below.")
    hand_in(form, scores, by="" if visit.user.employee else visit.user.name, token=visit.token, as_of=visit.drawn)
    return go_to(visit.request.url.path, visit.key, cycle=visit.cycle, employee=visit.asked("employee"), sent="yes")


def overview(visit: Visit) -> Response:
    forms = forms_of(visit.workspace, visit.part, visit.user.sees).values()
    return visit.page("forms", forms=sorted(forms, key=lambda form: (form.member.pool.key, form.nurse.name)))
