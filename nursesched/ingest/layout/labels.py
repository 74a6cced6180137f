"""Columns that are given once, above their rows: "Unit: 2 East", or a caption such as "Denied" or "Week 2"."""

import re
from datetime import date

from nursesched.ingest.lexicon import WEAK, Lexicon
from nursesched.ingest.values.dates import month_named
from nursesched.ingest.values.day_marks import day_marks
from nursesched.ingest.values.words import plain

_FILLER = re.compile(
    r"\b(all|the|leaves?|requests?|vacations?|absences?|time off|staff|employees?|nurses?|list|report|export|"
    r"master|rotations?|schedule|sheet|for|of|only)\b"
)
_MOST_LABELS = 10  # in one cell
_OF_THE_PAGE = re.compile(r"[- ,(]+(continued|cont'?d\.?|cont\.|\d+ (employees?|staff|records?))\)?$", re.IGNORECASE)
_NEGATION = re.compile(r"\b(not?|non|ex\w+|inc\w*|with(out)?|less|minus|plus)\b")


def _heading_and_value(cell: str) -> tuple[str, str, str]:
    return (cell if ":" in cell else re.sub(" [-–=] ", ":", cell, count=1)).partition(":")


def label_of(cell: str, lexicon: Lexicon) -> str | None:
    heading, colon, _ = _heading_and_value(cell)
    found = lexicon.column_of(heading)
    # On a form, "Nurse:" is followed by a name.
    weak_will_do = colon and lexicon.table.spread != "score"
    return found[0] if found and found[0] in lexicon.table.labels and (found[1] != WEAK or weak_will_do) else None


def labels_in(row: list[str], lexicon: Lexicon) -> dict[str, str]:
    """From cells such as "Unit: 2 East", or "Unit" with "2 East" to its right, or from a caption alone."""
    cells = [cell for place, cell in enumerate(row) if cell and (place == 0 or cell != row[place - 1])]
    found = caption(cells[0], lexicon) if len(cells) == 1 else {}
    cells = [piece for cell in cells for piece in _apart(cell, lexicon)]
    while cells:
        cell = cells.pop(0)
        if column := label_of(cell, lexicon):
            value = _heading_and_value(cell)[2].strip()
            if not value and cells and not lexicon.column_of(cells[0].partition(":")[0]):
                value = cells.pop(0)
            value = _OF_THE_PAGE.sub("", value)
            # "Status: All" is how a report was filtered.
            found[column] = value if column != "status" or lexicon.word(column, value) else ""
    return found


def _apart(cell: str, lexicon: Lexicon) -> list[str]:
    """One cell may hold several labels, as in "Home: Elm / Unit: 2 East"."""
    for word in re.finditer(r"(?<=[ ,;/|])\w", cell) if 1 < cell.count(":") <= _MOST_LABELS else ():
        head, rest = cell[: word.start()], cell[word.start() :]
        if ":" in head and ":" in rest and label_of(rest, lexicon):
            return [head.rstrip(" ,;/|-–"), *_apart(rest, lexicon)]
    return [cell]


def caption(text: str, lexicon: Lexicon) -> dict[str, str]:
    """What the name of a file or sheet, or a title, says of all the rows beneath it."""
    labels = lexicon.table.labels
    gist = _FILLER.sub("", plain(text).replace("_", " "))
    if "week" in labels:
        marks = day_marks(gist.strip())
        # "June Park" is no month.
        is_month = "month" in marks and (marks["month"][-1].isdigit() or len(re.findall(r"\w+", gist)) == 1)
        return {name: marks[name] for name in ("week", *["month"] * is_month) if name in marks}
    gist = " ".join(re.findall(r"[^\W\d]+", gist))
    # "Part 2" is a sheet of the list, and not the part-timers.
    if "status" in labels and gist not in ("full", "part", "draft", "current") and lexicon.word("status", gist):
        return {"status": gist}
    return {}


def sheet_caption(name: str, lexicon: Lexicon) -> dict[str, str]:
    """Among several sheets, a name says how one differs, so a month or a status counts beside other words too."""
    labels, spelled = lexicon.table.labels, plain(name).replace("_", " ")
    if found := caption(name, lexicon):
        return found
    if "month" in labels:
        if number := re.fullmatch(r"(20\d\d)[-. ](0?[1-9]|1[0-2])", spelled):
            spelled = f"{date(int(number[1]), int(number[2]), 1):%b %Y}"
        return {"month": month} if (month := month_named(re.sub(r"(?<=[a-z])(?=\d)", " ", spelled))) else {}
    statuses = {word: lexicon.word("status", word) for word in re.findall(r"\w+", spelled) if "status" in labels}
    ended = [word for word, status in statuses.items() if status in ("left", "denied", "cancelled", "pending")]
    is_mixed = _NEGATION.search(spelled) or {"approved", "active"} & set(statuses.values())
    return {"status": ended[0]} if ended and not is_mixed else {}
