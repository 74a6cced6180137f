"""The one description of time: a cycle, its blocks and its shifts.

A slot is one shift of one day, counted from 0 in order of starting time. Its number means something only beside its
cycle, so whatever is kept apart from a cycle gives a date and a name.
"""

from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta, tzinfo

from nursesched.domain.shift import USUAL_SHIFTS, Shift, Work


def spell_date(day: date) -> str:
    """As in 'Wed 3 Feb'."""
    return f"{day:%a} {day.day} {day:%b}"


def spell_shift(day: date, shift: Shift) -> str:
    """As in '2027-02-03 (Wed) evening': the date and name as the input files and the commands take them."""
    return f"{day} ({day:%a}) {shift.name}"


@dataclass(frozen=True, order=True)
class Cycle:
    """Slots and days below 0, or past the end, lie in the neighbouring cycles; every method takes them."""

    start: date
    weeks: int = 6
    block_weeks: int = 2
    shifts: tuple[Shift, ...] = USUAL_SHIFTS  # in order of starting time

    def __str__(self) -> str:
        return self.start.isoformat()

    @property
    def days(self) -> int:
        return 7 * self.weeks

    @property
    def block_days(self) -> int:
        return 7 * self.block_weeks

    @property
    def blocks(self) -> range:
        return range(self.weeks // self.block_weeks)

    @property
    def slots(self) -> range:
        return range(self.days * len(self.shifts))

    @property
    def dates(self) -> list[date]:
        return [self.start + timedelta(day) for day in range(self.days)]

    @property
    def end(self) -> date:
        """The last day."""
        return self.start + timedelta(self.days - 1)

    def holds(self, day: date) -> bool:
        return self.start <= day <= self.end

    def after(self, cycles: int) -> "Cycle":
        """One of the same pattern. A workspace knows which cycles really lie beside it."""
        return replace(self, start=self.start + timedelta(self.days * cycles))

    def shift(self, name: str) -> Shift | None:
        return next((shift for shift in self.shifts if shift.name == name), None)

    def slot(self, day: date, shift: str = "") -> int:
        """Without a shift's name, the day's first."""
        place = [each.name for each in self.shifts].index(shift) if shift else 0
        return len(self.shifts) * (day - self.start).days + place

    def slot_of(self, work: Work) -> int:
        return len(self.shifts) * work.day + self.shifts.index(work.shift)

    def day_slots(self, day: int, days: int = 1) -> range:
        return range(day * len(self.shifts), (day + days) * len(self.shifts))

    def slots_between(self, first: date, last: date) -> range:
        """Of those of these days that lie in the cycle."""
        return range(self.slot(max(first, self.start)), self.slot(min(last, self.end)) + len(self.shifts))

    def block_slots(self, block: int) -> range:
        return self.day_slots(block * self.block_days, self.block_days)

    def day_of(self, slot: int) -> int:
        return slot // len(self.shifts)

    def block_of(self, slot: int) -> int:
        return self.day_of(slot) // self.block_days

    def shift_of(self, slot: int) -> Shift:
        return self.shifts[slot % len(self.shifts)]

    def date_of(self, slot: int) -> date:
        return self.start + timedelta(self.day_of(slot))

    def work(self, slot: int) -> Work:
        return Work(self.day_of(slot), self.shift_of(slot))

    def weekday(self, day: int) -> int:
        """Monday is 0."""
        return (self.start.weekday() + day) % 7

    def is_weekend(self, slot: int) -> bool:
        return self.weekday(self.day_of(slot)) >= 5

    def spell(self, slot: int) -> str:
        return self.spell_work(self.work(slot))

    def spell_work(self, work: Work) -> str:
        return spell_shift(self.start + timedelta(work.day), work.shift)

    def moment(self, minutes: int, zone: tzinfo) -> datetime:
        """By the wall clock, so a night is an hour shorter or longer when the clocks change."""
        return datetime.combine(self.start, time(), zone) + timedelta(minutes=minutes)

    def starts_at(self, slot: int, zone: tzinfo) -> datetime:
        return self.moment(self.work(slot).starts, zone)

    def ends_at(self, slot: int, zone: tzinfo) -> datetime:
        return self.moment(self.work(slot).ends, zone)
