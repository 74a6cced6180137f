"""No column is passed over in silence."""

import re
from collections.abc import Iterator

from nursesched.ingest.files.sheet import Unreadable, quoted
from nursesched.ingest.layout.header import Header
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.values.words import WEEKDAYS, fold

# What only numbers the rows, or says again what the staff file does.
_REPEATS = re.compile(r"no|#|row|(employee|full|first|last)?name|email(address)?|home|unit|designation")
# What else our own documents and online forms have.
_OF_FORMS = re.compile(
    r"id|username|(start|lastmodified)time|timestamp|.*(notes?|comments?|remarks?|hours.*)|points.*|feedback.*|week|block"
)


def unread_columns(header: Header, texts: list[set[str]], lexicon: Lexicon) -> Iterator[str]:
    """How to name each that holds anything. Refuses one that plainly should be read."""
    table = lexicon.table
    used = {*header.grid, *header.ignored, *header.statuses}
    used |= {place for name, places in header.columns.items() if name != "status" for place in places}
    absent = [c.name for c in table.columns if not c.required and c.name not in header.columns and c.name != "status"]
    for place, (heading, cells) in enumerate(zip(header.headings, texts, strict=True)):
        is_ours = table.name in ("preferences", "assignments") and _OF_FORMS.fullmatch(fold(heading))
        is_sum = header.grid and fold(heading).startswith("total")
        if place in used or not cells or is_ours or is_sum or _REPEATS.fullmatch(fold(heading)):
            continue
        # Yes and no could be the answer to any question.
        wanted = [name for name in (*absent, *([table.spread] if header.grid else [])) if name != "other_units"]
        if name := next((name for name in wanted if _holds(cells, name, lexicon)), None):
            title = f"Column {place + 1}, {quoted(heading) if heading else 'which has no heading'},"
            raise Unreadable(
                "unread-column",
                f"{title} seems to hold the {name}, such as {quoted(min(cells))}, but its heading is not understood.",
                f"Correct the heading, or delete the column. {pass_over(heading, lexicon) if heading else ''}".strip(),
                header.top + 1,
            )
        if not header.grid or any(fold(cell) not in WEEKDAYS for cell in cells):
            yield heading or f"number {place + 1}"


def pass_over(heading: str, lexicon: Lexicon) -> str:
    return f'In nursesched.toml under [input], columns.{lexicon.table.name} = {{ "{heading}" = "" }} passes it over.'


def _holds(cells: set[str], name: str, lexicon: Lexicon) -> bool:
    vocabulary = lexicon.columns[name].vocabulary
    return 2 * sum(bool(lexicon.word(name, cell)) or cell in vocabulary.values() for cell in cells) > len(cells)
