"""What a row of headings says about the columns beneath it, in a plain table or a grid."""

import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from nursesched.ingest.lexicon import EXACT, IGNORED, WEAK, Lexicon
from nursesched.ingest.values.dates import dates_within
from nursesched.ingest.values.words import OFF, WEEKDAYS, fold

_UPPER_ROWS = 10  # how far above its shifts a grid may have its dates
_DAY_NUMBER = re.compile(r"(?:day|d)?[ _]?(\d{1,3})(?:\.0+)?", re.IGNORECASE)
_TOTAL = re.compile(r"\b(totals?|sum|count|comments?|notes?|points|feedback)\b", re.IGNORECASE)


@dataclass
class Header:
    top: int  # the index of its first row
    headings: list[str]
    columns: dict[str, list[int]] = field(default_factory=dict)  # ours -> the places that claim it equally
    grid: dict[int, dict[str, str]] = field(default_factory=dict)  # place -> axis -> its value there
    ignored: set[int] = field(default_factory=set)  # by the settings

    @property
    def axes(self) -> set[str]:
        return {axis for values in self.grid.values() for axis in values}

    @cached_property
    def first_heading(self) -> str:
        """Of our columns. A later row that holds it may be the header again."""
        return self.headings[min(places[0] for places in self.columns.values())]

    def missing(self, lexicon: Lexicon, labels: dict[str, str]) -> list[str]:
        given = {*self.columns, *labels, *self.axes, *([lexicon.table.spread] if self.grid else [])}
        if {"first_name", "last_name"} <= given:
            given.add("name")
        return [column.name for column in lexicon.table.columns if column.required and column.name not in given]


def read_header(rows: list[list[str]], index: int, lexicon: Lexicon, labels: dict[str, str]) -> Header:
    """The row as a plain table's header or, where that leaves more columns missing, as a grid's."""
    plain = Header(index, rows[index])
    _name_columns(plain, lexicon)
    if not lexicon.table.axes or not plain.missing(lexicon, labels) or lexicon.table.spread in plain.columns:
        return plain
    grid = _read_grid(rows, index, lexicon, [axis for axis in lexicon.table.axes if axis not in plain.columns])
    return min((plain, grid), key=lambda header: len(header.missing(lexicon, labels))) if len(grid.grid) > 1 else plain


def _name_columns(header: Header, lexicon: Lexicon) -> None:
    # Microsoft Forms numbers its responses in a column headed ID, which could pass for an employee's.
    numbered = "completiontime" in map(fold, header.headings)
    claims: dict[str, dict[int, list[int]]] = {}
    for place, heading in enumerate(header.headings):
        if place in header.grid or not (found := lexicon.column_of(heading)):
            continue
        column, rank = found
        if column == IGNORED:
            header.ignored.add(place)
        elif not (numbered and rank == WEAK):
            claims.setdefault(column, {}).setdefault(rank, []).append(place)
    header.columns = {column: by_rank[min(by_rank)] for column, by_rank in claims.items()}


def _read_grid(rows: list[list[str]], index: int, lexicon: Lexicon, axes: list[str]) -> Header:
    header = Header(index, list(rows[index]))
    below = rows[index + 1] if index + 1 < len(rows) else []
    for place, heading in enumerate(header.headings):
        named = lexicon.column_of(heading)
        lists_weekdays = place < len(below) and below[place] and fold(below[place]) in WEEKDAYS
        if lists_weekdays or (named and named[1] <= EXACT):
            continue
        if values := {axis: value for axis in axes if (value := _axis_value(lexicon, axis, heading))}:
            header.grid[place] = values
    for upper in range(index - 1, max(index - _UPPER_ROWS, 0) - 1, -1):
        for axis in [axis for axis in axes if header.grid and axis not in header.axes]:
            _spread_down(header, rows, upper, lexicon, axis)
        # Only titles and weekdays may come between, or an earlier grid's dates would be taken for this one's.
        if sum(fold(cell) not in WEEKDAYS for place, cell in enumerate(rows[upper]) if place in header.grid) > 2:
            break
    # A question such as "Any days to avoid?" names a shift, but is no part of the grid.
    whole = len(header.axes)
    header.grid = {p: own for p, own in header.grid.items() if len(own) == whole or header.headings[p].count(" ") < 2}
    for upper_row in reversed(rows[header.top : index]):
        for place, cell in enumerate(upper_row[: len(header.headings)]):
            header.headings[place] = header.headings[place] or cell
    _name_columns(header, lexicon)
    return header


def _spread_down(header: Header, rows: list[list[str]], upper: int, lexicon: Lexicon, axis: str) -> None:
    """An upper heading holds until the next one, as merged cells do once saved as CSV."""
    cells = rows[upper] + [""] * len(header.headings)
    if len({_axis_value(lexicon, axis, cells[place]) for place in header.grid} - {""}) < 2:
        return
    header.top, value = upper, ""
    for place, values in header.grid.items():
        if cells[place]:
            value = _axis_value(lexicon, axis, cells[place]) or cells[place]
        if value:
            values[axis] = value


@lru_cache(maxsize=4_096)
def _axis_value(lexicon: Lexicon, axis: str, heading: str) -> str:
    """The shift, date or day that a heading names. Where it names several, the heading, which is then refused."""
    if axis == "day":
        return number[1] if (number := _DAY_NUMBER.fullmatch(heading)) else ""
    if _TOTAL.search(heading) and "[" not in heading:
        return ""
    # Online forms put the question first, and what is particular to the column in brackets.
    for text in (*re.findall(r"\[(.*?)\]", heading), heading):
        if found := set(dates_within(text)) if axis == "date" else _shifts_within(lexicon, text):
            return found.pop() if len(found) == 1 else heading
    return ""


def _shifts_within(lexicon: Lexicon, text: str) -> set[str]:
    if whole := lexicon.word("shift", text):
        return {whole} - {OFF}
    if re.search(r"day ?of ?(the )?week", text, re.IGNORECASE):
        return set()
    tokens = re.findall(r"(?<![\w'’])[^\W\d_]+(?![.'’-]?mail)", text.replace("_", " "))
    return {shift for token in tokens if (shift := lexicon.word("shift", token))} - {OFF}
