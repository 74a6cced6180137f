"""Decides what may be posted, drafts or a manager's edit, then posts and delivers it."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from nursesched.delivery.versions import adopt_versions
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import PoolFailed, Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted
from nursesched.pipeline.draft_folder import DraftFolder
from nursesched.pipeline.edits import edited_roster, is_edit, judge_file, refuse_breaches
from nursesched.pipeline.freeze import PostReport, freeze
from nursesched.pipeline.notices import command, finding_lines
from nursesched.pipeline.sending import notice_letters, posting_letters, send, unreached
from nursesched.pipeline.state import CycleState
from nursesched.pipeline.steps import Steps, open_workers
from nursesched.workspace.lock import hold, user_name
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection


@dataclass(frozen=True)
class PostRequest:
    workspace: Workspace
    cycle: Cycle
    today: date
    selection: Selection = field(default_factory=Selection)
    assignments: Path | None = None
    reason: str = ""
    by: str = ""
    force: bool = False


def _refuse_stale(state: CycleState, keys: list[PoolKey]) -> None:
    rerun = command(state.workspace, state.cycle, "run")
    if state.inbox_changed:
        raise Refused(f"The inbox has changed since the draft was made, so nothing was posted. First: {rerun}")
    if stale := [key for key in keys if state.is_stale(key)]:
        raise Refused(
            f"The draft of {counted(len(stale), 'pool')} ({stale[0]}{', ...' if stale[1:] else ''}) is missing, or "
            f"older than its inputs, its settings or today's date, so nothing was posted. First: {rerun}"
        )


def _to_post(state: CycleState, request: PostRequest, report: PostReport) -> dict[PoolKey, Roster]:
    keys, edited = request.selection.choose(state.keys), {}
    if request.assignments:
        _refuse_stale(state, [])
        judged = judge_file(state, request.assignments, request.selection)
        edits = [edit for edit in judged if is_edit(state, edit)]
        refuse_breaches(edits, request.reason)
        edited = {
            edit.pool.key: edited_roster(state, edit, request.by or user_name(), request.reason) for edit in edits
        }
        report.notes += [f"{edit.pool.key}: {warning.text}" for edit in edits for warning in edit.verdict.warnings]
        # One manager's edit does not approve a revision that is waiting in another pool.
        changed = {edit.pool.key for edit in judged if edit.changes}
        keys = [key for key in keys if key not in edited and (key not in state.posted or key in changed)]
    _refuse_stale(state, keys)
    rosters = {key: roster for key in keys if (roster := state.unposted(key))} | edited
    if rosters and state.errors_of_no_pool and not request.force:
        advice = "The drafts were made without these rows, so nothing was posted. Mend them and run, or post --force."
        raise Refused("\n".join([*finding_lines(state.errors_of_no_pool), advice]))
    report.failed = {key: error for key in keys if (error := state.result(key).error)}
    return rosters


def _show_edits_in_draft(state: CycleState, steps: Steps) -> None:
    """A posted edit has become the draft, so out/ must show it too."""
    folder = DraftFolder(state)
    rosters = [roster for key in state.keys if (roster := state.result(key).roster) and roster.edits]
    if unshown := [roster for roster in rosters if not folder.has_documents(roster)]:
        with open_workers(state.workspace.settings.runner) as workers:
            for roster in unshown:
                with suppress(PoolFailed):  # The next run tries again, and reports it.
                    folder.render(workers, roster)
            folder.publish(steps, workers, pdf=True)


def post(request: PostRequest, steps: Steps) -> PostReport:
    workspace, cycle, report = request.workspace, request.cycle, PostReport()
    with hold(workspace.root, "post"):
        adopt_versions(workspace)
        state = CycleState.read(workspace, cycle, request.today)
        state.require_run()
        state = freeze(state, _to_post(state, request, report), steps, report)
        if not state.postings:
            causes = [f"{key}: {error}" for key, error in report.failed.items()]
            raise Refused("\n".join([*causes, "No pool has a schedule, so nothing was posted."]))
        report.notes += unreached(state)
        report.mail = send(workspace, cycle, posting_letters(state), notice_letters(workspace, cycle))
        _show_edits_in_draft(state, steps)
    return report
