"""Each home's share of a cycle, kept for the commands and pages that cannot wait for DuckDB. It can be made anew."""

import json
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from pydantic import TypeAdapter

from nursesched.domain.absence import FreshAbsences
from nursesched.domain.canonical import to_json
from nursesched.domain.contact import Contact
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.pool import Pool, PoolKey
from nursesched.domain.roster import Roster
from nursesched.store.sqlite_file import Session

Part = Literal["inputs", "posted"]


@dataclass(frozen=True)
class Snapshot:
    pools: tuple[Pool, ...] = ()  # as the last good inputs give them
    rosters: tuple[Roster, ...] = ()  # the posted ones; beside the inputs, drafts of the pools that are not posted
    versions: tuple[int, ...] = ()  # in which each of those was posted
    contacts: dict[str, Contact] = field(default_factory=dict)
    exported: tuple[Duty, ...] = ()  # previous_shifts
    errors: tuple[tuple[PoolKey, str], ...] = ()  # why a pool's inputs are older than the last run's
    revisions: tuple[Roster, ...] = ()  # of posted pools: drafted, and waiting for somebody to post them
    failures: tuple[tuple[PoolKey, str], ...] = ()  # why a pool or a cover group has no draft

    @property
    def all_pools(self) -> list[Pool]:
        return [*self.pools, *(roster.staffed for roster in self.rosters)]


_SNAPSHOT = TypeAdapter(Snapshot)


@lru_cache(maxsize=64)
def _parse(body: bytes) -> Snapshot:
    return _SNAPSHOT.validate_json(zlib.decompress(body))


def stored_stamp(db: Session, cycle: Cycle, part: Part) -> dict[str, object]:
    return next((json.loads(stamp) for (stamp,) in db("stamp", cycle=str(cycle), part=part)), {})


def save_snapshots(db: Session, cycle: Cycle, part: Part, stamp: object, homes: Mapping[str, Snapshot]) -> None:
    place = {"cycle": str(cycle), "part": part}
    db("delete_homes", **place)
    db("delete_people", **place)
    db("set_stamp", **place, stamp=to_json(stamp))
    for home, snapshot in homes.items():
        pools = snapshot.all_pools
        body = zlib.compress(to_json(snapshot).encode(), 1)
        db("add_home", **place, home=home, pools=to_json([pool.key for pool in pools]), body=body)
        people = {person.employee_id for pool in pools for person in pool.staff}
        emails = {who: snapshot.contacts.get(who, Contact()).email.lower() for who in people}
        db("add_people", **place, home=home, emails=to_json(emails))


def stored_snapshot(db: Session, cycle: Cycle, part: Part, home: str) -> Snapshot:
    return next((_parse(body) for (body,) in db("body", cycle=str(cycle), part=part, home=home)), Snapshot())


def stored_keys(db: Session, cycle: Cycle) -> set[PoolKey]:
    return {PoolKey(*key) for (pools,) in db("pools", cycle=str(cycle)) for key in json.loads(pools)}


def stored_homes(db: Session, cycles: Iterable[Cycle]) -> set[str]:
    """Also one whose pools have all failed, and which so has no keys."""
    return {home for cycle in cycles for (home,) in db("homes", cycle=str(cycle))}


def stored_people(
    db: Session, cycles: Iterable[Cycle], employee_id: str | None, email: str | None
) -> set[tuple[str, str]]:
    """The ID and the home of all who have that address, or that ID with or without its leading zeros."""
    return {row for cycle in cycles for row in db("people", cycle=str(cycle), employee_id=employee_id, email=email)}


def save_absences(db: Session, cycle: Cycle, stamp: str, absences: FreshAbsences) -> None:
    body = zlib.compress(TypeAdapter(FreshAbsences).dump_json(absences), 1)
    db("set_absences", cycle=str(cycle), stamp=stamp, body=body)


def stored_absences(db: Session, cycle: Cycle, stamp: str) -> FreshAbsences | None:
    bodies = (zlib.decompress(body) for (body,) in db("absences", cycle=str(cycle), stamp=stamp))
    return next((TypeAdapter(FreshAbsences).validate_json(body) for body in bodies), None)
