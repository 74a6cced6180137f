"""Each person's own shifts, as a calendar file and as their mail."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from nursesched.delivery.diaries import Diary, diaries
from nursesched.delivery.letter import Letter
from nursesched.domain.cycle import Cycle
from nursesched.domain.posting import Posting
from nursesched.domain.text import safe_name
from nursesched.reports.ics import shift_calendar
from nursesched.reports.templating import render
from nursesched.store.history import Delivered
from nursesched.workspace.paths import Workspace

CALENDARS = "calendars"


def _calendar(workspace: Workspace, cycle: Cycle, diary: Diary) -> bytes:
    return shift_calendar(cycle, diary.events, workspace.settings.calendar.timezone, workspace.settings.mail.sender)


def calendar_files(workspace: Workspace, cycle: Cycle, postings: Sequence[Posting]) -> dict[str, bytes]:
    return {f"{safe_name(who)}.ics": _calendar(workspace, cycle, diary) for who, diary in diaries(postings).items()}


def _attachment(workspace: Workspace, cycle: Cycle, diary: Diary) -> dict[str, bytes]:
    """A calendar without events is not valid (RFC 5545, 3.6)."""
    return {"shifts.ics": _calendar(workspace, cycle, diary)} if diary.events else {}


def shift_letters(
    workspace: Workspace, cycle: Cycle, postings: Sequence[Posting], addresses: Mapping[str, str], delivered: Delivered
) -> Iterator[Letter]:
    """After a revision, only to those whose own shifts changed."""
    last_address = {item: address for address, item in delivered}
    for employee_id, diary in diaries(postings).items():
        item = f"shifts {employee_id}"
        # One who has left the staff file is still told that their shifts are off, where they were told of them.
        address = addresses.get(employee_id) or last_address.get(item)
        if address is None or (had := delivered.get((address, item), 0)) >= diary.news:
            continue
        subject = f"Your {'revised ' if had else ''}shifts for the cycle of {cycle}"
        changed = [event for event in diary.events if had and event.version > had]
        body = render("mail/shifts.txt", cycle=cycle, name=diary.name, events=diary.events, changed=changed)
        yield Letter(
            address, subject, body, {item: postings[-1].version}, partial(_attachment, workspace, cycle, diary)
        )
