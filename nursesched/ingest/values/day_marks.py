"""What a heading or a cell of a rotation says about its day: any of day, date, weekday, week and month."""

import re
from functools import lru_cache

from nursesched.ingest.values.dates import month_named, split_dates
from nursesched.ingest.values.words import WEEKDAY_NAMES, WEEKDAYS, plain

_WEEK = re.compile(r"\b(?:week|wk|w)[ ._#-]*(\d\d?)(?![-/.]?\d)")
_NUMBER = re.compile(r"(?:day|d)? ?(\d{1,3})")


@lru_cache(maxsize=4_096)
def day_marks(text: str) -> dict[str, str]:
    """Nothing for a text that says something else as well."""
    spelled = re.sub(r"\.0+$", "", plain(text))
    marks = {"week": week[1]} if (week := _WEEK.search(spelled)) else {}
    spelled = _WEEK.sub(" ", spelled)
    if (month := month_named(spelled)) and not re.search(r"(?<!\d)\d\d?(?!\d)", spelled):
        return marks | {"month": month}
    dates, rest = split_dates(spelled)
    if dates:
        marks |= {"date": dates[0]} if len(dates) == 1 else {}
        return marks | ({"day": number[1]} if (number := re.search(r"\bday (\d+)", rest)) else {})
    words = re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", spelled))
    if weekday := next((word for word in words if weekdays_meant(word)), ""):
        marks["weekday"] = weekday
        words.remove(weekday)
    if (number := _NUMBER.fullmatch(" ".join(words))) and not spelled.startswith("-"):
        return marks | {"day": number[1]}
    return {} if words else marks


@lru_cache(maxsize=4_096)
def weekdays_meant(text: str) -> set[str]:
    """T may be Tuesday or Thursday."""
    word = plain(text).strip(". ")
    return {name for name in WEEKDAY_NAMES if word and (name.lower().startswith(word) or WEEKDAYS.get(word) == name)}
