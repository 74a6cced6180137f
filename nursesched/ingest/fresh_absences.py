"""Who is away by the inbox as it is now, for commands that must answer in a second."""

from collections.abc import Iterator, Mapping
from datetime import date
from pathlib import Path

from nursesched.domain.absence import Absence, FreshAbsences
from nursesched.domain.cycle import Cycle
from nursesched.ingest.identity import bare
from nursesched.ingest.inbox_parts import Inbox
from nursesched.ingest.meaning.leave import approved_leave, fault_of
from nursesched.ingest.meaning.leave_times import DAY, absence_of
from nursesched.ingest.table_part import Doubt, Record, records_of
from nursesched.workspace.settings import Settings


def _doubts(inbox: Inbox) -> Iterator[tuple[Record, Doubt]]:
    yield from ((record, doubt) for record in records_of(inbox.parts["leave"]) if (doubt := fault_of(record)))
    ends = ((record, record.get("end_date")) for record in records_of(inbox.parts["staff"]))
    yield from ((record, last) for record, last in ends if isinstance(last, Doubt))


def _after_leaving(inbox: Inbox) -> list[tuple[str, Absence]]:
    """Somebody whom the staff file now leaves out is away from the cycle's first day."""
    last_days = dict.fromkeys(sorted(inbox.left_out), inbox.cycle.start - DAY)
    for record in records_of(inbox.parts["staff"]):
        if isinstance(who := record.get("employee_id"), str):
            last = record.get("end_date")
            last_days[who] = max(last_days.get(who, date.min), last if isinstance(last, date) else date.max)
    return [(who, Absence(last + DAY, None)) for who, last in last_days.items() if last < date.max]


def read_absences(folder: Path, cycle: Cycle, settings: Settings, names: Mapping[str, str]) -> FreshAbsences:
    """`names`, by ID, stand in for a staff file that gives nobody. Never raises for bad input."""
    inbox = Inbox(folder, cycle, settings)
    inbox.read(("staff", "leave"))
    has_staff = any(isinstance(record.get("employee_id"), str) for record in records_of(inbox.parts["staff"]))
    inbox.settle(names)
    problems = [str(finding) for finding in inbox.findings if finding.is_error]
    found: list[tuple[str, Absence | str]] = []
    for record, doubt in _doubts(inbox):
        if (who := record.get("employee_id")) in inbox.people.names:
            found.append((who, str(record.finding(*doubt))))
        else:
            problems.append(str(record.finding(*doubt)))
    found += ((record.get("employee_id"), absence_of(record)) for record in approved_leave(inbox.parts["leave"]))
    rows: dict[str, list[tuple[str, Absence | str]]] = {}
    for who, what in (*found, *_after_leaving(inbox)):
        rows.setdefault(bare(who), []).append((str(who), what))
    return FreshAbsences(rows, inbox.people.directory.alike, tuple(problems), has_staff)
