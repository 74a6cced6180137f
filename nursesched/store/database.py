"""Brief connections. A writer locks out every other process, readers too, so nobody holds one for long."""

import errno
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import duckdb

from nursesched.domain.errors import Refused
from nursesched.store.migrations import migrate, migrations, stored_version
from nursesched.store.sql import Database, execute

WAIT_SECONDS = 20.0
_CONFIG: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "temp_directory": "",  # It would spill staff data into the current folder.
    "storage_compatibility_version": "v1.2.0",  # so that any recent DuckDB can open the file
}
_WRITE_FAILURES = ("Could not write", "Could not truncate", "Could not fsync", "No space left", "File too large")
_ACCESS_FAILURES = ("Permission denied", "Read-only file system")
_OWN_FAULTS = (duckdb.ProgrammingError, duckdb.DataError, duckdb.IntegrityError, duckdb.OutOfMemoryException)
_one_thread = threading.RLock()


def _damaged(path: Path, cause: object) -> Refused:
    return Refused(
        f"{path} is damaged ({str(cause).splitlines()[0]}). Restore it from a backup; or rename it, and any .wal "
        "file beside it, and run each cycle again, oldest first. Drafts are then made anew from inbox/ and postings "
        "are read back from posted/, but the latest mail is sent again."
    )


@contextmanager
def _in_words(path: Path) -> Iterator[None]:
    try:
        yield
    except duckdb.Error as error:
        cause = str(error).splitlines()[0]
        if any(words in cause for words in _WRITE_FAILURES + _ACCESS_FAILURES):
            raise OSError(errno.EIO, cause, str(path)) from None
        if not isinstance(error, _OWN_FAULTS):
            raise _damaged(path, error) from None
        raise


@cache
def _engine() -> Database:
    """Starting DuckDB takes ten times as long as attaching a file to it, and a tick does that hundreds of times."""
    return duckdb.connect(config=_CONFIG)


def _attach(db: Database, path: Path, read_only: bool, wait: float) -> None:
    deadline, quoted = time.monotonic() + wait, str(path.resolve()).replace("'", "''")  # It takes no parameter.
    while True:
        try:
            execute(db, "attach", {"path": quoted, "read_only": str(read_only)})
            return
        except duckdb.IOException as error:
            if "Could not set lock" not in str(error):
                raise
            if time.monotonic() > deadline:
                raise Refused(f"Another program has {path} open. Close it and try again. ({error})") from None
            time.sleep(0.02)


@contextmanager
def _connected(path: Path, read_only: bool, wait: float | None = None) -> Iterator[Database]:
    """After any failure the engine is started anew, which rolls back and lets go of the file whatever its state."""
    engine, sound = _engine(), False
    try:
        with engine.cursor() as db:
            _attach(db, path, read_only, wait or WAIT_SECONDS)
            yield db
        with suppress(duckdb.Error):  # What was committed is in the log, even if a full disk stops the checkpoint.
            execute(engine, "detach")
            sound = True
    finally:
        if not sound:
            _engine.cache_clear()
            engine.close()


def _create(path: Path) -> None:
    """Under another name until it is complete, so that a crash cannot leave a file that looks damaged."""
    partial = path.with_name(f".{path.name}.partial")
    for leftover in (partial, Path(f"{partial}.wal"), Path(f"{path}.wal")):
        leftover.unlink(missing_ok=True)
    with _connected(partial, read_only=False) as db:
        migrate(db, 0)
        db.checkpoint()
    partial.replace(path)


def _is_current(db: Database, path: Path) -> bool:
    try:
        return stored_version(db) == len(migrations())
    except duckdb.CatalogException as error:
        raise _damaged(path, error) from None


@contextmanager
def _open(path: Path, read_only: bool, wait: float | None = None) -> Iterator[Database]:
    with _connected(path, read_only, wait) as db:
        if _is_current(db, path):
            yield db
            return
    with _connected(path, read_only=False) as db:
        migrate(db, stored_version(db))
    with _connected(path, read_only) as db:
        yield db


@contextmanager
def reading(path: Path, wait: float | None = None) -> Iterator[Database]:
    """A workspace that has no database yet reads as an empty one."""
    with _one_thread, _in_words(path):
        if path.exists():
            with _open(path, read_only=True, wait=wait) as db:
                yield db
        else:
            with duckdb.connect(config=_CONFIG) as db:
                migrate(db, 0)
                yield db


@contextmanager
def writing(path: Path) -> Iterator[Database]:
    """One transaction: closing without the commit rolls it back."""
    with _one_thread, _in_words(path):
        if not path.exists():
            _create(path)
        with _open(path, read_only=False) as db:
            db.begin()
            yield db
            db.commit()
