"""Rows above a table's headings that must not be passed over as titles."""

import re

from nursesched.domain.cycle import Cycle
from nursesched.ingest.files.sheet import Sheet, Unreadable, quoted
from nursesched.ingest.layout.header import Header
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.values.dates import readings, split_dates
from nursesched.ingest.values.words import WEEKDAY_NAMES, WEEKDAYS, plain

_STARTS = re.compile(r"\b(?:start|begin|commenc|day 1\b)\w*(?:\W+(?:date|day|on|is|a)\b)*\W+((\w+).*)")


def refuse_records(sheet: Sheet, above: list[int], header: Header, body: list[int], lexicon: Lexicon) -> None:
    """Sorting a sheet together with its headings leaves records above them, where they would pass for titles."""
    places = [places[0] for name, places in header.columns.items() if lexicon.columns[name].required]

    def shape(index: int) -> list[tuple[bool, bool, bool]]:
        cells = sheet.rows[index] + [""] * len(header.headings)
        return [(bool(cells[p]), cells[p][:1].isdigit(), cells[p].isdigit()) for p in places]

    for index in above:
        row = sheet.rows[index]
        if len(set(row) - {""}) < 3 or not any(cell[:1].isdigit() for cell in row):
            continue
        if shape(index) == shape(body[0]) if body else all(filled for filled, *_ in shape(index)):
            problem = f"This row, {quoted(', '.join(row))}, looks like part of the table but lies above its headings."
            raise Unreadable("above-headings", problem, "Move the headings to the top, or delete the row.", index + 1)


def refuse_other_start(sheet: Sheet, above: list[int], header: Header, cycle: Cycle) -> None:
    """A rotation of numbered days, whose title starts it on another weekday than the cycle's first."""
    for index in above if "date" not in (*header.axes, *header.columns) else ():
        title = " ".join(filter(None, dict.fromkeys(sheet.rows[index])))
        if not (found := _STARTS.search(plain(title))):
            continue
        days = [day for text in split_dates(found[1])[0] for day in readings(text, cycle.start).values()]
        weekdays = {WEEKDAYS.get(found[2]), *(WEEKDAY_NAMES[day.weekday()] for day in days)} - {None, ""}
        if weekdays and (first := WEEKDAY_NAMES[cycle.start.weekday()]) not in weekdays:
            problem = f"The title says {quoted(title)}, but the cycle's day 1 is {first} {cycle.start}."
            remedy = f"Start the rotation on the {first}, or give dates in place of days. Or correct the title."
            raise Unreadable("rotation-weekday", problem, remedy, index + 1)
