"""The one reader: a file of any supported format and layout, as one of our tables."""

from dataclasses import dataclass, field
from pathlib import Path

from nursesched.domain.finding import Finding, Severity
from nursesched.domain.text import listed
from nursesched.ingest.files.any_file import read_sheets
from nursesched.ingest.files.sheet import Sheet, Unreadable, quoted
from nursesched.ingest.layout.by_content import claim_columns
from nursesched.ingest.layout.groups import fill_groups
from nursesched.ingest.layout.labels import caption, sheet_caption
from nursesched.ingest.layout.sections import NoTable, Section, find_sections
from nursesched.ingest.layout.statuses import settle_statuses
from nursesched.ingest.layout.unfold import unfold
from nursesched.ingest.layout.unread import pass_over, unread_columns
from nursesched.ingest.lexicon import Lexicon, did_you_mean
from nursesched.ingest.table_part import Part
from nursesched.ingest.tables import LEAVE, PREFERENCES, ROTATIONS
from nursesched.ingest.values.cell_values import fill_values
from nursesched.ingest.values.date_order import SET_ORDER
from nursesched.ingest.workbook_labels import FORM_SHEET, ISSUED_SHEET


@dataclass
class Reading:
    """With a fatal finding there are no parts."""

    file: str
    parts: list[Part] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unread: dict[str, tuple[str, int]] = field(default_factory=dict)  # a column -> its first sheet and row

    def note(
        self, kind: str, problem: str, remedy: str, sheet: str = "", row: int | None = None, level: Severity = "warning"
    ) -> None:
        self.findings.append(Finding(level, kind, problem, remedy, self.file, sheet, row))


def read_file(path: Path, file: str, lexicon: Lexicon, labels: dict[str, str] | None = None) -> Reading:
    """`file` names it in findings. `labels` stand in for columns that the file lacks or leaves blank."""
    reading = Reading(file)
    try:
        _read_sheets(reading, read_sheets(path), lexicon, caption(path.name.split(".")[0], lexicon) | (labels or {}))
    except Unreadable as error:
        reading = Reading(file)
        reading.note(error.kind, error.problem, error.remedy, error.sheet, error.row, "fatal")
    if unread := list(reading.unread):
        absent = [c.name for c in lexicon.table.columns if all(c.name not in part.headings for part in reading.parts)]
        near = next(filter(None, (did_you_mean(heading, absent, 0.75) for heading in unread)), "")
        problem = f"{'These columns are' if unread[1:] else 'This column is'} not read: {listed(map(quoted, unread))}."
        remedy = f"{near}If one matters, rename it. {pass_over(unread[0], lexicon)}"
        reading.note("unread-column", problem, remedy, *reading.unread[unread[0]])
    return reading


def _read_sheets(reading: Reading, sheets: list[Sheet], lexicon: Lexicon, labels: dict[str, str]) -> None:
    sheets = [sheet for sheet in sheets if any(map(any, sheet.rows))]
    if not sheets and lexicon.table is not ROTATIONS:
        remedy = "Export it again. If there is nothing to list, keep the row of headings."
        raise Unreadable("empty", "The file is empty, as a failed export leaves it.", remedy)
    labels = {column: label for column, label in labels.items() if column != "month"}  # It is the month of export.
    without: list[NoTable] = []
    for sheet in sheets:
        name = sheet.name if sheet.hidden or sum(not other.hidden for other in sheets) > 1 else ""
        # A workbook may hold a form on each sheet, named by its ID. Sheets 1, 2 and 3 are more likely weeks.
        by_name = lexicon.table is PREFERENCES and len(sheet.name) > 2 and sheet.name.isdecimal()
        known = ({"employee_id": sheet.name} if by_name else {}) | labels
        known |= (sheet_caption if name else caption)(sheet.name, lexicon)
        try:
            sections = find_sections(sheet, lexicon, known)
            if sheet.hidden and sheet.name != ISSUED_SHEET:
                reading.note("unread-sheet", "This sheet is hidden, and is not read.", "Unhide it if it counts.", name)
            else:
                own = lexicon.without_codes if sheet.name == FORM_SHEET else lexicon
                for section in sections:
                    section.labels = known | {column: label for column, label in section.labels.items() if label}
                _read_sections(reading, sheet, name, sections, own)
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


