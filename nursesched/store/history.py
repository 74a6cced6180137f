"""What has been run, told and sent."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.store.sql import Database, execute

# The latest version of each item that each address has been sent.
Delivered = Mapping[tuple[str, str], int]


@dataclass(frozen=True)
class Notice:
    item: str  # notices of one item are one notice
    subject: str
    body: str


@dataclass(frozen=True)
class RunRecord:
    solved: int
    rendered: int
    failed: int
    stage_seconds: dict[str, float]


def set_notices(db: Database, cycle: Cycle, topic: str, notices: Sequence[Notice]) -> list[Notice]:
    """Makes these the topic's standing notices, and returns those that are new."""
    rows = [asdict(notice) | {"item": f"{topic}: {notice.item}"} for notice in notices]
    standing = to_json([row["item"] for row in rows])
    execute(db, "withdraw_notices", cycle=cycle.start, topic=f"{topic}: ", standing=standing)
    return [
        new for new, row in zip(notices, rows, strict=True) if execute(db, "insert_notice", cycle=cycle.start, **row)
    ]


def stored_notices(db: Database, cycle: Cycle) -> list[Notice]:
    return [Notice(*row) for row in execute(db, "notices", cycle=cycle.start)]


def standing_notices(db: Database, cycle: Cycle, topic: str) -> dict[str, str]:
    """Each item as it was set, with its name among the stored notices."""
    items = (notice.item for notice in stored_notices(db, cycle) if notice.item.startswith(f"{topic}: "))
    return {item.removeprefix(f"{topic}: ").rpartition(" at ")[0]: item for item in items}


def save_delivery(db: Database, cycle: Cycle, address: str, items: Mapping[str, int]) -> None:
    for item, version in items.items():
        execute(db, "insert_delivery", cycle=cycle.start, address=address, item=item, version=version)


def stored_deliveries(db: Database, cycle: Cycle) -> Delivered:
    return {(address, item): version for address, item, version in execute(db, "deliveries", cycle=cycle.start)}


def save_run(db: Database, cycle: Cycle, run: RunRecord) -> None:
    execute(db, "insert_run", cycle=cycle.start, **asdict(run) | {"stage_seconds": to_json(run.stage_seconds)})


def last_run(db: Database, cycle: Cycle) -> RunRecord | None:
    for solved, rendered, failed, stage_seconds in execute(db, "last_run", cycle=cycle.start):
        return RunRecord(solved, rendered, failed, json.loads(stage_seconds))
    return None
