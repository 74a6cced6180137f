"""desk.sqlite: sign-in links, sign-ins and calendar feeds. They expire by the real clock."""

import hashlib
import secrets
import time
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import timedelta
from typing import Literal, NamedTuple

from nursesched.store.sqlite_file import Session, SqliteFile
from nursesched.workspace.paths import Workspace

Kind = Literal["link", "sign-in"]


class Holder(NamedTuple):
    employee_id: str  # empty for an address of [desk]
    addresses: str  # that one, or all of the employee's


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


@dataclass(frozen=True)
class Passes:
    workspace: Workspace

    @property
    def _file(self) -> SqliteFile:
        return SqliteFile(self.workspace.root / "desk.sqlite", "desk")

    def _writing(self) -> AbstractContextManager[Session]:
        if not self._file.path.exists():
            self._file.path.touch(0o600)
        return self._file.writing()

    def issue(self, kind: Kind, holder: Holder, lasts: timedelta) -> str:
        secret, expires = secrets.token_urlsafe(24), time.time() + lasts.total_seconds()
        with self._writing() as db:
            db("add_pass", hash=_hash(secret), kind=kind, **holder._asdict(), expires=expires)
        return secret

    def holder(self, kind: Kind, secret: str) -> Holder | None:
        with self._file.reading() as db:
            return next((Holder(*row) for row in db("find_pass", hash=_hash(secret), kind=kind, now=time.time())), None)

    def spend(self, kind: Kind, secret: str) -> bool:
        """Whether it was good until now. Of two who try at once, one gets True."""
        with self._writing() as db:
            found = db("find_pass", hash=_hash(secret), kind=kind, now=time.time())
            db("delete_passes", hash=_hash(secret) if found else "", now=time.time())
        return bool(found)

    def open_feed(self, employee_id: str, *, anew: bool = False) -> None:
        with self._writing() as db:
            if anew:
                db("delete_feed", employee_id=employee_id)
            db("add_feed", employee_id=employee_id, secret=secrets.token_urlsafe(24))

    def feed(self, *, employee_id: str = "", secret: str = "") -> tuple[str, str]:
        """Its owner and its secret, by either. Both are empty where there is none."""
        with self._file.reading() as db:
            return next(iter(db("find_feed", employee_id=employee_id, secret=secret)), ("", ""))

    def keep_served(self, url: str) -> None:
        with self._writing() as db:
            db("set_served", url=url)

    def served(self) -> str | None:
        with self._file.reading() as db:
            return next((url for (url,) in db("served")), None)
