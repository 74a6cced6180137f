"""The staff file as it is now, so that a leaver, or an address that is withdrawn, need not wait for the next run."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from nursesched.domain.cycle import Cycle
from nursesched.ingest.inbox_parts import Inbox
from nursesched.ingest.table_part import records_of
from nursesched.workspace.settings import Settings


@dataclass(frozen=True)
class Listing:
    addresses: frozenset[str] = frozenset()  # in small letters
    last_day: date = date.min


def fresh_staff(folder: Path, cycle: Cycle, settings: Settings) -> dict[str, Listing]:
    """By employee ID without its leading zeros. Empty where the file cannot be read."""
    inbox = Inbox(folder, cycle, settings)
    inbox.read(("staff",))
    inbox.settle()
    found: dict[str, Listing] = {}
    for record in records_of(inbox.parts["staff"]):
        if isinstance(who := record.get("employee_id"), str):
            known, email, last = found.get(who.lstrip("0"), Listing()), record.get("email"), record.get("end_date")
            addresses = known.addresses | ({email.lower()} - {""} if isinstance(email, str) else set())
            found[who.lstrip("0")] = Listing(
                addresses, max(known.last_day, last if isinstance(last, date) else date.max)
            )
    return {} if any(finding.severity == "fatal" for finding in inbox.findings) else found
