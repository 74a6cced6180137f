"""A real Dask scheduler and two workers on loopback, each in a folder of its own."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from distributed import Client

from nursesched.runner import cluster
from tests.flows.processes import end, wait_for
from tests.mail_server import free_port
from tests.workspaces import Place

pytestmark = pytest.mark.server
DASK = Path(sys.executable).with_name("dask")


@pytest.fixture
def dask(tmp_path):
    port = free_port()
    address, processes = f"tcp://127.0.0.1:{port}", []
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    lines = [["scheduler", "--port", str(port)], *[["worker", address, "--nthreads", "1", "--no-nanny"]] * 2]
    try:
        for number, line in enumerate(lines):
            (folder := tmp_path / f"node{number}").mkdir()
            processes.append(subprocess.Popen([DASK, *line, *local], cwd=folder, stderr=subprocess.DEVNULL))
        with Client(address, timeout=120, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield client, processes[1:]
    finally:
        for process in processes:
            end(process)


def use(place, address):
    place.configure(f'[runner]\ndask_address = "{address}"')


def test_the_same_schedules_also_when_a_worker_is_killed_and_never_on_another_release(fresh, stages, dask):
    client, workers = dask
    use(fresh, client.scheduler.address)
    with ThreadPoolExecutor(1) as thread:
        run = thread.submit(fresh, "run")
        wait_for(lambda: run.done() or all(client.processing().values()))
        assert not run.done()
        workers[0].kill()
        assert run.result().code == 0, run.result().text
    assert fresh.shifts() == Place(stages / "drafted").shifts() and len(list(fresh.out.rglob("*.pdf"))) == 5

    client.run(lambda: setattr(__import__("nursesched"), "__version__", "0.0.1"))
    said = fresh("run", "--force")
    assert said.code == 2 and "has nursesched 0.0.1" in said.text


def test_an_unreachable_scheduler_is_a_clear_error(drafted, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    use(drafted, f"tcp://127.0.0.1:{free_port()}")
    before = drafted.snapshot()
    said = drafted("run", "--force")
    assert said.code == 2 and "cannot be reached" in said.text and drafted.snapshot() == before
