"""Commands that post and deliver, by hand or by the calendar."""

from functools import partial
from pathlib import Path

from nursesched.cli.desk import Host, Port, open_desk
from nursesched.cli.options import DEFAULT_WHEN, NO_FILTERS, Filters, Flag, Root, Today, Verbose, When
from nursesched.domain.errors import Refused
from nursesched.domain.text import counted


def post(
    root: Root,
    /,
    *,
    assignments: Path | None = None,
    reason: str = "",
    by: str = "",
    force: Flag = False,
    when: When = DEFAULT_WHEN,
    filters: Filters = NO_FILTERS,
) -> int:
    """Freeze a version and deliver it. With nothing new, only send what is still undelivered.

    Args:
        assignments: An edited assignments.csv or schedule.xlsx to post.
        reason: Why the edit may waive seniority or availability. It goes in the compliance report.
        by: Who made the edit. Otherwise the login name.
        force: Post despite rows of unknown employees, a hold, or a doubt about an edited file. It waives no rule.
    """
    from nursesched.cli.display import progress_bar, say
    from nursesched.pipeline.posting.choice import PostRequest
    from nursesched.pipeline.posting.post import post
    from nursesched.runner.steps import Steps

    if reason and not assignments:
        raise Refused("--reason explains an edit. Name the edited file with --assignments.")
    workspace, cycle, today = when.open(root)
    edit = assignments, reason.strip(), by.strip()
    request = PostRequest(workspace, cycle, today, filters.selection, *edit, force, cycle_is_named=bool(when.cycle))
    with progress_bar() as progress:
        report = post(request, Steps(progress))
    if posting := report.posting:
        new = sum(pool.since == posting.version and not pool.key.is_cover for pool in posting.pools)
        folder = request.workspace.posted(request.cycle, posting.version)
        say(f"Posted version {posting.version}, with {counted(new, 'new schedule')}, in {folder}")
        for pool in posting.pools:
            if pool.roster and pool.since == posting.version:
                say(*(f"  {pool.key}, {change.spell(request.cycle)}" for change in pool.roster.changes))
    else:
        say("Nothing new to post.")
    say(*(f"{key} failed, so nothing new is posted for it: {error}" for key, error in report.failed.items()))
    say(*report.troubles, *report.notes, *report.mail.failures)
    outbox = f" to {request.workspace.outbox}" if report.mail.count and not request.workspace.settings.mail.host else ""
    say(f"Sent {counted(report.mail.count, 'mail')}{outbox}.")
    return 0 if report.complete else 1


def tick(root: Root, /, *, today: Today = None, verbose: Verbose = False) -> int:
    """Do whatever the calendar says is due: open, run, remind, post and deliver."""
    from nursesched.cli.display import progress_bar, say
    from nursesched.cli.running import carry_out
    from nursesched.pipeline.routine.tick import tick
    from nursesched.runner.steps import Steps
    from nursesched.workspace.paths import Workspace

    workspace = Workspace.open(root)
    with progress_bar() as progress:
        run = partial(carry_out, progress=progress, verbose=verbose)
        report = tick(workspace, workspace.today(today), run, Steps(progress))
    say(*([*report.done, *report.troubles] or ["Nothing is due."]))
    return 1 if report.troubles else 0


def serve(
    root: Root, /, *, cron: str = "0 6 * * *", host: Host = "127.0.0.1", port: Port = 8000, verbose: Verbose = False
) -> int:
    """Tick now, then keep `tick` on its daily schedule until stopped. With [desk] set, serve the desk too.

    Args:
        cron: When to tick, in the workspace's time zone.
    """
    from nursesched.cli.display import say
    from nursesched.flows import server
    from nursesched.workspace.paths import Workspace

    workspace = Workspace.open(root)
    workspace.first_cycle()
    if workspace.settings.desk_url:
        open_desk(root, host, port).serve_beside()
    server.start(verbose=verbose, scheduler=True)
    server.wait_until_ready()
    from nursesched.flows.serve import deployments_of, serve_deployments

    deployments = deployments_of(workspace, cron)
    try:
        tick(root, verbose=verbose)
    except Refused as refusal:
        say(refusal)
    say(f"Ticking {root} at '{cron}', {workspace.settings.calendar.timezone}. Ctrl-C stops it.")
    serve_deployments(deployments)
    return 0
