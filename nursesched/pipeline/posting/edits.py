"""Judges a schedule that a manager edited, and turns it into a roster that can be posted."""

from dataclasses import dataclass, replace
from pathlib import Path

from nursesched.audit.general import overbooking
from nursesched.audit.ledger import Ledger
from nursesched.audit.verdict import Verdict, verify
from nursesched.domain.cover import incoming
from nursesched.domain.errors import Refused
from nursesched.domain.in_force import as_told
from nursesched.domain.pool import Pool, PoolKey
from nursesched.domain.posting import changes, same_wall, schedule_of, shifts_by_employee, with_causes
from nursesched.domain.roster import Change, Edit, Roster
from nursesched.domain.solution import Solution
from nursesched.ingest.edited_schedule import is_grid, listed_dates, read_edited
from nursesched.pipeline.posting.edited_cover import Shifts, judged_cover, with_listed_cover
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.fixed_shifts import hold_posting, with_posted, without_idle_leavers
from nursesched.workspace.selection import Selection

_EDITED = "edited by a manager"
_FEW_SHIFTS = 5


@dataclass(frozen=True)
class JudgedEdit:
    roster: Roster  # as the file has it, against today's inputs
    verdict: Verdict
    origin: Roster | None  # the schedule that the file was most likely copied from
    changes: tuple[Change, ...] = ()  # the manager's own: against that or, if that is outdated, against the posting
    moved: tuple[Change, ...] = ()  # all that posting it would change in the schedule in force
    doubt: str = ""  # why the file may not say what its manager means

    @property
    def key(self) -> PoolKey:
        return self.roster.key

    @property
    def is_new(self) -> bool:
        return bool(self.changes or self.doubt or self.origin is None)


def _pool_today(state: CycleState, key: PoolKey) -> Pool:
    """With today's inputs, and with all who still have posted shifts, so that each row of the file finds its nurse."""
    pool, posted = state.pools[key], state.in_force.get(key)
    return hold_posting(pool, posted, state.open_from) if posted else pool


def _as_listed(state: CycleState, pool: Pool, shifts: Shifts) -> Roster:
    schedule = schedule_of(pool, shifts)
    # The posted shifts that the edit leaves in place stay beyond claim. Those that it moves are judged anew.
    kept = [
        {slot for slot in nurse.posted if slot in own or slot < pool.open_from}
        for nurse, own in zip(pool.nurses, schedule, strict=True)
    ]
    roster = Roster(with_posted(pool, kept), Solution.unproven(schedule), state.workspace.settings.options, "")
    return with_listed_cover(roster, shifts, state.situated[pool.key.cover])


def _with_entries(state: CycleState, key: PoolKey, shifts: Shifts) -> Shifts:
    """A copy of the posting lacks what has been recorded since, and must not reverse it."""
    amended = dict(shifts)
    for change in (change for change in state.in_force[key].changes if change.employee_id):
        own = amended.get(change.employee_id, frozenset())
        amended[change.employee_id] = own | {change.slot} if change.kind == "added" else own - {change.slot}
    return amended


def _read(state: CycleState, pool: Pool, listed: Shifts, grid: bool) -> JudgedEdit:
    """All but the verdict, which needs the other pools of the file."""
    key, in_force = pool.key, state.in_force.get(pool.key)

    def as_copy_of(origin: Roster | None) -> tuple[Roster | None, Roster, tuple[Change, ...]]:
        shifts = (
            {one.employee_id: one.shifts for one in origin.staffed.visitors} | listed if origin and grid else listed
        )
        if origin and in_force and in_force is not (posted := state.posted[key]) and same_wall(origin, posted):
            origin, shifts = in_force, _with_entries(state, key, shifts)
        roster = _as_listed(state, pool, shifts)
        return origin, roster, changes(origin, roster.staffed, roster.schedule, _EDITED) if origin else ()

    copies = list(map(as_copy_of, _known(state, key))) or [as_copy_of(None)]
    origin, roster, own = min(copies, key=lambda copy: len(copy[2]))
    moved = changes(in_force, roster.staffed, roster.schedule, _EDITED) if in_force else ()
    doubt = _doubt(state, origin, own)
    if origin and _is_outdated(state, origin):
        own = moved
    elif origin and origin is not in_force and origin != in_force:  # What it takes from a revision keeps its reason.
        moved = with_causes(moved, origin.changes)
    return JudgedEdit(roster, Verdict((), ()), origin, own, moved, doubt)


def _judged(state: CycleState, edits: dict[PoolKey, JudgedEdit]) -> list[JudgedEdit]:
    """Each pool, then each cover group that an edit bears on."""
    groups = []
    for group in sorted({key.cover for key, edit in edits.items() if edit.is_new}):
        listed = {key: edit.roster for key, edit in edits.items() if key.cover == group}
        given = [shift for key in listed if (origin := edits[key].origin) for shift in incoming(origin)]
        rosters, cover = judged_cover(state, group, listed, given)
        edits |= {key: replace(edits[key], roster=roster) for key, roster in rosters.items()}
        groups += [JudgedEdit(cover, verify(cover.pool, cover.schedule), None)] if cover else []

    def verdict(roster: Roster) -> Verdict:
        own = verify(roster.pool, roster.schedule)
        crowded = overbooking(Ledger(roster.staffed, roster.schedule)) if roster.cover else ()
        return replace(own, breaches=tuple(dict.fromkeys([*own.breaches, *crowded])))

    return [*(replace(edit, verdict=verdict(edit.roster)) for edit in edits.values()), *groups]


