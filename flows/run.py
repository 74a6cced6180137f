"""The flow that runs one cycle."""

from contextlib import nullcontext, suppress
from datetime import date

from prefect import flow
from prefect.artifacts import create_table_artifact

from nursesched.domain.policy import Method, Seniority
from nursesched.domain.text import counted
from nursesched.pipeline.answers.status import pool_status
from nursesched.pipeline.drafting.run import Run, begin_run
from nursesched.pipeline.drafting.run_request import RunReport, RunRequest
from nursesched.runner.progress import Progress
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection

from .handover import HANDOVER, Handover
from .steps import PrefectSteps

_ARTIFACT_COLUMNS = ("home", "unit", "designation", "status", "demand", "filled", "preference")


class RunIncomplete(Exception):
    """Makes the flow run show as failed. What was finished is kept."""


@flow(name="nursesched-run", persist_result=False)
def run_cycle(
    workspace: str,
    cycle: date | None = None,
    home: str | None = None,
    unit: str | None = None,
    designation: str | None = None,
    pool: str | None = None,
    failed: bool = False,
    force: bool = False,
    method: Method | None = None,
    seniority: Seniority | None = None,
    time_limit: float | None = None,
    pdf: bool = True,
    today: date | None = None,
) -> list[dict[str, object]]:
    """Reads a cycle's inbox, then solves, verifies and renders its pools. Returns a row for each pool."""
    handover, place = HANDOVER.get(), Workspace.open(workspace)
    selection, flags = Selection(home, unit, designation, pool), (failed, force, method, seniority, time_limit, pdf)
    request = RunRequest(place, place.choose_cycle(cycle), place.today(today), selection, *flags)
    with nullcontext(handover.run) if handover else begin_run(request, Progress()) as run:
        report = run.carry_out(PrefectSteps(handover.progress if handover else None))
    if handover:
        handover.report = report
    statuses = [pool_status(report.state, key) for key in report.selected]
    rows = [{column: getattr(status, column) for column in _ARTIFACT_COLUMNS} for status in statuses]
    create_table_artifact(rows, key="pools", description=f"The pools of the cycle of {request.cycle}")
    if not report.complete:
        raise RunIncomplete(f"Done in part: {counted(len(report.failed), 'pool')} failed. See `nursesched status`.")
    return rows


def run_as_flow(run: Run, progress: Progress) -> RunReport:
    request, handover = run.request, Handover(run, progress)
    flags = {name: getattr(request, name) for name in ("failed", "force", "method", "seniority", "time_limit", "pdf")}
    token = HANDOVER.set(handover)
    try:
        with suppress(RunIncomplete):
            root = str(request.workspace.root)
            run_cycle(root, request.cycle.start, today=request.today, **vars(request.selection), **flags)
    finally:
        HANDOVER.reset(token)
    if handover.report is None:
        raise KeyboardInterrupt  # The flow was cancelled in Prefect.
    return handover.report
