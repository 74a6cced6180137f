"""Who a record is about, by its ID, by its name, or by both."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import cache

from nursesched.domain.finding import Finding
from nursesched.domain.text import listed
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.identity import Directory
from nursesched.ingest.table_part import Doubt, Part, Value, is_blank, records_of
from nursesched.ingest.values.words import name_parts

_ENTER_ID = "Enter the ID of the one who is meant, and spell the name as the staff file does."


class People:
    def __init__(self, names: Iterable[tuple[str, str]]) -> None:
        """From pairs of an ID and a name."""
        self.names: dict[str, str] = {}
        self._by_name: dict[frozenset[str], set[str]] = {}
        for employee_id, name in names:
            self.names[employee_id] = name
            if parts := name_parts(name):
                self._by_name.setdefault(parts, set()).add(employee_id)
        self.directory = Directory(self.names)

    def named(self, text: str) -> list[str]:
        """With or without a middle initial."""
        given = name_parts(text)
        return sorted(
            self._by_name.get(given) or self._by_name.get(frozenset(p for p in given if p[1:] or p.isdigit())) or ()
        )

    def resembling(self, text: str) -> list[str]:
        """By the digits of an ID, or by a slip in spelling or any part of a name: people marry, and have nicknames."""
        if numbers := re.findall(r"\d+", text):
            return [one for number in numbers if len(number) > 2 for one in self.directory.fitting(number)]
        given = name_parts(text.partition("@")[0])
        spelled = {" ".join(sorted(own)): own for own in self._by_name}
        near = [spelled[one] for one in get_close_matches(" ".join(sorted(given)), spelled, 3, 0.85)]
        shared = {own: sum(len(part) > 1 for part in own & given) for own in self._by_name}
        most = max(shared.values(), default=0)
        near = near or [own for own, count in shared.items() if count == most > 0]
        return sorted({employee_id for own in near for employee_id in self._by_name[own]})

    def could_be(self, text: str) -> list[str]:
        tokens = re.findall(r"\w*\d\w*", text) if " " in text else []
        by_id = [one for spelled in (text, *tokens) for one in self.directory.fitting(spelled)]
        return by_id or self.named(text) or self.resembling(text)

    def is_other_name(self, name: str, employee_id: str) -> bool:
        """A colleague's, or nothing like their own."""
        if named := self.named(name):
            return employee_id not in named
        return name_parts(name).isdisjoint(name_parts(self.names[employee_id]))

    def spell(self, employee_id: str) -> str:
        return f"{self.names[employee_id]} ({employee_id})"


def identify(parts: list[Part], people: People) -> Iterator[Finding]:
    """Puts IDs in place of names, and doubts an ID that the name beside it contradicts."""

    @cache
    def who(employee_id: Value, name: Value) -> tuple[Value, str]:
        return _who(employee_id, name if isinstance(name, str) else "", people)

    told = set()
    for record in records_of(parts):
        found, problem = who(record.get("employee_id"), record.get("name"))
        record.set(employee_id=found)
        if problem and problem not in told:
            told.add(problem)
            yield record.finding("other-name", problem, "Check whose row it is, and correct the ID or the name.")


def _who(given: Value, name: str, people: People) -> tuple[Value, str]:
    """Also what to warn of."""
    if isinstance(given, Doubt) and not (name and is_blank(given)):
        return given, ""
    text = given if isinstance(given, str) else name
    number = re.search(r"\w*\d\w*", text) if " " in text and text not in people.names else None
    if number and not people.named(text) and len(fits := people.directory.fitting(number[0])) == 1:
        text, name = fits[0], name or text.replace(number[0], "")  # As in "Dev Park (00101)".
    if text in people.names:
        if not name_parts(name) or not people.is_other_name(name, text):
            return text, ""
        problem = f"The row says {quoted(name)}, but employee {text} is {people.names[text]}."
        return (Doubt("other-name", problem, _ENTER_ID), "") if people.named(name) else (text, problem)
    if len(fits := people.named(text)) == 1:
        return fits[0], ""
    if near := fits or people.named(name) or people.resembling(text):
        problem = f"{quoted(text)} is no ID of the staff file, and could be {listed(map(people.spell, near[:5]))}."
        return Doubt("two-employees", problem, _ENTER_ID), ""
    return text, ""
