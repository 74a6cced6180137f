"""Judges a schedule that a manager edited, and turns it into a roster that can be posted."""

from dataclasses import dataclass
from pathlib import Path

from nursesched.audit.verdict import Verdict, verify
from nursesched.domain.errors import Refused
from nursesched.domain.pool import Pool, PoolKey, Schedule
from nursesched.domain.posting import changes, schedule_of, shifts_by_employee
from nursesched.domain.roster import Change, Edit, Roster
from nursesched.domain.solution import Solution
from nursesched.ingest.edited import read_edited
from nursesched.pipeline.fixed_shifts import hold_posting, with_posted, without_idle_leavers
from nursesched.pipeline.state import CycleState
from nursesched.workspace.selection import Selection

_EDITED = "edited by a manager"


@dataclass(frozen=True)
class JudgedEdit:
    pool: Pool
    schedule: Schedule
    verdict: Verdict
    changes: tuple[Change, ...]  # against the posting where there is one, else the draft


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
    pool, before = with_posted(pool, kept), state.in_force(pool.key)
    return JudgedEdit(
        pool, schedule, verify(pool, schedule), changes(before, pool, schedule, _EDITED) if before else ()
    )


def judge_file(state: CycleState, path: Path, selection: Selection) -> list[JudgedEdit]:
    """Only the pools that the file covers."""
    pools = {key: _pool_today(state, key) for key in state.pools}
    members = {key: [nurse.employee_id for nurse in pool.nurses] for key, pool in pools.items()}
    edited = read_edited(path, state.cycle, members, state.workspace.settings.input)
    keys = selection.choose(sorted(edited))
    if broken := [f"{key}: {state.input_errors[key]}" for key in keys if key in state.input_errors]:
        raise Refused("\n".join(["An edit cannot be judged until its pool's inputs are mended.", *broken]))
    return [_judge(state, pools[key], edited[key]) for key in keys]


def is_edit(state: CycleState, judged: JudgedEdit) -> bool:
    """Whether it differs from the draft and from the posting. A whole cycle's file mostly does not."""
    key, shifts = judged.pool.key, shifts_by_employee(judged.pool, judged.schedule)
    known = (state.result(key).roster, state.posted.get(key))
    return all(roster is None or shifts != shifts_by_employee(roster.pool, roster.schedule) for roster in known)


def refuse_breaches(edits: list[JudgedEdit], reason: str) -> None:
    breaches = [(edit.pool.key, breach) for edit in edits for breach in edit.verdict.breaches]
    if firm := [f"{key}: {breach.text}" for key, breach in breaches if not breach.waivable]:
        raise Refused("\n".join([*firm, "Nothing was posted. These rules are never waived: mend the edit."]))
    if breaches and not reason:
        lines = [f"{key}: {breach.text}" for key, breach in breaches]
        raise Refused("\n".join([*lines, "Nothing was posted. Mend the edit, or waive these with --reason TEXT."]))


def edited_roster(state: CycleState, judged: JudgedEdit, by: str, reason: str) -> Roster:
    key, settings, posted = judged.pool.key, state.workspace.settings, state.posted.get(judged.pool.key)
    waived = tuple(breach.text for breach in judged.verdict.breaches)
    # A waiver fixes the shifts as the manager set them, which is what lets the verifier pass them from now on.
    pool = without_idle_leavers(with_posted(judged.pool, judged.schedule) if waived else judged.pool)
    schedule = schedule_of(pool, shifts_by_employee(judged.pool, judged.schedule))
    return Roster(
        pool,
        Solution(schedule, coverage_proven=False, preference_bound=None, optimal=False, cut_short=False, seconds=0.0),
        settings.options,
        state.fingerprint(key),
        settings.rules.tier_minimums,
        settings.rules.late_forms,
        revises=state.posted_since(key),
        changes=judged.changes if posted else (),
        edits=(*(posted.edits if posted else ()), Edit(by, state.today, reason, waived, judged.changes)),
    )
