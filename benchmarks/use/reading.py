"""Judges the output of `who` and `log`, and the mail, by the default rules. It shares no code with the product."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from email.message import EmailMessage
from itertools import combinations
from typing import Any

Row = dict[str, Any]
Shift = tuple[str, str, str, str]  # employee ID, date, shift and unit

_STARTS = {"day": 7, "evening": 15, "night": 23}
_HOURS, _REST, _MOST_A_BLOCK, _MOST_ON_WEEKENDS = 8, 11, 10, 10


def shift_of(row: Row) -> Shift:
    return row["employee_id"], row["date"], row["shift"], row.get("unit") or row["pool"].split("/")[1]


def _hour(shift: Shift) -> int:
    return 24 * date.fromisoformat(shift[1]).toordinal() + _STARTS[shift[2]]


def standing(entries: Sequence[Row]) -> list[Row]:
    undone = {entry["undoes"] for entry in entries}
    return [entry for entry in entries if entry["entry"] not in undone]


def breaches(shifts: Sequence[Shift], entries: Sequence[Row], first: date, days: int) -> Iterator[str]:
    """Somebody in two places, or over a limit with no waiver for a shift that counts toward it."""
    waivers = (entry for entry in standing(entries) if entry["waived"] and entry["reason"])
    waived = {shift_of(row) for entry in waivers for row in entry["gives"]}
    by_person, windows = defaultdict(list), defaultdict(list)

    def windows_of(shift: Shift) -> list[tuple[str, int, int, str]]:
        day = date.fromisoformat(shift[1])
        block = [(shift[0], _MOST_A_BLOCK, (day - first).days // 14, "block")]
        return block + [(shift[0], _MOST_ON_WEEKENDS, (day - first).days // days, "cycle")] * (day.weekday() >= 5)

    for shift in (shift for shift in shifts if shift[0]):
        by_person[shift[0]].append(shift)
        for window in windows_of(shift):
            windows[window].append(shift)
    for one, other in (pair for own in by_person.values() for pair in combinations(own, 2)):
        apart = abs(_hour(one) - _hour(other))
        if apart < _HOURS or (apart < _HOURS + _REST and waived.isdisjoint([one, other])):
            yield f"{one} and {other} are {apart} hours apart"
    excused = {window for shift in waived for window in windows_of(shift)}
    yield from (f"{len(own)} shifts in {w}" for w, own in windows.items() if len(own) > w[1] and w not in excused)


def overbookings(shifts: Sequence[Shift], entries: Sequence[Row]) -> Iterator[str]:
    """Each shift of the home needs one."""
    waived = {shift_of(row)[1:] for entry in standing(entries) if entry["waived"] for row in entry["gives"]}
    yield from (
        f"{place} has {n}" for place, n in Counter(s[1:] for s in shifts).items() if n > 1 and place not in waived
    )


def is_away(shift: Shift, entries: Sequence[Row]) -> bool:
    return any(
        entry["employee_id"] == shift[0]
        and (
            (entry["kind"] == "departure" and shift[1] > entry["date"])
            or (
                entry["kind"] == "absence"
                and entry["date"] <= shift[1] <= entry["until"]
                and entry["shift"] in (None, shift[2])
            )
        )
        for entry in standing(entries)
    )


def entries_not_in_force(
    shifts: Sequence[Shift], entries: Sequence[Row], excused: set[tuple[str, str]]
) -> Iterator[str]:
    """`excused` are the IDs and dates that leave or the staff file has taken away."""
    given: dict[Shift, int] = {}
    for entry in entries:
        for row in entry["takes"]:
            given.pop(shift_of(row), None)
        given |= {shift_of(row): entry["entry"] for row in entry["gives"] if row["employee_id"]}
    lost = given.keys() - set(shifts)
    yield from (f"entry {given[shift]} gave {shift}, which is gone" for shift in lost if shift[:2] not in excused)
    away = [entry for entry in entries if entry["kind"] in ("absence", "departure", "undo")]
    yield from (f"{shift} is worked while away" for shift in shifts if is_away(shift, away))


def mail_faults(mails: Sequence[EmailMessage], entries: Sequence[Row], kills: int) -> Iterator[str]:
    """A kill between sending a mail and recording that doubles that one mail."""
    copies = Counter(mail["Message-ID"] for mail in mails)
    if (doubled := copies.total() - len(copies)) > kills:
        yield f"{doubled} mails went twice, in {kills} kills"
    bodies = {mail["Message-ID"]: (mail["To"], mail.get_body().get_content()) for mail in mails}  # type: ignore[union-attr]
    by_address = defaultdict(list)
    for address, body in bodies.values():
        by_address[address].append(body)
    for entry in entries:
        for who in {row["employee_id"] for row in entry["takes"] + entry["gives"]} - {""}:
            told = sum(f"as entry {entry['entry']}." in body for body in by_address[f"e{who}@example.org"])
            if told != 1:
                yield f"{who} was told {told} times of entry {entry['entry']}"


def days_of(first: date, last: date) -> list[date]:
    return [first + timedelta(day) for day in range((last - first).days + 1)]
