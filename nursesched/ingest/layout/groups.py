"""A grouped report gives a home, a unit or an ID only where it changes. This writes it into every row."""

from itertools import pairwise

from nursesched.ingest.files.sheet import Sheet
from nursesched.ingest.layout.sections import Section
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.values.words import STATUSES, fold

_WITHIN = {"home": "unit", "employee_id": "name"}  # a new one of the first ends the second
_AS_ABOVE = {"", '"', "''", "”", "〃"}
_MOST_WORDS = 6  # of a group's heading, where more are a remark
_Row = tuple[int, dict[str, int]]  # its index, and the places of its grouped columns


def fill_groups(sheet: Sheet, sections: list[Section], lexicon: Lexicon) -> dict[str, int]:
    """Changes the sheet. Returns the index of the first row in which each column was filled in."""
    rows: list[_Row] = []
    repeated: set[str] = set()
    for section in sections:
        places = _grouped_places(section, lexicon)
        gaps = [(i, p) for p in places.values() for i in section.body if sheet.cell(i, p) in _AS_ABOVE]
        for index, place in gaps:
            sheet.rows[index][place : place + 1] = [""] * (place < len(sheet.rows[index]))
        if not gaps:
            rows += [(index, places) for index in section.body[-1:]]
            repeated |= _repeated(sheet, section.body, places)
            continue
        heads = _take_heads(sheet, section, set(places.values()))
        own = sorted([*section.body, *heads])
        repeated |= _repeated(sheet, own, places)
        rows += [(index, places) for index in own]
    filled: dict[str, int] = {}
    above: dict[str, str] = {}
    for index, places in rows:
        given = {column: text for column, place in places.items() if (text := sheet.cell(index, place))}
        for column, text in given.items():
            if above.get(column, text) != text:
                above.pop(_WITHIN.get(column, ""), None)
        if "employee_id" not in given and given.get("name", above.get("name")) != above.get("name"):
            above.pop("employee_id", None)
        above |= given
        row = sheet.rows[index]
        for column in (above.keys() & places.keys()) - given.keys() - repeated:
            if column != "unit" or "casual" not in (STATUSES.get(fold(cell)) for cell in row):
                row += [""] * (places[column] + 1 - len(row))
                row[places[column]] = above[column]
                filled.setdefault(column, index)
    return filled


def _grouped_places(section: Section, lexicon: Lexicon) -> dict[str, int]:
    header = section.header
    # Where each row of a grid is a person's whole answer, one without an ID is nobody's.
    if header.grid and "employee_id" in header.columns and not header.columns.keys() & {"week", "date", "shift"}:
        return {}
    return {column: header.columns[column][0] for column in lexicon.table.grouped if column in header.columns}


def _repeated(sheet: Sheet, rows: list[int], places: dict[str, int]) -> set[str]:
    """The columns that are also given where they do not change, so that a blank in them is a slip."""

    def repeats(columns: list[int]) -> bool:
        keys = ([sheet.cell(index, place) for place in columns] for index in rows)
        return any(one[0] and one == other for one, other in pairwise(keys))

    # A home is often said again with each of its units.
    unit = [places["unit"]] if "unit" in places else []
    return {column for column, place in places.items() if repeats([place, *(unit if column == "home" else [])])}


def _take_heads(sheet: Sheet, section: Section, places: set[int]) -> set[int]:
    """Takes out of the section the rows that hold nothing but what the next row leaves blank."""
    heads = set()
    for index, below in pairwise(sorted([*section.body, *section.notes])):
        own = {place: cell for place, cell in enumerate(sheet.rows[index]) if cell}
        if all(p in places and not sheet.cell(below, p) and cell.count(" ") < _MOST_WORDS for p, cell in own.items()):
            heads.add(index)
    section.body, section.notes = ([i for i in rows if i not in heads] for rows in (section.body, section.notes))
    return heads
