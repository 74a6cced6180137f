"""From a cycle's inbox to checked tables and findings."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from zoneinfo import ZoneInfo

import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.domain.form import DeskForm
from nursesched.domain.text import listed
from nursesched.ingest.desk_forms import desk_parts, set_aside_strangers
from nursesched.ingest.inbox_parts import OF_EMPLOYEES, Inbox
from nursesched.ingest.tables import INPUTS
from nursesched.ingest.values.words import WEEKDAY_NAMES
from nursesched.validation.apply_suite import drop_incomplete_charts, judge
from nursesched.validation.checked import Checked
from nursesched.validation.form_warnings import form_warnings
from nursesched.validation.frames import Records, finished, to_records
from nursesched.validation.references import References
from nursesched.validation.submissions import keep_latest, number_forms, set_aside_other_cycles
from nursesched.validation.table_warnings import table_warnings
from nursesched.workspace.settings import Settings


@dataclass(frozen=True)
class CheckedInbox:
    findings: tuple[Finding, ...]
    tables: dict[str, pd.DataFrame]  # every input table, and `forms`; only the rows that passed


def check_inbox(folder: Path, cycle: Cycle, settings: Settings, desk_forms: Iterable[DeskForm] = ()) -> CheckedInbox:
    """Never raises for bad input: all that is wrong with it comes back as findings."""
    inbox, zone = Inbox(folder, cycle, settings), ZoneInfo(settings.calendar.timezone)
    present = inbox.read()
    inbox.parts["preferences"] += desk_parts(desk_forms, inbox.lexicon("preferences"))
    inbox.settle()
    inbox.findings += set_aside_strangers(inbox.parts["preferences"], inbox.people.names)
    findings = [*inbox.findings, *(() if present is None else _missing(present, inbox))]
    records = {name: to_records(table, inbox.parts[name]) for name, table in INPUTS.items()}
    references = References(records["staff"].frame, records["demand"].frame, inbox.people, cycle)
    number_forms(records["preferences"])
    findings += set_aside_other_cycles(records["preferences"], references, cycle)
    findings += keep_latest(records["preferences"], references, cycle, settings.input.date_order, zone)

    has_staff, charts = not records["staff"].frame.empty, records["tiers"].frame
    for table in records.values():
        found = judge(table, references, cycle, settings.rules)
        findings += [finding for finding in found if has_staff or finding.kind != "unknown-employee"]
    findings += drop_incomplete_charts(records["tiers"], charts, references)
    for name in OF_EMPLOYEES:
        # A person's pool has failed if their own row did not pass.
        frame = records[name].frame
        records[name].frame = frame[frame["employee_id"].isin(records["staff"].frame["employee_id"])]

    if not any(finding.severity == "fatal" for finding in findings):
        failed = {pool for finding in findings if finding.is_error for pool in finding.pools}
        checked = Checked(records, references, cycle, failed)
        findings += [*table_warnings(checked), *form_warnings(checked)]
    ordered = sorted(dict.fromkeys(findings), key=lambda finding: (finding.file, finding.sheet, finding.row or 0))
    return CheckedInbox(tuple(ordered), _tables(records))


def _missing(present: Mapping[str, list[Path]], inbox: Inbox) -> Iterator[Finding]:
    def headings(name: str) -> str:
        return listed(column.name for column in INPUTS[name].columns if column.required)

    staff = inbox.parts["staff"]
    full_timers = any("FT" in part.values["status"] for part in staff)
    for name in ("staff", "demand", *(["rotations"] if full_timers else [])):
        if name not in present:
            remedy = f"Put {name}.csv or {name}.xlsx in the cycle's folder, with the columns {headings(name)}."
            yield Finding("fatal", "missing-file", f"There is no {name} file.", remedy, f"{name}.csv")
    refused = {finding.file for finding in inbox.findings if finding.is_error}
    for file in (path.name for path in present.get("rotations", ()) if full_timers and not inbox.parts["rotations"]):
        if file not in refused:
            yield Finding("fatal", "empty", "The file is empty, but there are full-timers.", "Export it again.", file)
    if staff and not any(part.rows for part in staff):
        remedy = f"Replace it with the staff export, or add a row for each employee, with {headings('staff')}."
        problem = f"The staff file lists nobody{' who is scheduled' * bool(inbox.left_out)}."
        yield Finding("fatal", "no-rows", problem, remedy, staff[0].file)


def _tables(records: dict[str, Records]) -> dict[str, pd.DataFrame]:
    preferences = records["preferences"]
    tables = {name: finished(table) for name, table in records.items() if table is not preferences}
    tables["preferences"] = finished(replace(preferences, frame=preferences.frame.query("score > 0")))
    forms = finished(replace(preferences, frame=preferences.frame.drop_duplicates("employee_id")))
    tables["forms"] = forms[["file", "sheet", "row", "employee_id"]]
    numbers = {name: number for number, name in enumerate(WEEKDAY_NAMES)}
    tables["demand"]["weekday"] = tables["demand"]["weekday"].map(numbers).astype("Int64")
    tables["staff"]["other_units"] = tables["staff"]["other_units"] == "yes"
    return tables
