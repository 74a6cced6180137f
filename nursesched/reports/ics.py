"""One person's shifts as an iCalendar file."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from typing import Any
from zoneinfo import ZoneInfo

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty


@dataclass(frozen=True)
class ShiftEvent:
    duty: Duty
    version: int  # the posting that last changed it
    changed_on: date | datetime
    cancelled: bool = False


def _fill(event: Any, cycle: Cycle, shift: ShiftEvent, zone: ZoneInfo) -> Any:
    duty, work = shift.duty, shift.duty.work(cycle)
    # The UID is what lets a calendar update or cancel the event, so its recipe must never change.
    event.add("uid", f"{fingerprint(duty.employee_id, duty.date, duty.shift.name)}@nursesched")
    event.add("sequence", shift.version - 1)
    when = shift.changed_on
    event.add("dtstamp", when.astimezone(UTC) if isinstance(when, datetime) else datetime.combine(when, time(), UTC))
    # In UTC, every calendar shows the wall clock's times on the nights when the clocks change.
    event.add("dtstart", cycle.moment(work.starts, zone).astimezone(UTC))
    event.add("dtend", cycle.moment(work.ends, zone).astimezone(UTC))
    title = f"{duty.shift.title} shift ({duty.pool.designation})" + f" in {duty.pool.unit}" * (duty.kind == "cover")
    event.add("summary", f"Cancelled: {title}" if shift.cancelled else title)
    event.add("location", f"{duty.pool.home}, {duty.pool.unit}")
    event.add("status", "CANCELLED" if shift.cancelled else "CONFIRMED")
    return event


def shift_calendar(cycle: Cycle, shifts: Sequence[ShiftEvent], timezone: str, organizer: str) -> bytes:
    from icalendar import Calendar, Event, Timezone  # `status` needs ShiftEvent, but not this import's time.

    calendar = Calendar()
    calendar.add("prodid", "-//nursesched//EN")
    calendar.add("version", "2.0")
    calendar.add("method", "PUBLISH")
    for shift in shifts:
        event = _fill(Event(), cycle, shift, ZoneInfo(timezone))
        event.add("organizer", f"mailto:{organizer}")  # PUBLISH requires one (RFC 5546, 3.2.1).
        calendar.add_component(event)
    if not shifts:  # A calendar needs a component (RFC 5545, 3.6).
        calendar.add_component(Timezone.from_tzid("UTC"))
    return calendar.to_ical()
