"""Finds a Prefect API for a command: the one in PREFECT_API_URL, or a private one on loopback for this process.

Prefect reads its settings when it is imported, so all this comes first. Its own temporary server would start only
after that import, migrate a database each time, and outlive a command that is killed.
"""

import atexit
import logging
import os
import secrets
import socket
import subprocess
import sys
import tempfile
from functools import cache

from nursesched.domain.errors import Refused

from .server_settings import settings_problem

START_SECONDS = 180.0
_PRIVATE = {
    "PREFECT_SERVER_DATABASE_MIGRATE_ON_START": "false",
    "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",
    "PREFECT_SERVER_UI_ENABLED": "false",
    "PREFECT_CLIENT_SERVER_VERSION_CHECK_ENABLED": "false",
}


def _stop(server: subprocess.Popen[bytes]) -> None:
    server.communicate()  # Closes its standard input, and waits.


def _start_private(verbose: bool, scheduler: bool) -> None:
    home, password = tempfile.mkdtemp(prefix="nursesched-"), f"nursesched:{secrets.token_hex()}"
    with socket.create_server(("127.0.0.1", 0)) as listener:
        os.environ.update(
            _PRIVATE,
            PREFECT_HOME=home,
            PREFECT_API_URL=f"http://127.0.0.1:{listener.getsockname()[1]}/api",
            PREFECT_API_AUTH_STRING=password,
            PREFECT_SERVER_API_AUTH_STRING=password,
            PREFECT_SERVER_DATABASE_CONNECTION_URL=f"sqlite+aiosqlite:///{home}/prefect.db",
            no_proxy=",".join(filter(None, ["127.0.0.1", os.environ.get("no_proxy") or os.environ.get("NO_PROXY")])),
        )
        arguments = str(listener.fileno()), home, "scheduler" if scheduler else "runs"
        output = None if verbose else subprocess.DEVNULL
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.server_process", *arguments],
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=output,
            pass_fds=[listener.fileno()],
            start_new_session=True,  # Ctrl-C is for the command, which still needs its server to wind down.
        )
    # Registered before Prefect is imported, so it runs after Prefect's own exit handlers have sent their last.
    atexit.register(_stop, server)


@cache
def start(*, verbose: bool, scheduler: bool = False) -> None:
    """Does not wait for the server, so that the caller can do other work while it starts."""
    if not verbose:
        os.environ.setdefault("PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL", str(logging.getLevelName(logging.CRITICAL)))
        os.environ.setdefault("PREFECT_LOGGING_INTERNAL_LEVEL", "CRITICAL")
    if not os.environ.get("PREFECT_API_URL"):
        _start_private(verbose, scheduler)
    if problem := settings_problem():
        raise Refused(problem)


def wait_until_ready() -> None:
    import httpx
    from prefect.client.orchestration import get_client

    url = os.environ["PREFECT_API_URL"]
    try:
        httpx.get(f"{url.rstrip('/')}/health", timeout=httpx.Timeout(START_SECONDS, connect=10))
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise Refused(
            f"The Prefect server at {url} does not answer ({error}). If PREFECT_API_URL names it, start it or unset "
            "that variable; otherwise add --verbose to see why."
        ) from None
    try:  # /health needs no password. Prefect's own client finds one wherever Prefect allows it to be.
        with get_client(sync_client=True) as client:
            client.hello().json()
    except (httpx.HTTPError, RuntimeError, ValueError) as error:
        cause = error if isinstance(error, httpx.HTTPStatusError) else error.__cause__
        if isinstance(cause, httpx.HTTPStatusError) and cause.response.status_code in (401, 403):
            raise Refused(
                f"The Prefect server at {url} needs another password. Set PREFECT_API_AUTH_STRING to its NAME:PASSWORD."
            ) from None
        raise Refused(
            f"{url} is not a Prefect API that can be used ({str(error).splitlines()[0]}). PREFECT_API_URL should end "
            "in /api. Mend it or unset it."
        ) from None
