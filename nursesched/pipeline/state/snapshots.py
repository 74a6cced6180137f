"""Keeps the snapshots in step with runs and postings. Whoever finds one outdated makes it anew, so no kill can harm."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from nursesched import __version__
from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.pool import Pool, PoolKey
from nursesched.domain.renumbering import fits, renumbered, renumbered_pool
from nursesched.domain.roster import Roster
from nursesched.store.snapshots import Part, Snapshot, save_snapshots, stored_snapshot, stored_stamp
from nursesched.store.sqlite_file import Damaged, Session, SqliteFile
from nursesched.workspace.calendar import versions_in
from nursesched.workspace.paths import Workspace

if TYPE_CHECKING:
    from nursesched.pipeline.state.cycle_state import CycleState

T = TypeVar("T")


def snapshots_file(workspace: Workspace) -> SqliteFile:
    return SqliteFile(workspace.snapshots, "snapshots", format=2)


def inbox_marks(folder: Path) -> str:
    """Tells cheaply whether the exports have been touched. Forms are left out: there are thousands."""
    with suppress(OSError):
        return fingerprint(
            sorted((p.name, p.stat().st_size, p.stat().st_mtime_ns) for p in folder.iterdir() if p.is_file())
        )
    return ""


def _basis(workspace: Workspace, cycle: Cycle, part: Part) -> str:
    """What a snapshot must not be older than."""
    if part == "posted":
        return fingerprint(__version__, cycle, versions_in(workspace.posted(cycle, 1).parent)[-1:])
    return fingerprint(__version__, cycle, workspace.settings.rules.model_dump())


def _posted(workspace: Workspace, cycle: Cycle) -> dict[str, Snapshot]:
    """From the posted folder, which needs no database."""
    from nursesched.store.posted_versions import read_posting

    homes: dict[str, Snapshot] = defaultdict(Snapshot)
    for version in versions_in(workspace.posted(cycle, 1).parent)[-1:]:
        for pool in read_posting(workspace.posted(cycle, version)).pools:
            if pool.roster and pool.since:
                own = homes[pool.key.home]
                rosters = (*own.rosters, renumbered(pool.roster, cycle))
                homes[pool.key.home] = replace(own, rosters=rosters, versions=(*own.versions, pool.since))
    return homes


def _revisions(state: "CycleState") -> list[Roster]:
    return list(filter(None, map(state.unposted, state.posted)))


def _failures(state: "CycleState") -> list[tuple[PoolKey, str]]:
    return [(r.key, r.error) for r in (*map(state.result, state.keys), *state.cover_results) if r.error]


def _inputs(state: "CycleState", before: Callable[[str], Snapshot]) -> dict[str, Snapshot]:
    """A pool that has lost rows to an error keeps its last good inputs, and so do its people in the cover group."""
    by_home: dict[str, list[PoolKey]] = defaultdict(list)
    for key in state.inputs.pools.keys() | state.input_errors.keys():
        by_home[key.home].append(key)
    homes, revisions, failures = {}, _revisions(state), _failures(state)
    for home, keys in by_home.items():
        errors = {key: state.input_errors[key] for key in sorted(keys) if key in state.input_errors}
        old = before(home) if errors else Snapshot()
        last_good = {p.key: renumbered_pool(p, state.cycle) for p in old.pools if fits(p.cycle, state.cycle)}
        outdated = errors.keys() | {key.cover for key in errors} & last_good.keys()
        pools: list[Pool | None] = [
            (last_good if key in outdated else state.inputs.pools).get(key) for key in sorted(keys)
        ]
        drafts: list[Roster | None] = [state.last_draft(key) for key in sorted(keys) if key not in state.posted]
        people = {person.employee_id for pool in pools if pool for person in pool.staff}
        homes[home] = Snapshot(
            tuple(filter(None, pools)),
            tuple(filter(None, drafts)),
            contacts=old.contacts | {who: state.contacts[who] for who in people if who in state.contacts},
            exported=tuple(duty for duty in state.inputs.exported if duty.employee_id in people),
            errors=tuple(errors.items()),
            revisions=tuple(roster for roster in revisions if roster.key.home == home),
            failures=tuple((key, cause) for key, cause in failures if key.home == home),
        )
    return homes


def _save_inputs(db: Session, state: "CycleState", marks: str) -> None:
    workspace, cycle = state.workspace, state.cycle
    drafts = [(d.roster.fingerprint, d.roster.solution) for d in state.drafts.values() if d.roster]
    departures = [entry.entry for entry in state.journal.standing if entry.kind == "departure"]
    waiting = _failures(state), [roster.key for roster in _revisions(state)], len(state.postings)
    made_from = fingerprint(
        state.load and state.load.fingerprint, state.load and state.load.load_id, drafts, departures, *waiting
    )
    stamp = {"basis": _basis(workspace, cycle, "inputs"), "marks": marks, "made_from": made_from}
    if stored_stamp(db, cycle, "inputs") != stamp:
        homes = _inputs(state, lambda home: stored_snapshot(db, cycle, "inputs", home))
        save_snapshots(db, cycle, "inputs", stamp, homes)


def _marks_of_load(state: "CycleState") -> str:
    """Taken before the files are compared with the load, so that a change in between is seen later."""
    from nursesched.pipeline.state.inputs import files_fingerprint

    marks = inbox_marks(state.workspace.inbox(state.cycle))
    same = state.load and state.load.fingerprint.startswith(files_fingerprint(state.workspace, state.cycle))
    return marks if same else ""


def _renew(db: Session, workspace: Workspace, cycle: Cycle, part: Part) -> None:
    from nursesched.pipeline.state.cycle_state import CycleState

    stamp = {"basis": _basis(workspace, cycle, part)}
    if part == "posted":
        return save_snapshots(db, cycle, part, stamp, _posted(workspace, cycle))
    with suppress(Refused):  # A lost or damaged database must not stop a sick call.
        state = CycleState.read(workspace, cycle, date.min)
        if state.load is None and workspace.calendar.as_posted(cycle.start):
            state = CycleState.read_current(workspace, cycle, date.min)
        return _save_inputs(db, state, _marks_of_load(state))
    return None


def _outdated(db: Session, workspace: Workspace, cycles: Iterable[Cycle]) -> list[tuple[Cycle, Part]]:
    parts: tuple[Part, ...] = ("posted", "inputs")
    known = [c for c in cycles if workspace.inbox(c).is_dir() or workspace.posted(c, 1).parent.is_dir()]
    return [(c, p) for c in known for p in parts if stored_stamp(db, c, p).get("basis") != _basis(workspace, c, p)]


def _anew_if_damaged(workspace: Workspace, use: Callable[[], T]) -> T:
    try:
        return use()
    except Damaged:
        workspace.snapshots.unlink(missing_ok=True)
        return use()


def from_snapshots(workspace: Workspace, cycles: list[Cycle], read: Callable[[Session], T]) -> T:
    """Reads snapshots that are up to date for these cycles."""

    def renewed(file: SqliteFile) -> T:
        with file.writing() as db:
            for cycle, part in _outdated(db, workspace, cycles):
                _renew(db, workspace, cycle, part)
            return read(db)

    def use() -> T:
        with snapshots_file(workspace).reading() as db:
            if not _outdated(db, workspace, cycles):
                return read(db)
        try:
            return renewed(snapshots_file(workspace))
        except OSError:  # A full disk, or somebody who may only read the workspace.
            return renewed(replace(snapshots_file(workspace), path=Path(":memory:")))

    return _anew_if_damaged(workspace, use)


def keep_snapshots(state: "CycleState") -> None:
    """After a run or a posting."""

    def use() -> None:
        with snapshots_file(state.workspace).writing() as db:
            _save_inputs(db, state, _marks_of_load(state))

    _anew_if_damaged(state.workspace, use)
    from_snapshots(state.workspace, [state.cycle], lambda _: None)