def _read_sections(reading: Reading, sheet: Sheet, name: str, sections: list[Section], lexicon: Lexicon) -> None:
    if filled := fill_groups(sheet, sections, lexicon):
        problem = f"A blank {' or '.join(sorted(filled))} is read as the one above it, as in a grouped report."
        reading.note("grouped", problem, "If that is wrong, fill in every row.", name, min(filled.values()) + 1)
    _look_at_columns(reading, sheet, name, sections, lexicon)
    parts = [unfold(sheet, section, lexicon, reading.file, name) for section in sections]
    for section, part in zip(sections, parts, strict=True):
        for index in section.notes:
            problem = f"{quoted(max(sheet.rows[index], key=len))} is taken as a remark, and is not read."
            reading.note("remark", problem, "If it changes anything, enter that in the table.", name, index + 1)
        if part.axes and _ends_short(sheet, section):
            problem = "This row is shorter than all the others, so the file may be cut off."
            reading.note("cut-off", problem, "If it is, export or copy the file again.", name, part.rows[-1])
        if not part.axes and "" in part.cells.get("score", ()):
            row = part.rows[part.cells["score"].index("")]
            reading.note("blank-score", "A blank score is read as 0, here and below.", "Fill in any other.", name, row)
    if lexicon.table is PREFERENCES:
        _fill_empty_forms(parts, lexicon)
    by_cycle = fill_values(parts, sheet, lexicon)
    if "status" in lexicon.columns:
        reading.findings += settle_statuses(sheet, sections, parts, lexicon)
    reading.parts += parts
    if by_cycle and lexicon.table is LEAVE:
        # Other tables refuse dates outside the cycle, but leave may lie anywhere.
        problem = f"Dates such as {quoted(by_cycle)} can be read two ways, and are read the way that fits this cycle."
        reading.note("date-order", problem, SET_ORDER, name)
    if sheet.guessed_encoding:
        sample = next((cell for row in sheet.rows for cell in row if not cell.isascii()), "")
        problem = f"The file does not state its encoding. Read as {sheet.guessed_encoding}, it has {quoted(sample)}."
        reading.note("encoding", problem, 'If that is misspelt, save the file as "CSV UTF-8".')


def _look_at_columns(reading: Reading, sheet: Sheet, name: str, sections: list[Section], lexicon: Lexicon) -> None:
    """The pages of a report repeat one header, and its columns are judged by all of them."""
    alike: dict[tuple[str, ...], list[Section]] = {}
    for section in sections:
        alike.setdefault(tuple(section.header.headings), []).append(section)
    for headings, own in alike.items():
        rows = [sheet.rows[index] for section in own for index in section.body]
        texts = [{row[place] for row in rows if place < len(row)} - {""} for place in range(len(headings))]
        for header in {id(section.header): section.header for section in own}.values():
            claim_columns(header, texts, lexicon)
            for heading in unread_columns(header, texts, lexicon):
                reading.unread.setdefault(heading, (name, header.top + 1))


def _ends_short(sheet: Sheet, section: Section) -> bool:
    """The cells that a grid's row lacks read as blank, which is no error."""
    short = [index for index in section.body if len(sheet.rows[index]) <= max(section.header.grid)]
    return short == [len(sheet.rows) - 1]


def _fill_empty_forms(parts: list[Part], lexicon: Lexicon) -> None:
    """A form that names its owner and lists no shift has still come back, so it gets one record of 0."""
    with_rows = {part.labels.get("employee_id") for part in parts if part.rows}
    for part in parts:
        if part.labels.get("employee_id") not in {None, *with_rows}:
            record = part.labels | {"date": str(lexicon.cycle.start), "shift": lexicon.cycle.shifts[0].name}
            part.rows, part.cells = [1], {column: [record.get(column, "")] for column in part.cells}
