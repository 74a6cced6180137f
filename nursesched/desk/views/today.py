"""A manager's first page."""

from datetime import timedelta

from starlette.responses import Response

from nursesched.desk.views.files import printed
from nursesched.desk.visit import Visit
from nursesched.pipeline.answers.day import LOOKS_AHEAD, day_in
from nursesched.pipeline.answers.review import waiting_in
from nursesched.pipeline.answers.who import daily_sheet, staffing
from nursesched.pipeline.state.employees import current_cycles


def show(visit: Visit) -> Response:
    home, day, sees = visit.key.home, visit.day, visit.user.sees
    last = max([day + LOOKS_AHEAD, *(cycle.end for cycle in current_cycles(visit.workspace, visit.today))])
    timeline = visit.timeline(day, last)
    keys = set(filter(sees, {key for part in timeline.parts for key in part.pools}))
    parts = [part for part in timeline.parts if part.cycle.end >= visit.today]
    return visit.page(
        "today",
        unread=timeline.unread,
        day=day_in(timeline, home, keys, day),
        before=day - timedelta(1),
        after=day + timedelta(1),
        revisions=[one for part in parts for one in waiting_in(part, sees) if one.is_revision],
        failures=[(part.cycle, key, cause) for part in parts for key, cause in part.inputs.failures if sees(key)],
    )


def sheet(visit: Visit) -> Response:
    timeline = visit.timeline(visit.day, visit.day)
    keys = set(filter(visit.user.sees, timeline.on(visit.key.home, visit.day).pools))
    answer = staffing(timeline, keys, visit.day, visit.day)
    return printed(daily_sheet(visit.workspace, answer, visit.day), visit, "daily sheet")
