"""Finds the table on a sheet, among titles, labels, repeated headings, notes and totals."""

import re
from dataclasses import dataclass, field

from nursesched.domain.text import listed
from nursesched.ingest.files.sheet import Sheet, Unreadable, quoted
from nursesched.ingest.layout.header import Header, read_header
from nursesched.ingest.lexicon import WEAK, Lexicon
from nursesched.ingest.values.dates import match_date
from nursesched.ingest.workbook_labels import OPEN_SHIFTS

_SEARCHED_ROWS = 100
_SUMS = re.compile(rf"(grand |sub-? ?)?totals?(\W.*)?|sum:?|count:?|{OPEN_SHIFTS}\W.*", re.IGNORECASE)
_RULER = re.compile(r"[-=_*`+ ]{3,}(csv|tsv)?")
_PROSE = re.compile(r"\D+|[^\w]*[^\W\d]{2,}\W* .*|\(?\d+ (rows?|records?)\b.*")


@dataclass
class Section:
    """The rows under one header and one set of labels."""

    header: Header
    labels: dict[str, str]
    body: list[int] = field(default_factory=list)  # indexes of the sheet's rows
    notes: list[int] = field(default_factory=list)  # rows that hold only a remark


class NoTable(Unreadable):
    """`nearly` is set where a sheet has most of the headings, so that it cannot be passed over as notes."""

    nearly = False


def find_sections(sheet: Sheet, lexicon: Lexicon, labels: dict[str, str]) -> list[Section]:
    """`labels` holds what is known before reading. Raises NoTable."""
    first, section, above = _first_section(sheet, lexicon, labels)
    sections = [section]
    for index in range(first + 1, len(sheet.rows)):
        row, header = sheet.rows[index], section.header
        if not (lead := next(filter(None, row), "")):
            continue
        if header.first_heading in row:
            repeated = read_header(sheet.rows, index, lexicon, section.labels)
            if not repeated.missing(lexicon, section.labels):
                for rows in (section.body, section.notes):
                    while rows and rows[-1] >= repeated.top:
                        rows.pop()
                sections.append(section := Section(repeated, section.labels))
                continue
        if section.labels and _label(lead, lexicon) not in (None, *header.columns):
            sections.append(section := Section(header, section.labels | _labels(row, lexicon)))
        elif lead[0].isdigit() and " " not in lead:
            section.body.append(index)
        elif not _is_decoration(row, lead, header):
            (section.notes if _is_remark(row, lead) else section.body).append(index)
    _refuse_rows_above(sheet, sections[0], above, lexicon)
    return sections


def _first_section(sheet: Sheet, lexicon: Lexicon, labels: dict[str, str]) -> tuple[int, Section, list[int]]:
    """Also returns its header's index, and the rows above that are no labels."""
    tried: list[tuple[list[str], int]] = []
    above: list[int] = []
    for index, row in enumerate(sheet.rows):
        if not any(row):
            continue
        header = read_header(sheet.rows, index, lexicon, labels)
        missing = header.missing(lexicon, labels)
        if not missing and header.columns:
            return index, Section(header, labels), [other for other in above if other < header.top]
        if header.columns:
            tried.append((missing, index))
        labels = labels | (found := _labels(row, lexicon))
        above += [] if found else [index]
        if len(above) > _SEARCHED_ROWS:
            break
    raise _no_table(sheet, lexicon, min(tried, key=lambda attempt: len(attempt[0]), default=None))


def _no_table(sheet: Sheet, lexicon: Lexicon, best: tuple[list[str], int] | None) -> NoTable:
    table = lexicon.table
    required = [column.name for column in table.columns if column.required]
    missing, row = (best[0], best[1] + 1) if best and best[0] else (required, None)
    seen = f" The headings are {quoted(', '.join(filter(None, sheet.rows[row - 1])))}." if row else ""
    error = NoTable(
        "missing-column",
        f"There is no column for {listed(missing)}.{seen}",
        "Add what is missing, or give the file's own heading in nursesched.toml under [input], as in "
        f'columns.{table.name} = {{ "ITS HEADING" = "{missing[0]}" }}.',
        row,
    )
    error.nearly = len(missing) == 1 and row is not None and len(set(sheet.rows[row - 1]) - {""}) > 1
    return error


def _label(cell: str, lexicon: Lexicon) -> str | None:
    found = lexicon.column_of(cell.partition(":")[0])
    return found[0] if found and found[0] in lexicon.table.labels and found[1] != WEAK else None


def _labels(row: list[str], lexicon: Lexicon) -> dict[str, str]:
    """From cells such as "Unit: 2 East", or "Unit" with "2 East" to its right."""
    cells = [cell for place, cell in enumerate(row) if cell and (place == 0 or cell != row[place - 1])]
    found = {}
    while cells:
        cell = cells.pop(0)
        if column := _label(cell, lexicon):
            value = cell.partition(":")[2].strip()
            if not value and cells and not lexicon.column_of(cells[0].partition(":")[0]):
                value = cells.pop(0)
            found[column] = value
    return found


def _is_decoration(row: list[str], lead: str, header: Header) -> bool:
    if _RULER.fullmatch(lead):
        return all(_RULER.fullmatch(cell) or not cell.strip("-") for cell in row)
    if not _SUMS.fullmatch(lead):
        return False
    # A home may well be called Total Care, but a record has an ID or words where sums have none.
    rest = {place: cell for place, cell in enumerate(row) if cell and cell != lead}
    words = [*header.grid, *(place for name in ("designation", "shift") for place in header.columns.get(name, ()))]
    has_id = any(place in rest for place in header.columns.get("employee_id", ()))
    return not has_id and not any(rest.get(place, "")[:1].isalpha() for place in words)


def _is_remark(row: list[str], lead: str) -> bool:
    alone = row.count(lead) + row.count("") == len(row)
    return alone and bool(_PROSE.fullmatch(lead)) and not match_date(lead)


def _refuse_rows_above(sheet: Sheet, section: Section, above: list[int], lexicon: Lexicon) -> None:
    """Sorting a sheet together with its headings leaves records above them, where they would pass for titles."""
    places = [places[0] for name, places in section.header.columns.items() if lexicon.columns[name].required]

    def shape(index: int) -> list[tuple[bool, bool, bool]]:
        cells = sheet.rows[index] + [""] * len(section.header.headings)
        return [(bool(cells[p]), cells[p][:1].isdigit(), cells[p].isdigit()) for p in places]

    for index in above:
        row = sheet.rows[index]
        if len(set(row) - {""}) < 3 or not any(cell[:1].isdigit() for cell in row):
            continue
        if shape(index) == shape(section.body[0]) if section.body else all(filled for filled, *_ in shape(index)):
            problem = f"This row, {quoted(', '.join(row))}, looks like part of the table but lies above its headings."
            raise Unreadable("above-headings", problem, "Move the headings to the top, or delete the row.", index + 1)
