"""Who in a staff export is scheduled, and from when."""

import re
from collections.abc import Collection, Iterator
from datetime import date, timedelta
from difflib import SequenceMatcher, get_close_matches

from nursesched.domain.finding import Finding
from nursesched.domain.pool import DESIGNATIONS
from nursesched.domain.text import listed
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.layout.by_content import OMITTED
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Doubt, Part, Record, drop, is_blank, records_of
from nursesched.ingest.values.words import designation_words, fold, plain

_MOST_NAMED = 5
_STATUS_LAG = timedelta(120)  # An export is made weeks ahead of its cycle, and HR may be weeks behind.
_ADDRESS = re.compile(r"[^\s<>(),;:|\"/\[\]]+@[^\s<>(),;:|\"/\[\]]+")
_USUAL = designation_words(DESIGNATIONS)


def settle_staff(parts: list[Part], lexicon: Lexicon, on_leave: Collection[str]) -> Iterator[Finding]:
    """`on_leave` are those whom the leave file has away as the cycle starts, so that it says when they are back."""
    left_out: dict[str, list[Record]] = {}
    for record in list(records_of(parts)):
        if reason := _other_work(record, lexicon):
            left_out.setdefault(reason, []).append(record)
            continue
        _excuse_casual(record)
        if address := _ADDRESS.search(record.get("email") or ""):
            record.set(email=address[0].strip("'."))
        if (rehired := record.get("rehire_date")) and (news := _rehire(record, rehired, lexicon)):
            yield news
        if reason := _gone(record, lexicon, on_leave):
            left_out.setdefault(reason, []).append(record)
    gone = {record for records in left_out.values() for record in records}
    staying = {record.get("employee_id") for record in records_of(parts) if record not in gone}
    for reason, records in left_out.items():
        # The row of an earlier job or spell is no news.
        if not (records := [record for record in records if record.get("employee_id") not in staying]):
            continue
        names = [f"{record.cell('name')} ({record.cell('employee_id')})" for record in records]
        names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more"] * (len(names) > _MOST_NAMED)
        problem = f"{listed(names)} {'are' if names[1:] else 'is'} left out, as {reason}."
        yield records[0].finding("left-out", problem, "If they should be scheduled, correct that.")
    drop(gone)


def _other_work(record: Record, lexicon: Lexicon) -> str:
    if record.get("standing") == OMITTED:
        return f"{record.cell('standing')}, which the settings pass over"
    for column in POOL_COLUMNS:
        if lexicon.passes_over(column, record.cell(column)):
            return f"the settings pass over the {column} {quoted(record.cell(column))}"
    text, doubt = record.cell("designation"), record.get("designation")
    if isinstance(doubt, Doubt) and doubt.kind == "unreadable-designation":
        if fold(text) in _USUAL or not _is_near_miss(text, lexicon.columns["designation"].vocabulary):
            return f"the designation {quoted(text)} is not {lexicon.columns['designation'].expects}"
        record.set(designation=doubt._replace(remedy=f'{doubt.remedy} The meaning "" leaves these rows out.'))
    return ""


def _is_near_miss(text: str, vocabulary: Collection[str]) -> bool:
    """As "RPM", "RN II", "Reg Nurse" and a bare code are: leaving such a person out could lose a nurse."""
    folded, words = fold(text), re.findall(r"[^\W\d_]+", plain(text))
    abridged = re.compile(".*".join(words))
    return (
        len(folded) < 2
        or not words
        or any(word in vocabulary for word in words)
        or any(_one_slip_apart(folded, ours) for ours in vocabulary)
        or any(ours in folded or (words[0][2:] and abridged.search(ours)) for ours in vocabulary if len(ours) > 8)
        or bool(get_close_matches(folded, vocabulary, 1, 0.85))
    )


def _one_slip_apart(one: str, other: str) -> bool:
    changes = [
        (b - a, d - c) for what, a, b, c, d in SequenceMatcher(None, one, other).get_opcodes() if what != "equal"
    ]
    return sum(map(max, changes)) < 2 or sorted(one) == sorted(other)


def _excuse_casual(record: Record) -> None:
    if record.get("status") == "casual":
        for column, nothing in (("unit", ""), ("seniority_hours", None)):
            if is_blank(record.get(column)):
                record.set(**{column: nothing})


def _rehire(record: Record, rehired: date | Doubt, lexicon: Lexicon) -> Finding | None:
    ended, since = record.get("end_date"), record.get("effective_date")
    if isinstance(rehired, Doubt):
        record.set(effective_date=rehired)
    elif isinstance(ended, date) and ended < rehired:
        if ended >= lexicon.cycle.start:
            record.copy()
        record.set(end_date=None, effective_date=max(rehired, since) if isinstance(since, date) else rehired)
        record.set(standing=None)
        problem = (
            f"{record.cell('name')} ({record.cell('employee_id')}) left on {ended}, but the column "
            f"{quoted(record.part.headings['rehire_date'])} says {quoted(record.cell('rehire_date'))}, "
            "so they are scheduled from then on."
        )
        return record.finding("rehired", problem, "If they have left again, correct the end_date.")
    elif since is None and rehired > lexicon.cycle.start:
        record.set(effective_date=rehired)
    return None


def _is_incomplete(record: Record) -> bool:
    """HR systems clear the unit, status and hours of those who have left."""
    return any(is_blank(record.get(column)) for column in record.part.values)


def _gone(record: Record, lexicon: Lexicon, on_leave: Collection[str]) -> str:
    standing, ended, start = record.get("standing"), record.get("end_date"), lexicon.cycle.start
    if standing == "active" and isinstance(ended, date) and ended < start - _STATUS_LAG:
        problem = f"The end_date is {ended}, but {record.cell('standing')}."
        record.set(end_date=Doubt("active-but-ended", problem, "Clear the date, or add a column Rehire Date."))
    # A date that is yet to come says more than the status does.
    leaves_later = isinstance(ended, Doubt) or (ended is not None and ended >= start)
    if standing == "left" and not leaves_later:
        return record.cell("standing")
    if isinstance(ended, date) and ended < start and standing != "active" and _is_incomplete(record):
        return "their end_date has passed"
    if standing == "away" and record.get("employee_id") not in on_leave:
        return f"{record.cell('standing')}, and the leave file does not say when they are back"
    return ""
