"""The usual words for each of ours. A word that could mean two things, such as "available", is left out."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

from nursesched.domain.shift import Shift, spell_time

OFF = "off"
WEEKDAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
# How exports fill a cell that is not set.
NOT_SET = re.compile(
    r"null|none|n/?a|-+|\?+|[0/-]{8,}|tb[acd]|unknown|open(.ended)?|ongoing|indefinite(ly)?|until further notice|"
    r"no (end|limit)( date)?|(all|full) day",
    re.IGNORECASE,
)


def plain(text: str) -> str:
    """In small letters, without what word processors and Asian keyboards put in place of ordinary characters."""
    return re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", text).casefold()).replace("’", "'")


@lru_cache(maxsize=65_536)
def fold(text: str) -> str:
    """Without case, spacing and light punctuation. A lone dash stays, and so does a minus sign."""
    return re.sub(r"[\s._/()\[\]:*']|(?<=.)-", "", plain(text))


def fold_name(text: str) -> str:
    """Without case, spacing and a final full stop only: units that differ in other punctuation are different units."""
    return re.sub(r"(?<!\d) | (?!\d)|(?<=\w)\.$", "", plain(text))


def name_parts(name: str) -> frozenset[str]:
    """The same for "Amélie Abara" and "ABARA, Amelie"."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", plain(name)) if not unicodedata.combining(c))
    return frozenset(re.findall(r"\w+", letters.replace("'", "")))


def _vocabulary(usual: dict[str, str], *patterns: str) -> dict[str, str]:
    return {
        fold(pattern.format(word=word, ours=ours)): ours
        for ours, others in usual.items()
        for word in (ours, *filter(None, others.split(",")))
        for pattern in ("{word}", *patterns)
    }


_USUAL_SHIFTS = (
    "day,d,days,morning,mornings,jour",
    "evening,e,evenings,eve,eves,evg,afternoon,afternoons,soir",
    "night,n,nights,overnight,noc,nuit",
)
_SPELLED_OUT = {
    "RN": "registered nurse",
    "RPN": "registered practical nurse",
    "PSW": "personal support worker",
    "LPN": "licensed practical nurse",
    "NP": "nurse practitioner",
    "HCA": "health care aide,health care assistant",
}


def shift_words(shifts: Collection[Shift]) -> dict[str, str]:
    """A shift's name or code comes before any usual word, and a word that fits two shifts stands for neither."""
    fitting: dict[str, set[str]] = {}
    for shift in shifts:
        starts, ends = ({spell_time(at), spell_time(at).removeprefix("0")} for at in (shift.starts, shift.ends))
        usual = [word for words in _USUAL_SHIFTS if fold(shift.name) in words.split(",") for word in words.split(",")]
        for word in (*usual, f"{shift.name}s", *starts, *(f"{a}-{b}" for a in starts for b in ends)):
            fitting.setdefault(word, set()).add(shift.name)
    own = [(word, min(names)) for word, names in fitting.items() if len(names) == 1]
    own += [(shift.code, shift.name) for shift in shifts] + [(shift.name, shift.name) for shift in shifts]
    return {fold(f"{word}{suffix}"): name for suffix in (" shift", "") for word, name in own}


def designation_words(designations: Collection[str]) -> dict[str, str]:
    usual = {ours: _SPELLED_OUT.get(ours.upper(), "") for ours in designations}
    return _vocabulary(usual, "{word} {ours}", "{ours} {word}") | {fold(ours): ours for ours in designations}


DAYS_OFF = _vocabulary({OFF: "-,day off,away"})
YES_OR_NO = _vocabulary({"yes": "y,true,t,1,-1,x,oui,✓,✔", "no": "n,false,f,0,non"})
STATUSES = _vocabulary(
    {"FT": "full-time,full-timer,full", "PT": "part-time,part-timer,part", "casual": "cas,relief,on call"},
    *(f"{word} {{word}}" for word in ("regular", "reg", "permanent", "perm", "active")),
    *(f"{{word}}{gap}{word}" for word in ("regular", "reg", "permanent", "perm", "active") for gap in " ,"),
) | _vocabulary({"FT": "rft,pft,ftr", "PT": "rpt,ppt,ptr", "casual": "casual part-time,part-time casual,casual pt"})
# What a staff export says under "status" besides: whether somebody is there at all.
STANDINGS = _vocabulary(
    {
        "": "regular,permanent,temporary,probation,probationary",
        "active": "current,employed,working,rehired",
        "left": "terminated,termed,term'd,resigned,retired,separated,former,deceased,dismissed,quit,laid off",
        "away": "inactive,not active,suspended,leave,on leave,leave of absence,on leave of absence,loa,paid leave,"
        "unpaid leave,maternity leave,parental leave,medical leave,sick leave,ltd,std,wsib",
    }
)
APPROVALS = _vocabulary(
    {
        "approved": "granted,accepted,authorized,authorised,confirmed,taken,active",
        "denied": "rejected,declined,refused,not approved",
        "pending": "requested,submitted,awaiting approval,pending approval,to be approved,unapproved,draft,waitlisted",
        "cancelled": "canceled,withdrawn,void,voided,deleted,revoked,rescinded",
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
