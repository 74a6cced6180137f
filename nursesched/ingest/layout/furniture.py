"""Rows of a printed report that are no records: rulers, sums, footers, signature lines and remarks."""

import re

from nursesched.ingest.layout.header import Header
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.values.dates import match_date
from nursesched.ingest.workbook_labels import OPEN_SHIFTS, VISITOR

_SUMS = re.compile(
    r"(grand |sub-? ?)?totals?(\W.*)?|.* ((sub-? ?)?total|listed):?|sum:?|(head ?|\w+ )?count(:.*)?|(number|no\.) of .*"
    rf"|{OPEN_SHIFTS}\W.*",
    re.IGNORECASE,
)
_RULER = re.compile(r"[-=_*`+ ]{3,}(csv|tsv)?")
_FOOTER = re.compile(
    r"\W*((printed|generated|exported|prepared|approved|reviewed|authori[sz]ed|signed|run|created) (by|on|at|date)\b"
    r"|(printed|generated|exported)\b|(\S+ )?signature\b|confidential\b|end of (report|list)\b)",
    re.IGNORECASE,
)
_PAGE = re.compile(r"page:?( \d+( ?(of|/) ?\d+)?)?|- ?\d+ ?-", re.IGNORECASE)
_LINE_TO_SIGN = "____"
_PHRASE = re.compile(r"(?=.*[^\W\d]{2})[^,;|]+ [^,;|]+")  # and no record in another separator
_PROSE = re.compile(r"\D+|[^\w]*[^\W\d]{2,}\W* .*|\(?\d+ (rows?|records?|employees?)\b.*")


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
    marked = _FOOTER.match(lead) or _LINE_TO_SIGN in lead or _PAGE.fullmatch(lead)
    if not marked and any(_LINE_TO_SIGN in cell or _PAGE.fullmatch(cell) for cell in rest.values()):
        # A record too may have a line to sign on.
        cells = [row[place] for place in _typed_places(header, lexicon) if place < len(row)]
        return not _is_known(row, header, lexicon) and not any(c[:1].isdigit() or match_date(c) for c in cells)
    return bool(marked) and not _is_known(row, header, lexicon)


def is_remark(row: list[str], lead: str, header: Header, lexicon: Lexicon) -> bool:
    """Prose, alone or with a little more, and with nothing that a record is known by."""
    others = {place for place, cell in enumerate(row) if cell and cell != lead}
    if len(others) > 2:
        return False
    typed = _typed_places(header, lexicon)
    # A date is a record's under its own heading, and the day of printing under any other.
    prose = _PROSE.fullmatch(lead) and not match_date(lead)
    if not (prose or (row.index(lead) not in typed and (match_date(lead) or _PHRASE.fullmatch(lead)))):
        return False
    if header.grid or _is_known(row, header, lexicon):
        return not others
    return not any(any(map(str.isdigit, row[place])) for place in others & typed)


def _typed_places(header: Header, lexicon: Lexicon) -> set[int]:
    return {place for name, own in header.columns.items() if lexicon.columns[name].kind != "text" for place in own}


def _is_known(row: list[str], header: Header, lexicon: Lexicon) -> bool:
    """As a record, by an ID or by one of our words."""
    cells = (row[place] for place in header.columns.get("employee_id", ()) if place < len(row))
    if any(re.fullmatch(r"[^\s\d]*\d\S*", cell) and not match_date(cell) for cell in cells):
        return True
    placed = ((name, place) for name, places in header.columns.items() for place in places if place < len(row))
    return any(lexicon.word(name, row[place]) for name, place in placed)
