"""Columns that are known by what they hold, as well as by their headings: statuses, dates and weeks."""

import re

from nursesched.ingest.layout.header import Header
from nursesched.ingest.lexicon import MAPPED, WEAK, Lexicon
from nursesched.ingest.values.dates import readings
from nursesched.ingest.values.times import time_alone
from nursesched.ingest.values.words import NOT_SET, YES_OR_NO, fold

OMITTED = "omitted"  # the meaning of a status that the settings map to nothing
_OF_OTHER_THINGS = re.compile(
    r"licen|regist|cno|union|benefit|pension|insur|badge|account|login|directory|vacc|previous|prior|former|original"
    r"|(?<!^on)pay(?!(roll)?status$)|doc|note|comment|remark|^(?!term|separat|cancel|reject).*reason|cover|replac|backfill|deadline|eligib|able$|cancel.*request|policy"
)
_AROUND_A_FLAG = re.compile(
    r"^(is|has|still|currently|employee|emp(?!loy))+|(flag|ind|indicator|yn|status|employee|\?)+$"
)
_SURELY_A_STATUS = re.compile("status|approv|decision")
_ENDINGS = ("left", "cancelled", "denied")  # No column says one of these by chance.


def claim_columns(header: Header, texts: list[set[str]], lexicon: Lexicon) -> None:
    """`texts` holds those of each column, without blanks."""
    columns = header.columns
    if "start_time" in lexicon.columns:
        _tell_times_from_dates(header, texts, lexicon)
    taken = {*header.grid, *header.ignored, *(p for name, own in columns.items() if name != "status" for p in own)}
    free = {place: fold(heading) for place, heading in enumerate(header.headings) if place not in taken}
    for name, column in lexicon.columns.items():
        if column.hint and name not in ("status", *header.axes) and not any(texts[p] for p in columns.get(name, ())):
            fits = (p for p in free if re.search(column.hint, free[p]) and _could_hold(name, texts[p], lexicon))
            if (place := next(fits, None)) is not None:
                columns[name] = [place]
                del free[place]
    if "status" in lexicon.columns:
        _claim_statuses(header, {place: texts[place] for place in free}, lexicon)


def _tell_times_from_dates(header: Header, texts: list[set[str]], lexicon: Lexicon) -> None:
    """ "From" may hold times of day, and "Start Time" whole stamps."""
    columns = header.columns
    for dated, timed in (("start_date", "start_time"), ("end_date", "end_time")):
        for place, heading in enumerate(header.headings):
            own = texts[place]
            is_clock = own and not _are_dates(own, lexicon) and all(map(time_alone, own))
            if is_clock and (lexicon.column_of(heading) or "")[:1] == (dated,) and timed not in columns:
                if columns.get(dated) != [place]:
                    columns[timed] = [place]
                elif "date" in columns:
                    columns[timed] = columns.pop(dated)
        if timed in columns and not {dated, "date"} & columns.keys() and _are_dates(texts[columns[timed][0]], lexicon):
            columns[dated] = columns.pop(timed)
    if "start_date" in columns:
        columns.pop("date", None)  # It is then the day of asking.


def _could_hold(name: str, texts: set[str], lexicon: Lexicon) -> bool:
    if lexicon.columns[name].kind == "date":
        return _are_dates(texts, lexicon)
    return bool(texts) and all(lexicon.word(name, text) or not lexicon.columns[name].vocabulary for text in texts)


def _are_dates(texts: set[str], lexicon: Lexicon) -> bool:
    return 2 * sum(bool(readings(text, lexicon.cycle.start)) for text in texts) >= len(texts) > 0


def _claim_statuses(header: Header, texts: dict[int, set[str]], lexicon: Lexicon) -> None:
    """In order of trust: those that are headed as a status come first."""
    ranks = {p: found[1] for p in texts if (found := lexicon.column_of(header.headings[p])) and found[0] == "status"}
    hint, unclear = lexicon.columns["status"].hint, {}
    hinted = {place for place in texts if hint and re.search(hint, fold(header.headings[place]))}
    ranks = dict.fromkeys(hinted, WEAK) | ranks
    for place in sorted(texts, key=lambda place: (place not in ranks, ranks.get(place, 0))):
        heading, own = fold(header.headings[place]), texts[place]
        # Leave that is pending in payroll has been approved, but somebody whom payroll has terminated is gone.
        is_other = _OF_OTHER_THINGS.search(heading) or (heading.startswith("pay") and lexicon.table.name == "leave")
        # Beside a date of leaving, the reason says no more.
        is_other = is_other or (heading.endswith("reason") and {"hire_date", "end_date"} <= header.columns.keys())
        if place not in ranks and (is_other or lexicon.column_of(header.headings[place])):
            continue
        meanings = _as_flag(heading, own, lexicon) or {text: _meaning(text, lexicon) for text in own}
        known = [meaning for meaning in meanings.values() if meaning is not None]
        surely = bool(_SURELY_A_STATUS.search(heading)) or place in hinted or ranks.get(place) == MAPPED
        if known and (surely or place in ranks or 2 * len(known) > len(own)):
            header.statuses[place] = meanings if surely else {text: word or "" for text, word in meanings.items()}
        elif any(meaning in _ENDINGS for meaning in known):
            header.statuses[place] = {text: word if word in _ENDINGS else "" for text, word in meanings.items()}
        elif place in ranks and own:
            unclear[place] = meanings, surely and len(own) > 1
    # Beside a status that is understood, one that is the same for all decides nothing.
    header.statuses |= {place: own for place, (own, matters) in unclear.items() if matters or not header.statuses}


def _meaning(text: str, lexicon: Lexicon) -> str | None:
    if lexicon.passes_over("status", text):
        return OMITTED
    if (word := lexicon.word("status", text)) is not None:
        return word
    # "Terminated - voluntary" has a reason added, but "Approved (in part)" may not be what it begins with.
    before_reason = lexicon.word("status", re.split(r" - | ?[(:,]| by ", text)[0])
    is_safe = before_reason in (*_ENDINGS, "away", "pending") or " by " in text
    return before_reason if is_safe else None


def _as_flag(heading: str, texts: set[str], lexicon: Lexicon) -> dict[str, str | None]:
    """Under "Approved" or "Active?" the heading gives the status, and the cells only say yes or no."""
    gist = _AROUND_A_FLAG.sub("", heading)
    flags, spellings = lexicon.table.flags, (gist, gist.removesuffix("reason"))
    yes, no = next((flags[own] for own in flags if any(re.fullmatch(own, one) for one in spellings)), ("", ""))
    # The reason or the date of an ending is filled in only where there has been one.
    if yes in _ENDINGS and (gist.endswith("reason") or _are_dates(texts, lexicon)):
        return {text: "" if NOT_SET.fullmatch(text) else yes for text in texts}
    if not (yes or no) or any(lexicon.word("status", text) for text in texts):
        return {}
    answers = {text: {"yes": yes, "no": no}.get(YES_OR_NO.get(fold(text), "")) for text in texts}
    if all(answer is None for answer in answers.values()):
        return {}
    return answers | ({"": "pending"} if yes == "approved" else {})  # An empty box approves nothing.
