"""Drafts and postings. A roster is stored whole, as JSON, with the inputs that it was verified against."""

import json
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from pydantic import TypeAdapter

from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import cover_duties, duties_of
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import PostedPool, Posting
from nursesched.domain.renumbering import fits, renumbered
from nursesched.domain.roster import Roster
from nursesched.store.format_1 import is_format_1, upgrade_pool
from nursesched.store.sql import Database, execute

NOT_SOLVED = "Not solved yet."
_ROSTER = TypeAdapter(Roster)


@dataclass(frozen=True)
class Draft:
    roster: Roster | None = None
    error: str = ""  # the pool has failed, and any roster is an earlier one
    also_for: str = ""  # a fingerprint for which the roster is as good as for its own


def parse_roster(text: str) -> Roster:
    """Of any format."""
    if not is_format_1(text):
        return _ROSTER.validate_json(text)
    fields = json.loads(text)
    upgrade_pool(fields["pool"])
    return _ROSTER.validate_python(fields)


def parse_posting(text: bytes) -> Posting:
    fields = json.loads(text)
    for pool in fields["pools"]:
        pool["roster"] = pool["roster"] and parse_roster(json.dumps(pool["roster"]))
    return TypeAdapter(Posting).validate_python(fields)


def _place(cycle: Cycle, key: PoolKey) -> dict[str, object]:
    return {"cycle": cycle.start, **key._asdict()}


def _save_duties(db: Database, cycle: Cycle, roster: Roster, *, posted: bool) -> None:
    """Posted cover is in the pools where it is worked. A draft's is only in its cover group."""
    duties = cover_duties(roster) if roster.key.is_cover and not posted else duties_of(roster)
    rows = [
        (d.date, *vars(d.shift).values(), d.pool.unit, d.employee_id, d.name, d.kind, d.origin, d.recorded)
        for d in duties
    ]
    execute(db, "delete_duties", **_place(cycle, roster.key), posted=posted)
    execute(db, "insert_duties", **_place(cycle, roster.key), posted=posted, rows=to_json(rows))


def save_draft(db: Database, cycle: Cycle, key: PoolKey, draft: Draft) -> None:
    execute(db, "save_draft", **_place(cycle, key), **vars(draft) | {"roster": draft.roster and to_json(draft.roster)})
    if draft.roster:
        _save_duties(db, cycle, draft.roster, posted=False)


def save_also_for(db: Database, cycle: Cycle, key: PoolKey, fingerprint: str) -> None:
    execute(db, "save_also_for", **_place(cycle, key), also_for=fingerprint)


def delete_draft(db: Database, cycle: Cycle, key: PoolKey) -> None:
    execute(db, "delete_draft", **_place(cycle, key))
    execute(db, "delete_duties", **_place(cycle, key), posted=False)


def stored_drafts(db: Database, cycle: Cycle) -> dict[PoolKey, Draft]:
    """One that was made for another length of cycle, or for other shifts, is as good as none."""
    drafts = {}
    for *key, text, error, also_for in execute(db, "drafts", cycle=cycle.start):
        roster = parse_roster(text) if text else None
        roster = renumbered(roster, cycle) if roster and fits(roster.pool.cycle, cycle) else None
        drafts[PoolKey(*key)] = Draft(roster, error or ("" if roster else NOT_SOLVED), also_for)
    return drafts


def save_posting(db: Database, cycle: Cycle, posting: Posting) -> None:
    """What is newly posted becomes the draft too: that is how an edit survives later runs."""
    for pool in posting.pools:
        roster = pool.roster if pool.since == posting.version else None
        version = {"version": posting.version, "posted_on": posting.posted_on, "since": pool.since}
        contents = {"roster": roster and to_json(roster), "last_entry": roster and roster.last_entry}
        execute(db, "insert_posted_pool", **_place(cycle, pool.key), **version, **contents, error=pool.error)
        if roster:
            _save_duties(db, cycle, roster, posted=True)
            save_draft(db, cycle, pool.key, Draft(roster))


def stored_postings(db: Database, cycle: Cycle) -> list[Posting]:
    """Oldest first."""
    postings, latest = [], {}
    for (version, posted_on), rows in groupby(execute(db, "posted_pools", cycle=cycle.start), lambda row: row[:2]):
        pools = []
        for *names, since, text, error in (row[2:] for row in rows):
            key = PoolKey(*names)
            if text:
                latest[key] = renumbered(parse_roster(text), cycle)
            pools.append(PostedPool(key, latest[key] if since else None, since, error))
        postings.append(Posting(version, posted_on, tuple(pools)))
    return postings


def stored_versions(db: Database) -> set[tuple[date, int]]:
    return set(execute(db, "posted_versions"))


def last_entries_posted(db: Database) -> dict[date, int]:
    """By each posted cycle's first day, the last entry of the journal that any of its pools includes."""
    return dict(execute(db, "last_entries"))
