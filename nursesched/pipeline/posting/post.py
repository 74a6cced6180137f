"""Posts by hand, then delivers."""

from collections.abc import Callable, Iterator

from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import listed
from nursesched.pipeline.drafting.run import Run
from nursesched.pipeline.drafting.run_request import RunRequest
from nursesched.pipeline.posting.choice import PostRequest, refuse_if_another_cycle_is_meant, refuse_overlap, to_post
from nursesched.pipeline.posting.freeze import PostReport, freeze
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.telling.letters import notice_letters, posting_letters, unreached
from nursesched.pipeline.telling.notices import command
from nursesched.pipeline.telling.sending import deliver
from nursesched.runner.steps import Steps
from nursesched.store.posted_versions import adopt_versions
from nursesched.workspace.lock import hold


def _revision_notes(before: CycleState, after: CycleState, key: PoolKey) -> Iterator[str]:
    workspace, cycle, pool = after.workspace, after.cycle, ("--pool", str(key))
    if (earlier := before.unposted(key)) and earlier.forced:
        again = command(workspace, cycle, "run", *pool, "--force")
        yield f"The revision of {key} that was solved afresh would drop this edit, so it is withdrawn. To redo: {again}"
    if roster := after.unposted(key):
        yield f"The revision of {key} still waits, on top of this edit: {command(workspace, cycle, 'post', *pool)}"
        yield from (f"  {change.spell(cycle)}" for change in roster.changes)
    elif error := after.result(key).error:
        yield f"The revision of {key} could not be drafted on top of this edit: {error}"
    else:
        yield f"The edit leaves nothing of the revision of {key} to post."


def _post(state: CycleState, request: PostRequest, steps: Steps, report: PostReport) -> CycleState:
    if not request.cycle_is_named:
        refuse_if_another_cycle_is_meant(state)
    state.require_run()
    refuse_overlap(state)
    rosters, passed_over = to_post(state, request, report)
    before, state = state, freeze(state, rosters, steps, report)
    if not state.postings:
        causes = [f"{key}: {error}" for key, error in report.failed.items()]
        raise Refused("\n".join([*causes, *report.troubles, "No pool has a schedule, so nothing was posted."]))
    revise = [key for key in passed_over if key not in report.failed]
    Run(RunRequest(state.workspace, state.cycle, state.today), state).follow_posting(steps, revise)
    report.notes += [*(line for key in revise for line in _revision_notes(before, state, key)), *unreached(state)]
    if stale := [
        str(key) for key, r in state.posted.items() if (request.assignments or r.amended) and state.is_stale(key)
    ]:
        rerun = command(state.workspace, state.cycle, "run")
        report.notes.append(f"The inputs of {listed(stale)} are newer than what was last solved. Next: {rerun}")
    return state


def post(request: PostRequest, steps: Steps, check: Callable[[], None] = lambda: None) -> PostReport:
    """`check` may refuse it, at a moment from which no other command can change the drafts."""
    workspace, report = request.workspace, PostReport()
    with hold(workspace.root, "post"):
        adopt_versions(workspace)
        check()
        state = _post(CycleState.read(workspace, request.cycle, request.today), request, steps, report)
    report.mail = deliver(state, [notice_letters, posting_letters], steps.progress)
    return report
