"""A SQLite file whose statements are one folder of sql/. Unlike DuckDB, it lets others read while one writes."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nursesched import __version__
from nursesched.domain.errors import Refused
from nursesched.store.sql_files import sql_text

WAIT_SECONDS = 60.0
_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB")


class Damaged(Refused):
    pass


@dataclass(frozen=True)
class Session:
    connection: sqlite3.Connection
    folder: str

    def __call__(self, statement: str, /, **parameters: object) -> list[Any]:
        return self.connection.execute(sql_text(self.folder, statement), parameters).fetchall()


@dataclass(frozen=True)
class SqliteFile:
    path: Path
    folder: str  # it holds schema_1.sql, and one more for each later format
    format: int = 1
    wait: float = WAIT_SECONDS  # for another process to finish writing

    def _stored_format(self, connection: sqlite3.Connection) -> int:
        [(stored,)] = connection.execute("pragma user_version")
        if stored > self.format:
            raise Refused(f"{self.path} was stored by a newer release than {__version__}. Upgrade nursesched.")
        return stored

    def _migrate(self, connection: sqlite3.Connection) -> None:
        while self._stored_format(connection) < self.format:
            connection.execute("begin immediate")
            if (stored := self._stored_format(connection)) < self.format:  # Another process may have got there first.
                # One at a time, as executescript would end the transaction.
                for statement in sql_text(self.folder, f"schema_{stored + 1}").split(";\n\n"):
                    connection.execute(statement)
                connection.execute(f"pragma user_version = {stored + 1}")
            connection.execute("commit")

    @contextmanager
    def _open(self, place: Path | str, begin: str) -> Iterator[Session]:
        """Closing without the commit rolls back, as does the next opening after a kill."""
        try:
            with closing(sqlite3.connect(place, self.wait, isolation_level=None)) as connection:
                self._migrate(connection)
                connection.execute(begin)
                yield Session(connection, self.folder)
                connection.execute("commit")
        except sqlite3.DatabaseError as error:
            if getattr(error, "sqlite_errorname", "").startswith(_DAMAGE):
                raise Damaged(f"{self.path} is damaged ({error}). Restore it from a backup.") from None
            if isinstance(error, sqlite3.OperationalError):
                raise OSError(errno.EIO, str(error), str(self.path)) from None
            raise

    def reading(self) -> AbstractContextManager[Session]:
        """A file that is not there reads as an empty one."""
        return self._open(self.path if self.path.exists() else ":memory:", "begin")

    def writing(self) -> AbstractContextManager[Session]:
        """One transaction, which other writers wait for."""
        return self._open(self.path, "begin immediate")


def copy_whole(source: Path, target: Path) -> None:
    """As it stands between two transactions."""
    try:
        with closing(sqlite3.connect(source, WAIT_SECONDS)) as original, closing(sqlite3.connect(target)) as copy:
            original.backup(copy)
    except sqlite3.Error as error:
        raise OSError(errno.EIO, str(error), str(source)) from None
