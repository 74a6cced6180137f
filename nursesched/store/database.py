"""Brief connections. A writer locks out every other process, readers too, so nobody holds one for long."""

import errno
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from nursesched.domain.errors import Refused
from nursesched.store.migrations import migrate, migrations, stored_version
from nursesched.store.sql import Database

WAIT_SECONDS = 20.0
_CONFIG: dict[str, Any] = {
    "autoinstall_known_extensions": False,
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


def _connect(path: Path, read_only: bool, wait: float | None = None) -> Database:
    deadline = time.monotonic() + (wait or WAIT_SECONDS)
    while True:
        try:
            return duckdb.connect(str(path.resolve()), read_only=read_only, config=_CONFIG)
        except duckdb.IOException as error:
            if "Could not set lock" not in str(error):
                raise
            if time.monotonic() > deadline:
                raise Refused(f"Another program has {path} open. Close it and try again. ({error})") from None
            time.sleep(0.02)


def _create(path: Path) -> None:
    """Under another name until it is complete, so that a crash cannot leave a file that looks damaged."""
    partial = path.with_name(f".{path.name}.partial")
    for leftover in (partial, Path(f"{partial}.wal"), Path(f"{path}.wal")):
        leftover.unlink(missing_ok=True)
    with _connect(partial, read_only=False) as db:
        migrate(db, 0)
        db.checkpoint()
    partial.replace(path)


def _open(path: Path, read_only: bool, wait: float | None = None) -> Database:
    db = _connect(path, read_only, wait)
    try:
        version = stored_version(db)
    except BaseException as error:
        db.close()
        raise _damaged(path, error) if isinstance(error, duckdb.CatalogException) else error from None
    if version == len(migrations()):
        return db
    db.close()
    with _connect(path, read_only=False) as db:
        migrate(db, stored_version(db))
    return _connect(path, read_only)


@contextmanager
def reading(path: Path, wait: float | None = None) -> Iterator[Database]:
    """A workspace that has no database yet reads as an empty one."""
    with _one_thread, _in_words(path):
        if path.exists():
            db = _open(path, read_only=True, wait=wait)
        else:
            db = duckdb.connect(config=_CONFIG)
            migrate(db, 0)
        with db:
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