def _known(state: CycleState, key: PoolKey) -> list[Roster]:
    """The pool's draft and posted schedules, newest first."""
    rosters = [state.last_draft(key), *(posting.rosters.get(key) for posting in state.postings[::-1])]
    return [roster for roster in rosters if roster]


def _is_outdated(state: CycleState, origin: Roster) -> bool:
    return not any(origin is current for current in (*_known(state, origin.key)[:2], state.in_force.get(origin.key)))


def _doubt(state: CycleState, origin: Roster | None, own: tuple[Change, ...]) -> str:
    if origin is None:
        return ""
    if _is_outdated(state, origin):
        return (
            "The file seems to come from an older version, and would undo the changes posted since. "
            f"Edit a copy from {state.workspace.posted(state.cycle, state.postings[-1].version)}."
        )
    lost = sum(1 if change.kind == "removed" else -1 for change in own if change.reason == _EDITED)
    if lost > max(_FEW_SHIFTS, origin.filled / 2):
        return f"The file takes away {lost} of {origin.filled} shifts. It must list all of the pool's, changed or not."
    return ""


def _refuse_another_cycles_file(state: CycleState, path: Path) -> None:
    """Once, rather than for each of its rows."""
    cycle, days = state.cycle, listed_dates(path, state.cycle, state.workspace.settings.input)
    if days and not any(cycle.start <= day <= cycle.end for day in days):
        raise Refused(
            f"{path.name} lists {days[0]} to {days[-1]}, so it is not of the cycle of {cycle}. "
            f"Name its own with --cycle {state.workspace.choose_cycle(day=days[0])}."
        ) from None


def _outsiders(state: CycleState, key: PoolKey) -> set[str]:
    """Those who may cover in the pool, or have."""
    rosters = filter(None, (*_known(state, key), state.in_force.get(key)))
    people = {nurse.employee_id for nurse in state.situated[key.cover].nurses}
    people |= {one.employee_id for roster in rosters for one in roster.staffed.visitors}
    return people - {"", *(one.employee_id for one in state.pools[key].full_timers)}


def judge_file(state: CycleState, path: Path, selection: Selection) -> list[JudgedEdit]:
    """Only the pools that the file covers."""
    pools = {key: _pool_today(state, key) for key in state.pools}
    members = {key: [nurse.employee_id for nurse in pool.nurses] for key, pool in pools.items()}
    outsiders = {key: _outsiders(state, key) for key in pools}
    try:
        edited = read_edited(path, state.cycle, members, state.workspace.settings.input, outsiders)
    except Refused:
        _refuse_another_cycles_file(state, path)
        raise
    keys = selection.choose(sorted(edited))
    if broken := [f"{key}: {state.input_errors[key]}" for key in keys if key in state.input_errors]:
        raise Refused("\n".join(["An edit cannot be judged until its pool's inputs are mended.", *broken]))
    grid = any(outsiders[key] for key in keys) and is_grid(path, state.cycle, state.workspace.settings.input)
    return _judged(state, {key: _read(state, pools[key], edited[key], grid) for key in keys})


def refuse_unsound(edits: list[JudgedEdit], reason: str, force: bool) -> None:
    if not force and (doubts := [f"{edit.key}: {edit.doubt}" for edit in edits if edit.doubt]):
        raise Refused("\n".join([*doubts, "Nothing was posted. If that is what you mean, add --force."]))
    breaches = [(edit.key, breach) for edit in edits for breach in edit.verdict.breaches]
    if firm := [f"{key}: {breach.text}" for key, breach in breaches if not breach.waivable]:
        raise Refused("\n".join([*firm, "Nothing was posted. These rules are never waived: mend the edit."]))
    if breaches and not reason:
        lines = [f"{key}: {breach.text}" for key, breach in breaches]
        raise Refused("\n".join([*lines, "Nothing was posted. Mend the edit, or waive these with --reason TEXT."]))


def edited_roster(state: CycleState, judged: JudgedEdit, by: str, reason: str) -> Roster:
    key, rules, posted = judged.key, state.workspace.settings.rules, state.in_force.get(judged.key)
    roster, origin, draft = judged.roster, judged.origin, state.current_roster(key)
    waived = tuple(breach.text for breach in judged.verdict.breaches)
    # A waiver fixes the shifts as the manager set them, which is what lets the verifier pass them from now on.
    pool = without_idle_leavers(with_posted(roster.pool, roster.schedule) if waived else roster.pool)
    own = tuple(change for change in judged.changes if change.reason == _EDITED)
    # An edit of a schedule made from older inputs is as old, so the next run fills what has opened since.
    is_old = origin and not (draft and draft.fingerprint == origin.fingerprint)
    return replace(
        roster,
        pool=pool,
        solution=Solution.unproven(schedule_of(pool, shifts_by_employee(roster.pool, roster.schedule))),
        fingerprint=origin.fingerprint if origin and is_old else state.fingerprint(key),
        tier_minimums=rules.tier_minimums,
        late_forms=rules.late_forms,
        revises=state.posted_since(key),
        changes=judged.moved,
        edits=(*(posted.edits if posted else ()), Edit(by, state.today, reason, waived, own)),
        last_entry=state.journal.last,
        entries=as_told(pool, state.journal),
    )
