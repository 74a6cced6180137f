"""Users' text made safe for file names and spreadsheets, and counted nouns for sentences."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

from nursesched.domain.pool import PoolKey

_UNSAFE = re.compile(r"[^\w .,&'()+-]|^[ .-]|[ .]$")
# Windows' device names, and what else lies beside the homes' folders.
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|forms|calendars|.*\.(csv|html|json|pdf)", re.IGNORECASE)
_LONGEST_NAME_BYTES = 100
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def safe_name(text: str) -> str:
    """The text itself where it can name a file; otherwise a cleaned form, with a checksum to keep it distinct."""
    cleaned = _UNSAFE.sub("_", unicodedata.normalize("NFC", text))
    cleaned = cleaned.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")
    if text and cleaned == text and not _RESERVED.fullmatch(text):
        return text
    return f"{cleaned.replace('.', '_')}~{hashlib.sha256(text.encode()).hexdigest()[:8]}"


def pool_folder(key: PoolKey) -> str:
    """Relative to a draft or a posted version."""
    designation = safe_name(key.designation)
    return f"{safe_name(key.home)}/" + (
        f"{designation} cover" if key.is_cover else f"{safe_name(key.unit)}-{designation}"
    )


def csv_text(text: str) -> str:
    """Puts an apostrophe before what a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def from_csv_text(cell: str) -> str:
    """Undoes csv_text."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Iterable[str]) -> str:
    """As in 'a, b and c'."""
    *most, last = [*items] or [""]
    return f"{', '.join(most)} and {last}" if most else last
