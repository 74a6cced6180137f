"""Who works when, apart from any cycle's slots."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from nursesched.domain.cycle import Cycle, spell_shift
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Roster
from nursesched.domain.shift import Shift, Work

Kind = Literal["own", "rotation", "cover"]  # as one of the pool's part-timers, its full-timers, or its visitors


@dataclass(frozen=True, order=True)
class Duty:
    """One person on one shift of one pool."""

    date: dt.date
    shift: Shift
    pool: PoolKey
    employee_id: str  # empty for an agency's worker
    name: str
    kind: Kind = "own"
    origin: str = ""  # a visitor's
    recorded: bool = False  # given by the journal

    def __str__(self) -> str:
        return spell_shift(self.date, self.shift)

    @property
    def place(self) -> tuple[dt.date, str, PoolKey]:
        return self.date, self.shift.name, self.pool

    @property
    def identity(self) -> tuple[dt.date, str, PoolKey, str]:
        """The same whoever tells of it."""
        return self.date, self.shift.name, self.pool, self.employee_id or self.name

    def slot(self, cycle: Cycle) -> int:
        return cycle.slot(self.date, self.shift.name)

    def work(self, cycle: Cycle) -> Work:
        unit = self.pool.unit if self.kind == "cover" and cycle.holds(self.date) else ""
        return Work((self.date - cycle.start).days, self.shift, unit, self.recorded)


def duties_of(roster: Roster, within: range | None = None) -> Iterator[Duty]:
    """Everybody who works in the pool. A cover group's shifts are found in the pools where they are worked."""
    if roster.key.is_cover:
        return
    pool, cycle = roster.staffed, roster.pool.cycle
    kinds: list[Kind] = ["own"] * len(pool.nurses)
    kinds += ["rotation"] * len(pool.full_timers)
    kinds += ["cover"] * len(pool.visitors)
    held = [*roster.schedule, *(person.shifts for person in pool.full_timers), *(one.shifts for one in pool.visitors)]
    for person, kind, slots in zip(pool.people, kinds, held, strict=True):
        who = person.employee_id, person.name, kind, getattr(person, "origin", "")
        for slot in sorted(slots if within is None else slots.intersection(within)):
            yield Duty(cycle.date_of(slot), cycle.shift_of(slot), pool.key, *who, slot in person.recorded)


def cover_duties(group: Roster) -> Iterator[Duty]:
    """What a cover group's roster gives."""
    cycle = group.pool.cycle
    for one in group.cover:
        when, where = (cycle.date_of(one.slot), cycle.shift_of(one.slot)), group.key._replace(unit=one.unit)
        yield Duty(*when, where, one.employee_id, one.name, "cover", one.origin)
