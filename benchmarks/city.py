"""The whole product on the city demo, through the installed command. Prints Markdown tables."""

import csv
import re
import resource
import statistics
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

import psutil
from cyclopts import run

from nursesched.demo.workspace import DEMO_CYCLE, Size, write_demo
from nursesched.pipeline.state.inputs import read_inbox
from nursesched.runner.garbage_collector import collect_less_often
from nursesched.store.database import reading, writing
from nursesched.store.history import last_run
from nursesched.store.loads import save_load, stored_loads
from nursesched.store.pools import load_pools
from nursesched.workspace.paths import Workspace

PROGRAM = Path(sys.executable).with_name("nursesched")
TODAY = "2027-01-20"


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float  # the peak of the resident memory of all its processes, added up
    said: str

    def __str__(self) -> str:
        work = re.search(r"Solved \d+ pools?, rendered \d+", self.said)
        return f"{self.seconds:.1f} s | {self.megabytes:,.0f} MB | {work[0] if work else ''}"


def command(name: str, root: Path, *flags: str) -> Measured:
    line = [name] if name == "--help" else [name, str(root), "--today", TODAY, *flags]
    with tempfile.TemporaryFile("w+") as output:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen([PROGRAM, *line], stdout=output, stderr=output)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in (process, *process.children(True))))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.5)
        seconds = time.perf_counter() - started
        output.seek(0)
        said = output.read()
    if process.returncode:
        sys.exit(said)
    return Measured(seconds, peak / 1e6, said)


def table(root: Path, name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((root / "out" / str(DEMO_CYCLE) / name).read_text(encoding="utf-8-sig").splitlines()))


def first_run(root: Path, size: Size, seed: int, workers: int) -> Measured:
    write_demo(root, size, seed)
    with (root / "nursesched.toml").open("a") as config:
        config.write(f"\n[runner]\nworkers = {workers}\n")
    return command("run", root)


def stages(root: Path, first: Measured) -> None:
    with reading(Workspace.open(root).database) as db:
        record = last_run(db, DEMO_CYCLE)
    assert record
    seconds = {"start-up and exit": first.seconds - sum(record.stage_seconds.values()), **record.stage_seconds}
    print("\n| Stage of the first run | Time | Share |\n|---|---|---|")
    for stage, spent in seconds.items():
        print(f"| {stage} | {spent:.1f} s | {spent / first.seconds:.0%} |")
    pools = table(root, "pools.csv")
    solving, proven = [float(pool["seconds"]) for pool in pools], sum(pool["status"] == "optimal" for pool in pools)
    print(f"\n{proven} of {len(pools)} pools proven. Solving took {sum(solving):.0f} s of the workers' time: ", end="")
    print(f"median {statistics.median(solving):.2f} s, slowest {max(solving):.1f} s.")


def answers(root: Path) -> None:
    """`explain` is timed on the largest pools, as it solves for strict seniority."""
    shifts = table(root, "assignments.csv")
    largest = sorted(table(root, "pools.csv"), key=lambda pool: -int(pool["demand"]))[:5]
    own = [next(shift for shift in shifts if list(shift.values())[:3] == list(pool.values())[:3]) for pool in largest]
    when = [["--date", shift["date"], "--shift", shift["shift"]] for shift in own]
    lines: dict[str, list[list[str]]] = {
        "status": [[]] * 5,
        "check": [["--assignments", str(root / "out" / str(DEMO_CYCLE) / "assignments.csv")]] * 5,
        "explain": [["--employee", shift["employee_id"]] for shift in own],
        "call-in": [["--pool", "/".join(list(s.values())[:3]), *flags] for s, flags in zip(own, when, strict=True)],
        "--help": [[]] * 5,
    }
    print("\n| Command | Median of five | Slowest |\n|---|---|---|")
    for name, calls in lines.items():
        times = [command(name, root, *flags).seconds for flags in calls]
        print(f"| `{name}` | {statistics.median(times):.2f} s | {max(times):.2f} s |")


def load_once(root: Path) -> tuple[int, float, float]:
    """Pools, seconds and peak megabytes, leaving out the imports, which cost the same at any size."""
    import nursesched.validation.inbox  # noqa: F401

    collect_less_often()  # as the command does
    workspace, started = Workspace.open(root), time.perf_counter()
    before = psutil.Process().memory_info().rss
    load = read_inbox(workspace, DEMO_CYCLE)
    with writing(workspace.database) as db:
        save_load(db, DEMO_CYCLE, load)
    with reading(workspace.database) as db:
        pools = load_pools(db, DEMO_CYCLE, stored_loads(db, DEMO_CYCLE)[0], workspace.settings.rules)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    return len(pools), time.perf_counter() - started, (peak - before) / 1e6


def ten_times(folder: Path, size: Size, seed: int) -> None:
    print("\n| Ingest, validation, SQL and loading pools, median of three | Time | Memory |\n|---|---|---|")
    for copies in (1, 10):
        roots = [folder / f"times-{copies}-{attempt}" for attempt in range(3)]
        for root in roots:
            write_demo(root, size, seed, copies)
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as process:
            pools, seconds, megabytes = map(statistics.median, zip(*process.map(load_once, roots), strict=True))
        print(f"| {pools:,} pools | {seconds:.1f} s | {megabytes:,.0f} MB |")


def main(*, size: Size = "city", seed: int = 1) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch, "two")
        first = first_run(root, size, seed, workers=2)
        print(
            f"| Measure | Time | Memory | Work |\n|---|---|---|---|\n| First run, two workers | {first} |", flush=True
        )
        print(f"| First run, one worker | {first_run(Path(scratch, 'one'), size, seed, workers=1)} |", flush=True)
        same = table(root, "assignments.csv") == table(Path(scratch, "one"), "assignments.csv")
        stages(root, first)
        print(f"One worker and two gave {'the same' if same else 'different'} schedules.\n")
        print(
            f"| Then | Time | Memory | Work |\n|---|---|---|---|\n| Again, nothing changed | {command('run', root)} |"
        )
        shift = table(root, "assignments.csv")[0]
        with (root / "inbox" / str(DEMO_CYCLE) / "leave.csv").open("a") as leave:
            leave.write(f"{shift['employee_id']},{shift['date']},{shift['date']},approved\n")
        print(f"| One pool changed | {command('run', root)} |\n| `post` | {command('post', root)} |", flush=True)
        answers(root)
        ten_times(Path(scratch), size, seed)


if __name__ == "__main__":
    run(main)
