"""What a row of headings says about the columns beneath it, in a plain table or a grid."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from nursesched.ingest.layout.day_grid import read_days
from nursesched.ingest.lexicon import EXACT, IGNORED, WEAK, Lexicon
from nursesched.ingest.values.dates import split_dates
from nursesched.ingest.values.words import OFF, WEEKDAYS, fold

_UPPER_ROWS = 10  # how far above its shifts a grid may have its dates
_LONGEST_SHIFT_NAME = 4  # words
_TOTAL = re.compile(r"\b(totals?|sum|count|comments?|notes?|points|feedback)\b", re.IGNORECASE)


@dataclass
class Header:
    top: int  # the index of its first row
    bottom: int
    headings: list[str]
    columns: dict[str, list[int]] = field(default_factory=dict)  # ours -> the places that claim it equally
    grid: dict[int, dict[str, str]] = field(default_factory=dict)  # place -> axis -> its value there
    ignored: set[int] = field(default_factory=set)  # by the settings
    # For each column that gives a status, what its texts mean: "" for nothing, and None where that is not known.
    statuses: dict[int, dict[str, str | None]] = field(default_factory=dict)

    @property
    def axes(self) -> set[str]:
        return {axis for values in self.grid.values() for axis in values}

    @cached_property
    def first_heading(self) -> str:
        """Of our columns. A later row that holds it may be the header again."""
        return self.headings[min(places[0] for places in self.columns.values())]

    def missing(self, lexicon: Lexicon, labels: dict[str, str]) -> list[str]:
        given = {*self.columns, *labels, *self.axes, *([lexicon.table.spread] if self.grid else [])}

        def is_given(choice: str) -> bool:
            return all(name[1:] not in given if name[0] == "!" else name in given for name in choice.split())

        required = (column for column in lexicon.table.columns if column.required)
        return [c.name for c in required if not any(map(is_given, filter(None, (c.name, *c.instead.split(",")))))]


def read_header(rows: list[list[str]], index: int, lexicon: Lexicon, labels: dict[str, str]) -> Header:
    """The row as a plain table's header or, where that leaves more columns missing, as a grid's."""
    plain = Header(index, index, rows[index])
    _name_columns(plain, lexicon)
    if not lexicon.table.axes or not plain.missing(lexicon, labels) or lexicon.table.spread in plain.columns:
        return plain
    if lexicon.table.axes == ("day",):
        named = {*plain.ignored, *(place for places in plain.columns.values() for place in places)}
        days, top, bottom = read_days(rows, index, named, lexicon.cycle) if plain.columns else ({}, index, index)
        grid = replace(plain, top=top, bottom=bottom, grid=days)
    else:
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
    header = Header(index, index, list(rows[index]))
    below = rows[index + 1] if index + 1 < len(rows) else []
    for place, heading in enumerate(header.headings):
        named = lexicon.column_of(heading)
        lists_weekdays = place < len(below) and WEEKDAYS.get(fold(below[place]))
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
    """The shift or date that a heading names. Where it names several, the heading, which is then refused."""
    if lexicon.table.spread == "shift" and "hours" in heading.lower():
        return ""
    if _TOTAL.search(heading) and "[" not in heading:
        return ""
    # Online forms put the question first, and what is particular to the column in brackets.
    for text in (*re.findall(r"\[(.*?)\]", heading), heading):
        if found := set(split_dates(text)[0]) if axis == "date" else _shifts_within(lexicon, text):
            return found.pop() if len(found) == 1 else heading
    return ""


def _shifts_within(lexicon: Lexicon, text: str) -> set[str]:
    rest = split_dates(text)[1]
    if whole := lexicon.word("shift", text) or lexicon.word("shift", rest.strip(" |,-")):
        return {whole} - {OFF}
    if re.search(r"day ?of ?(the )?week", text, re.IGNORECASE):
        return set()
    tokens = re.findall(r"(?<![\w'])[^\W_]+\b(?![.'-]?mail)", rest)
    found = {}
    while tokens:
        # The longest first, as "Long day" is not "Day".
        phrases = (" ".join(tokens[:length]) for length in range(_LONGEST_SHIFT_NAME, 0, -1))
        phrase = next((phrase for phrase in phrases if lexicon.word("shift", phrase)), tokens[0])
        tokens = tokens[phrase.count(" ") + 1 :]
        if not phrase.isdigit() and (shift := lexicon.word("shift", phrase)) and shift != OFF:
            found[phrase] = shift
    # A code such as A or AM may be just a word of the question.
    return {shift for phrase, shift in found.items() if len(phrase) > 2} or set(found.values())
