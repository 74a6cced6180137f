"""Finds the table on a sheet, among titles, labels, repeated headings, notes and totals."""

from dataclasses import dataclass, field
from itertools import islice

from nursesched.domain.text import listed
from nursesched.ingest.files.sheet import Sheet, Unreadable, quoted
from nursesched.ingest.layout.furniture import is_decoration, is_remark
from nursesched.ingest.layout.header import Header, read_header
from nursesched.ingest.layout.labels import label_of, labels_in
from nursesched.ingest.layout.titles import refuse_other_start, refuse_records
from nursesched.ingest.lexicon import Lexicon

_MOST_TITLES = 100
_SEARCHED_ROWS = 1_000  # further, to tell too many titles from no headings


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
    section, above = _first_section(sheet, lexicon, labels)
    sections, titles = [section], [sheet.rows[index] for index in above]
    for index in range(section.header.bottom + 1, len(sheet.rows)):
        row, header = sheet.rows[index], section.header
        if index <= header.bottom or not (lead := next(filter(None, row), "")):
            continue
        if header.first_heading in row:
            repeated = read_header(sheet.rows, index, lexicon, section.labels)
            if not repeated.missing(lexicon, section.labels):
                for rows in (section.body, section.notes):
                    while rows and rows[-1] >= repeated.top:
                        rows.pop()
                sections.append(section := Section(repeated, section.labels))
                continue
        if lead.isdigit() and len(row) - row.count("") > 1:
            section.body.append(index)
        elif found := _new_labels(row, lead, header, lexicon):
            sections.append(section := Section(header, section.labels | found))
        elif row not in titles and not is_decoration(row, lead, header, lexicon):
            (section.notes if is_remark(row, lead, header, lexicon) else section.body).append(index)
    refuse_records(sheet, above, sections[0].header, sections[0].body, lexicon)
    if lexicon.table.axes == ("day",):
        refuse_other_start(sheet, above, sections[0].header, lexicon.cycle)
    return sections


def _new_labels(row: list[str], lead: str, header: Header, lexicon: Lexicon) -> dict[str, str]:
    column = label_of(lead, lexicon)
    is_label = column and (":" in lead or column not in header.columns)
    found = labels_in(row, lexicon) if is_label or row.count(lead) + row.count("") == len(row) else {}
    return {"name": ""} | found if "employee_id" in found else found


def _first_section(sheet: Sheet, lexicon: Lexicon, labels: dict[str, str]) -> tuple[Section, list[int]]:
    """Also returns the rows above its header that are no labels."""
    tried: list[tuple[list[str], int]] = []
    above: list[int] = []
    for index in islice((index for index, row in enumerate(sheet.rows) if any(row)), _SEARCHED_ROWS):
        header = read_header(sheet.rows, index, lexicon, labels)
        missing = header.missing(lexicon, labels)
        if header.columns and (not missing or _is_labelled_below(sheet, header, missing, lexicon)):
            if len(above) > _MOST_TITLES:
                problem = f"The headings lie below more than {_MOST_TITLES} rows of titles, which is the limit."
                raise Unreadable("too-large", problem, "Delete the rows above the headings.", index + 1)
            return Section(header, labels), [other for other in above if other < header.top]
        if header.columns:
            tried.append((missing, index))
        labels = labels | (found := labels_in(sheet.rows[index], lexicon))
        above += [] if found else [index]
    raise _no_table(sheet, lexicon, min(tried, key=lambda attempt: len(attempt[0]), default=None))


def _is_labelled_below(sheet: Sheet, header: Header, missing: list[str], lexicon: Lexicon) -> bool:
    """In a grouped report, the first labels come after the headings."""
    if not set(missing) <= set(lexicon.table.labels):
        return False
    labels: dict[str, str] = {}
    for row in filter(any, sheet.rows[header.bottom + 1 : header.bottom + 10]):
        if not (found := _new_labels(row, next(filter(None, row)), header, lexicon)):
            break
        labels |= {column: value for column, value in found.items() if value}
    return not header.missing(lexicon, labels)


def _no_table(sheet: Sheet, lexicon: Lexicon, best: tuple[list[str], int] | None) -> NoTable:
    table = lexicon.table
    required = [column.name for column in table.columns if column.required]
    missing, row = (best[0], best[1] + 1) if best and best[0] else (required, None)
    seen = f" The headings are {quoted(', '.join(filter(None, sheet.rows[row - 1])))}." if row else ""
    if not row and len(sheet.rows) > _MOST_TITLES:
        seen = f" The headings must come within {_MOST_TITLES} rows of titles, which is the limit."
    error = NoTable(
        "missing-column",
        f"There is no column for {listed(missing)}.{seen}",
        "Add what is missing, or give the file's own heading in nursesched.toml under [input], as in "
        f'columns.{table.name} = {{ "ITS HEADING" = "{missing[0]}" }}.',
        row,
    )
    error.nearly = len(missing) == 1 and row is not None and len(set(sheet.rows[row - 1]) - {""}) > 1
    return error
