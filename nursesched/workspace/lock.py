"""One writer at a time. The system frees the lock when its process dies, so it is never left stale."""

import getpass
import os
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import cache
from pathlib import Path

from filelock import FileLock, Timeout

from nursesched.domain.errors import Refused

WAIT_SECONDS = 5.0


@cache
def _lock(root: Path) -> FileLock:
    """One object a workspace, so that a step can take the lock that its command already holds."""
    return FileLock(root / ".lock")


def _note(root: Path) -> Path:
    return root / ".lock-holder"


def user_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "an unnamed user"


def _read_note(root: Path) -> str:
    with suppress(OSError):
        return _note(root).read_text(encoding="utf-8") or "another command"
    return "another command"


@contextmanager
def hold(root: Path, command: str) -> Iterator[None]:
    lock = _lock(root.resolve())
    outermost = not lock.is_locked
    try:
        lock.acquire(timeout=WAIT_SECONDS)
    except Timeout:
        raise Refused(f"The workspace is held by {_read_note(root)}. Try again when that has finished.") from None
    try:
        if outermost:
            who = f"process {os.getpid()} of {user_name()} on {socket.gethostname()}"
            _note(root).write_text(f"`nursesched {command}`, {who}, since {datetime.now():%H:%M:%S}", encoding="utf-8")
        yield
    finally:
        if outermost:
            _note(root).unlink(missing_ok=True)
        lock.release()


def holder(root: Path) -> str | None:
    """Who is at work in the workspace now."""
    if not _note(root).exists():
        return None
    try:
        with FileLock(root / ".lock", timeout=0):
            return None
    except (Timeout, OSError):
        return _read_note(root)
