"""The one reader: a file of any supported format and layout, as one of our tables."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding, Severity
from nursesched.ingest.files.excel_file import COMPOUND, ZIP, read_workbook
from nursesched.ingest.files.sheet import MAX_FILE_BYTES, Sheet, Unreadable, check_limit, quoted
from nursesched.ingest.files.text_file import read_text
from nursesched.ingest.layout.sections import NoTable, Section, find_sections
from nursesched.ingest.layout.unfold import unfold, unread_columns
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Part
from nursesched.ingest.tables import LEAVE, PREFERENCES, ROTATIONS
from nursesched.ingest.values.cell_values import fill_values
from nursesched.ingest.values.date_order import SET_ORDER
from nursesched.ingest.values.words import OFF
from nursesched.ingest.workbook_labels import FORM_SHEET, ISSUED_SHEET


@dataclass
class Reading:
    """With a fatal finding there are no parts."""

    file: str
    parts: list[Part] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def note(
        self, kind: str, problem: str, remedy: str, sheet: str = "", row: int | None = None, level: Severity = "warning"
    ) -> None:
        self.findings.append(Finding(level, kind, problem, remedy, self.file, sheet, row))


def read_file(path: Path, file: str, lexicon: Lexicon, cycle: Cycle, labels: dict[str, str] | None = None) -> Reading:
    """`file` names it in findings. `labels` stand in for columns that the file lacks or leaves blank."""
    reading = Reading(file)
    try:
        _read_sheets(reading, _load(path), lexicon, cycle, labels or {})
    except Unreadable as error:
        reading = Reading(file)
        reading.note(error.kind, error.problem, error.remedy, error.sheet, error.row, "fatal")
    return reading


def _load(path: Path) -> list[Sheet]:
    try:
        before = path.stat()
        check_limit(before.st_size, MAX_FILE_BYTES, "bytes")
        if not path.is_file():
            raise Unreadable("cannot-open", "This is not a file.", "Put the file itself in its place.")
        data = path.read_bytes()
        after = path.stat()
    except OSError as error:
        problem = f"The file cannot be opened: {error.strerror}."
        raise Unreadable("cannot-open", problem, "Check its name and permissions, and close it in Excel.") from None
    if (before.st_mtime_ns, before.st_size) != (after.st_mtime_ns, after.st_size):
        raise Unreadable("changing", "The file changed while it was being read.", "Try again once it is saved.")
    # By content: legacy systems often give separated text the name .xls.
    return read_workbook(data) if data.startswith((ZIP + b"\x03\x04", COMPOUND)) else [read_text(data)]


def _read_sheets(reading: Reading, sheets: list[Sheet], lexicon: Lexicon, cycle: Cycle, labels: dict[str, str]) -> None:
    sheets = [sheet for sheet in sheets if any(map(any, sheet.rows))]
    if not sheets and lexicon.table is not ROTATIONS:
        remedy = "Export it again. If there is nothing to list, keep the row of headings."
        raise Unreadable("empty", "The file is empty, as a failed export leaves it.", remedy)
    without: list[NoTable] = []
    for sheet in sheets:
        name = sheet.name if sheet.hidden or sum(not other.hidden for other in sheets) > 1 else ""
        # A workbook may hold a form on each sheet, named by her ID. Sheets 1, 2 and 3 are more likely weeks.
        by_name = lexicon.table is PREFERENCES and len(sheet.name) > 2 and sheet.name.isdecimal()
        known = labels or ({"employee_id": sheet.name} if by_name else {})
        try:
            sections = find_sections(sheet, lexicon, known)
            if sheet.hidden and sheet.name != ISSUED_SHEET:
                reading.note("unread-sheet", "This sheet is hidden, and is not read.", "Unhide it if it counts.", name)
            else:
                own = lexicon.without_codes if sheet.name == FORM_SHEET else lexicon
                _read_sections(reading, sheet, name, sections, own, cycle, known)
        except Unreadable as error:
            error.sheet = name
            if not isinstance(error, NoTable):
                raise
            without.append(error)
            if error.nearly and not sheet.hidden:
                raise
            if not sheet.hidden and any(len(set(row) - {""}) > 2 for row in sheet.rows):
                reading.note("unread-sheet", f"This sheet is not read. {error.problem}", error.remedy, name)
    if sheets and not reading.parts:
        hidden = Unreadable("hidden", "The table is on a hidden sheet.", "Unhide the sheet.")
        raise next((error for error in without if error.row), without[0]) if without else hidden


def _read_sections(
    reading: Reading,
    sheet: Sheet,
    name: str,
    sections: list[Section],
    lexicon: Lexicon,
    cycle: Cycle,
    labels: dict[str, str],
) -> None:
    parts = []
    for section in sections:
        section.labels = labels | {column: label for column, label in section.labels.items() if label}
        rows, cells = unfold(sheet, section, lexicon)
        blank = [""] * len(rows)
        cells = {column: cells.get(column, blank) for column in lexicon.columns}
        parts.append(Part(reading.file, name, rows, cells, frozenset(section.header.axes), section.labels))
        for problem, remedy in unread_columns(sheet, section, lexicon):
            reading.note("unread-column", problem, remedy, name, sections[0].header.top + 1)
        for index in section.notes:
            problem = f"{quoted(max(sheet.rows[index]))} is taken as a remark, and is not read."
            reading.note("remark", problem, "If it changes anything, enter that in the table.", name, index + 1)
        if section.header.grid and _ends_short(sheet, section):
            problem = "This row is shorter than all the others, so the file may be cut off."
            reading.note("cut-off", problem, "If it is, export or copy the file again.", name, rows[-1])
        if not section.header.grid and "" in cells.get("score", ()):
            row = rows[cells["score"].index("")]
            reading.note("blank-score", "A blank score is read as 0, here and below.", "Fill in any other.", name, row)
    if lexicon.table is PREFERENCES:
        _fill_empty_forms(parts, cycle)
    for part in parts:
        _split_shifts(part, lexicon)
    by_cycle = fill_values(parts, sheet.separator, lexicon, cycle)
    reading.parts += parts
    if by_cycle and lexicon.table is LEAVE:
        # Other tables refuse dates outside the cycle, but leave may lie anywhere.
        problem = f"Dates such as {quoted(by_cycle)} can be read two ways, and are read the way that fits this cycle."
        reading.note("date-order", problem, SET_ORDER, name)
    if sheet.guessed_encoding:
        sample = next((cell for row in sheet.rows for cell in row if not cell.isascii()), "")
        problem = f"The file does not state its encoding. Read as {sheet.guessed_encoding}, it has {quoted(sample)}."
        reading.note("encoding", problem, 'If that is misspelt, save the file as "CSV UTF-8".')


def _ends_short(sheet: Sheet, section: Section) -> bool:
    """The cells that a grid's row lacks read as blank, which is no error."""
    short = [index for index in section.body if len(sheet.rows[index]) <= max(section.header.grid)]
    return short == [len(sheet.rows) - 1]


