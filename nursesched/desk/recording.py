"""Adds an entry for whoever is signed in, and has it mailed."""

from collections.abc import Callable
from functools import partial

from nursesched.desk.visit import Visit
from nursesched.domain.journal import Entry
from nursesched.pipeline.recording.recorder import Receipt, Recorder
from nursesched.pipeline.telling.at_once import tell_at_once
from nursesched.store.journal import journal_file, one_entry


def record(visit: Visit, add: Callable[[Recorder], Receipt]) -> Entry:
    reason = visit.typed.get("reason", "")
    receipt = add(Recorder(visit.workspace, visit.today, visit.user.name, reason, visit.token, visit.drawn))
    visit.desk.later(partial(tell_at_once, receipt.timeline, receipt.entry))
    return receipt.entry


def is_repeat(visit: Visit) -> bool:
    """Whether this very tap has been recorded. The recorder then gives the same entry, so no check need stop it."""
    with journal_file(visit.workspace).reading() as db:
        return one_entry(db, token=visit.token) is not None
