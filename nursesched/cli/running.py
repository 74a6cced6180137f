"""Carries out a run from the command line, and tells how it went."""

from importlib import import_module

from nursesched.cli.display import progress_bar, say, table
from nursesched.domain.finding import group_findings
from nursesched.domain.text import counted
from nursesched.flows import server
from nursesched.pipeline.answers.status import pool_status
from nursesched.pipeline.drafting.draft_folder import DraftFolder
from nursesched.pipeline.drafting.run import Run, begin_run
from nursesched.pipeline.drafting.run_request import RunReport, RunRequest
from nursesched.pipeline.state.contradictions import MISSING_HERE, MISSING_THERE
from nursesched.pipeline.state.posting_warnings import LEAVE_GONE_BY, PATTERN_KEPT
from nursesched.pipeline.telling.notices import finding_lines, other_cycle_lines, remedy
from nursesched.runner.interrupts import keeping_interrupts
from nursesched.runner.progress import Progress
from nursesched.runner.steps import Steps

LONGEST_TABLE = 30
_ALWAYS_SHOWN = MISSING_HERE, MISSING_THERE, LEAVE_GONE_BY, PATTERN_KEPT


def carry_out(run: Run, progress: Progress, verbose: bool) -> RunReport:
    """Prefect takes seconds to start, so a run that has nothing to read, solve or render does without it."""
    if not run.has_work():
        return run.carry_out(Steps(progress))
    progress.begin("Starting", 1)
    with keeping_interrupts():
        server.start(verbose=verbose)
        from nursesched.flows.run import run_as_flow  # The slow imports are done while the server starts.

        if run.state.inbox_changed:
            import_module("nursesched.validation.inbox")
    with run.warming_up():  # Any sooner, the worker would take its core from those.
        with keeping_interrupts():
            server.wait_until_ready()
        progress.advance()
        return run_as_flow(run, progress)


def _say_pools(report: RunReport) -> None:
    statuses = {key: pool_status(report.state, key) for key in report.selected}
    if len(statuses) <= LONGEST_TABLE:
        rows = [
            (
                key,
                s.status,
                "" if s.error else f"{s.filled} of {s.demand}",
                s.preference,
                "" if key in report.solved or s.error else "kept",
            )
            for key, s in statuses.items()
        ]
        table(("Pool", "Status", "Filled", "Score", ""), rows)
        return
    homes = []
    for home in dict.fromkeys(key.home for key in statuses):
        own = [status for status in statuses.values() if status.home == home]
        counts = (sum(status.status == name for status in own) for name in ("optimal", "feasible", "failed"))
        homes.append((home, *counts, f"{sum(s.filled or 0 for s in own)} of {sum(s.demand or 0 for s in own)}"))
    table(("Home", "Optimal", "Feasible", "Failed", "Filled"), homes)


def _say_cover(report: RunReport) -> None:
    groups = [roster for group in report.groups if (roster := report.state.result(group).roster) and roster.demand]
    if covering := [roster for roster in groups if roster.pool.nurses]:
        filled, demand = sum(roster.filled for roster in covering), sum(roster.demand for roster in covering)
        say(f"Cover from other units and casuals fills {filled:,} of {counted(demand, 'open shift')}.")
    if more := sum(roster.could_cover for roster in groups):
        say(f"{counted(more, 'more shift')} could be filled from other units. Each home's summary says whom to ask.")


def _say_revisions(report: RunReport) -> None:
    state = report.state
    for roster in (roster for key in report.selected if key in state.posted and (roster := state.unposted(key))):
        say(f"{roster.key}: a revision waits for `post`, with {counted(len(roster.changes), 'part-time change')}.")
        say(*(f"  {change.spell(state.cycle)}" for change in roster.changes))
        if roster.force_would_fill:
            say(f"  `run --force` would fill {counted(roster.force_would_fill, 'more shift')}, by moving posted ones.")


def run_and_tell(request: RunRequest, verbose: bool) -> int:
    with progress_bar() as progress, begin_run(request, progress) as run:
        report = carry_out(run, progress, verbose)
    state, out = report.state, request.workspace.out(request.cycle)
    say(f"Cycle of {state.cycle} to {state.cycle.end}.")
    _say_pools(report)
    _say_cover(report)
    _say_revisions(report)
    for result in report.failed:
        say(f"{result.key} failed: {result.error}", f"  {remedy(state, result.key)}")
    if state.errors_of_no_pool:
        say(
            *finding_lines(state.errors_of_no_pool),
            "The drafts were made without those rows. Posting waits for the mend.",
        )
    say(*report.troubles, *report.mail.failures)
    say(
        *other_cycle_lines(state),
        *(f"An edited file was set aside: {path}" for path in DraftFolder(state).files_set_aside()),
    )
    if stale := sum(map(state.is_stale, state.keys)):
        say(f"{counted(stale, 'other pool')} cannot be posted until run too.")
    say(*finding_lines([finding for finding in state.findings if finding.kind in _ALWAYS_SHOWN]))
    # Repeats of one mistake count as one, as in index.html.
    if warnings := sum(not group[0].is_error for group in group_findings(state.findings)):
        say(f"{counted(warnings, 'warning')} on the input: see {out / 'validation.html'}")
    if verbose:
        say(", ".join(f"{stage} {seconds} s" for stage, seconds in report.stage_seconds.items()))
    where = f"The PDFs are in {out}" if request.pdf else f"The draft is in {out}"
    say(f"Solved {counted(len(report.solved), 'pool')}, rendered {len(report.rendered)}. {where}: see index.html.")
    return 0 if report.complete else 1
