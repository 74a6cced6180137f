"""Stored readings of the inbox."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from pydantic import TypeAdapter

from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.store.sql import Database, execute

if TYPE_CHECKING:
    from pandas import DataFrame

INPUT_TABLES = ("staff", "demand", "rotations", "leave", "preferences", "forms", "previous_shifts", "pins", "tiers")
_FINDINGS = TypeAdapter(tuple[Finding, ...])


@dataclass(frozen=True)
class Load:
    fingerprint: str  # of the inbox's files and the settings that they were read with
    findings: tuple[Finding, ...]
    load_id: int | None = None  # None until it is stored
    tables: Mapping[str, "DataFrame"] | None = None  # only until it is stored


def _insert(db: Database, table: str, frame: "DataFrame", load_id: int | None) -> None:
    if len(frame):
        db.register("frame", frame)
        execute(db, "insert_frame", {"table": table}, load_id=load_id)
        db.unregister("frame")


def save_load(db: Database, cycle: Cycle, load: Load) -> None:
    [(load_id,)] = execute(
        db,
        "insert_load",
        cycle=cycle.start,
        days=cycle.days,
        fingerprint=load.fingerprint,
        findings=to_json(load.findings),
    )
    execute(db, "delete_old_loads")
    for table, frame in (load.tables or {}).items():
        _insert(db, f"input_{table}", frame, load_id)
        execute(db, "delete_old_inputs", {"table": table})


def stored_loads(db: Database, cycle: Cycle) -> list[Load]:
    """Newest first."""
    rows = execute(db, "loads", cycle=cycle.start)
    return [Load(fingerprint, _FINDINGS.validate_json(findings), load_id) for load_id, fingerprint, findings in rows]


def stage(db: Database, load: Load) -> None:
    """Puts a load's rows, stored or not, in the temporary tables that sql/derived reads."""
    for table in INPUT_TABLES:
        execute(db, "stage_input", {"table": table}, load_id=load.load_id)
    for table, frame in (load.tables or {}).items():
        _insert(db, table, frame, None)
