"""Times of day, alone or after a date, and the zones that they name."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo

from nursesched.ingest.values.words import plain

TIME = re.compile(
    r"(?:(?<=\d)t|\bat |(?<![\d:]))(?P<hour>[01]?\d|2[0-3]|24(?=:00))"
    r"(?:[:h](?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d)(?:\.\d+)?)?|(?<![-/.]\d\d)(?<![-/.]\d)(?=[ap]m\b))"
    r"(?: ?(?P<half>[ap])\.?m\b\.?)?(?: ?(?P<zone>z|utc|gmt|(?:ak|[naecmph])[sd]t)\b)?"
    r"(?: ?(?P<sign>[+-])(?P<ahead>[01]?\d)(?::?(?P<and_minutes>[0-5]\d))?(?!\d))?"
)
_BARE_TIME = re.compile(r"(\d\d?)[h.]?(\d\d)?(?: ?h(?:rs)?)?( ?[ap]\.?m\.?)?")
_FRACTION = re.compile(r"([1-7]\d{4}|0)\.\d+")  # of a day, as Excel counts
_STANDARD_HOURS = {"n": -3.5, "a": -4, "e": -5, "c": -6, "m": -7, "p": -8, "ak": -9, "h": -10}


def clock(text: str) -> tuple[timedelta, tzinfo | None] | None:
    """The time since midnight that a stamp gives, and its zone."""
    spelled = plain(text)
    if _FRACTION.fullmatch(spelled):
        return timedelta(seconds=round(float(spelled) % 1 * 86_400)), None
    if not (match := TIME.search(spelled)):
        return None
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    return timedelta(hours=hour, minutes=int(match["minute"] or 0), seconds=int(match["second"] or 0)), _zone(match)


def _zone(match: re.Match[str]) -> tzinfo | None:
    name = match["zone"] or ""
    if match["sign"]:
        ahead = timedelta(hours=int(match["ahead"]), minutes=int(match["and_minutes"] or 0))
        return timezone(ahead if match["sign"] == "+" else -ahead)
    if name[:-2] in _STANDARD_HOURS:
        return timezone(timedelta(hours=_STANDARD_HOURS[name[:-2]] + name.endswith("dt")))
    return UTC if name in ("z", "utc", "gmt") else None


def time_alone(text: str) -> str | None:
    """A cell of a column of times, such as 0700, 7h or 3 pm, spelled so that `clock` reads it."""
    if bare := _BARE_TIME.fullmatch(spelled := plain(text)):
        # 7.30 is a time of day, but Excel's 0.25 is six in the morning.
        spelled = spelled if _FRACTION.fullmatch(spelled) else f"{bare[1]}:{bare[2] or '00'}{bare[3] or ''}"
    return spelled if len(TIME.findall(spelled)) == 1 or _FRACTION.fullmatch(spelled) else None


def moment(day: date, text: str, zone: tzinfo) -> datetime:
    """The day at the time that the text gives, on the wall clock of `zone`."""
    since_midnight, own = clock(text) or (timedelta(), None)
    stamp = datetime.combine(day, time()) + since_midnight * (day < date.max)
    return stamp.replace(tzinfo=own).astimezone(zone).replace(tzinfo=None) if own and day.year < 9999 else stamp
