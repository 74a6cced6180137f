"""A part-timer's shifts as an iCalendar file."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from typing import Any
from zoneinfo import ZoneInfo

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle, shift_of
from nursesched.domain.pool import PoolKey


@dataclass(frozen=True)
class ShiftEvent:
    slot: int
    pool: PoolKey
    version: int  # the posting that last changed it
    changed_on: date
    cancelled: bool = False


def _fill(event: Any, cycle: Cycle, employee_id: str, shift: ShiftEvent, zone: ZoneInfo) -> Any:
    # The UID is what lets a calendar update or cancel the event, so its recipe must never change.
    event.add("uid", f"{fingerprint(employee_id, cycle.date_of(shift.slot), shift_of(shift.slot))}@nursesched")
    event.add("sequence", shift.version - 1)
    event.add("dtstamp", datetime.combine(shift.changed_on, time(), UTC))
    # In UTC, every calendar shows 23:00 to 07:00 on the nights when the clocks change.
    event.add("dtstart", cycle.starts_at(shift.slot, zone).astimezone(UTC))
    event.add("dtend", cycle.starts_at(shift.slot + 1, zone).astimezone(UTC))
    title = f"{shift_of(shift.slot).capitalize()} shift ({shift.pool.designation})"
    event.add("summary", f"Cancelled: {title}" if shift.cancelled else title)
    event.add("location", f"{shift.pool.home}, {shift.pool.unit}")
    event.add("status", "CANCELLED" if shift.cancelled else "CONFIRMED")
    return event


def shift_calendar(cycle: Cycle, employee_id: str, shifts: Sequence[ShiftEvent], timezone: str) -> bytes:
    from icalendar import Calendar, Event  # `status` needs ShiftEvent, but not this import's time.

    calendar = Calendar()
    calendar.add("prodid", "-//nursesched//EN")
    calendar.add("version", "2.0")
    calendar.add("method", "PUBLISH")
    for shift in shifts:
        calendar.add_component(_fill(Event(), cycle, employee_id, shift, ZoneInfo(timezone)))
    return calendar.to_ical()
