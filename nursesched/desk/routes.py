"""Every address of the desk. A route cannot be listed without its right, and nothing else is served."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from starlette.responses import Response

from nursesched.desk import rights
from nursesched.desk.views import calls, files, forms, homes, log, own, person, pools, posting, signing_in, today
from nursesched.desk.visit import Visit

View = Callable[[Visit], Response]


class Route(NamedTuple):
    method: Literal["GET", "POST"]
    path: str
    right: Callable[[Visit], bool]
    view: View
    again: View | None = None  # the page that explains a refusal, and keeps what was typed


ROUTES = (
    Route("GET", "/static/{name}", rights.anybody, files.static),
    Route("GET", "/sign-in", rights.anybody, signing_in.ask),
    Route("POST", "/sign-in", rights.anybody, signing_in.send_link, signing_in.ask),
    # The secret in the address is their right.
    Route("GET", "/link/{secret}", rights.anybody, signing_in.show_link),
    Route("POST", "/link/{secret}", rights.anybody, signing_in.spend_link),
    Route("GET", "/feed/{secret}.ics", rights.anybody, files.feed),
    Route("GET", "/", rights.signed_in, homes.start),
    Route("POST", "/sign-out", rights.signed_in, signing_in.sign_out),
    # Staff
    Route("GET", "/me", rights.staff, own.shifts),
    Route("GET", "/me/why", rights.staff, own.why),
    Route("GET", "/me/open", rights.staff, own.open_shifts),
    Route("POST", "/me/open", rights.staff, own.volunteer, own.open_shifts),
    Route("GET", "/me/calendar", rights.staff, own.calendar),
    Route("POST", "/me/calendar", rights.staff, own.replace_feed),
    Route("GET", "/me/form", rights.staff, forms.show),
    Route("POST", "/me/form", rights.staff, forms.send, forms.show),
    Route("GET", "/me/wall", rights.works_in_pool, files.wall),
    # Managers, viewers and operators
    Route("GET", "/homes", rights.at_desk, homes.overview),
    Route("GET", "/today", rights.sees_some_of_home, today.show),
    Route("GET", "/today.pdf", rights.sees_some_of_home, today.sheet),
    Route("GET", "/log", rights.sees_some_of_home, log.show),
    Route("GET", "/log.pdf", rights.sees_some_of_home, log.pdf),
    Route("POST", "/undo", rights.may_undo, log.undo, log.show),
    Route("GET", "/schedules", rights.sees_some_of_home, pools.schedules),
    Route("GET", "/forms", rights.sees_some_of_home, forms.overview),
    Route("GET", "/form", rights.sees_pool, forms.show),
    Route("POST", "/form", rights.manages_pool, forms.send, forms.show),
    Route("GET", "/person", rights.sees_pool, person.show),
    Route("POST", "/absence", rights.manages_pool, person.absence, person.show),
    Route("POST", "/departure", rights.manages_pool, person.departure, person.show),
    Route("GET", "/swap", rights.manages_pool, person.choose_swap),
    Route("POST", "/swap", rights.manages_pool, person.swap, person.choose_swap),
    Route("GET", "/calls", rights.sees_pool, calls.show),
    Route("POST", "/calls", rights.manages_pool, calls.answer, calls.show),
    Route("GET", "/pool", rights.sees_pool, pools.grid),
    Route("GET", "/document", rights.sees_pool, files.document),
    Route("GET", "/review", rights.sees_pool, posting.review),
    Route("POST", "/post", rights.manages_pool, posting.post),
    Route("POST", "/run", rights.manages_pool, posting.run),
    Route("GET", "/job", rights.sees_pool, posting.progress),
)
