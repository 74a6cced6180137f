"""The journal of a home, newest first, and taking an entry back."""

from datetime import date

from starlette.responses import Response

from nursesched.desk.recording import record
from nursesched.desk.visit import Visit, go_to
from nursesched.pipeline.answers.log import names_in
from nursesched.pipeline.recording.undoing import record_undo
from nursesched.store.journal import journal_file, read_journal_of

_A_PAGE = 40


def show(visit: Visit) -> Response:
    first, last = (visit.day, visit.day) if visit.asked("date") else (date.min, date.max)
    with journal_file(visit.workspace).reading() as db:
        journal = read_journal_of(db, [visit.key.home], [], first, last)
    pools = set(filter(visit.user.sees, {key for entry in journal.entries for key in entry.pools}))
    before = visit.entry(visit.asked("before"))
    entries = [
        entry
        for entry in reversed(journal.entries)
        if entry.is_about(first, last) and not pools.isdisjoint(entry.pools)
        if not before or entry.entry < before.entry
    ]
    shown = entries[:_A_PAGE]
    # Why somebody is away is for the managers of their own unit.
    reasons = {
        e.entry: e.reason if e.pool in pools or e.by == visit.user.name else journal.open_reason(e) for e in shown
    }
    names = names_in(visit.workspace, visit.today, shown)
    return visit.page("log", entries=shown, more=entries[_A_PAGE:], undone=journal.undone, reasons=reasons, names=names)


def undo(visit: Visit) -> Response:
    entry = record(visit, lambda recorder: record_undo(recorder, int(visit.asked("entry"))))
    return go_to("/today", home=visit.key.home, date=max(entry.date, visit.today), recorded=entry.entry)
