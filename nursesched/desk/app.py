"""Takes each request through the guards and its route's right, to its view."""

import logging
from collections.abc import Awaitable, Callable
from hmac import compare_digest

from anyio import CapacityLimiter, to_thread
from starlette import routing
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from nursesched.desk.guards import FOREIGN, HEADERS, read_fields, refuse_foreign
from nursesched.desk.rights import anybody
from nursesched.desk.routes import ROUTES, Route
from nursesched.desk.visit import Desk, Visit, go_to, not_found
from nursesched.domain.errors import Refused
from nursesched.reports.templating import render
from nursesched.workspace.paths import Workspace

_AT_ONCE = 4  # Python works on one page at a time, so more would only make each of them slower.
_OUT_OF_ORDER = "The desk cannot answer just now, and has changed nothing. Try again, or tell the operator."
_SIGNED_OUT = "You are no longer signed in, so this was not kept. Sign in, then go back to that page and send it again."


def _problem(status: int, text: str) -> Response:
    return HTMLResponse(render("desk/problem.html", text=text), status, HEADERS)


def _admit(route: Route, visit: Visit) -> Response | None:
    if route.right is anybody:
        return None
    if not visit.user.name:
        if route.method == "POST":
            raise HTTPException(403, _SIGNED_OUT)
        return go_to("/sign-in")
    if not route.right(visit):
        raise HTTPException(403, "Your sign-in does not allow this.")
    if route.method == "POST" and not compare_digest(visit.typed.get("seal", "").encode(), visit.seal.encode()):
        raise HTTPException(403, FOREIGN)
    return None


def _answer(route: Route, desk: Desk, request: Request, typed: dict[str, str]) -> Response:
    visit = Visit(desk, request, Workspace.open(desk.root), typed)
    refuse_foreign(request, visit.url)
    if elsewhere := _admit(route, visit):
        return elsewhere
    try:
        try:
            return route.view(visit)
        except Refused as refusal:
            if not route.again:
                raise
            visit.refusal = refusal
            return route.again(visit)
    except Refused as refusal:
        if not visit.user.name:
            raise
        raise HTTPException(400, str(refusal)) from None


def _endpoint(route: Route, desk: Desk, limiter: CapacityLimiter) -> Callable[[Request], Awaitable[Response]]:
    async def answer(request: Request) -> Response:
        typed = await read_fields(request) if route.method == "POST" else {}
        try:
            response = await to_thread.run_sync(_answer, route, desk, request, typed, limiter=limiter)
        except (Refused, OSError) as failure:  # of the workspace, and nothing for a stranger to read
            logging.error("%s %s: %s", route.method, route.path, failure)
            return _problem(503, _OUT_OF_ORDER)
        for name, value in HEADERS.items():
            response.headers.setdefault(name, value)
        return response

    return answer


def make_app(desk: Desk) -> Starlette:
    def explained(_: Request, error: Exception) -> Response:
        if not isinstance(error, HTTPException):
            return _problem(500, _OUT_OF_ORDER)
        return _problem(error.status_code, not_found().detail if error.status_code in (404, 405) else error.detail)

    limiter = CapacityLimiter(_AT_ONCE)
    routes = [routing.Route(route.path, _endpoint(route, desk, limiter), methods=[route.method]) for route in ROUTES]
    app = Starlette(routes=routes, exception_handlers={HTTPException: explained, Exception: explained})
    app.router.redirect_slashes = False  # It would build an address from the request's Host.
    return app
