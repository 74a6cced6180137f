"""Leave or a departure that one cycle's inbox has, and that is missing from the cycle in which its days fall."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.finding import Finding
from nursesched.ingest.identity import Directory
from nursesched.pipeline.state.inputs import inbox_fingerprint, missing_exports, read_inbox
from nursesched.store.absences import Absence, Employee, Row, load_employees
from nursesched.store.database import reading
from nursesched.store.loads import Load, stored_loads
from nursesched.workspace.paths import Workspace

MISSING_HERE, MISSING_THERE = "absence-of-another-cycle", "absence-not-in-another-cycle"
_REMEDY = "Enter it in both cycles, or correct the one that is wrong."

# A command asks several times, and reading an inbox takes seconds.
_last_read: dict[Cycle, Load] = {}


class _Inbox(NamedTuple):
    cycle: Cycle
    employees: Mapping[str, Employee]

    def place(self, row: Row) -> str:
        file, sheet, number = row
        return Finding("warning", "", "", "", f"inbox/{self.cycle}/{file}", sheet, number).place


def _load_now(workspace: Workspace, cycle: Cycle) -> Load | None:
    """The inbox as it is now or, where that cannot be read, as it was last run."""
    with reading(workspace.database) as db:
        stored = next(iter(stored_loads(db, cycle)), None)
    mark = inbox_fingerprint(workspace, cycle)
    for known in (stored, _last_read.get(cycle)):
        if known and known.fingerprint == mark:
            return known
    if not missing_exports(workspace, cycle):
        with suppress(Refused):
            _last_read[cycle] = read_inbox(workspace, cycle)
            return _last_read[cycle]
    return stored


def _unknown_days(absence: Absence, employee: Employee, cycle: Cycle) -> list[date]:
    """The days of the absence on which this cycle's inbox has the employee at work."""
    # A row that ends on the same day, or begins after it, tells of a rehire or a change of status.
    known = absence.cause == "left" and not any(first < absence.first <= last for first, last in employee.spells)
    if known or absence.first > cycle.end or absence.last < cycle.start:
        return []
    employed = (day for day in cycle.dates if any(first <= day <= last for first, last in employee.spells))
    days = (day for day in employed if absence.first <= day <= absence.last)
    return [day for day in days if not any(own.first <= day <= own.last for own in employee.absences)]


def _missing(source: _Inbox, target: _Inbox, today: date) -> Iterator[tuple[Employee, Absence, str]]:
    """Each absence that the target lacks on a day still to come, with a sentence that names both files."""
    directory = Directory(target.employees)
    for who, known in source.employees.items():
        fitting = [who] if who in target.employees else directory.fitting(who)
        if len(fitting) != 1:
            continue
        employee = target.employees[fitting[0]]
        for absence in known.absences:
            days = _unknown_days(absence, employee, target.cycle)
            if not days or days[-1] < today:
                continue
            if absence.cause == "left":
                fact, lacking = f"leaves on {absence.first - timedelta(1)}", target.place(employee.row)
            else:
                fact = f"is on leave from {absence.first}" + f" to {absence.last}" * (absence.last < date.max)
                files = (
                    own.row[0] for one in target.employees.values() for own in one.absences if own.cause == "leave"
                )
                lacking = f"inbox/{target.cycle}/{next(files, 'leave.csv')}"
            problem = (
                f"{employee.name} (ID {fitting[0]}) {fact} by {source.place(absence.row)}, "
                f"but can work on {days[0]} by {lacking}."
            )
            yield employee, absence, problem


def contradictions(
    workspace: Workspace, cycle: Cycle, load: Load | None, today: date, *, all_posted: bool
) -> list[Finding]:
    """With each cycle that has not ended and, until this one is posted, with the one before it."""
    if load is None or cycle.end < today:
        return []
    since = today if all_posted else min(today, cycle.start - timedelta(1))
    others = [other for other in workspace.cycles() if other != cycle and other.end >= since]
    loads = {other: found for other in others if (found := _load_now(workspace, other))}
    if not loads:
        return []
    with reading(workspace.database) as db:
        own, *inboxes = (_Inbox(one, load_employees(db, read)) for one, read in ({cycle: load} | loads).items())
    findings = []
    for other in inboxes:
        for employee, _, problem in _missing(other, own, today):
            findings.append(Finding("warning", MISSING_HERE, problem, _REMEDY, pools=(employee.pool,)))
        for _, absence, problem in _missing(own, other, today):
            findings.append(Finding("warning", MISSING_THERE, problem, _REMEDY, *absence.row))
    return findings
