"""Dates, shares and stamps, spelled the same way in every document."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from itertools import groupby
from zoneinfo import ZoneInfo

from nursesched.audit.limit_words import limit_names
from nursesched.domain.cycle import Cycle, spell_date
from nursesched.domain.policy import Policy
from nursesched.domain.pool import Nurse, PoolKey
from nursesched.domain.roster import Change, Edition
from nursesched.domain.shift import Shift
from nursesched.domain.text import listed


def long_date(day: date) -> str:
    return f"{spell_date(day)} {day.year}"


def period(days: Sequence[date]) -> str:
    first, last = days[0], days[-1]
    return f"{spell_date(first) if first.year == last.year else long_date(first)} to {long_date(last)}"


def dates_of(cycle: Cycle, days: range) -> list[date]:
    return cycle.dates[days.start : days.stop]


def block_days(cycle: Cycle, block: int) -> range:
    return range(block * cycle.block_days, (block + 1) * cycle.block_days)


def moment(at: datetime, timezone: str) -> str:
    local = at.astimezone(ZoneInfo(timezone)) if at.tzinfo else at
    return f"{long_date(local)} {local:%H:%M}"


def pool_title(key: PoolKey) -> str:
    """Within its home."""
    return f"{key.designation} cover" if key.is_cover else f"{key.unit} · {key.designation}"


def stamp(edition: Edition) -> str:
    if edition.version is None:
        return "DRAFT"
    return f"POSTED v{edition.version}" + (f", {long_date(edition.posted_on)}" if edition.posted_on else "")


def hours(minutes: int) -> str:
    return f"{minutes / 60:.2f}".rstrip("0").rstrip(".")


def shift_line(shift: Shift) -> str:
    """As in 'Long night 18:30–06:30, 11.25 h paid'."""
    return f"{shift.title} {shift.times}, {hours(shift.paid)} h paid"


def own_limit_sentences(nurse: Nurse) -> list[str]:
    names = limit_names(Policy(), nurse.limits)
    return [f"{names[limit.code].removesuffix(' (their own limit)')} ({limit.code})" for limit in nurse.limits]


def spell_shift(cycle: Cycle, slot: int) -> str:
    return f"{spell_date(cycle.date_of(slot))} {cycle.shift_of(slot).name}"


def spell_shifts(cycle: Cycle, slots: Iterable[int], most: int = 8) -> str:
    return some([spell_shift(cycle, slot) for slot in sorted(slots)], most)


def spell_days(cycle: Cycle, days: Iterable[int], most: int = 8) -> str:
    """Days in a row are told as one stretch."""
    dates, stretches = cycle.dates, []
    for _, run in groupby(enumerate(sorted(days)), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (spell_date(dates[day]) for _, day in run)
        stretches.append(f"{first} to {rest[-1]}" if rest else first)
    return some(stretches, most)


def spell_time_off(cycle: Cycle, slots: Iterable[int], shifts: Sequence[Shift]) -> str:
    """As days, but for those on which some of these shifts are left."""
    taken = set(slots)
    left = {cycle.day_of(slot) for slot in cycle.slots if slot not in taken and cycle.shift_of(slot) in shifts}
    days, parts = set(map(cycle.day_of, taken)) - left, [slot for slot in taken if cycle.day_of(slot) in left]
    return "; ".join(filter(None, [spell_days(cycle, days), spell_shifts(cycle, parts)]))


def spell_change(cycle: Cycle, change: Change) -> str:
    verb = "gains" if change.kind == "added" else "loses"
    reason = f": {change.reason}" if change.reason else ""
    return f"{change.name} {verb} {spell_shift(cycle, change.slot)}{reason}."


def some(items: Sequence[str], most: int) -> str:
    return listed(items if len(items) <= most + 1 else [*items[:most], f"{len(items) - most:,} more"])


def percent(part: int, whole: int) -> str:
    """Only all reads 100%, and only none 0%."""
    if not whole:
        return "–"
    rounded = round(100 * part / whole)
    return f"{min(max(rounded, 1), 99) if 0 < part < whole else rounded}%"
