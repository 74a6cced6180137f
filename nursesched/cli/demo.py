"""What `demo` does besides running its cycle: it posts the cycle before, and shows the way to the desk."""

import shlex
import sys
from datetime import timedelta
from pathlib import Path
from shutil import which

from nursesched.cli import running
from nursesched.cli.display import progress_bar, say
from nursesched.demo.workspace import DESK_DAY, UNDER_WAY
from nursesched.desk.links import printed_link
from nursesched.pipeline.drafting.run import begin_run
from nursesched.pipeline.drafting.run_request import RunRequest
from nursesched.pipeline.posting.choice import PostRequest
from nursesched.pipeline.posting.post import post
from nursesched.pipeline.state.timeline import Timeline
from nursesched.runner.steps import Steps
from nursesched.workspace.paths import Workspace

_MANAGER = "manager1@example.org"


def post_cycle_under_way(workspace: Workspace, verbose: bool) -> None:
    """On the day when that fell due. Its draft needs no documents, as it is posted at once."""
    if workspace.inbox(UNDER_WAY).is_dir() and not workspace.calendar.as_posted(UNDER_WAY.start):
        say(f"Posting the cycle of {UNDER_WAY}, for the desk to have one under way.")
        due = UNDER_WAY.start - timedelta(workspace.settings.calendar.posts)
        about = workspace, workspace.calendar.cycle(UNDER_WAY.start), due
        with progress_bar() as progress:
            with begin_run(RunRequest(*about, pdf=False), progress) as run:
                running.carry_out(run, progress, verbose)
            post(PostRequest(*about), Steps(progress))


def show_the_way(workspace: Workspace) -> None:
    """A demo that an earlier release wrote, or that its user has changed, may have no way to show."""
    for home in (home for home, addresses in workspace.settings.desk.managers.items() if _MANAGER in addresses):
        part = Timeline.read(workspace, DESK_DAY, [home], DESK_DAY, DESK_DAY).on(home, DESK_DAY)
        for nurse in [duty for duty in part.duties if duty.kind == "own" and duty.date >= DESK_DAY][:1]:
            called = Path(sys.argv[0])
            program = str(called) if called.name == "nursesched" and not which(called.name) else "nursesched"
            say(
                "",
                "To try it in a browser, start the desk, and open one of these links. Each works once.",
                f"  {shlex.join([program, 'desk', str(workspace.root), '--today', str(DESK_DAY)])}",
                f"  As a manager: {printed_link(workspace, DESK_DAY, address=_MANAGER)}",
                f"  As a nurse:   {printed_link(workspace, DESK_DAY, employee_id=nurse.employee_id)}",
            )
