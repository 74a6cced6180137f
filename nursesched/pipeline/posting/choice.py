"""Decides what may be posted: drafts, or a manager's edit."""

from dataclasses import dataclass
from pathlib import Path

from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted
from nursesched.pipeline.posting.contents import add_cover, own_news
from nursesched.pipeline.posting.edits import JudgedEdit, edited_roster, judge_file, refuse_unsound
from nursesched.pipeline.posting.freeze import PostReport
from nursesched.pipeline.posting.held_back import edited_in_place, holds_on_posting
from nursesched.pipeline.state.cycle_state import NOT_SOLVED, CycleState
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.state.request import CycleRequest
from nursesched.pipeline.telling.notices import command, contradicted, finding_lines
from nursesched.workspace.lock import user_name


@dataclass(frozen=True)
class PostRequest(CycleRequest):
    assignments: Path | None = None
    reason: str = ""
    by: str = ""
    force: bool = False
    cycle_is_named: bool = True


def _refuse_stale(state: CycleState, keys: list[PoolKey]) -> None:
    rerun = command(state.workspace, state.cycle, "run")
    if state.inbox_changed:
        raise Refused(f"The inbox has changed since the draft was made, so nothing was posted. First: {rerun}")
    # Where only the journal has anything new, that is posted as it stands.
    recorded = {key for key, roster in state.in_force.items() if roster.amended and not state.unposted(key)}
    if stale := [key for key in keys if state.is_stale(key) and key not in recorded]:
        raise Refused(
            f"The draft of {counted(len(stale), 'pool')} ({stale[0]}{', ...' if stale[1:] else ''}) is missing, or "
            f"older than its inputs, its settings, the journal or today's date, so nothing was posted. First: {rerun}"
        )


def refuse_if_another_cycle_is_meant(state: CycleState) -> None:
    """The newest cycle is the default from seven weeks before it starts, while late leave comes for the one before."""
    workspace, cycle, today = state.workspace, state.cycle, state.today
    if state.postings or today >= Milestones.of(cycle, workspace.settings.calendar).posts:
        return
    for other in workspace.cycles():
        if other.start < cycle.start and other.end >= today:
            earlier = CycleState.read(workspace, other, today)
            changed = earlier.inbox_changed or any(map(earlier.unposted, earlier.posted))
            if earlier.postings and (changed or state.load is None):
                raise Refused(
                    f"The cycle of {cycle} is not due to be posted yet, and that of {other} "
                    f"{'has changes' if changed else 'is posted'}. Nothing was posted. Say which you mean with --cycle."
                )


def refuse_overlap(state: CycleState) -> None:
    """As after a change of the cycle's length."""
    calendar, cycle = state.workspace.calendar, state.cycle
    for other in filter(None, map(calendar.as_posted, () if state.postings else calendar.posted_starts)):
        if other.start <= cycle.end and cycle.start <= other.end:
            raise Refused(
                f"The cycle of {cycle}, to {cycle.end}, overlaps that of {other}, which is posted to {other.end}. "
                f"Nothing was posted. Name its inbox folder {state.workspace.after(other)}, or mend the setting weeks."
            )


def _refuse_before_any_form(state: CycleState) -> None:
    due = Milestones.of(state.cycle, state.workspace.settings.calendar).forms_due
    if state.today < due and not any(n.form == "submitted" for pool in state.pools.values() for n in pool.nurses):
        raise Refused(
            f"No form has been handed in for the cycle of {state.cycle}, and they are not due until {due}, so nothing "
            f"was posted. If you do mean to post it now: {command(state.workspace, state.cycle, 'post')}"
        )


def _less_held(
    state: CycleState, request: PostRequest, rosters: dict[PoolKey, Roster], report: PostReport
) -> dict[PoolKey, Roster]:
    """Naming the cycle answers the calendar's doubts about a first posting. Only --force answers a contradiction."""
    first = {key: roster for key, roster in rosters.items() if key not in state.posted and not key.is_cover}
    if request.force or not first:
        return rosters
    if not request.cycle_is_named:
        _refuse_before_any_form(state)
    holds = contradicted(state, first) if request.cycle_is_named else holds_on_posting(state, first)
    report.troubles += dict.fromkeys(holds.values())
    # An edit's cover may need the people of a pool that is held.
    tied = {key.cover for key in holds} & rosters.keys()
    rosters = {key: roster for key, roster in rosters.items() if key not in holds and key.cover not in tied}
    if not rosters:
        raise Refused("\n".join([*report.troubles, "Nothing was posted."]))
    return rosters


def _edits_to_post(state: CycleState, request: PostRequest, judged: list[JudgedEdit]) -> dict[PoolKey, Roster]:
    edits = [edit for edit in judged if edit.is_new]
    refuse_unsound(edits, request.reason, request.force)
    return {edit.key: edited_roster(state, edit, request.by or user_name(), request.reason) for edit in edits}


def to_post(state: CycleState, request: PostRequest, report: PostReport) -> tuple[dict[PoolKey, Roster], list[PoolKey]]:
    """The rosters, and the pools whose waiting revision an edit passes over."""
    keys, edited, drafted, passed_over = request.selection.choose(state.keys), {}, set(), []
    if request.assignments:
        _refuse_stale(state, [])
        judged = judge_file(state, request.assignments, request.selection)
        edited = _edits_to_post(state, request, judged)
        report.notes += [
            f"{e.key}: {warning.text}" for e in judged if e.key in edited for warning in e.verdict.warnings
        ]
        # A revision that is waiting is approved only by a file that was copied from it.
        drafted = {edit.key for edit in judged if edit.origin and edit.origin is state.result(edit.key).roster}
        passed_over = [key for key in edited if key in state.posted and key not in drafted and own_news(state, [key])]
        keys = [key for key in keys if key not in edited and (key not in state.posted or key in drafted)]
    _refuse_stale(state, keys)
    drafts = own_news(state, keys)
    # The cover that a file lists is posted with its edits, also in the pools that it leaves as drafted.
    drafts |= {key: roster for key in drafted & {*keys} if key.cover in edited and (roster := state.unposted(key))}
    if not request.force and (unseen := set(edited_in_place(state, drafts).values())):
        raise Refused("\n".join([*sorted(unseen), "Nothing was posted. --force posts the draft without the edit."]))
    if (drafts or edited) and state.errors_of_no_pool and not request.force:
        advice = "The drafts were made without these rows, so nothing was posted. Mend them and run, or post --force."
        raise Refused("\n".join([*finding_lines(state.errors_of_no_pool), advice]))
    groups = {key.cover for key in (*keys, *edited)}
    report.failed = {key: error for key in keys if (error := state.result(key).error)}
    report.failed |= {
        r.key: r.error for r in state.cover_results if r.key in groups and r.error not in ("", NOT_SOLVED)
    }
    rosters = _less_held(state, request, drafts | edited, report)
    report.notes += add_cover(state, rosters, groups)
    return rosters, passed_over
