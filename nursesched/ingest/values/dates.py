"""Every date that a spelling could mean. Choosing between them is left to the whole file."""

import re
from datetime import date, datetime, timedelta
from functools import lru_cache

from nursesched.ingest.values.times import TIME
from nursesched.ingest.values.words import WEEKDAY_NAMES, plain

ORDERS = ("dmy", "mdy", "ymd")
_MONTH_NAMES = (
    "january janvier,february février fevrier,march mars,april avril,may mai,june juin,july juillet,august août aout,"
    "september septembre,october octobre,november novembre,december décembre"
)
MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES.split(","), 1)
    for name in names.split()
    for length in (3, 4, None)
    if name[:length] != "jui"  # June or July
}
_WEEKDAYS = {name[:length].lower(): day for day, name in enumerate(WEEKDAY_NAMES) for length in (3, 4, 5, None)}
_WEEKDAY = re.compile(rf"\b({'|'.join(_WEEKDAYS)})\b")
_MONTH = rf"(?P<month>{'|'.join(sorted(MONTHS, key=len, reverse=True))})(?![a-zé])"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?(?!\d)"
_YEAR = r"(?:[-/., ]*(?P<year>\d{4}|\d\d))?"
_SPELLINGS = [
    re.compile(rf"(?<![\da-z]){pattern}(?!\d)")
    for pattern in (
        r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)[-/. ](?P<day>\d\d?)",
        r"(?P<year>(?:19|20|99)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        rf"(?P<year>\d{{4}})[-/. ]*{_MONTH}[-/. ]*{_DAY}",
        rf"{_DAY}(?: of)?[-/. ]*{_MONTH}{_YEAR}",
        rf"{_MONTH}[-/. ]*{_DAY}{_YEAR}",
        r"(?P<first>\d\d?)[-/.](?P<second>\d\d?)[-/.](?P<year>\d{4}|\d\d)",
        r"(?P<first>\d\d?)/(?P<second>\d\d?)",
    )
]
SERIAL = re.compile(r"[1-7]\d{4}(\.\d+)?")  # Excel's count of days, from 1927 to 2119
_EXCEL_EPOCH = datetime(1899, 12, 30)
_YEARS_AHEAD = 20  # a two-digit year further ahead than this lies in the last century
_MOST_DATES = 4  # that are looked for in one heading
_FILLER = " ,.()[]-"


@lru_cache(maxsize=65_536)
def readings(text: str, near: date, needs_year: bool = False) -> dict[str, date]:
    """By order of day, month and year. A spelling that leaves no doubt reads the same under each."""
    spelled = plain(text)
    if SERIAL.fullmatch(spelled):
        return dict.fromkeys(ORDERS, (_EXCEL_EPOCH + timedelta(float(spelled))).date())
    weekdays = {_WEEKDAYS[name] for name in _WEEKDAY.findall(spelled)}
    match = match_date(text)
    if not match or (needs_year and not match.groupdict().get("year")):
        return {}
    found = {order: _date(*fields, near) for order, fields in _fields(match.groupdict()).items()}
    return {order: day for order, day in found.items() if day and weekdays <= {day.weekday()}}


def match_date(text: str) -> re.Match[str] | None:
    """Where the text has the shape of a date, with or without a weekday and a time."""
    spelled = _WEEKDAY.sub("", TIME.sub("", plain(text))).strip(_FILLER)
    return next(filter(None, (spelling.fullmatch(spelled) for spelling in _SPELLINGS)), None)


def _fields(parts: dict[str, str]) -> dict[str, tuple[str | None, str, str]]:
    """Year, month and day."""
    year = parts.get("year")
    if "month" in parts:
        return dict.fromkeys(ORDERS, (year, parts["month"], parts["day"]))
    first, second = parts["first"], parts["second"]
    year_first = {"ymd": (first, second, year)} if year and len(year) == len(first) == 2 else {}
    return {"dmy": (year, second, first), "mdy": (year, first, second), **year_first}


def _date(year: str | None, month: str, day: str, near: date) -> date | None:
    if year is None:
        nearby = (_date(str(near.year + step), month, day, near) for step in (-1, 0, 1))
        return min(filter(None, nearby), key=lambda found: abs(found - near), default=None)
    number = int(year)
    if len(year) == 2:
        number += 2000 if 2000 + number <= near.year + _YEARS_AHEAD else 1900
    try:
        return date(number, MONTHS.get(month) or int(month), int(day)) if number >= 1900 else None
    except ValueError:
        return None


def split_dates(heading: str) -> tuple[list[str], str]:
    """The dates spelled in a longer text, each with its weekday where the text names just one. Also the rest."""
    spelled = re.sub(r"_|\b(week|block) \d\d?\b(?![-/.]\d)", " ", TIME.sub("", plain(heading)))
    if SERIAL.fullmatch(spelled):
        return [spelled], ""
    weekdays = _WEEKDAY.findall(spelled)
    found: list[str] = []
    while len(found) < _MOST_DATES and (matches := [m for one in _SPELLINGS if (m := one.search(spelled))]):
        longest = max(matches, key=lambda match: len(match[0]))
        found.append(f"{weekdays[0]} {longest[0]}" if len(weekdays) == 1 else longest[0])
        spelled = f"{spelled[: longest.start()]}|{spelled[longest.end() :]}"
    return found, _WEEKDAY.sub("", spelled)


def month_named(text: str) -> str:
    """The one month that a text without dates names, with its year if it has one, as in "feb 2027"."""
    found = re.findall(rf"\b{_MONTH}(?:[-/.,' ]*(\d{{4}})\b)?", plain(text))
    return " ".join(found[0]).strip() if len(found) == 1 else ""
