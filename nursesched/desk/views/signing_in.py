"""Signing in by a link, and out."""

from datetime import timedelta
from functools import partial

from starlette.exceptions import HTTPException
from starlette.responses import Response

from nursesched.desk import limits
from nursesched.desk.links import mail_links
from nursesched.desk.user import user_of
from nursesched.desk.visit import Visit, go_to
from nursesched.domain.errors import Refused
from nursesched.workspace.setting_types import ADDRESS

_LONGEST_ADDRESS = 254


def _count_attempt(visit: Visit, address: str = "") -> None:
    attempts, client = visit.desk.attempts, visit.request.client
    allowed = attempts.allow(f"client {client and client.host}", limits.ATTEMPTS_OF_A_CLIENT)
    if not allowed or (address and not attempts.allow(f"address {address}", limits.ATTEMPTS_OF_AN_ADDRESS)):
        raise HTTPException(
            429,
            f"There have been too many attempts to sign in. Use the last link that came, or wait "
            f"{limits.ATTEMPT_MINUTES} minutes.",
        )


def ask(visit: Visit) -> Response:
    return visit.page("sign_in", minutes=limits.MAILED_LINK_MINUTES, spent=False)


def send_link(visit: Visit) -> Response:
    """The address is looked up only after the answer, which is so the same, and as quick, for one that is unknown."""
    address = visit.typed.get("address", "").strip().lower()
    if len(address) > _LONGEST_ADDRESS or not ADDRESS.fullmatch(address):
        raise Refused("That is not a mail address. Check it for a slip.")
    _count_attempt(visit, address)
    visit.desk.later(partial(mail_links, visit.workspace, visit.today, visit.url, address))
    return go_to("/sign-in", sent="yes")


def _no_longer_good(visit: Visit) -> Response:
    _count_attempt(visit)
    return visit.page("sign_in", 403, minutes=limits.MAILED_LINK_MINUTES, spent=True)


def show_link(visit: Visit) -> Response:
    """Only a button, because mail scanners open links."""
    holder = visit.passes.holder("link", visit.request.path_params["secret"])
    return visit.page("link") if user_of(visit.workspace, visit.today, holder).name else _no_longer_good(visit)


def spend_link(visit: Visit) -> Response:
    passes, secret, lasts = visit.passes, visit.request.path_params["secret"], timedelta(limits.SIGN_IN_DAYS)
    holder = passes.holder("link", secret)
    if not (holder and user_of(visit.workspace, visit.today, holder).name and passes.spend("link", secret)):
        return _no_longer_good(visit)
    if visit.secret:
        passes.spend("sign-in", visit.secret)
    if holder.employee_id:
        passes.open_feed(holder.employee_id)
    response, secret = go_to("/"), passes.issue("sign-in", holder, lasts)
    seconds, secure = int(lasts.total_seconds()), visit.url.startswith("https")
    response.set_cookie(visit.cookie, secret, seconds, secure=secure, httponly=True, samesite="lax")
    return response


def sign_out(visit: Visit) -> Response:
    visit.passes.spend("sign-in", visit.secret)
    response = go_to("/sign-in")
    response.delete_cookie(visit.cookie, secure=visit.url.startswith("https"), httponly=True)
    return response
