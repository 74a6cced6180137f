"""Turns a section, plain or grid, into one record per row or cell."""

import re

from nursesched.domain.text import listed
from nursesched.ingest.files.sheet import Sheet, Unreadable, quoted
from nursesched.ingest.layout.header import Header
from nursesched.ingest.layout.sections import Section
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Part
from nursesched.ingest.values.day_marks import day_marks
from nursesched.ingest.values.words import OFF
from nursesched.ingest.workbook_labels import ELSEWHERE, JOINED, PARTLY_AWAY, WAIVED


def unfold(sheet: Sheet, section: Section, lexicon: Lexicon, file: str, name: str) -> Part:
    """`file` and `name` say where it is, in findings."""
    header, table = section.header, lexicon.table
    body = [_padded(sheet, index, len(header.headings)) for index in section.body]
    rows = [index + 1 for index in section.body]
    cells = {c: _one_column(c, places, body, header) for c, places in header.columns.items() if c != "status"}
    cells |= {column: [label] * len(body) for column, label in section.labels.items() if not any(cells.get(column, ()))}
    if "name" not in header.columns and {"first_name", "last_name"} <= cells.keys():
        cells["name"] = [" ".join(names).strip() for names in zip(cells["first_name"], cells["last_name"], strict=True)]
    if header.grid:
        _check_grid(header)
        rows = [row for row in rows for _ in header.grid]
        cells = {column: [cell for cell in own for _ in header.grid] for column, own in cells.items()}
        cells |= {axis: [values[axis] for values in header.grid.values()] * len(body) for axis in header.axes}
        cells[table.spread] = [row[place] for row in body for place in header.grid]
    cells = {column: cells.get(column) or [""] * len(rows) for column in lexicon.columns}
    headings = {column: header.headings[places[0]] for column, places in header.columns.items()}
    part = Part(file, name, rows, cells, frozenset(header.axes), section.labels, headings=headings)
    if "day" in header.columns and "week" in cells:
        _sort_day_cells(part)
    if table.spread == "shift":
        _split_shifts(part, lexicon)
    return part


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
            problem = (
                f"{heading} stands for {' '.join(value for _, value in key if value)}, and so does an earlier one."
            )
        else:
            seen.add(key)
            continue
        raise Unreadable("grid-heading", problem, "Correct the heading, or delete the column.", header.top + 1)


def _sort_day_cells(part: Part) -> None:
    """A column headed Day may hold weekdays or dates."""
    for offset, text in enumerate(part.cells["day"]):
        if not text.isdigit() and (marks := day_marks(text)):
            for column, mark in ({"day": ""} | marks).items():
                part.cells[column][offset] = mark


def _split_shifts(part: Part, lexicon: Lexicon) -> None:
    """A cell such as D+E becomes one record for each. A grid's blank cell is a day off."""

    def shifts_in(text: str) -> list[str]:
        pieces = [piece.strip() for piece in text.replace(PARTLY_AWAY, "").split(JOINED)]
        here = JOINED.join(piece.rstrip(WAIVED) for piece in pieces if piece and not piece.startswith(ELSEWHERE))
        if not here:
            return [OFF if part.axes else text]
        letters = list(here) if re.fullmatch("[DEN]+", here, re.IGNORECASE) else [here]
        ways = ([here], re.split(r" ?[+/,;&] ?", here), re.split(r"[ +/,;&]+", here), letters)
        return next((way for way in ways if all(lexicon.word("shift", piece) for piece in way)), [here])

    by_text = {text: shifts_in(text) for text in set(part.cells["shift"])}
    shifts = [by_text[text] for text in part.cells["shift"]]
    part.keep(offset for offset, own in enumerate(shifts) for _ in own)
    part.cells["shift"] = [shift for own in shifts for shift in own]
