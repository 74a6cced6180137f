"""What happens after posting, as entries. They are only ever added; a mistake is undone by another."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from nursesched.domain.contact import Contact
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.pool import Pool, PoolKey

EntryKind = Literal["absence", "departure", "offer", "shift", "swap", "undo", "volunteer"]
Outcome = Literal["accepted", "declined", "no-answer"]


@dataclass(frozen=True)
class Entry:
    """Stored as JSON for good, so a new field needs a default, and an old one keeps its name."""

    kind: EntryKind
    home: str
    pool: PoolKey | None  # of the shift; for an absence or a departure, the person's own
    employee_id: str
    name: str
    date: dt.date
    until: dt.date | None = None  # the last day away; date.max after a departure
    shift: str = ""  # its name
    outcome: Outcome | None = None
    undoes: int | None = None
    what: str = ""  # a sentence, which never says why
    takes: tuple[Duty, ...] = ()
    gives: tuple[Duty, ...] = ()
    waived: tuple[str, ...] = ()  # one sentence per breach
    call_list: tuple[str, ...] = ()  # an offer's: employee IDs, in order
    late: bool = False  # recorded after its day
    reason: str = ""
    by: str = ""
    at: dt.datetime = dt.datetime.min
    entry: int = 0  # its number, from 1

    @property
    def duties(self) -> tuple[Duty, ...]:
        return self.takes + self.gives

    @cached_property
    def pools(self) -> set[PoolKey]:
        return {key for key in (self.pool, *(duty.pool for duty in self.duties)) if key}

    @cached_property
    def people(self) -> set[str]:
        return {self.employee_id, *(duty.employee_id for duty in self.duties)} - {""}

    @cached_property
    def span(self) -> tuple[dt.date, dt.date]:
        """The first and the last day that it bears on."""
        days = [self.date, self.until or self.date, *(duty.date for duty in self.duties)]
        return min(days), max(days)

    @property
    def waived_in_short(self) -> str:
        """Each sentence begins with the name of its rule."""
        return f"{'; '.join(dict.fromkeys(text.partition(':')[0] for text in self.waived))} (entry {self.entry})"

    def is_about(self, first: dt.date, last: dt.date) -> bool:
        """Whether it bears on one of these days. A swap does not on the days between its two."""
        own = self.date <= last and (self.until or self.date) >= first
        return own or any(first <= duty.date <= last for duty in self.duties)

    def keeps_away(self, day: dt.date, shift: str) -> bool:
        if self.kind == "departure":
            return self.date < day <= (self.until or self.date)
        return self.kind == "absence" and self.date <= day <= (self.until or self.date) and self.shift in ("", shift)


@dataclass(frozen=True)
class Journal:
    """The entries that bear on some days, oldest first. An undo bears on the same days as what it undoes."""

    entries: tuple[Entry, ...] = ()

    @cached_property
    def undone(self) -> dict[int, int]:
        """From an entry's number to that of its undo."""
        return {entry.undoes: entry.entry for entry in self.entries if entry.undoes}

    @cached_property
    def standing(self) -> list[Entry]:
        return list(filter(self.stands, self.entries))

    @cached_property
    def _by_person(self) -> dict[str, list[Entry]]:
        by_person: dict[str, list[Entry]] = {}
        for entry in self.entries:
            for employee_id in entry.people:
                by_person.setdefault(employee_id, []).append(entry)
        return by_person

    def with_rehires(self, contacts: Mapping[str, Contact]) -> "Journal":
        """A departure ends where the staff file begins a later row for the person."""

        def ended(entry: Entry) -> Entry:
            since = contacts.get(entry.employee_id, Contact()).since
            rehired = entry.kind == "departure" and since > entry.date
            return replace(entry, until=since - dt.timedelta(1)) if rehired else entry

        return Journal(tuple(map(ended, self.entries))) if any(e.kind == "departure" for e in self.entries) else self

    def touching(self, pool: Pool) -> list[Entry]:
        """Those about the pool, or about any of its staff, in its cycle."""
        cycle, people = pool.cycle, {person.employee_id for person in pool.staff}
        return [
            entry
            for entry in self._by_home.get(pool.key.home, ())
            if pool.key in entry.pools or not people.isdisjoint(entry.people)
            if entry.is_about(cycle.start, cycle.end)
        ]

    @cached_property
    def _by_home(self) -> dict[str, list[Entry]]:
        by_home: dict[str, list[Entry]] = {}
        for entry in self.entries:
            for home in {entry.home, *(key.home for key in entry.pools)}:
                by_home.setdefault(home, []).append(entry)
        return by_home

    @property
    def last(self) -> int:
        return self.entries[-1].entry if self.entries else 0

    def naming(self, employee_id: str) -> list[Entry]:
        return self._by_person.get(employee_id, [])

    def open_reason(self, entry: Entry) -> str:
        """For documents, none of which says why somebody is away. The reason for undoing an absence could tell."""
        about = next((one for one in self.entries if one.entry == entry.undoes), None) if entry.undoes else entry
        return entry.reason if about and about.kind not in ("absence", "departure") else ""

    def stands(self, entry: Entry) -> bool:
        return not entry.undoes and entry.entry not in self.undone

    def of(self, employee_id: str) -> list[Entry]:
        """Those that stand."""
        return list(filter(self.stands, self.naming(employee_id)))

    def absent(self, employee_id: str, cycle: Cycle) -> frozenset[int]:
        return frozenset(
            slot
            for entry in self.of(employee_id)
            if entry.kind in ("absence", "departure")
            for slot in cycle.slots_between(*entry.span)
            if entry.keeps_away(cycle.date_of(slot), cycle.shift_of(slot).name)
        )

    def willing(self, employee_id: str, cycle: Cycle) -> dict[int, bool]:
        """Per slot, the person's last word since their form: that they can work it, or that they will not."""
        said: dict[tuple[dt.date, str], bool] = {}
        for entry in self.of(employee_id):
            if entry.kind == "volunteer" or entry.outcome == "declined":
                said[entry.date, entry.shift] = entry.kind == "volunteer"
            elif entry.kind == "swap":
                said |= {(d.date, d.shift.name): False for d in entry.takes if d.employee_id == employee_id}
        return {
            cycle.slot(day, name): can for (day, name), can in said.items() if cycle.holds(day) and cycle.shift(name)
        }


def replay(duties: Iterable[Duty], entries: Iterable[Entry], included: Callable[[Duty], float]) -> list[Duty]:
    """`included` is the last entry that these duties already show, for the pool and date of a duty."""
    held = {duty.identity: duty for duty in duties}
    for entry in entries:
        for duty in entry.takes:
            if entry.entry > included(duty):
                held.pop(duty.identity, None)
        held |= {duty.identity: duty for duty in entry.gives if entry.entry > included(duty)}
    return list(held.values())


def beside_exported(duties: Iterable[Duty], exported: list[Duty], journal: Journal) -> list[Duty]:
    """previous_shifts speaks for those whom it lists, as far as its last date. The journal has the last word."""
    listed, until = {duty.employee_id for duty in exported}, max((d.date for d in exported), default=dt.date.min)
    kept = [duty for duty in duties if duty.recorded or duty.employee_id not in listed or duty.date > until]
    known = [*kept, *(duty for entry in journal.standing for duty in entry.takes)]
    told = {(duty.employee_id, duty.date, duty.shift.name) for duty in known}
    return kept + [duty for duty in exported if (duty.employee_id, duty.date, duty.shift.name) not in told]
