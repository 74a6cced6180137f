"""The mail to those whose shifts an entry of the journal has changed. It never says why anybody is away."""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import partial

from nursesched.delivery.letter import Letter
from nursesched.domain.cycle import Cycle
from nursesched.domain.journal import Entry
from nursesched.reports.ics import ShiftEvent, shift_calendar
from nursesched.reports.templating import render
from nursesched.store.history import Delivered
from nursesched.workspace.calendar import versions_in
from nursesched.workspace.paths import Workspace


def first_change(entry: Entry) -> date:
    """The entry's mail is recorded under the cycle that holds this day."""
    return min((duty.date for duty in entry.duties), default=entry.date)


def _events(workspace: Workspace, entry: Entry, employee_id: str) -> list[ShiftEvent]:
    """Each as of the version that will post it."""
    events = []
    for duty in sorted(duty for duty in entry.duties if duty.employee_id == employee_id):
        [version] = versions_in(workspace.posted(workspace.cycle_of(duty.date), 1).parent)[-1:] or [0]
        events.append(ShiftEvent(duty, version + 1, entry.at, cancelled=duty in entry.takes))
    return events


def _attachment(workspace: Workspace, cycle: Cycle, events: list[ShiftEvent]) -> dict[str, bytes]:
    """One who changes units on a shift has one event for it."""
    latest = {event.duty.place[:2]: event for event in sorted(events, key=lambda event: not event.cancelled)}
    settings = workspace.settings
    return {"shifts.ics": shift_calendar(cycle, [*latest.values()], settings.calendar.timezone, settings.mail.sender)}


def entry_letters(
    workspace: Workspace, cycle: Cycle, entry: Entry, addresses: Mapping[str, str], delivered: Delivered
) -> Iterator[Letter]:
    told = {item for _, item in delivered}
    for employee_id in sorted({duty.employee_id for duty in entry.duties} & addresses.keys()):
        if (item := f"entry {entry.entry} {employee_id}") not in told:
            events = _events(workspace, entry, employee_id)
            which = events[0].duty if len(events) == 1 else f"from {events[0].duty.date}"
            body = render("mail/entry.txt", entry=entry, name=events[0].duty.name, events=events)
            attach = partial(_attachment, workspace, cycle, events)
            yield Letter(addresses[employee_id], f"Your shifts have changed: {which}", body, {item: 0}, attach)
