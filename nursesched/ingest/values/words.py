"""The usual words for each of ours. A word that could mean two things, such as "available", is left out."""

import re
import unicodedata
from functools import lru_cache

OFF = "off"
WEEKDAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def plain(text: str) -> str:
    """In small letters, without what word processors and Asian keyboards put in place of ordinary characters."""
    return re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", text).casefold()).replace("’", "'")


@lru_cache(maxsize=65_536)
def fold(text: str) -> str:
    """Without case, spacing and light punctuation. A lone dash stays, and so does a minus sign."""
    return re.sub(r"[\s._/()\[\]:*']|(?<=.)-", "", plain(text))


def fold_name(text: str) -> str:
    """Without case and spacing only: units that differ in punctuation are different units."""
    return re.sub(r"(?<!\d) | (?!\d)", "", plain(text))


def _vocabulary(usual: dict[str, str], *patterns: str) -> dict[str, str]:
    return {
        fold(pattern.format(word=word, ours=ours)): ours
        for ours, others in usual.items()
        for word in (ours, *filter(None, others.split(",")))
        for pattern in ("{word}", *patterns)
    }


SHIFTS = _vocabulary(
    {
        "day": "d,days,morning,mornings,jour,07:00,7:00,07:00-15:00,7:00-15:00",
        "evening": "e,evenings,eve,eves,evg,afternoon,afternoons,soir,15:00,15:00-23:00",
        "night": "n,nights,overnight,noc,nuit,23:00,23:00-07:00,23:00-7:00",
    },
    "{word} shift",
)
DAYS_OFF = _vocabulary({OFF: "-,day off,away"})
DESIGNATIONS = _vocabulary(
    {"RN": "registered nurse", "RPN": "registered practical nurse", "PSW": "personal support worker"},
    "{word} {ours}",
    "{ours} {word}",
)
STATUSES = _vocabulary({"FT": "full-time,full-timer,full", "PT": "part-time,part-timer,part"})
APPROVALS = _vocabulary(
    {
        "approved": "granted",
        "denied": "rejected,declined,refused,not approved",
        "pending": "requested,submitted,awaiting approval,pending approval",
        "cancelled": "canceled,withdrawn",
    }
)
SCORES = _vocabulary(
    {
        "0": "unavailable,not available,-",
        "1": "least preferred,least",
        "2": "preferred",
        "3": "most preferred,most",
    },
    "{ours} {word}",
    "{word} {ours}",
    "{ours} = {word}",
)
# The bare digits are left to the number reader, which tells 2.2 from 22.
SCORES = {word: score for word, score in SCORES.items() if not word.rstrip("-").isdigit()}
WEEKDAYS = _vocabulary(
    {name: f"{name}s,{name[:3]}" for name in WEEKDAY_NAMES}
    | {"Tuesday": "tuesdays,tue,tues", "Thursday": "thursdays,thu,thur,thurs", "": "all,any,daily,every day"}
)
