"""From a cycle's inbox to checked tables and findings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.domain.text import listed
from nursesched.ingest.folder import find_files, relative
from nursesched.ingest.lexicon import Lexicon, check_mappings
from nursesched.ingest.reader import read_file
from nursesched.ingest.table_part import Part
from nursesched.ingest.tables import INPUTS
from nursesched.ingest.values.words import WEEKDAY_NAMES
from nursesched.validation.apply_suite import drop_incomplete_charts, judge
from nursesched.validation.frames import Records, finished, to_records
from nursesched.validation.references import References
from nursesched.validation.spellings import unify_ids, unify_places
from nursesched.validation.submissions import keep_latest
from nursesched.validation.table_warnings import TableWarnings
from nursesched.workspace.settings import Settings

_OF_EMPLOYEES = [name for name, table in INPUTS.items() if "employee_id" in table.readable and name != "staff"]
_ID_AS_FILE_NAME = re.compile(r"[A-Za-z]{0,3}-?\d+")


@dataclass(frozen=True)
class CheckedInbox:
    findings: tuple[Finding, ...]
    tables: dict[str, pd.DataFrame]  # every input table, and `forms`; only the rows that passed


def check_inbox(folder: Path, cycle: Cycle, settings: Settings) -> CheckedInbox:
    """Never raises for bad input: all that is wrong with it comes back as findings."""
    parts, findings = _read(folder, cycle, settings)
    unify_places(parts["staff"], parts["demand"])
    findings += unify_ids(parts["staff"], [part for name in _OF_EMPLOYEES for part in parts[name]])
    records = {name: to_records(table, parts[name]) for name, table in INPUTS.items()}
    references = References(records["staff"].frame, records["demand"].frame, cycle)
    findings += keep_latest(records["preferences"], references, cycle, settings.input.date_order)

    has_staff, charts = not records["staff"].frame.empty, records["tiers"].frame
    for table in records.values():
        found = judge(table, references, cycle, len(settings.rules.tier_minimums))
        findings += [finding for finding in found if has_staff or finding.kind != "unknown-employee"]
    findings += drop_incomplete_charts(records["tiers"], charts, references)
    for name in _OF_EMPLOYEES:
        # Her pool has failed if her own row did not pass.
        frame = records[name].frame
        records[name].frame = frame[frame["employee_id"].isin(records["staff"].frame["employee_id"])]

    if not any(finding.severity == "fatal" for finding in findings):
        failed = {pool for finding in findings if finding.is_error for pool in finding.pools}
        findings += TableWarnings(records, references, cycle).find(failed)
    ordered = sorted(dict.fromkeys(findings), key=lambda finding: (finding.file, finding.sheet, finding.row or 0))
    return CheckedInbox(tuple(ordered), _tables(records))


def _read(folder: Path, cycle: Cycle, settings: Settings) -> tuple[dict[str, list[Part]], list[Finding]]:
    parts: dict[str, list[Part]] = {name: [] for name in INPUTS}
    if findings := list(check_mappings(settings.input)):
        return parts, findings
    files, findings = find_files(folder)
    if not files and any(finding.is_error for finding in findings):
        return parts, findings
    for name, paths in files.items():
        lexicon = Lexicon(INPUTS[name], settings.input)
        for path in paths:
            named = path.parent != folder and _ID_AS_FILE_NAME.fullmatch(path.stem)
            labels = {"employee_id": path.stem} if named else {}
            reading = read_file(path, relative(path, folder), lexicon, cycle, labels)
            parts[name] += reading.parts
            findings += reading.findings
    return parts, [*findings, *_missing(files, parts)]


def _missing(files: dict[str, list[Path]], parts: dict[str, list[Part]]) -> Iterator[Finding]:
    def headings(name: str) -> str:
        return listed(column.name for column in INPUTS[name].columns if column.required)

    full_timers = any("FT" in part.values["status"] for part in parts["staff"])
    for name in ("staff", "demand", *(["rotations"] if full_timers else [])):
        if name not in files:
            remedy = f"Put {name}.csv or {name}.xlsx in the cycle's folder, with the columns {headings(name)}."
            yield Finding("fatal", "missing-file", f"There is no {name} file.", remedy, f"{name}.csv")
    if parts["staff"] and not any(part.rows for part in parts["staff"]):
        remedy = f"Replace it with the staff export, or add a row for each employee, with {headings('staff')}."
        yield Finding("fatal", "no-rows", "The staff file lists nobody.", remedy, parts["staff"][0].file)


def _tables(records: dict[str, Records]) -> dict[str, pd.DataFrame]:
    preferences = records["preferences"]
    tables = {name: finished(table) for name, table in records.items() if table is not preferences}
    tables["preferences"] = finished(replace(preferences, frame=preferences.frame.query("score > 0")))
    forms = finished(replace(preferences, frame=preferences.frame.drop_duplicates("employee_id")))
    tables["forms"] = forms[["file", "sheet", "row", "employee_id"]]
    numbers = {name: number for number, name in enumerate(WEEKDAY_NAMES)}
    tables["demand"]["weekday"] = tables["demand"]["weekday"].map(numbers).astype("Int64")
    return tables
