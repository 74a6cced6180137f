"""Each person's own shifts, as a calendar file and as their mail."""

from collections.abc import Iterator, Mapping
from functools import partial

from nursesched.delivery.diaries import Diary
from nursesched.delivery.letter import Letter
from nursesched.domain.contact import Contact
from nursesched.domain.cycle import Cycle
from nursesched.domain.text import safe_name
from nursesched.reports.ics import shift_calendar
from nursesched.reports.templating import render
from nursesched.store.history import Delivered
from nursesched.workspace.paths import Workspace
from nursesched.workspace.setting_types import ADDRESS

CALENDARS = "calendars"


def usable_addresses(contacts: Mapping[str, Contact]) -> dict[str, str]:
    return {who: contact.email for who, contact in contacts.items() if ADDRESS.fullmatch(contact.email)}


def _calendar(workspace: Workspace, cycle: Cycle, diary: Diary) -> bytes:
    return shift_calendar(cycle, diary.events, workspace.settings.calendar.timezone, workspace.settings.mail.sender)


def calendar_files(workspace: Workspace, cycle: Cycle, everybody: Mapping[str, Diary]) -> dict[str, bytes]:
    return {f"{safe_name(who)}.ics": _calendar(workspace, cycle, diary) for who, diary in everybody.items()}


def _attachment(workspace: Workspace, cycle: Cycle, diary: Diary) -> dict[str, bytes]:
    """A calendar without events is not valid (RFC 5545, 3.6)."""
    return {"shifts.ics": _calendar(workspace, cycle, diary)} if diary.events else {}


def shift_letters(
    workspace: Workspace,
    cycle: Cycle,
    everybody: Mapping[str, Diary],
    addresses: Mapping[str, str],
    delivered: Delivered,
) -> Iterator[Letter]:
    """After a revision, only to those whose own shifts changed."""
    last_address = {item: address for address, item in delivered}
    for employee_id, diary in everybody.items():
        item = f"shifts {employee_id}"
        # One who has left the staff file is still told that their shifts are off, where they were told of them.
        address = addresses.get(employee_id) or last_address.get(item)
        if address is None or not diary.news or (had := delivered.get((address, item), 0)) >= diary.news:
            continue
        subject = f"Your {'revised ' if had else ''}shifts for the cycle of {cycle}"
        changed = [event for event in diary.events if had and event.version > had]
        body = render("mail/shifts.txt", cycle=cycle, name=diary.name, events=diary.events, changed=changed)
        yield Letter(address, subject, body, {item: diary.version}, partial(_attachment, workspace, cycle, diary))
