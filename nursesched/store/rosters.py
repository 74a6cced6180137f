"""Drafts and postings. A roster is stored whole, as JSON, with the inputs that it was verified against."""

from dataclasses import dataclass
from itertools import groupby

from pydantic import TypeAdapter

from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import PostedPool, Posting, shifts_by_employee
from nursesched.domain.roster import Roster
from nursesched.store.sql import Database, execute

_ROSTER = TypeAdapter(Roster)


@dataclass(frozen=True)
class Draft:
    roster: Roster | None = None
    error: str = ""  # the pool has failed, and any roster is an earlier one


def _columns(cycle: Cycle, key: PoolKey, roster: Roster | None, error: str) -> dict[str, object]:
    columns: dict[str, object] = {"cycle": cycle.start, **key._asdict(), "error": error, "roster": None, "shifts": None}
    if roster:
        held = shifts_by_employee(roster.pool, roster.schedule)
        shifts = [{"employee_id": who, "slot": slot} for who, slots in held.items() for slot in sorted(slots)]
        columns |= {"roster": to_json(roster), "shifts": to_json(shifts)}
    return columns


def save_draft(db: Database, cycle: Cycle, key: PoolKey, draft: Draft) -> None:
    execute(db, "save_draft", **_columns(cycle, key, draft.roster, draft.error))


def delete_draft(db: Database, cycle: Cycle, key: PoolKey) -> None:
    execute(db, "delete_draft", cycle=cycle.start, **key._asdict())


def stored_drafts(db: Database, cycle: Cycle) -> dict[PoolKey, Draft]:
    rows = execute(db, "drafts", cycle=cycle.start)
    return {PoolKey(*key): Draft(text and _ROSTER.validate_json(text), error) for *key, text, error in rows}


def save_posting(db: Database, cycle: Cycle, posting: Posting) -> None:
    """What is newly posted becomes the draft too: that is how an edit survives later runs."""
    for pool in posting.pools:
        roster = pool.roster if pool.since == posting.version else None
        version = {"version": posting.version, "posted_on": posting.posted_on, "since": pool.since}
        execute(db, "insert_posted_pool", **_columns(cycle, pool.key, roster, pool.error), **version)
        if roster:
            save_draft(db, cycle, pool.key, Draft(roster))


def stored_postings(db: Database, cycle: Cycle) -> list[Posting]:
    """Oldest first."""
    postings, latest = [], {}
    for (version, posted_on), rows in groupby(execute(db, "posted_pools", cycle=cycle.start), lambda row: row[:2]):
        pools = []
        for *names, since, text, error in (row[2:] for row in rows):
            key = PoolKey(*names)
            if text:
                latest[key] = _ROSTER.validate_json(text)
            pools.append(PostedPool(key, latest[key] if since else None, since, error))
        postings.append(Posting(version, posted_on, tuple(pools)))
    return postings


def stored_versions(db: Database) -> set[tuple[Cycle, int]]:
    return {(Cycle(start), version) for start, version in execute(db, "posted_versions")}
