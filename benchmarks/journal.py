"""How long `record`, `who` and `call-in` take as commands, as homes and past cycles grow. Prints a Markdown table."""

import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from cyclopts import run

from benchmarks.city import PROGRAM
from benchmarks.posted_city import posted_city
from nursesched.demo.workspace import DEMO_CYCLE, Size
from nursesched.pipeline.answers.who import who_works
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection

HOME, DAY = "Synthetic Home 1", DEMO_CYCLE.dates[20]
# Entries a cycle, the demo's size, copies of it, and cycles.
WORKSPACES: dict[str, tuple[int, Size, int, int]] = {
    "One home, 500 entries": (500, "home", 1, 1),
    "The city, 5,000 entries": (5000, "city", 1, 1),
    "The city after ten cycles, 50,000 entries": (5000, "city", 1, 10),
    "Ten cities, 50,000 entries": (50_000, "city", 10, 1),
}


def seconds(workspace: Workspace, name: str, *flags: object) -> float:
    line = [PROGRAM, *name.split(), workspace.root, "--today", DAY, "--date", DAY, *flags]
    started = time.perf_counter()
    subprocess.run(list(map(str, line)), check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - started


def measure(workspace: Workspace) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {}
    duties = who_works(workspace, DAY, Selection(home=HOME), DAY, DAY).shifts
    chosen = [duty for duty in duties if duty.employee_id][::9][:5]
    for duty in chosen:
        place = "--pool", duty.pool, "--shift", duty.shift.name
        found = {
            "`record absence`": seconds(workspace, "record absence", "--employee", duty.employee_id),
            "`call-in`": seconds(workspace, "call-in", *place),
            "`record shift`": seconds(workspace, "record shift", *place, "--agency", "Synthetic", "--reason", "none"),
            "`who`, a home": seconds(workspace, "who", "--home", HOME),
            "`who`, all homes": seconds(workspace, "who", "--json"),
        }
        for name, spent in found.items():
            times.setdefault(name, []).append(spent)
    for duty in chosen:
        with (workspace.inbox(DEMO_CYCLE) / "leave.csv").open("a") as leave:
            leave.write(f"{duty.employee_id},{DEMO_CYCLE.end},{DEMO_CYCLE.end},approved\n")
        for name in ("First `call-in` after new leave", "The next"):
            spent = seconds(workspace, "call-in", "--pool", duty.pool, "--shift", duty.shift.name)
            times.setdefault(name, []).append(spent)
    return times


def main(folder: Path | None = None) -> None:
    """A folder keeps the workspaces, which take some minutes each to make, for another time."""
    with tempfile.TemporaryDirectory() as scratch:
        for row, (name, shape) in enumerate(WORKSPACES.items()):
            kept, root = Path(folder or scratch, str(row)), Path(scratch, "copy")
            if not kept.exists():
                posted_city(kept, *shape)
            times = measure(Workspace.open(shutil.copytree(kept, root)))  # The copies keep their files' times.
            shutil.rmtree(root)
            if not row:
                print(f"| Median of five | {' | '.join(times)} |\n|{'---|' * (len(times) + 1)}")
            print(f"| {name} | {' | '.join(f'{statistics.median(own):.2f} s' for own in times.values())} |", flush=True)


if __name__ == "__main__":
    run(main)
