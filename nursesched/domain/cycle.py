"""The six-week cycle and its slots. A slot is one shift of one day: 3 * day + shift, counted from 0."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo

SHIFTS = ("day", "evening", "night")
SHIFT_HOURS = 8
FIRST_SHIFT_STARTS = time(7)
DAYS = 42
BLOCKS = 3
BLOCK_DAYS = DAYS // BLOCKS
SLOTS = 3 * DAYS
BLOCK_SLOTS = SLOTS // BLOCKS
WEEK_SLOTS = 3 * 7


def day_of(slot: int) -> int:
    return slot // 3


def shift_of(slot: int) -> str:
    return SHIFTS[slot % 3]


def block_of(slot: int) -> int:
    return slot // BLOCK_SLOTS


def block_slots(block: int) -> range:
    return range(block * BLOCK_SLOTS, (block + 1) * BLOCK_SLOTS)


def spell_date(day: date) -> str:
    """As in 'Wed 3 Feb'."""
    return f"{day:%a} {day.day} {day:%b}"


@dataclass(frozen=True, order=True)
class Cycle:
    """Slots below 0, or from SLOTS up, lie in the neighbouring cycles; every method takes them."""

    start: date

    def __str__(self) -> str:
        return self.start.isoformat()

    @property
    def dates(self) -> list[date]:
        return [self.start + timedelta(day) for day in range(DAYS)]

    @property
    def end(self) -> date:
        """The last day."""
        return self.start + timedelta(DAYS - 1)

    def after(self, cycles: int) -> "Cycle":
        return Cycle(self.start + timedelta(DAYS * cycles))

    def slot(self, day: date, shift: str = "day") -> int:
        return 3 * (day - self.start).days + SHIFTS.index(shift)

    def date_of(self, slot: int) -> date:
        return self.start + timedelta(day_of(slot))

    def is_weekend(self, slot: int) -> bool:
        return (self.start.weekday() + day_of(slot)) % 7 >= 5

    def spell(self, slot: int) -> str:
        """As in '2027-02-03 (Wed) evening': the date as the input files and the commands take it."""
        day = self.date_of(slot)
        return f"{day} ({day:%a}) {shift_of(slot)}"

    def starts_at(self, slot: int, zone: tzinfo) -> datetime:
        """By the wall clock, so a night is 7 or 9 real hours when the clocks change. A slot ends as the next starts."""
        return datetime.combine(self.start, FIRST_SHIFT_STARTS, zone) + timedelta(hours=SHIFT_HOURS * slot)
