"""Reviewing what waits, and the runs and postings that go on in the background."""

from typing import Literal

from starlette.responses import Response

from nursesched.desk.jobs import Order
from nursesched.desk.visit import Visit, go_to, not_found
from nursesched.pipeline.answers.forms import forms_of
from nursesched.pipeline.answers.review import review_mark, waiting_in


def review(visit: Visit) -> Response:
    """One pool or, without a unit, all of the home's."""
    waiting = waiting_in(visit.part, visit.key.takes_in)
    forms = forms_of(visit.workspace, visit.part, visit.key.takes_in).values()
    return visit.page("review", waiting=waiting, mark=review_mark(waiting), forms=list(forms))


def _start(visit: Visit, kind: Literal["run", "post"]) -> Response:
    if not (visit.part.pools or visit.part.inputs.failures):
        raise not_found()
    about = str(visit.desk.root), visit.cycle.start, visit.today, visit.key
    job = visit.desk.jobs.start(Order(kind, *about, visit.typed.get("reviewed", "")[:32]), visit.token)
    return go_to("/job", visit.key, job=job.name)


def run(visit: Visit) -> Response:
    return _start(visit, "run")


def post(visit: Visit) -> Response:
    return _start(visit, "post")


def progress(visit: Visit) -> Response:
    if not (job := visit.desk.jobs.named(visit.asked("job"))) or job.order.key != visit.key:
        raise not_found()
    ended = job.ended
    response = visit.page("job", job=job, ended=ended)
    if not ended:
        response.headers["Refresh"] = "2"
    return response
