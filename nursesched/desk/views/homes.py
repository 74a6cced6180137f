"""Where each person starts, and the page of all homes, with what an operator has to see to."""

from datetime import UTC, datetime, timedelta

from starlette.responses import Response

from nursesched.desk.jobs import Job, Order
from nursesched.desk.views.files import documents
from nursesched.desk.visit import Visit, go_to
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.pipeline.state.employees import current_cycles
from nursesched.pipeline.state.snapshots import from_snapshots
from nursesched.pipeline.state.timeline import Timeline
from nursesched.store.snapshots import stored_homes
from nursesched.workspace.lock import holder

_ALL = PoolKey("", "", "")
_STATUS_LASTS = timedelta(minutes=1)


def _homes(visit: Visit, cycles: list[Cycle]) -> list[str]:
    homes = from_snapshots(visit.workspace, cycles, lambda db: stored_homes(db, cycles))
    return sorted(filter(visit.user.sees_some_of, homes))


def start(visit: Visit) -> Response:
    if visit.user.employee:
        return go_to("/me")
    homes = _homes(visit, current_cycles(visit.workspace, visit.today))
    return go_to("/today", home=homes[0]) if len(homes) == 1 and not visit.user.is_operator else go_to("/homes")


def _status(visit: Visit, cycle: Cycle) -> tuple[Job | None, bool]:
    """The last answer of `status`, which needs the database, and whether a newer one is on its way."""
    order = Order("status", str(visit.desk.root), cycle.start, visit.today, _ALL)
    last = next((job for job in reversed(visit.desk.jobs.of(order)) if job.ended), None)
    if outdated := not (last and last.ended and datetime.now(UTC) - last.ended < _STATUS_LASTS):
        visit.desk.jobs.start(order)
    return last, outdated


def overview(visit: Visit) -> Response:
    workspace, user, cycles = visit.workspace, visit.user, current_cycles(visit.workspace, visit.today)
    homes = _homes(visit, cycles)
    parts = Timeline.read(workspace, visit.today, homes, visit.today, cycles[-1].end).parts if homes else ()
    parts = tuple(part for part in parts if part.cycle.end >= visit.today)
    operated = [
        (cycle, *_status(visit, cycle), documents(workspace, cycle, _ALL, draft=True))
        for cycle in cycles
        if user.is_operator and workspace.inbox(cycle).is_dir()
    ]
    response = visit.page(
        "homes",
        homes={home: [part for part in parts if part.home == home and part.pools] for home in homes},
        failures=[(part.cycle, key, cause) for part in parts for key, cause in part.inputs.failures if user.sees(key)],
        seen={key for part in parts for key in part.pools if user.sees(key)},
        operated=operated,
        held_by=user.is_operator and holder(workspace.root),
    )
    if any(outdated for _, _, outdated, _ in operated):
        response.headers["Refresh"] = "5"
    return response
