"""Dates, shares and stamps, spelled the same way in every document."""

from collections.abc import Iterable, Sequence
from datetime import UTC, date
from itertools import groupby

from nursesched.domain.cycle import BLOCK_DAYS, SHIFTS, Cycle, shift_of, spell_date
from nursesched.domain.roster import Change, Edition
from nursesched.domain.text import listed


def long_date(day: date) -> str:
    return f"{spell_date(day)} {day.year}"


def period(days: Sequence[date]) -> str:
    first, last = days[0], days[-1]
    return f"{spell_date(first) if first.year == last.year else long_date(first)} to {long_date(last)}"


def block_dates(cycle: Cycle, block: int) -> list[date]:
    return cycle.dates[block * BLOCK_DAYS : (block + 1) * BLOCK_DAYS]


def stamp(edition: Edition) -> str:
    if edition.version is None:
        return "DRAFT"
    return f"POSTED v{edition.version}" + (f", {long_date(edition.posted_on)}" if edition.posted_on else "")


def shift_times(cycle: Cycle) -> dict[str, str]:
    """By the wall clock, which reads the same on the nights when it is changed."""
    return {
        shift: f"{cycle.starts_at(slot, UTC):%H:%M}–{cycle.starts_at(slot + 1, UTC):%H:%M}"
        for slot, shift in enumerate(SHIFTS)
    }


def spell_shift(cycle: Cycle, slot: int) -> str:
    return f"{spell_date(cycle.date_of(slot))} {shift_of(slot)}"


def spell_shifts(cycle: Cycle, slots: Iterable[int], most: int = 8) -> str:
    return some([spell_shift(cycle, slot) for slot in sorted(slots)], most)


def spell_days(cycle: Cycle, days: Iterable[int], most: int = 8) -> str:
    """Days in a row are told as one stretch."""
    dates, stretches = cycle.dates, []
    for _, run in groupby(enumerate(sorted(days)), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (spell_date(dates[day]) for _, day in run)
        stretches.append(f"{first} to {rest[-1]}" if rest else first)
    return some(stretches, most)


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
