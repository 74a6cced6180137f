"""Listens, and serves the desk: in this process, or in one beside it."""

import multiprocessing
import os
import signal
import socket
import threading
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import uvicorn

from nursesched.desk.app import make_app
from nursesched.desk.visit import Desk
from nursesched.domain.errors import Refused
from nursesched.store.passes import Passes
from nursesched.workspace.desk_settings import HOST
from nursesched.workspace.mail_settings import is_loopback
from nursesched.workspace.paths import Workspace


@dataclass(frozen=True)
class Listener:
    root: Path
    socket: socket.socket
    served: str

    def serve(self, today: date | None = None) -> None:
        """Until stopped. There is no access log, as the addresses of links and feeds are secrets."""
        desk = Desk(self.root, self.served, today)
        quiet = {"access_log": False, "log_level": "warning", "server_header": False}
        config = uvicorn.Config(make_app(desk), lifespan="off", ws="none", timeout_graceful_shutdown=5, **quiet)  # type: ignore[arg-type]
        try:
            uvicorn.Server(config).run([self.socket])
        finally:
            desk.jobs.stop()

    def _serve_while_parent_lives(self) -> None:
        def watch() -> None:
            if parent := multiprocessing.parent_process():
                parent.join()
            os.kill(os.getpid(), signal.SIGTERM)

        threading.Thread(target=watch, daemon=True).start()
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        self.serve()

    def serve_beside(self) -> None:
        """For as long as this process lives, however it ends."""
        multiprocessing.get_context("spawn").Process(target=self._serve_while_parent_lives, daemon=True).start()
        self.socket.close()


def listen(workspace: Workspace, host: str, port: int) -> Listener:
    if not is_loopback(host) and not (workspace.settings.desk.url or "").startswith("https://"):
        raise Refused(
            f"On {host}, others could read staff data and sign-ins on the way. Put the desk behind a reverse proxy, "
            'and set url = "https://..." under [desk]; or leave out --host.'
        )
    try:
        bound = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise Refused(f"The desk cannot listen on {host}, port {port}: {error}. Choose another with --port.") from None
    bound.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or a page's body waits 40 ms behind its headers.
    name = (f"[{host}]" if ":" in host else host) if is_loopback(host) else HOST
    Passes(workspace).keep_served(served := f"http://{name}:{bound.getsockname()[1]}")
    return Listener(workspace.root.absolute(), bound, served)
