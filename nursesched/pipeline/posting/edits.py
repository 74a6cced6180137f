"""Judges a schedule that a manager edited, and turns it into a roster that can be posted."""

from dataclasses import dataclass
from pathlib import Path

from nursesched.audit.verdict import Verdict, verify
from nursesched.domain.errors import Refused
from nursesched.domain.pool import Pool, PoolKey, Schedule
from nursesched.domain.posting import changes, schedule_of, shifts_by_employee
from nursesched.domain.roster import Change, Edit, Roster
from nursesched.domain.solution import Solution
from nursesched.ingest.edited_schedule import listed_dates, read_edited
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.fixed_shifts import hold_posting, with_posted, without_idle_leavers
from nursesched.store.rosters import Draft
from nursesched.workspace.selection import Selection

_EDITED = "edited by a manager"
_FEW_SHIFTS = 5


@dataclass(frozen=True)
class JudgedEdit:
    pool: Pool
    schedule: Schedule
    verdict: Verdict
    origin: Roster | None  # the schedule that the file was most likely copied from
    changes: tuple[Change, ...]  # the manager's own: against that or, if that is outdated, against the posting
    moved: tuple[Change, ...]  # all that posting it would change on the wall
    doubt: str  # why the file may not say what its manager means

    @property
    def key(self) -> PoolKey:
        return self.pool.key


def _pool_today(state: CycleState, key: PoolKey) -> Pool:
    """With today's inputs, and with all who still have posted shifts, so that each row of the file finds its nurse."""
    pool, posted = state.pools[key], state.posted.get(key)
    return hold_posting(pool, posted, state.open_from) if posted else pool


def _judge(state: CycleState, pool: Pool, shifts: dict[str, frozenset[int]]) -> JudgedEdit:
    schedule = schedule_of(pool, shifts)
    # The posted shifts that the edit leaves in place stay beyond claim. Those that it moves are judged anew.
    kept = [
        {slot for slot in nurse.posted if slot in own or slot < pool.open_from}
        for nurse, own in zip(pool.nurses, schedule, strict=True)
    ]
    pool = with_posted(pool, kept)
    origins = [(roster, changes(roster, pool, schedule, _EDITED)) for roster in _known(state, pool.key)]
    origin, own = min(origins, key=lambda pair: len(pair[1]), default=(None, ()))
    doubt, posted = _doubt(state, origin, own), state.posted.get(pool.key)
    moved = changes(posted, pool, schedule, _EDITED) if posted else ()
    if origin and _is_outdated(state, origin):
        own = moved
    elif origin and origin is not posted:  # What it takes over from a revision keeps that revision's reason.
        causes = {(change.employee_id, change.slot, change.kind): change for change in origin.changes}
        moved = tuple(causes.get((change.employee_id, change.slot, change.kind), change) for change in moved)
    return JudgedEdit(pool, schedule, verify(pool, schedule), origin, own, moved, doubt)


def _known(state: CycleState, key: PoolKey) -> list[Roster]:
    """The pool's draft and posted schedules, newest first."""
    rosters = [state.drafts.get(key, Draft()).roster, *(posting.rosters.get(key) for posting in state.postings[::-1])]
    return [roster for roster in rosters if roster]


def _is_outdated(state: CycleState, origin: Roster) -> bool:
    return not any(origin is current for current in _known(state, origin.key)[:2])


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


def judge_file(state: CycleState, path: Path, selection: Selection) -> list[JudgedEdit]:
    """Only the pools that the file covers."""
    pools = {key: _pool_today(state, key) for key in state.pools}
    members = {key: [nurse.employee_id for nurse in pool.nurses] for key, pool in pools.items()}
    try:
        edited = read_edited(path, state.cycle, members, state.workspace.settings.input)
    except Refused:
        _refuse_another_cycles_file(state, path)
        raise
    keys = selection.choose(sorted(edited))
    if broken := [f"{key}: {state.input_errors[key]}" for key in keys if key in state.input_errors]:
        raise Refused("\n".join(["An edit cannot be judged until its pool's inputs are mended.", *broken]))
    return [_judge(state, pools[key], edited[key]) for key in keys]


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
    key, settings, posted = judged.key, state.workspace.settings, state.posted.get(judged.key)
    waived = tuple(breach.text for breach in judged.verdict.breaches)
    # A waiver fixes the shifts as the manager set them, which is what lets the verifier pass them from now on.
    pool = without_idle_leavers(with_posted(judged.pool, judged.schedule) if waived else judged.pool)
    schedule = schedule_of(pool, shifts_by_employee(judged.pool, judged.schedule))
    own = tuple(change for change in judged.changes if change.reason == _EDITED)
    origin = judged.origin
    return Roster(
        pool,
        Solution(schedule, coverage_proven=False, preference_bound=None, optimal=False, cut_short=False, seconds=0.0),
        settings.options,
        # An edit of a schedule made from older inputs is as old, so the next run fills what has opened since.
        origin.fingerprint if origin else state.fingerprint(key),
        settings.rules.tier_minimums,
        settings.rules.late_forms,
        revises=state.posted_since(key),
        changes=judged.moved,
        edits=(*(posted.edits if posted else ()), Edit(by, state.today, reason, waived, own)),
    )
