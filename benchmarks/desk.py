"""The desk on a posted city with a long journal: by itself, then while the next cycle is run. Prints Markdown."""

import html
import os
import random
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path
from signal import SIGINT

import httpx
import psutil
from cyclopts import run

from benchmarks.city import PROGRAM
from benchmarks.posted_city import posted_city
from nursesched.demo.workspace import DEMO_CYCLE, write_exports
from nursesched.desk.links import printed_link
from nursesched.desk.visit import address
from nursesched.domain.duty import Duty
from nursesched.pipeline.answers.who import who_works
from nursesched.pipeline.state.inputs import read_inbox
from nursesched.store.journal import journal_file, last_entry
from nursesched.workspace.lock import holder
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection

TODAY, NEXT = date(2027, 2, 10), DEMO_CYCLE.after(1)
ROUNDS, FORMS, AT_A_TIME = 40, 200, 20
Times = dict[str, list[float]]


class Browser:
    """Somebody who is signed in. Each request is timed by itself, and any that fails ends the benchmark."""

    def __init__(self, link: str, times: Times) -> None:
        self.client, self.times, self.page = httpx.Client(base_url=link.partition("/link/")[0], verify=False), times, ""
        self.client.timeout = httpx.Timeout(60)
        assert self.client.post(link).status_code == 303

    def _timed(self, label: str, method: str, url: str, fields: dict[str, str] | None = None) -> httpx.Response:
        started = time.perf_counter()
        response = self.client.request(method, url, data=fields)
        self.times[label].append(time.perf_counter() - started)
        assert response.status_code == (303 if fields else 200), (url, response.text)
        return response

    def open(self, label: str, url: str) -> None:
        self.page = self._timed(label, "GET", url).text

    def send(self, label: str, url: str, fields: dict[str, str], then: str) -> None:
        hidden = dict(re.findall(r'name="(seal|page|drawn)" value="([^"]*)"', self.page))
        self.open(then, self._timed(label, "POST", url, hidden | fields).headers["location"])


def sick_call(manager: Browser, duty: Duty) -> None:
    """Two entries: the absence, and one call."""
    shift = {"date": duty.date, "shift": duty.shift.name}
    manager.open("Today", address("/today", home=duty.pool.home, date=duty.date))
    manager.open("A person", address("/person", duty.pool, **shift, employee=duty.employee_id))
    manager.send("An absence", address("/absence", duty.pool, **shift, employee=duty.employee_id), {}, "A call list")
    call = {"employee": html.unescape(re.findall(r'name="employee" value="(.*?)"', manager.page)[0])}
    manager.send("A call", address("/calls", duty.pool, **shift), call | {"outcome": "no-answer"}, "A call list")


def look_around(manager: Browser, nurse: Browser, duty: Duty) -> None:
    manager.open("A grid", address("/pool", duty.pool, cycle=DEMO_CYCLE))
    manager.open("The schedules", address("/schedules", home=duty.pool.home))
    manager.open("The log", address("/log", home=duty.pool.home))
    nurse.open("My shifts", "/me")
    nurse.open("Why", address("/me/why", date=duty.date))
    nurse.open("A form", address("/me/form", cycle=NEXT))


def scores_of(employee_id: str) -> dict[str, str]:
    rng = random.Random(employee_id)
    return {f"{day}/{shift.name}": rng.choice("0123") for day in NEXT.dates for shift in NEXT.shifts}


def hand_in(link: str, employee_id: str, times: Times) -> None:
    nurse, url = Browser(link, times), address("/me/form", cycle=NEXT)
    nurse.open("A form", url)
    nurse.send("Handing it in", url, scores_of(employee_id), "Its receipt")


def table(title: str, times: Times) -> None:
    print(f"\n| {title} (load {os.getloadavg()[0]:.1f}) | Requests | Median | 95% within |\n|---|---|---|---|")
    for label, seconds in (times | {"All": [one for some in times.values() for one in some]}).items():
        median, most = statistics.median(seconds), statistics.quantiles(seconds, n=20, method="inclusive")[-1]
        print(f"| {label} | {len(seconds)} | {1000 * median:,.0f} ms | {1000 * most:,.0f} ms |", flush=True)


@contextmanager
def started(name: str, root: Path, *flags: str) -> Iterator[psutil.Popen]:
    line = [PROGRAM, name, root, "--today", str(TODAY), *flags]
    with psutil.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL if name == "run" else None) as process:
        try:
            yield process
        finally:
            process.send_signal(SIGINT)


def prepared(root: Path, ready: Path | None) -> Workspace:
    """The next cycle has had a first, brief run, as it has when its forms open."""
    shutil.copytree(ready, root) if ready else posted_city(root, 5000)
    if not (root / "inbox" / str(NEXT)).exists():
        write_exports(root / "inbox" / str(NEXT), NEXT, "city", 1)
        subprocess.run([PROGRAM, "run", root, "--today", str(TODAY), "--no-pdf"], check=True, capture_output=True)
        with (root / "nursesched.toml").open("a") as config:
            config.write('[desk]\noperators = ["operator@example.org"]\n')
    return Workspace.open(root)


def measure(workspace: Workspace) -> None:
    rng, times = random.Random(1), defaultdict[str, list[float]](list)
    duties = who_works(workspace, TODAY, Selection(), TODAY, TODAY + timedelta(13)).shifts
    own = {duty.employee_id: duty for duty in duties if duty.kind == "own"}
    sick = rng.sample(list(own.values()), len(own))
    manager = Browser(printed_link(workspace, TODAY, address="operator@example.org"), times)
    for duty in (sick.pop() for _ in range(ROUNDS)):
        sick_call(manager, duty)
        look_around(manager, Browser(printed_link(workspace, TODAY, employee_id=duty.employee_id), times), duty)
    table("By itself", times)

    times.clear()
    links = {who: printed_link(workspace, TODAY, employee_id=who) for who in rng.sample(sorted(own), FORMS)}
    with journal_file(workspace).reading() as db:
        before = last_entry(db)
    with started("run", workspace.root, "--time-limit", "30") as running, ThreadPoolExecutor(AT_A_TIME) as people:
        while not list(workspace.out(NEXT).glob("*/*/schedule.pdf")):  # Its workers have begun.
            time.sleep(0.5)
        forms = [people.submit(hand_in, link, who, times) for who, link in links.items()]
        while not all(form.done() for form in forms):
            sick_call(manager, sick.pop())
        assert [form.result() for form in forms] and running.poll() is None and holder(workspace.root)
        table("During a run", times)
    with journal_file(workspace).reading() as db:
        assert last_entry(db) - before == 2 * len(times["An absence"])
    read = (read_inbox(workspace, NEXT).tables or {})["preferences"].groupby("employee_id")["score"].sum()
    assert all(read[who] == sum(map(int, scores_of(who).values())) for who in links)
    print(f"\nThe next run reads all {FORMS} forms as they were sent, and the journal has every entry.")


def main(*, ready: Path | None = None) -> None:
    """`ready` is a posted city to copy, in place of making one."""
    with tempfile.TemporaryDirectory() as scratch:
        workspace = prepared(Path(scratch, "city"), ready)
        with started("desk", workspace.root, "--port", "0") as desk:
            desk.stdout.readline()
            measure(workspace)
            [peak] = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{desk.pid}/status").read_text())
            print(f"The desk's resident memory peaked at {int(peak) / 1000:,.0f} MB.")


if __name__ == "__main__":
    run(main)
