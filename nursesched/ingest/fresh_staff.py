"""The staff file as it is now, so that a leaver, a newcomer or a withdrawn address need not wait for the next run."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.inbox_parts import Inbox
from nursesched.ingest.table_part import records_of
from nursesched.workspace.settings import Settings


@dataclass(frozen=True)
class Listing:
    addresses: frozenset[str] = frozenset()  # in small letters
    last_day: date = date.min
    employee_id: str = ""
    name: str = ""
    pool: PoolKey | None = None  # where a row gives all of it


def fresh_staff(folder: Path, cycle: Cycle, settings: Settings) -> dict[str, Listing]:
    """By employee ID without its leading zeros. Empty where the file cannot be read."""
    inbox = Inbox(folder, cycle, settings)
    inbox.read(("staff",))
    inbox.settle()
    found: dict[str, Listing] = {}
    for record in records_of(inbox.parts["staff"]):
        if isinstance(who := record.get("employee_id"), str):
            known, email, last = found.get(who.lstrip("0"), Listing()), record.get("email"), record.get("end_date")
            place = [text for text in map(record.get, POOL_COLUMNS) if isinstance(text, str)]
            found[who.lstrip("0")] = Listing(
                known.addresses | ({email.lower()} - {""} if isinstance(email, str) else set()),
                max(known.last_day, last if isinstance(last, date) else date.max),
                who,
                record.cell("name"),
                PoolKey(*place) if len(place) == len(POOL_COLUMNS) else known.pool,
            )
    return {} if any(finding.severity == "fatal" for finding in inbox.findings) else found
