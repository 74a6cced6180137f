"""Whole commands beside those of the released commit, on its city and on a tiny home. Prints Markdown tables."""

import csv
import os
import re
import shutil
import statistics
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from cyclopts import run

from benchmarks.environments import RELEASED, released_packages, write_released_city
from nursesched.demo.workspace import DEMO_CYCLE, write_exports

PROGRAM = Path(sys.executable).with_name("nursesched")
RELEASED_PROGRAM = [sys.executable, "-P", "-c", "import sys, nursesched.flows.cli as cli; sys.exit(cli.main())"]
TODAY = "2027-01-20"


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float  # the peak of the resident memory of all its processes, added up
    said: str

    def __str__(self) -> str:
        work = re.search(r"Solved \d+ pools?, rendered \d+", self.said)
        return f"{self.seconds:.1f} s | {self.megabytes:,.0f} MB | {work[0] if work else ''}"


def command(name: str, root: Path, *flags: str, released: bool = False) -> Measured:
    line = [*(RELEASED_PROGRAM if released else [str(PROGRAM)]), name, str(root), "--today", TODAY, *flags]
    environment = os.environ | ({"PYTHONPATH": str(released_packages())} if released else {})
    with tempfile.TemporaryFile("w+") as output:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(line, stdout=output, stderr=output, env=environment)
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


def write_tiny(root: Path) -> None:
    """The demo's first pool alone: three full-timers and three part-timers."""
    write_exports(folder := root / "inbox" / str(DEMO_CYCLE), DEMO_CYCLE, "unit", 1)
    staff = [row for row in csv.reader((folder / "staff.csv").read_text().splitlines()) if "RN" in row]
    kept = {"RN", *(row[0] for row in staff)}
    for path in folder.iterdir():
        heading, *rows = csv.reader(path.read_text().splitlines())
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([heading, *(row for row in rows if not kept.isdisjoint(row))])


def compare(title: str, inputs: Path, scratch: Path, times: int) -> Path:
    """First runs, by turns. Returns a workspace that this version has run."""
    runs: dict[bool, list[Measured]] = {True: [], False: []}
    for _ in range(times):
        for released in runs:
            shutil.rmtree(root := scratch / str(released), ignore_errors=True)
            shutil.copytree(inputs, root, copy_function=shutil.copyfile)
            runs[released].append(command("run", root, released=released))
    seconds = {released: statistics.median(one.seconds for one in own) for released, own in runs.items()}
    for released, own in runs.items():
        pools = table(scratch / str(released), "pools.csv")
        proven = f"{sum(pool['status'] == 'optimal' for pool in pools)} of {len(pools)}"
        totals = " | ".join(
            f"{sum(float(pool[name]) for pool in pools):,.0f}" for name in ("filled", "preference", "seconds")
        )
        measured = f"{seconds[released]:.1f} s | {seconds[released] / seconds[True]:.2f} | {own[-1].megabytes:,.0f} MB"
        print(
            f"| {title * released} | {RELEASED if released else 'This one'} | {measured} | {proven} | {totals} |",
            flush=True,
        )
    return root


def afterwards(root: Path) -> None:
    print(f"\n| Then | Time | Memory | Work |\n|---|---|---|---|\n| `run`, nothing changed | {command('run', root)} |")
    shift = table(root, "assignments.csv")[0]
    with (root / "inbox" / str(DEMO_CYCLE) / "leave.csv").open("a") as leave:
        leave.write(f"{shift['employee_id']},{shift['date']},{shift['date']},approved\n")
    print(f"| `run`, one pool changed | {command('run', root)} |\n| `post` | {command('post', root)} |")
    answers = {
        "status": (),
        "check": ("--assignments", str(root / "out" / str(DEMO_CYCLE) / "assignments.csv")),
        "explain": ("--employee", shift["employee_id"]),
    }
    for name, flags in answers.items():
        print(f"| `{name}` | {command(name, root, *flags)} |", flush=True)


def main(*workspaces: Path, times: int = 3) -> None:
    """Given workspaces take the place of the benchmark's own. The city is run once, and others so many times."""
    print("| First run | Version | Time | Ratio | Memory | Proven | Shifts | Score | Solving, s |\n" + "|---" * 9 + "|")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for workspace in workspaces:
            compare(workspace.name, workspace, scratch, times)
        if not workspaces:
            write_tiny(scratch / "tiny")
            compare("One pool", scratch / "tiny", scratch, times)
            write_released_city(scratch / "city")
            afterwards(compare("The city", scratch / "city", scratch, 1))


if __name__ == "__main__":
    run(main)
