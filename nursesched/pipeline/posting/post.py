"""Decides what may be posted, drafts or a manager's edit, then posts and delivers it."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from nursesched.domain.errors import PoolFailed, Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed
from nursesched.pipeline.drafting.draft_folder import DraftFolder
from nursesched.pipeline.posting.edits import JudgedEdit, edited_roster, judge_file, refuse_unsound
from nursesched.pipeline.posting.freeze import PostReport, freeze
from nursesched.pipeline.posting.held_back import edited_in_place
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.state.request import CycleRequest
from nursesched.pipeline.telling.notices import command, finding_lines
from nursesched.pipeline.telling.sending import notice_letters, posting_letters, send, unreached
from nursesched.runner.steps import Steps, open_workers
from nursesched.store.posted_versions import adopt_versions
from nursesched.workspace.lock import hold, user_name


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
    if stale := [key for key in keys if state.is_stale(key)]:
        raise Refused(
            f"The draft of {counted(len(stale), 'pool')} ({stale[0]}{', ...' if stale[1:] else ''}) is missing, or "
            f"older than its inputs, its settings or today's date, so nothing was posted. First: {rerun}"
        )


def _refuse_if_another_cycle_is_meant(state: CycleState) -> None:
    """The newest cycle is the default from seven weeks before it starts, while late leave comes for the one before."""
    if state.postings or state.today >= Milestones.of(state.cycle, state.workspace.settings.calendar).posts:
        return
    earlier = CycleState.read(state.workspace, state.cycle.after(-1), state.today)
    if earlier.postings and (earlier.inbox_changed or any(map(earlier.unposted, earlier.posted))):
        raise Refused(
            f"The cycle of {state.cycle} is not due to be posted yet, and that of {earlier.cycle} has changes. "
            "Nothing was posted. Say which you mean with --cycle."
        )


def _edits_to_post(state: CycleState, request: PostRequest, judged: list[JudgedEdit]) -> dict[PoolKey, Roster]:
    edits = [edit for edit in judged if edit.changes or edit.doubt or edit.origin is None]
    refuse_unsound(edits, request.reason, request.force)
    return {edit.key: edited_roster(state, edit, request.by or user_name(), request.reason) for edit in edits}


def _to_post(state: CycleState, request: PostRequest, report: PostReport) -> dict[PoolKey, Roster]:
    keys, edited = request.selection.choose(state.keys), {}
    if request.assignments:
        _refuse_stale(state, [])
        judged = judge_file(state, request.assignments, request.selection)
        edited = _edits_to_post(state, request, judged)
        report.notes += [
            f"{e.key}: {warning.text}" for e in judged if e.key in edited for warning in e.verdict.warnings
        ]
        # A revision that is waiting is approved only by a file that was copied from it.
        drafted = {edit.key for edit in judged if edit.origin is state.result(edit.key).roster}
        keys = [key for key in keys if key not in edited and (key not in state.posted or key in drafted)]
    _refuse_stale(state, keys)
    drafts = {key: roster for key in keys if (roster := state.unposted(key))}
    if not request.force and (unseen := {text for key, text in edited_in_place(state).items() if key in drafts}):
        raise Refused("\n".join([*sorted(unseen), "Nothing was posted. --force posts the draft without the edit."]))
    if (drafts or edited) and state.errors_of_no_pool and not request.force:
        advice = "The drafts were made without these rows, so nothing was posted. Mend them and run, or post --force."
        raise Refused("\n".join([*finding_lines(state.errors_of_no_pool), advice]))
    report.failed = {key: error for key in keys if (error := state.result(key).error)}
    return drafts | edited


def _refresh_draft(state: CycleState, steps: Steps) -> None:
    """A posted edit has become the draft, and a posted revision no longer waits, so out/ must show both."""
    folder = DraftFolder(state)
    if folder.is_published():
        return
    with open_workers(state.workspace.settings.runner) as workers:
        for roster in state.posted.values():
            if roster.edits and roster == state.result(roster.key).roster and not folder.has_documents(roster):
                with suppress(PoolFailed):  # The next run tries again, and reports it.
                    folder.render(workers, roster)
        folder.publish(steps, workers, pdf=True)


def post(request: PostRequest, steps: Steps) -> PostReport:
    workspace, cycle, report = request.workspace, request.cycle, PostReport()
    with hold(workspace.root, "post"):
        adopt_versions(workspace)
        state = CycleState.read(workspace, cycle, request.today)
        state.require_run()
        if not request.cycle_is_named:
            _refuse_if_another_cycle_is_meant(state)
        state = freeze(state, _to_post(state, request, report), steps, report)
        if not state.postings:
            causes = [f"{key}: {error}" for key, error in report.failed.items()]
            raise Refused("\n".join([*causes, "No pool has a schedule, so nothing was posted."]))
        report.notes += unreached(state)
        if stale := [str(key) for key in state.posted if request.assignments and state.is_stale(key)]:
            rerun = command(workspace, cycle, "run")
            report.notes.append(f"The inputs of {listed(stale)} are newer than what is posted. Next: {rerun}")
        report.mail = send(workspace, cycle, posting_letters(state), notice_letters(workspace, cycle))
        _refresh_draft(state, steps)
    return report
