"""Downloads. A file is only ever chosen from a list of names, and never by a path from the request."""

from importlib.resources import files
from pathlib import Path
from urllib.parse import quote

from starlette.responses import FileResponse, Response

from nursesched.desk.visit import Visit, not_found
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import pool_folder, safe_name
from nursesched.pipeline.answers.own import calendar_feed
from nursesched.pipeline.drafting.documents import SUMMARY
from nursesched.pipeline.drafting.pool_work import POOL_DOCUMENTS
from nursesched.pipeline.state.employees import employee_now
from nursesched.workspace.calendar import versions_in
from nursesched.workspace.paths import Workspace

_STATIC = {
    "look.css": ("web", "text/css"),
    "desk.css": ("desk", "text/css"),
    "desk.js": ("desk", "text/javascript"),
    "icon.svg": ("desk", "image/svg+xml"),
}
_OF_CYCLE = ("validation.html", "reconciliation.html", "assignments.csv", "unfilled.csv", "pools.csv")


def static(visit: Visit) -> Response:
    if (name := visit.request.path_params["name"]) not in _STATIC:
        raise not_found()
    folder, kind = _STATIC[name]
    data = (files("nursesched.templates") / folder / name).read_bytes()
    return Response(data, media_type=kind, headers={"Cache-Control": "max-age=600"})


def documents(workspace: Workspace, start: object, key: PoolKey, *, draft: bool) -> dict[str, Path]:
    """Those that there are, of a pool, a home or a whole cycle: in its draft, or in its latest version."""
    posted = workspace.root / "posted" / str(start)
    top = workspace.root / "out" / str(start) if draft else posted / f"v{max(versions_in(posted), default=0)}"
    if key.designation:
        paths = [top / pool_folder(key) / name for name in POOL_DOCUMENTS]
    elif key.unit:
        paths = []
    else:
        paths = [top / safe_name(key.home) / SUMMARY] if key.home else [top / name for name in _OF_CYCLE]
    return {path.name: path for path in paths if path.is_file() and path.resolve().is_relative_to(top.resolve())}


def _send(visit: Visit, name: str, *, draft: bool) -> Response:
    if not (path := documents(visit.workspace, visit.cycle, visit.key, draft=draft).get(name)):
        raise not_found()
    title = " ".join([*map(safe_name, filter(None, visit.key)), str(visit.cycle), *["draft"] * draft, name])
    shown = "inline" if path.suffix == ".pdf" else "attachment"
    return FileResponse(path, filename=title, content_disposition_type=shown)


def printed(pdf: bytes, visit: Visit, title: str) -> Response:
    """One that was made for this request."""
    name = quote(f"{safe_name(visit.key.home)} {visit.day} {title}.pdf")
    return Response(
        pdf, media_type="application/pdf", headers={"Content-Disposition": f"inline; filename*=utf-8''{name}"}
    )


def document(visit: Visit) -> Response:
    return _send(visit, visit.asked("name"), draft=bool(visit.asked("draft")))


def wall(visit: Visit) -> Response:
    return _send(visit, "schedule.pdf", draft=False)


def feed(visit: Visit) -> Response:
    owner, _ = visit.passes.feed(secret=visit.request.path_params["secret"])
    if not (employee := owner and employee_now(visit.workspace, visit.today, owner)):
        raise not_found()
    return Response(calendar_feed(employee), media_type="text/calendar")
