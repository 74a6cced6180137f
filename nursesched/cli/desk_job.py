"""The process in which the desk has a run, a posting or `status` carried out. It reports by lines of JSON."""

import json
import sys
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from pydantic import TypeAdapter

from nursesched.cli.running import carry_out
from nursesched.desk.jobs import Order
from nursesched.domain.errors import BadInput, Refused
from nursesched.domain.text import counted
from nursesched.pipeline.answers.review import Waiting, review_mark, waiting_in
from nursesched.pipeline.answers.status import status
from nursesched.pipeline.drafting.run import begin_run
from nursesched.pipeline.drafting.run_request import RunRequest
from nursesched.pipeline.posting.choice import PostRequest
from nursesched.pipeline.posting.post import post
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.timeline import Timeline
from nursesched.pipeline.telling.notices import finding_lines
from nursesched.runner.garbage_collector import collect_less_often
from nursesched.runner.progress import Progress
from nursesched.runner.steps import Steps
from nursesched.workspace.lock import holder
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection

_ASK = "An operator can see why."


class _NotAsReviewed(Refused):
    """Unlike other refusals, it names nobody, so any manager can be shown it."""


def _report(**fields: object) -> None:
    with suppress(BrokenPipeError):  # The desk has been stopped, and the job is still worth finishing.
        print(json.dumps(fields, default=str), flush=True)


class _Reported(Progress):
    def begin(self, stage: str, steps: int) -> None:
        self.done = 0
        _report(stage=stage, steps=steps, done=0)

    def advance(self) -> None:
        self.done += 1
        _report(done=self.done)


def _run(order: Order, workspace: Workspace, progress: Progress) -> None:
    """Of the whole home, as its pools share their cover. What is up to date is kept."""
    cycle, key = workspace.calendar.cycle(order.cycle), order.key
    while holder(workspace.root):
        progress.begin("Waiting for another run to end", 0)
        time.sleep(1)
    request = RunRequest(workspace, cycle, order.today, Selection(key.home), by_calendar=True)
    with begin_run(request, progress) as run:
        report = carry_out(run, progress, verbose=False)
    failed = [result for result in report.failed if key.takes_in(result.key)]
    if order.kind == "run":
        outcome = " ".join(f"{r.key} failed: {r.error}" for r in failed) or "The draft is up to date."
        _report(went_well=not failed, outcome=outcome, details=[*report.troubles, *report.mail.failures])


def _post(order: Order, workspace: Workspace, progress: Progress) -> None:
    cycle, key = workspace.calendar.cycle(order.cycle), order.key
    waiting: list[Waiting] = []

    def refuse_unless_reviewed() -> None:
        part = Timeline.read(workspace, order.today, [key.home], cycle.start, cycle.end).on(key.home, cycle.start)
        waiting[:] = waiting_in(part, key.takes_in)
        if review_mark(waiting) != order.reviewed:
            changed = "The draft has changed since you looked at it. Review it again."
            raise _NotAsReviewed(f"Nothing was posted. {changed if waiting else 'Nothing is waiting any more.'}")

    selection = Selection(key.home, key.unit or None, key.designation or None)
    report = post(PostRequest(workspace, cycle, order.today, selection), Steps(progress), refuse_unless_reviewed)
    posting, failures = report.posting, (f"{own}: {error}" for own, error in report.failed.items())
    new = {p.key: p.roster for p in posting.pools if p.roster and p.since == posting.version} if posting else {}
    left = [one.roster for one in waiting if one.roster.key not in new]
    outcome = f"Posted as version {posting.version}." if posting and waiting[len(left) :] else "Nothing was posted."
    if any(one.roster.cover and not (one.roster.key in new and new[one.roster.key].cover) for one in waiting):
        outcome += " Cover between units waits until the other units' drafts are posted too."
    outcome += f" {counted(len(left), 'pool')} could not be posted. {_ASK}" * bool(left)
    outcome += " Some mail has not gone yet, and is tried again each day." * bool(report.mail.failures)
    details = [*failures, *report.troubles, *report.notes, *report.mail.failures]
    _report(went_well=not left, outcome=outcome, details=details)


def main(order: Order) -> None:
    collect_less_often()
    _report(stage="Starting")
    try:
        workspace, progress = Workspace.open(Path(order.root)), _Reported()
        if order.kind == "status":
            state = CycleState.read(workspace, workspace.calendar.cycle(order.cycle), order.today)
            return _report(status=asdict(status(state, state.keys)))
        _run(order, workspace, progress)
        if order.kind == "post":
            _post(order, workspace, progress)
    except _NotAsReviewed as refusal:
        _report(outcome=str(refusal))
    except (Refused, OSError) as failure:
        details = finding_lines(failure.findings) if isinstance(failure, BadInput) else str(failure).splitlines()
        _report(outcome=f"It could not be done. {_ASK}", details=details)
    return None


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):  # Ctrl-C stops the desk and its job together.
        main(TypeAdapter(Order).validate_json(sys.argv[1]))