def _fill_empty_forms(parts: list[Part], cycle: Cycle) -> None:
    """A form that names its nurse and lists no shift has still come back, so it gets one record of 0."""
    with_rows = {part.labels.get("employee_id") for part in parts if part.rows}
    for part in parts:
        if part.labels.get("employee_id") not in {None, *with_rows}:
            record = part.labels | {"date": str(cycle.start), "shift": "day", "score": "0"}
            part.rows, part.cells = [1], {column: [record.get(column, "")] for column in part.cells}


def _split_shifts(part: Part, lexicon: Lexicon) -> None:
    """In a grid of shifts, a cell such as D+E becomes one record for each."""
    if not part.axes or lexicon.table.spread != "shift":
        return
    several = {}
    for text in set(part.cells["shift"]):
        pieces = list(text) if re.fullmatch("[DEN]+", text, re.IGNORECASE) else re.split(r"[ +/,;&]+", text)
        if not lexicon.word("shift", text) and all(lexicon.word("shift", piece) for piece in pieces):
            several[text] = pieces
    # A blank cell is a day off.
    shifts = [several.get(text, [text or OFF]) for text in part.cells["shift"]]
    part.rows = [row for row, own in zip(part.rows, shifts, strict=True) for _ in own]
    for name, cells in part.cells.items():
        part.cells[name] = [cell for cell, own in zip(cells, shifts, strict=True) for _ in own]
    part.cells["shift"] = [shift for own in shifts for shift in own]
