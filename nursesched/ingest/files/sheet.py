"""What every file is reduced to: sheets of tidy text cells, within limits."""

import re
import unicodedata
from dataclasses import dataclass

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 400 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 20_000_000
MAX_CELL_CHARACTERS = 32_767  # Excel's own limit

# Colour codes, control characters, soft hyphens and direction marks. Joiners stay: some scripts spell with them.
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")


class Unreadable(Exception):
    """A whole file cannot be used."""

    def __init__(self, kind: str, problem: str, remedy: str, row: int | None = None, sheet: str = "") -> None:
        super().__init__(problem)
        self.kind, self.problem, self.remedy, self.row, self.sheet = kind, problem, remedy, row, sheet


class Numeric(str):
    """A workbook's number. Its point is surely a decimal point, and any leading zeros are gone."""

    __slots__ = ()


@dataclass(frozen=True)
class Sheet:
    name: str  # empty for a text file
    rows: list[list[str]]  # rows[0] is Excel's row 1; a text file's rows may differ in length
    separator: str = ""  # empty for a workbook
    hidden: bool = False
    guessed_encoding: str = ""  # set where a text file does not say how its accents are stored
    counts_from_1904: bool = False  # as old Mac workbooks number their days

    def cell(self, index: int, place: int) -> str:
        return self.rows[index][place] if place < len(self.rows[index]) else ""


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def quoted(text: str) -> str:
    """For a message."""
    return f'"{text}"' if len(text) <= 80 else f'"{text[:77]}..."'


def check_limit(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise Unreadable(
            "too-large",
            f"The file has more than {limit:,} {what}, which is the limit.",
            "Check that it is the right file, and delete whatever lies outside the table.",
        )


def check_extent(rows: int, columns: int) -> None:
    check_limit(rows, MAX_ROWS, "rows")
    check_limit(columns, MAX_COLUMNS, "columns")
    check_limit(rows * columns, MAX_CELLS, "cells")
