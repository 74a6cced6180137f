"""A cycle's inbox as settled records, without pandas: what the full validation and the quick answers share."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from zoneinfo import ZoneInfo

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.folder import find_files, is_template, relative
from nursesched.ingest.lexicon import Lexicon, check_mappings
from nursesched.ingest.meaning.leave import away_on, settle_leave
from nursesched.ingest.meaning.people import People, identify
from nursesched.ingest.meaning.rotations import settle_rotations
from nursesched.ingest.meaning.seniority import refuse_places
from nursesched.ingest.meaning.spellings import unify_ids, unify_places
from nursesched.ingest.meaning.staff import settle_staff
from nursesched.ingest.reader import read_file
from nursesched.ingest.strays import TELLING, find_stray
from nursesched.ingest.table_part import Part, drop, records_of
from nursesched.ingest.tables import INPUTS
from nursesched.workspace.settings import Settings

OF_EMPLOYEES = [name for name, table in INPUTS.items() if "employee_id" in table.readable and name != "staff"]
_ID_AS_FILE_NAME = re.compile(r"[A-Za-z]{0,3}-?\d+")


@dataclass
class Inbox:
    folder: Path
    cycle: Cycle
    settings: Settings
    parts: dict[str, list[Part]] = field(default_factory=lambda: {name: [] for name in INPUTS})
    findings: list[Finding] = field(default_factory=list)
    people: People = field(default_factory=lambda: People(()))  # those who are left out as well
    left_out: set[str] = field(default_factory=set)

    def lexicon(self, table: str) -> Lexicon:
        return Lexicon(INPUTS[table], self.settings.input, self.cycle, self.settings.rules.designations)

    def read(self, tables: Collection[str] = INPUTS) -> dict[str, list[Path]] | None:
        """Returns the files of each table that has any, or None if the folder could not be looked at."""
        self.findings += check_mappings(self.settings.input, self.cycle, self.settings.rules.designations)
        if self.findings:
            return None
        files, self.findings = find_files(self.folder, tables)
        for name, paths in files.items():
            lexicon = self.lexicon(name)
            for path in paths:
                named = path.parent != self.folder and _ID_AS_FILE_NAME.fullmatch(path.stem)
                reading = read_file(
                    path, relative(path, self.folder), lexicon, {"employee_id": path.stem} if named else {}
                )
                self.parts[name] += reading.parts
                self.findings += reading.findings
        for name in (name for name in TELLING if name in tables):
            if all(is_template(path, name) for path in files.get(name, ())):
                self.findings += filter(None, [find_stray(self.folder, self.findings, self.lexicon(name))])
        return None if any(finding.kind == "cannot-open" and not finding.file for finding in self.findings) else files

    def settle(self, known: Mapping[str, str] | None = None) -> None:
        """`known` gives IDs and names where the staff file does not."""
        parts, staff, lexicon = self.parts, self.parts["staff"], self.lexicon("staff")
        self.findings += unify_ids(staff, [part for name in OF_EMPLOYEES for part in parts[name]], known or {})
        self.people = People(_names(staff) or (known or {}).items())
        for name in OF_EMPLOYEES:
            # A form is its owner's word, so it must give the ID itself.
            self.findings += identify(parts[name], self.people) if name != "preferences" else ()
        self.findings += settle_leave(
            parts["leave"], self.people, self.cycle, ZoneInfo(self.settings.calendar.timezone)
        )
        self.findings += settle_staff(staff, lexicon, away_on(self.cycle.start, parts["leave"]))
        self.findings += refuse_places(staff, lexicon)
        self.left_out = self.people.names.keys() - dict(_names(staff)).keys() if staff else set()
        if self.left_out:
            # A pin stays, and is refused: it is a promise that cannot be kept.
            theirs = records_of(part for name in OF_EMPLOYEES if name != "pins" for part in parts[name])
            drop(record for record in theirs if record.get("employee_id") in self.left_out)
        self.findings += settle_rotations(parts["rotations"], self.cycle)
        for name, columns in (("demand", (*POOL_COLUMNS, "shift")), ("previous_shifts", ("shift",))):
            own = self.lexicon(name)
            drop(r for r in records_of(parts[name]) if any(own.passes_over(c, r.cell(c)) for c in columns))
        unify_places(staff, parts["demand"])


def _names(staff: list[Part]) -> list[tuple[str, str]]:
    return [(who, r.cell("name")) for r in records_of(staff) if isinstance(who := r.get("employee_id"), str)]
