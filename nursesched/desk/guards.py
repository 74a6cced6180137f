"""What every request must pass before anybody looks at it, and the headers of every answer."""

import asyncio
from urllib.parse import parse_qsl, urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request

from nursesched.desk.limits import BODY_BYTES, BODY_SECONDS
from nursesched.workspace.mail_settings import is_loopback

_POLICY = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'"
HEADERS = {
    "Content-Security-Policy": f"{_POLICY}; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # With none at all, a browser also hides the Origin of a POST.
    "Cache-Control": "no-store",
}
FOREIGN = "This was sent from another site, or from before you last signed in, so nothing was changed."


def _host_name(host: str) -> str:
    try:
        return urlsplit(f"//{host}").hostname or ""
    except ValueError:
        return ""


def refuse_foreign(request: Request, url: str) -> None:
    """A reverse proxy may pass on either the public host or the loopback one."""
    host = request.headers.get("host", "")
    local = is_loopback(_host_name(host))
    if not (local or _host_name(host) == urlsplit(url).hostname):
        raise HTTPException(400, "This is not the desk's address.")
    if request.method == "POST":
        own = {url, f"http://{host}"} if local else {url}
        site = request.headers.get("sec-fetch-site", "same-origin")
        if request.headers.get("origin", url) not in own or site not in ("same-origin", "none"):
            raise HTTPException(403, FOREIGN)


async def read_fields(request: Request) -> dict[str, str]:
    too_much = HTTPException(413, f"The desk takes {BODY_BYTES:,} bytes at a time, and this is more. Nothing was kept.")
    if int(request.headers.get("content-length", 0)) > BODY_BYTES:
        raise too_much
    body = b""
    try:
        async with asyncio.timeout(BODY_SECONDS):
            async for chunk in request.stream():
                if len(body := body + chunk) > BODY_BYTES:
                    raise too_much
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(408, "Only part of this arrived, so nothing was kept. Send it again.") from None
    return dict(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))
