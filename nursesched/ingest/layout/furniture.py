"""Rows of a printed report that are no records: rulers, sums, footers, signature lines and remarks."""

import re

from nursesched.ingest.layout.header import Header
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.values.dates import match_date
from nursesched.ingest.workbook_labels import OPEN_SHIFTS, VISITOR

_SUMS = re.compile(
    rf"(grand |sub-? ?)?totals?(\W.*)?|.* (sub-? ?)?total:?|sum:?|(head ?|record )?count(:.*)?|{OPEN_SHIFTS}\W.*", re.I
)
_RULER = re.compile(r"[-=_*`+ ]{3,}(csv|tsv)?")
_FOOTER = re.compile(
    r"\W*((printed|generated|exported|prepared|approved|reviewed|authori[sz]ed|signed|run|created) (by|on|at|date)\b"
    r"|(printed|generated|exported)\b|(\S+ )?signature\b|confidential\b|end of (report|list)\b)",
    re.IGNORECASE,
)
_PAGE_OR_LINE = re.compile(r"page:? \d+( ?(of|/) ?\d+)?|.*_{4,}.*", re.IGNORECASE)
_PROSE = re.compile(r"\D+|[^\w]*[^\W\d]{2,}\W* .*|\(?\d+ (rows?|records?|employees?)\b.*")
_MOST_FOOTER_CELLS = 4


def is_decoration(row: list[str], lead: str, header: Header, lexicon: Lexicon) -> bool:
    """`lead` is the first cell that is filled."""
    if _RULER.fullmatch(lead) and all(_RULER.fullmatch(cell) or not cell.strip("-") for cell in row):
        return True
    if header.grid and lead.startswith(VISITOR):
        return True
    rest = {place: cell for place, cell in enumerate(row) if cell and cell != lead}
    if _SUMS.fullmatch(lead):
        # A home may well be called Total Care, but a record has an ID or words where sums have none.
        words = [*header.grid, *(place for name in ("designation", "shift") for place in header.columns.get(name, ()))]
        has_id = any(place in rest for place in header.columns.get("employee_id", ()))
        return not has_id and not any(rest.get(place, "")[:1].isalpha() for place in words)
    if len(set(rest.values())) >= _MOST_FOOTER_CELLS:
        return False
    marked = _FOOTER.match(lead) or any(map(_PAGE_OR_LINE.fullmatch, (lead, *rest.values())))
    return bool(marked) and not _has_id(row, header) and not _has_word(row, header, lexicon)


def is_remark(row: list[str], lead: str, header: Header, lexicon: Lexicon) -> bool:
    """Prose, alone or with a little more, and with nothing that a record is known by."""
    others = {place for place, cell in enumerate(row) if cell and cell != lead}
    if len(others) > 2 or not _PROSE.fullmatch(lead) or match_date(lead):
        return False
    typed = [
        place for name, places in header.columns.items() if lexicon.columns[name].kind != "text" for place in places
    ]
    if header.grid or _has_id(row, header) or _has_word(row, header, lexicon):
        return not others
    return not any(any(map(str.isdigit, row[place])) for place in others.intersection(typed))


def _has_id(row: list[str], header: Header) -> bool:
    cells = (row[place] for place in header.columns.get("employee_id", ()) if place < len(row))
    return any(re.fullmatch(r"\S*\d\S*", cell) and not match_date(cell) for cell in cells)


def _has_word(row: list[str], header: Header, lexicon: Lexicon) -> bool:
    placed = ((name, place) for name, places in header.columns.items() for place in places if place < len(row))
    return any(lexicon.word(name, row[place]) for name, place in placed)
