"""The command line in a process that stays up between commands, and can be killed in the middle of one."""

import io
import json
import multiprocessing
import socket
import time
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from email import message_from_bytes, policy
from email.message import EmailMessage
from multiprocessing.connection import Connection
from typing import Any
from unittest.mock import patch

from aiosmtpd.controller import Controller

from nursesched.cli import main
from nursesched.runner.steps import Steps
from nursesched.runner.workers import Workers

KILLED = -9
_SLOW_IMPORTS = [
    "nursesched.validation.inbox",
    "nursesched.reports.pool_documents",
    "nursesched.solver.methods",
    __name__,
]


@dataclass
class Said:
    code: int
    text: str = ""
    errors: str = ""
    seconds: float = 0.0  # of the processor

    @property
    def json(self) -> Any:
        return json.loads(self.text)


class InlineWorkers(Workers):
    def __init__(self, _count: int | None) -> None:
        super().__init__()
        self.count = 0

    def _attempt(self, function: Callable[..., Any], arguments: tuple[object, ...], timeout: float) -> Any:
        return function(*arguments)


def in_this_process(line: list[str]) -> Said:
    """The real pipeline, less the seconds that Prefect and worker processes take to start."""
    with (
        patch("nursesched.cli.running.carry_out", lambda run, progress, verbose: run.carry_out(Steps(progress))),
        patch("nursesched.runner.steps.LocalWorkers", InlineWorkers),
        redirect_stdout(io.StringIO()) as text,
        redirect_stderr(io.StringIO()) as errors,
    ):
        started = time.process_time()
        return Said(main(line), text.getvalue(), errors.getvalue(), time.process_time() - started)


def _serve(pipe: Connection) -> None:
    while line := pipe.recv():
        pipe.send(in_this_process(line))


class Program:
    def __init__(self) -> None:
        self._context = multiprocessing.get_context("forkserver")
        self._context.set_forkserver_preload(_SLOW_IMPORTS)
        self._start()

    def _start(self) -> None:
        self._pipe, theirs = self._context.Pipe()
        self._process = self._context.Process(target=_serve, args=[theirs], daemon=True)
        self._process.start()
        theirs.close()

    def __call__(self, line: list[str], kill_after: float | None = None) -> Said:
        self._pipe.send(line)
        if self._pipe.poll(kill_after):
            return self._pipe.recv()
        self.close()
        self._start()
        return Said(KILLED)

    def close(self) -> None:
        self._process.kill()
        self._process.join()


class Mailbox:
    """A mail server on loopback."""

    def __init__(self) -> None:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.received: list[EmailMessage] = []
        self._server = Controller(self, hostname="127.0.0.1", port=self.port, server_hostname="test")
        self._server.start()

    async def handle_DATA(self, server: object, session: object, envelope: Any) -> str:
        self.received.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def close(self) -> None:
        self._server.stop()
