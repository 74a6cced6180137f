"""Each part-timer's own shifts through the versions, as a calendar file and as her mail."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from nursesched.delivery.letter import Letter
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import Posting, shifts_by_employee
from nursesched.domain.text import safe_name
from nursesched.reports.ics import ShiftEvent, shift_calendar
from nursesched.reports.templating import render
from nursesched.store.history import Delivered
from nursesched.store.posted_versions import read_posted
from nursesched.workspace.paths import Workspace

CALENDARS = "calendars"


def _events(postings: Sequence[Posting]) -> dict[str, dict[int, ShiftEvent]]:
    """Per part-timer and slot, every shift that she was ever posted, as it stands now."""
    events: dict[str, dict[int, ShiftEvent]] = {}
    for posting in postings:
        held: dict[tuple[str, int], PoolKey] = {}
        for key, roster in posting.rosters.items():
            for nurse in roster.pool.nurses:
                events.setdefault(nurse.employee_id, {})
            for employee_id, slots in shifts_by_employee(roster.pool, roster.schedule).items():
                held |= {(employee_id, slot): key for slot in slots}
        for (employee_id, slot), key in held.items():
            known = events[employee_id].get(slot)
            if known is None or known.cancelled or known.pool != key:
                events[employee_id][slot] = ShiftEvent(slot, key, posting.version, posting.posted_on)
        for employee_id, own in events.items():
            for slot, event in own.items():
                if (employee_id, slot) not in held and not event.cancelled:
                    own[slot] = replace(event, version=posting.version, changed_on=posting.posted_on, cancelled=True)
    return events


def _file_name(employee_id: str) -> str:
    return f"{safe_name(employee_id)}.ics"


def calendar_files(workspace: Workspace, cycle: Cycle, postings: Sequence[Posting]) -> dict[str, bytes]:
    timezone = workspace.settings.calendar.timezone
    return {
        _file_name(employee_id): shift_calendar(cycle, employee_id, [own[slot] for slot in sorted(own)], timezone)
        for employee_id, own in _events(postings).items()
    }


def _attachment(folder: Path, employee_id: str) -> dict[str, bytes]:
    return {"shifts.ics": read_posted(folder, f"{CALENDARS}/{_file_name(employee_id)}")}


def shift_letters(
    workspace: Workspace, cycle: Cycle, postings: Sequence[Posting], addresses: Mapping[str, str], delivered: Delivered
) -> Iterator[Letter]:
    """After a revision, only to those whose own shifts changed."""
    version = postings[-1].version
    names = {n.employee_id: n.name for p in postings for roster in p.rosters.values() for n in roster.pool.nurses}
    for employee_id, own in _events(postings).items():
        item = f"shifts {employee_id}"
        # One who has left the staff file is still told that her shifts are off, where she was told of them.
        address = addresses.get(employee_id) or next((to for to, sent in delivered if sent == item), None)
        if address is None:
            continue
        had = delivered.get((address, item), 0)
        events = [own[slot] for slot in sorted(own)]
        changed = [event for event in events if had and event.version > had]
        if changed or not had:
            subject = f"Your {'revised ' if had else ''}shifts for the cycle of {cycle}"
            body = render("mail/shifts.txt", cycle=cycle, name=names[employee_id], events=events, changed=changed)
            attach = partial(_attachment, workspace.posted(cycle, version), employee_id)
            yield Letter(address, subject, body, {item: version}, attach)
