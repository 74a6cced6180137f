"""The leave and end dates of an inbox that no run has read. It holds every home's, so a change is read only once."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from nursesched.domain.absence import Absence, FreshAbsences
from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.pipeline.state.snapshots import snapshots_file
from nursesched.store.snapshots import save_absences, stored_absences
from nursesched.store.sqlite_file import Damaged
from nursesched.workspace.paths import Workspace


@dataclass(frozen=True)
class InboxState:
    """A folder in one state, under one reading of the settings."""

    workspace: Workspace
    cycle: Cycle
    marks: str

    def __hash__(self) -> int:
        return hash((self.workspace.root, self.cycle, self.marks))


@lru_cache(maxsize=64)
def _read(inbox: InboxState, names: tuple[tuple[str, str], ...] = ()) -> FreshAbsences:
    from nursesched.ingest.fresh_absences import read_absences

    return read_absences(inbox.workspace.inbox(inbox.cycle), inbox.cycle, inbox.workspace.settings, dict(names))


@lru_cache(maxsize=8)
def _shared(inbox: InboxState) -> FreshAbsences:
    """Kept for later commands if nobody has to be waited for. A file that failed to open may open the next time."""
    file = snapshots_file(inbox.workspace)
    stamp = fingerprint(inbox.marks, *inbox.workspace.reading_rules(inbox.cycle))
    with suppress(OSError, Damaged), file.reading() as db:
        if stored := stored_absences(db, inbox.cycle, stamp):
            return stored
    found = _read(inbox)
    if not found.problems:
        with suppress(OSError, Damaged), replace(file, wait=0.05).writing() as db:
            save_absences(db, inbox.cycle, stamp, found)
    return found


def fresh_absences(inbox: InboxState, names: Mapping[str, str]) -> tuple[list[tuple[str, Absence]], list[str]]:
    """The approved leave of the people in `names`, by ID, and the time after they leave. Also what was not read."""
    from nursesched.ingest.identity import Directory, bare

    if not (found := _shared(inbox)).has_staff:
        found = _read(inbox, tuple(names.items()))
    alike = found.alike | Directory(names).alike  # Any other ID may since have lost its zeros.
    own = [
        (who, what)
        for who in names
        for spelled, what in found.rows.get(bare(who), ())
        if spelled == who or alike.isdisjoint((spelled, who))
    ]
    absences = [(who, what) for who, what in own if isinstance(what, Absence)]
    return absences, [*found.problems, *(what for _, what in own if isinstance(what, str))]
