"""Who is away by the inbox as it is now, for commands that must answer in a second."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path

from nursesched.domain.absence import Absence
from nursesched.domain.cycle import Cycle
from nursesched.ingest.identity import Directory
from nursesched.ingest.inbox_parts import Inbox
from nursesched.ingest.meaning.leave import approved_leave, fault_of
from nursesched.ingest.meaning.leave_times import DAY, absence_of
from nursesched.ingest.table_part import Doubt, Record, records_of
from nursesched.workspace.settings import Settings


def fresh_absences(
    folder: Path, cycle: Cycle, settings: Settings, names: Mapping[str, str]
) -> tuple[list[tuple[str, Absence]], list[str]]:
    """The approved leave of the people in `names`, by ID, and the time after they leave. Also what was not read.

    Somebody whom the staff file now leaves out is away from the cycle's first day. Never raises for bad input.
    """
    inbox = Inbox(folder, cycle, settings)
    inbox.read(("staff", "leave"))
    inbox.settle(names)
    problems = [str(finding) for finding in inbox.findings if finding.is_error]
    directory = Directory(names)

    def asked(employee_id: object) -> str | None:
        """The staff file may since have lost its zeros."""
        fits = directory.fitting(employee_id) if isinstance(employee_id, str) else []
        return str(employee_id) if employee_id in fits else fits[0] if len(fits) == 1 else None

    def tell(record: Record, doubt: Doubt) -> None:
        who = record.get("employee_id")
        if asked(who) or who not in inbox.people.names:
            problems.append(str(record.finding(*doubt)))

    for record in records_of(inbox.parts["leave"]):
        if doubt := fault_of(record):
            tell(record, doubt)
    absences = [
        (who, absence_of(record))
        for record in approved_leave(inbox.parts["leave"])
        if (who := asked(record.get("employee_id")))
    ]
    last_days = {who: cycle.start - DAY for who in map(asked, sorted(inbox.left_out)) if who}
    for record in records_of(inbox.parts["staff"]):
        if isinstance(last := record.get("end_date"), Doubt):
            tell(record, last)
        if who := asked(record.get("employee_id")):
            last_days[who] = max(last_days.get(who, date.min), last if isinstance(last, date) else date.max)
    return absences + [(who, Absence(last + DAY, None)) for who, last in last_days.items() if last < date.max], problems
