"""Reads a cycle's inbox as it is now."""

from collections.abc import Mapping
from datetime import date, datetime
from pathlib import Path

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import BadInput, Refused
from nursesched.domain.finding import Finding
from nursesched.domain.pool import Pool
from nursesched.ingest.folder import find_files
from nursesched.store.database import reading
from nursesched.store.forms import form_times, latest_forms
from nursesched.store.journal import journal_file
from nursesched.store.loads import Load, stored_loads
from nursesched.store.pools import load_pools
from nursesched.workspace.files import checksum
from nursesched.workspace.paths import Workspace

READ_ATTEMPTS = 3
_LARGEST_HASHED_BYTES = 200_000_000  # The reader refuses anything larger, so its size is mark enough.


def _mark(path: Path) -> str:
    try:
        size = path.stat().st_size
        return checksum(path) if size <= _LARGEST_HASHED_BYTES else str(size)
    except OSError:
        return "unreadable"


def files_fingerprint(workspace: Workspace, cycle: Cycle) -> str:
    """Of everything that decides what the inbox's files are read as."""
    folder = workspace.inbox(cycle)
    marks = {path.relative_to(folder).as_posix(): _mark(path) for path in workspace.inbox_files(cycle)}
    return fingerprint(marks, *workspace.reading_rules(cycle))


def _with_forms(files: str, times: Mapping[str, datetime]) -> str:
    return files + fingerprint(times) * bool(times)


def inbox_fingerprint(workspace: Workspace, cycle: Cycle) -> str:
    """That of the files, followed by that of the desk's forms if there are any."""
    with journal_file(workspace).reading() as db:
        times = form_times(db, cycle)
    return _with_forms(files_fingerprint(workspace, cycle), times)


def other_changed_inboxes(workspace: Workspace, cycle: Cycle, today: date) -> list[Cycle]:
    """Cycles besides this that have not ended, and whose files have changed since their last run."""
    others = [other for other in workspace.cycles() if other != cycle and other.end >= today]
    if not others:
        return []
    with reading(workspace.database) as db:
        stored = {other: stored_loads(db, other) for other in others}
    return [
        other
        for other, loads in stored.items()
        if loads and loads[0].fingerprint != inbox_fingerprint(workspace, other)
    ]


def missing_exports(workspace: Workspace, cycle: Cycle) -> list[str]:
    """The tables without which there is nothing to run."""
    present, _ = find_files(workspace.inbox(cycle))
    return [table for table in ("staff", "demand", "rotations") if table not in present]


def read_inbox(workspace: Workspace, cycle: Cycle) -> Load:
    """Reads again if a file changes meanwhile, so that old and new exports are never mixed."""
    if not workspace.inbox(cycle).is_dir():
        known = ", ".join(map(str, workspace.cycles())) or "none"
        raise Refused(f"There is no folder {workspace.inbox(cycle)}. The cycles in the inbox are: {known}.")
    from nursesched.validation.inbox import check_inbox  # pandas and Great Expectations take seconds to import.

    with journal_file(workspace).reading() as db:  # Once: a form that comes later makes the inbox count as changed.
        forms, times = latest_forms(db, cycle), form_times(db, cycle)
    before = files_fingerprint(workspace, cycle)
    for _ in range(READ_ATTEMPTS):
        checked = check_inbox(workspace.inbox(cycle), cycle, workspace.settings, forms)
        after = files_fingerprint(workspace, cycle)
        if after != before:
            before = after
        elif any(finding.severity == "fatal" for finding in checked.findings):
            raise BadInput((*checked.findings, *folder_warnings(workspace)))
        else:
            return Load(_with_forms(after, times), checked.findings, tables=checked.tables)
    raise Refused(f"Files in {workspace.inbox(cycle)} keep changing. Try again when the copying has finished.")


def folder_warnings(workspace: Workspace) -> list[Finding]:
    warnings = []
    for name in workspace.inbox_folders():
        cycle = workspace.cycle_named(name)
        if cycle is None:
            problem = f"The folder inbox/{name} is not named by a date, so it is never read."
            remedy = "Name it by its cycle's first day, as YYYY-MM-DD, or move it out of the inbox."
        elif (containing := workspace.cycle_of(cycle.start)) != cycle:
            problem = f"The folder inbox/{name} is not a cycle's first day, so the calendar will not run it."
            remedy = f"Rename it {containing} or {workspace.after(containing)}, or mend first_cycle under [calendar]."
        else:
            continue
        warnings.append(Finding("warning", "inbox folder", problem, remedy))
    return warnings


def read_pools(root: Path) -> list[Pool]:
    """The newest cycle's pools, without storing anything."""
    workspace = Workspace.open(root)
    cycle = workspace.choose_cycle()
    load = read_inbox(workspace, cycle)
    with reading(workspace.database) as db:
        return list(load_pools(db, cycle, load, workspace.settings.rules).values())
