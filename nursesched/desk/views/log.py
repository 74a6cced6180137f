"""The journal of a home, newest first, and taking an entry back."""

from datetime import date

from starlette.responses import Response

from nursesched.desk.recording import record
from nursesched.desk.views.files import printed
from nursesched.desk.visit import Visit, go_to
from nursesched.domain.journal import Entry, Journal
from nursesched.domain.pool import PoolKey
from nursesched.pipeline.answers.log import Log, log_pdf, names_in
from nursesched.pipeline.recording.undoing import record_undo
from nursesched.store.journal import journal_file, read_journal_of

_A_PAGE = 40


def _seen(visit: Visit, first: date, last: date) -> tuple[Journal, set[PoolKey], list[Entry]]:
    """The home's journal, the pools in it that the user sees, and their entries about these days."""
    with journal_file(visit.workspace).reading() as db:
        journal = read_journal_of(db, [visit.key.home], [], first, last)
    pools = set(filter(visit.user.sees, {key for entry in journal.entries for key in entry.pools}))
    return journal, pools, [e for e in journal.entries if e.is_about(first, last) and not pools.isdisjoint(e.pools)]


def show(visit: Visit) -> Response:
    journal, pools, seen = _seen(visit, *((visit.day, visit.day) if visit.asked("date") else (date.min, date.max)))
    before = visit.entry(visit.asked("before"))
    entries = [entry for entry in reversed(seen) if not before or entry.entry < before.entry]
    shown = entries[:_A_PAGE]
    # Why somebody is away is for the managers of their own unit.
    reasons = {
        e.entry: e.reason if e.pool in pools or e.by == visit.user.name else journal.open_reason(e) for e in shown
    }
    names = names_in(visit.workspace, visit.today, shown)
    return visit.page("log", entries=shown, more=entries[_A_PAGE:], undone=journal.undone, reasons=reasons, names=names)


def pdf(visit: Visit) -> Response:
    """Of one day, since other pages are slow while it is made."""
    journal, _, entries = _seen(visit, visit.day, visit.day)
    user, home = visit.user, visit.key.home
    scope = home if user.sees(PoolKey(home, "", "")) else f"{home}, the pools that {user.name} sees"
    return printed(
        log_pdf(visit.workspace, visit.today, Log(f"{scope}, {visit.day}", entries, journal.undone)), visit, "log"
    )


def undo(visit: Visit) -> Response:
    entry = record(visit, lambda recorder: record_undo(recorder, int(visit.asked("entry"))))
    return go_to("/today", home=visit.key.home, date=max(entry.date, visit.today), recorded=entry.entry)
