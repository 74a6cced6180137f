"""Turns a section, plain or grid, into one record per row or cell. No column is passed over in silence."""

import re
from collections.abc import Iterator

from nursesched.domain.cycle import SHIFTS
from nursesched.domain.text import listed
from nursesched.ingest.files.sheet import Sheet, Unreadable, quoted
from nursesched.ingest.layout.header import Header
from nursesched.ingest.layout.sections import Section
from nursesched.ingest.lexicon import Lexicon, did_you_mean
from nursesched.ingest.values.words import WEEKDAYS, fold

# Columns that are usual in exports and forms, and that no schedule depends on.
_HARMLESS = re.compile(
    r"id|no|#|(employee|full|first|last)?name|email(address)?|username|(start|lastmodified)time|timestamp|home|unit"
    r"|designation|(leave)?type|reason|.*(notes?|comments?|remarks?)|totals?.*|points.*|feedback.*|week|block|rank|tier"
)


def unfold(sheet: Sheet, section: Section, lexicon: Lexicon) -> tuple[list[int], dict[str, list[str]]]:
    """Row numbers, and the cells of each of our columns."""
    header, table = section.header, lexicon.table
    body = [_padded(sheet, index, len(header.headings)) for index in section.body]
    rows = [index + 1 for index in section.body]
    cells = {name: [label] * len(body) for name, label in section.labels.items()}
    cells |= {name: _one_column(name, places, body, header) for name, places in header.columns.items()}
    if "name" not in header.columns and {"first_name", "last_name"} <= cells.keys():
        cells["name"] = [" ".join(names).strip() for names in zip(cells["first_name"], cells["last_name"], strict=True)]
    if header.grid:
        _check_grid(header)
        rows = [row for row in rows for _ in header.grid]
        cells = {name: [cell for cell in column for _ in header.grid] for name, column in cells.items()}
        cells |= {axis: [values[axis] for values in header.grid.values()] * len(body) for axis in header.axes}
        cells[table.spread] = [row[place] for row in body for place in header.grid]
    return rows, cells


def _padded(sheet: Sheet, index: int, width: int) -> list[str]:
    row = sheet.rows[index]
    if len(row) < width:
        return row + [""] * (width - len(row))
    if len(row) > width and sheet.separator and (extra := next(filter(None, row[width:]), "")):
        raise Unreadable(
            "ragged",
            f"The row has more cells than there are headings, so values may have slipped: {quoted(extra)} is extra.",
            f"Put quotation marks around a value that holds a {quoted(sheet.separator)}, or add the missing heading.",
            index + 1,
        )
    return row


def _one_column(name: str, places: list[int], body: list[list[str]], header: Header) -> list[str]:
    columns = [[row[place] for row in body] for place in places]
    filled = [column for column in columns if any(column)] or columns
    if any(column != filled[0] for column in filled[1:]):
        raise Unreadable(
            "two-columns",
            f"The columns {listed(quoted(header.headings[p]) for p in places)} differ, and each could be {name}.",
            "Delete or rename all but one of them.",
            header.top + 1,
        )
    return filled[0]


def _check_grid(header: Header) -> None:
    seen, axes = set(), header.axes
    for place, values in header.grid.items():
        heading = f"The heading {quoted(header.headings[place])} of column {place + 1}"
        if lacking := axes - values.keys():
            problem = f"{heading} has no {listed(sorted(lacking))} that can be read, as the others have."
        elif (key := tuple(sorted(values.items()))) in seen:
            problem = f"{heading} stands for {' '.join(value for _, value in key)}, and so does an earlier one."
        else:
            seen.add(key)
            continue
        raise Unreadable("grid-heading", problem, "Correct the heading, or delete the column.", header.top + 1)


def unread_columns(sheet: Sheet, section: Section, lexicon: Lexicon) -> Iterator[tuple[str, str]]:
    """A problem and a remedy for each column that is absent or not read. Refuses one that plainly should be read."""
    header, table = section.header, lexicon.table
    used = {*header.grid, *header.ignored, *(place for places in header.columns.values() for place in places)}
    absent = [column.name for column in table.columns if not column.required and column.name not in header.columns]
    for place, heading in enumerate(header.headings):
        if place in used or _HARMLESS.fullmatch(fold(heading)):
            continue
        cells = {sheet.rows[index][place] for index in section.body if place < len(sheet.rows[index])} - {""}
        title = f"Column {place + 1}, {quoted(heading)}," if heading else f"Column {place + 1}, which has no heading,"
        setting = f'In nursesched.toml under [input], columns.{table.name} = {{ "{heading}" = "" }} passes it over.'
        wanted = [*absent, table.spread] if header.grid else absent
        if name := next((name for name in wanted if _holds(cells, name, lexicon)), None):
            raise Unreadable(
                "unread-column",
                f"{title} seems to hold the {name}, such as {quoted(min(cells))}, but its heading is not understood.",
                f"Correct the heading, or delete the column. {setting if heading else ''}".strip(),
                header.top + 1,
            )
        if heading and any(fold(cell) not in WEEKDAYS for cell in cells) and (absent or header.grid):
            yield f"{title} is not read.", f"{did_you_mean(heading, absent)}If it matters, rename it. {setting}"
    if "shift" in header.axes and (lacking := set(SHIFTS) - {values["shift"] for values in header.grid.values()}):
        yield f"There is no column for the {listed(sorted(lacking))} shift, so it is read as 0.", "Add one if needed."


def _holds(cells: set[str], name: str, lexicon: Lexicon) -> bool:
    vocabulary = lexicon.columns[name].vocabulary
    return 2 * sum(bool(lexicon.word(name, cell)) or cell in vocabulary.values() for cell in cells) > len(cells)
