"""Input that is valid, but probably not what was meant."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

import pandas as pd

from nursesched.domain.cycle import BLOCK_DAYS, DAYS, Cycle
from nursesched.domain.finding import Finding, Severity
from nursesched.domain.pool import PoolKey
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.lexicon import did_you_mean
from nursesched.ingest.tables import POOL_COLUMNS
from nursesched.validation.frames import Records
from nursesched.validation.references import References, employed
from nursesched.workspace.settings import ADDRESS

_NEARLY_ALL = 0.9
_FEWEST_TO_JUDGE = 10  # a nurse who offers a handful of shifts may well want them all alike


class TableWarnings:
    def __init__(self, records: dict[str, Records], references: References, cycle: Cycle) -> None:
        self._records, self._references, self._cycle = records, references, cycle
        self._staff = employed(records["staff"].frame, cycle)

    def find(self, failed: set[PoolKey]) -> Iterator[Finding]:
        """A pool that has failed lacks some of its rows, so what is missing from it is no news."""
        for finding in (*self._unmatched_pools(), *self._no_rotation(), *self._short_rotations(), *self._flat_forms()):
            if failed.isdisjoint(finding.pools):
                yield finding
        yield from (*self._misfiled_forms(), *self._addresses(), *self._far_hires(), *self._contradicted_leave())

    def _at(self, table: str, row: Any, kind: str, problem: str, remedy: str, level: Severity = "warning") -> Finding:
        records = self._records[table]
        part, pools = records.part(row), self._references.pools_of_row(records, row)
        return Finding(level, kind, problem, remedy, part.file, part.sheet, row.row, pools)

    def _unmatched_pools(self) -> Iterator[Finding]:
        staffed, needed = (
            {PoolKey(row.home, row.unit, row.designation): row for row in f.drop_duplicates(POOL_COLUMNS).itertuples()}
            for f in (self._staff, self._records["demand"].frame)
        )
        for table, own, other, kind, fault in (
            ("staff", staffed, needed, "no-demand", "has staff but no demand, so nobody is scheduled"),
            ("demand", needed, staffed, "no-staff", "has demand but no staff, so every shift stays open"),
        ):
            for key in sorted(own.keys() - other.keys()):
                alike = [pool for pool in other if pool.designation == key.designation]
                # A misspelling most often leaves its counterpart unmatched too.
                choices = [p for p in alike if p not in own] or [
                    p for p in alike if key.home == p.home or key.unit == p.unit
                ]
                near = did_you_mean(str(key), map(str, choices), 0.75)
                yield self._at(table, own[key], kind, f"{key} {fault}.", f"{near}Spell it alike in staff and demand.")

    def _no_rotation(self) -> Iterator[Finding]:
        rotating = self._staff["employee_id"].isin(self._records["rotations"].frame["employee_id"])
        for row in self._staff[(self._staff["status"] == "FT") & ~rotating].itertuples():
            problem = f"{row.name} ({row.employee_id}) is full-time but has no rotation, so she covers no shift."
            yield self._at("staff", row, "no-rotation", problem, "Add her shifts to the rotations file.")

    def _short_rotations(self) -> Iterator[Finding]:
        rotations = self._records["rotations"].frame
        for row in rotations.nlargest(1, "day").itertuples():
            if row.day <= DAYS - BLOCK_DAYS:
                problem = f"No rotation goes past day {row.day:.0f}, so no full-timer works after it."
                remedy = f"A shorter pattern is not repeated: list all {DAYS} days."
                yield self._at("rotations", row, "short-rotations", problem, remedy)

    def _far_hires(self) -> Iterator[Finding]:
        staff = self._records["staff"].frame
        for row in staff[staff["hire_date"] > pd.Timestamp(self._cycle.end) + pd.DateOffset(years=1)].itertuples():
            problem = f"The hire_date of {row.name} is read as {row.hire_date:%Y-%m-%d}, so she is not scheduled."
            yield self._at("staff", row, "far-hire", problem, "Check it, and write years with four digits.")

    def _flat_forms(self) -> Iterator[Finding]:
        frame = self._records["preferences"].frame
        counts = pd.DataFrame({"offered": frame["score"] > 0, "top": frame["score"] == 3}).groupby(frame["employee_id"])
        for row in frame.drop_duplicates("employee_id").join(counts.sum(), on="employee_id").itertuples():
            who = f"{row.staff_name} ({row.employee_id})"
            if not row.offered:
                problem = f"The form of {who} is blank or all 0, so she gets no shifts."
                yield self._at("preferences", row, "blank-form", problem, "Ask her whether she meant that.")
            elif row.offered >= _FEWEST_TO_JUDGE and row.top >= _NEARLY_ALL * row.offered:
                problem = f"{who} gave a score of 3 to {row.top} of the {row.offered} shifts that she offered."
                remedy = "That hardly says which she prefers. Ask her to use 1 and 2 as well."
                yield self._at("preferences", row, "nearly-all-3", problem, remedy)

    def _misfiled_forms(self) -> Iterator[Finding]:
        """A mistyped ID, or a colleague's form used as a template, would give one nurse's shifts to another."""
        records = self._records["preferences"]
        everybody = set(map(_name_parts, self._staff["name"]))
        firsts = records.frame.drop_duplicates("form")
        forms_in = firsts["part"].map(lambda number: records.parts[number].file).value_counts()
        for row in firsts.itertuples():
            file, remedy = (
                records.part(row).file,
                "Check whose form it is, and correct the ID, the name or the file's name.",
            )
            named = self._references.directory.fitting(PurePosixPath(file).stem)
            if named and row.employee_id not in named and forms_in[file] == 1:
                problem = f"The file is named for employee {named[0]}, but the form says {row.employee_id}."
                yield self._at("preferences", row, "misfiled-form", problem, remedy, "error")
            elif isinstance(row.name, str) and _is_other_name(row.name, row.staff_name, everybody):
                problem = f"The form says {quoted(row.name)}, but employee {row.employee_id} is {row.staff_name}."
                yield self._at("preferences", row, "other-name", problem, remedy)

    def _addresses(self) -> Iterator[Finding]:
        for row in self._staff.dropna(subset="email").itertuples():
            if not ADDRESS.fullmatch(row.email):
                problem = f"The email {quoted(row.email)} is not one address, so no mail can reach {row.name}."
                yield self._at("staff", row, "email", problem, "Correct it, or leave it blank.")

    def _contradicted_leave(self) -> Iterator[Finding]:
        leave = self._records["leave"].frame
        span = ["employee_id", "start_date", "end_date"]
        approved = leave.loc[leave["status"] == "approved", span]
        for row in leave[leave["status"].isin(["denied", "cancelled"])].merge(approved, on=span).itertuples():
            problem = f"This leave of {row.staff_name} is {row.status}, but another row approves it, and that counts."
            yield self._at("leave", row, "contradicted-leave", problem, "Delete the row that is out of date.")


def _is_other_name(name: str, own_name: str, everybody: set[frozenset[str]]) -> bool:
    given, own = _name_parts(name), _name_parts(own_name)
    return given != own and (given.isdisjoint(own) or given in everybody)


def _name_parts(name: str) -> frozenset[str]:
    letters = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    return frozenset(re.findall(r"\w+", letters))
