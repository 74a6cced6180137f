"""Commands that make a workspace, or a copy of one."""

from datetime import date
from pathlib import Path
from typing import Literal

from nursesched.cli.options import Root, Today, Verbose
from nursesched.domain.text import counted


def demo(
    folder: Path = Path("nursesched-demo"),
    /,
    *,
    size: Literal["unit", "home", "city"] = "unit",
    seed: int = 1,
    agreement: Literal["usual", "mixed"] = "usual",
    today: Today = None,
    verbose: Verbose = False,
) -> int:
    """Write a synthetic workspace and run it.

    Args:
        folder: A new or empty folder.
        size: 3, 15 or 141 pools.
        seed: Another seed gives other staff.
        agreement: "mixed" has 4-hour shifts, 12-hour tours, 7.5 paid hours, 75 a fortnight and a weekend limit.
    """
    from nursesched.cli.demo import post_cycle_under_way, show_the_way
    from nursesched.cli.display import say
    from nursesched.cli.running import run_and_tell
    from nursesched.demo.workspace import DEMO_CYCLE, write_demo
    from nursesched.pipeline.drafting.run_request import RunRequest
    from nursesched.workspace.paths import Workspace

    write_demo(folder, size, seed, agreement=agreement, under_way=True)
    say(f"{folder} is a demo workspace. Its homes and staff are synthetic.")
    workspace = Workspace.open(folder)
    post_cycle_under_way(workspace, verbose)
    cycle = workspace.calendar.cycle(DEMO_CYCLE.start)  # with the shifts of its settings
    code = run_and_tell(RunRequest(workspace, cycle, workspace.today(today)), verbose)
    show_the_way(workspace)
    return code


def init(root: Root, /, *, cycle: date | None = None) -> int:
    """Write a commented config and empty input templates. Nothing is overwritten.

    Args:
        cycle: The first day of the first cycle.
    """
    from nursesched.cli.display import say
    from nursesched.pipeline.new_workspace import init

    say(*(f"{'Wrote' if new else 'Kept'} {path}" for path, new in init(root, cycle).items()))
    say(f"Put each cycle's files in {root / 'inbox' / str(cycle or 'YYYY-MM-DD')}, named by its first day.")
    return 0


def backup(root: Root, file: Path, /) -> int:
    """Copy the whole workspace to one file, while it is in use. Unpacking that into an empty folder restores it.

    Args:
        file: The archive to write: a .zip or, by any other name, a gzipped tar file.
    """
    from nursesched.cli.display import say
    from nursesched.pipeline.backup import back_up
    from nursesched.workspace.paths import Workspace

    files, last_entry = back_up(Workspace.open(root), file)
    say(f"Wrote {file}: {counted(files, 'file')}, and the journal to entry {last_entry}. It holds staff data.")
    return 0
