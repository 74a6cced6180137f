"""Every number that a spelling could mean."""

import re
from functools import lru_cache

from nursesched.ingest.files.sheet import Numeric
from nursesched.ingest.values.words import plain

_LARGEST = 1e15  # whole numbers are exact up to here, and fit the database
_SPELLINGS = {
    mark: re.compile(
        rf"[-+]?(?=[{mark}]?\d)(\d*|[1-9]\d{{0,2}}(?P<gap>[{other} '])\d{{3}}((?P=gap)\d{{3}})*)"
        rf"([{mark}]\d*)?(e[-+]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_DURATION = re.compile(r"(\d{1,3}(?:[, ]\d{3})+|\d{1,9})(?::| ?h ?)([0-5]\d)(?::([0-5]\d))?", re.ASCII)


def duration(text: str) -> float | None:
    """The hours in 4200:30."""
    match = _DURATION.fullmatch(plain(text))
    return match and int(re.sub(r"\D", "", match[1])) + round(int(match[2]) / 60 + int(match[3] or 0) / 3600, 4)


@lru_cache(maxsize=65_536, typed=True)
def readings(text: str) -> dict[str, float]:
    """By decimal mark: 1,234 is 1234 under a point, and 1.234 under a comma."""
    spelled = plain(text)
    found = {}
    for mark in "." if isinstance(text, Numeric) else ".,":
        if match := _SPELLINGS[mark].fullmatch(spelled):
            number = float(spelled.replace(match["gap"] or " ", "").replace(mark, "."))
            if abs(number) < _LARGEST:
                found[mark] = number
    return dict.fromkeys(".,", found["."]) if found and isinstance(text, Numeric) else found
