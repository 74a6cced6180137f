"""Separated text, whatever its separator."""

import csv
import io
import re
from functools import cache

from nursesched.domain.text import from_csv_text
from nursesched.ingest.files.encoding import decode
from nursesched.ingest.files.sheet import (
    MAX_CELL_CHARACTERS,
    MAX_CELLS,
    MAX_ROWS,
    Sheet,
    Unreadable,
    check_extent,
    check_limit,
    tidy,
)

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t ]*(\r\n|\r|\n)', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # how exports stop Excel from dropping leading zeros
_NOT_TEXT = {
    "a PDF, a picture or a document": re.compile(rb"%PDF|\x89PNG|\xff\xd8\xff|\{\\rtf"),
    "a web page or XML": re.compile(
        rb"[\xef\xbb\xbf\xfe\xff\s]*(<[!?]|<[a-z][\w:]*(\s[^<>]*)?/?>(?![,;|])|([\w-]+:.*\n\s*){0,5}mime-version:)"
        rb"|content-type: *(multipart|text/html)|[^<,;|\t]*<(html|table)[\s>]",
        re.IGNORECASE,
    ),
}
_QUOTES = "Look for a quotation mark that is never closed, and delete it."


def read_text(data: bytes) -> Sheet:
    for what, beginning in _NOT_TEXT.items():
        if beginning.match(data[:8_000].replace(b"\0", b"")):  # UTF-16 as well
            remedy = "If Excel opens it, save it from there as a workbook (.xlsx). Otherwise export it again."
            raise Unreadable("not-a-table", f"Despite its name, the file is {what}.", remedy)
    text, encoding = decode(data)
    text = text.removeprefix("\ufeff")
    if declared := _DECLARED.match(text):
        # Excel hides this line, so it has no row number.
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=re.sub(r'"[^"\r\n]*"', "", text[:50_000]).count)
    check_limit(max(text.count("\n"), text.count("\r")), MAX_ROWS, "rows")
    check_limit(text.count(separator), MAX_CELLS, "cells")
    return Sheet("", _split(text, separator), separator, guessed_encoding=encoding)


def _split(text: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []

    @cache  # Equal cells then share one string, which is most of the memory of a long table.
    def clean(cell: str) -> str:
        check_limit(len(cell), MAX_CELL_CHARACTERS, "characters in one cell")
        if _holds_rows(cell, separator, text):
            raise Unreadable("open-quote", "A cell has swallowed the rows below it.", _QUOTES, len(rows) + 1)
        cell = tidy(cell)
        return kept[1] if (kept := _KEPT_AS_TEXT.fullmatch(cell)) else from_csv_text(cell)

    try:
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True):
            rows.append(list(map(clean, row)))
    except csv.Error:
        raise Unreadable("open-quote", "A cell never ends.", _QUOTES, len(rows) + 1) from None
    check_extent(len(rows), max(map(len, rows), default=0))
    return rows


def _holds_rows(cell: str, separator: str, text: str) -> bool:
    """Whether a cell's later lines look like records: a note of several lines has spaces after its commas."""
    later = cell.splitlines()[1:]
    tight = re.compile(re.escape(separator) + r"\S") if later else None
    return tight is not None and (text.endswith(cell) or any(len(tight.findall(line)) >= 2 for line in later))
