"""The journal's file. It is the only copy of what it holds, and waits for neither DuckDB nor the workspace's lock."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from functools import lru_cache

from pydantic import TypeAdapter

from nursesched.domain.canonical import to_json
from nursesched.domain.journal import Entry, Journal
from nursesched.store.sqlite_file import Session, SqliteFile
from nursesched.workspace.paths import Workspace

_parse = lru_cache(maxsize=20_000)(TypeAdapter(Entry).validate_json)  # An entry never changes.


def journal_file(workspace: Workspace) -> SqliteFile:
    return SqliteFile(workspace.journal, "journal")


def last_entry(db: Session) -> int:
    return db("last_entry")[0][0]


def add_entry(db: Session, entry: Entry, token: str = "") -> Entry:
    """Returns it with its number. An undo is found wherever the entry that it undoes is."""
    undone = one_entry(db, entry.undoes or 0) or entry
    entry, days = replace(entry, entry=last_entry(db) + 1), (*entry.span, *undone.span)
    about = {"home": entry.home, "employee_id": entry.employee_id, "first": str(min(days)), "last": str(max(days))}
    db("add_entry", entry=entry.entry, **about, token=token or None, body=to_json(entry))
    return entry


def one_entry(db: Session, number: int = 0, token: str = "") -> Entry | None:
    return next((_parse(body) for (body,) in db("one_entry", entry=str(number), token=token)), None)


def read_journal(db: Session, first: date = date.min, last: date = date.max, after: int = 0) -> Journal:
    return Journal(tuple(_parse(body) for (body,) in db("entries", first=str(first), last=str(last), after=after)))


def read_journal_of(db: Session, homes: Iterable[str], people: Iterable[str], first: date, last: date) -> Journal:
    """At a cost that grows with neither the other homes nor the days gone by."""
    rows = db("entries_of", homes=to_json([*homes]), people=to_json([*people]), first=str(first), last=str(last))
    return Journal(tuple(_parse(body) for _, body in rows))
