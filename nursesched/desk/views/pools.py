"""A home's schedules, and one pool's grid."""

from starlette.responses import Response

from nursesched.desk.views.files import documents
from nursesched.desk.visit import Visit, not_found
from nursesched.domain.holidays import public_holidays
from nursesched.domain.pool import PoolKey
from nursesched.pipeline.answers.forms import forms_of
from nursesched.pipeline.answers.review import waiting_in
from nursesched.pipeline.state.employees import current_cycles
from nursesched.pipeline.state.home_cycle import HomeCycle
from nursesched.reports.wall_lines import Wall


def _standing(visit: Visit, part: HomeCycle) -> dict[str, object]:
    sees, home = visit.user.sees, PoolKey(part.home, "", "")
    short = part.unfilled(part.duties) if part.posted else {}
    to_come = [(key, n) for (key, slot), n in short.items() if n > 0 and slot >= part.cycle.slot(visit.today)]
    return {
        "part": part,
        "pools": [key for key in part.pools if sees(key) and not key.is_cover],
        "open": {key: sum(n for own, n in to_come if own == key) for key in part.posted},
        "waiting": {one.roster.key: one for one in waiting_in(part, sees)},
        "failures": {key: cause for key, cause in part.inputs.failures if sees(key)},
        "forms": [form for form in forms_of(visit.workspace, part, sees).values() if not form.is_closed],
        "home": home,
        "summary": sees(home) and documents(visit.workspace, part.cycle, home, draft=not part.posted),
    }


def schedules(visit: Visit) -> Response:
    last = max([visit.today, *(cycle.end for cycle in current_cycles(visit.workspace, visit.today))])
    parts = (part for part in visit.timeline(visit.today, last).parts if part.cycle.end >= visit.today)
    return visit.page(
        "schedules", cycles=[_standing(visit, part) for part in parts if part.pools or part.inputs.failures]
    )


def grid(visit: Visit) -> Response:
    """The schedule in force or, where that is asked for or there is no other, the draft."""
    part, key = visit.part, visit.key
    waiting = next(iter(waiting_in(part, key.__eq__)), None)
    draft = bool(waiting and (visit.asked("draft") or not waiting.is_revision) and not waiting.is_overtaken)
    if key.is_cover or key not in part.pools:
        raise not_found()
    roster = waiting.roster if waiting and draft else part.wall_now(key)
    return visit.page(
        "pool",
        part=part,
        wall=roster and Wall(roster),
        unfilled=roster and roster.unfilled,
        draft=draft,
        waiting=waiting,
        failure=dict(part.inputs.failures).get(key),
        holidays=public_holidays(visit.workspace.edition(part.cycle).holidays, part.cycle),
        documents=documents(visit.workspace, part.cycle, key, draft=draft),
    )
