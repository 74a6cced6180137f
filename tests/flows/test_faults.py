"""Kills, Ctrl-C, full disks and a second run. Each time the same command must finish the job."""

import errno
import os
import resource
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from nursesched.workspace import lock
from tests.flows.processes import end, family, is_running, wait_for
from tests.workspaces import BEFORE, Place, attachments


def die(place, module, name, call, command):
    """Reading the output to its end also waits for every worker, as each holds the pipe open."""
    line = [sys.executable, Path(__file__).with_name("dying.py"), module, name, str(call), command, place.root]
    done = subprocess.run([*line, "--today", BEFORE], capture_output=True, text=True, timeout=240)
    assert done.returncode == -signal.SIGKILL, done.stderr


def assert_posted_once(place):
    assert place.versions() == ["v1"] and not (place.root / ".posting").exists()
    assert place.shifts(place.posted(1)) == place.shifts()
    for unit in ("east", "west"):
        assert [len(attachments(message)) for message in place.mail(f"{unit}@example.org")] == [3]


@pytest.mark.server
@pytest.mark.parametrize(
    ("module", "name", "call", "left_to_solve"),
    [
        ("store.database", "migrate", 2, 2),
        ("store.loads", "_insert", 2, 2),
        ("pipeline.state.cycle_state", "save_draft", 2, 1),
        ("pipeline.drafting.stamped_folder", "write_whole", 6, 0),
        ("pipeline.drafting.draft_folder", "cycle_files", 1, 0),
        ("pipeline.drafting.run", "save_run", 1, 0),
    ],
    ids=["creating the database", "storing inputs", "storing a pool", "writing PDFs", "writing tables", "finishing"],
)
def test_a_run_killed_at_each_stage(fresh, stages, module, name, call, left_to_solve):
    die(fresh, module, name, call, "run")
    assert fresh("status").code == 0 and "At work now" not in fresh("status").text
    said = fresh("run")
    assert said.code == 0 and f"Solved {left_to_solve} pool" in said.text
    assert fresh.shifts() == Place(stages / "drafted").shifts() and len(list(fresh.out.rglob("*.pdf"))) == 5


@pytest.mark.server
@pytest.mark.parametrize(
    ("module", "name", "call", "versions"),
    [
        ("store.posted_versions", "NewVersion.add", 2, []),
        ("store.posted_versions", "flush_to_disk", 3, []),
        ("store.posted_versions", "save_posting", 1, ["v1"]),
        ("delivery.transport", "write_whole", 2, ["v1"]),
        ("pipeline.telling.sending", "save_delivery", 1, ["v1"]),
    ],
    ids=["rendering", "sealing", "recording", "between mails", "after a mail"],
)
def test_a_post_killed_at_each_stage(drafted, module, name, call, versions):
    die(drafted, module, name, call, "post")
    assert drafted.versions() == versions and drafted("status").code == 0
    assert drafted("post").code == 0
    assert_posted_once(drafted)


@pytest.mark.server
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_real_run_that_is_stopped_leaves_no_worker_or_server(fresh, stop, monkeypatch):
    monkeypatch.setattr(lock, "WAIT_SECONDS", 0.1)
    # A shell's background job inherits that SIGINT is ignored.
    run = fresh.start("run", start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    try:
        wait_for(lambda: any("spawn_main" in " ".join(child.cmdline()) for child in family(run)))
        started = family(run)
        second = fresh("run")
        assert second.code == 2 and f"`nursesched run`, process {run.pid}" in second.text
        assert f"process {run.pid}" in fresh("status").text
        os.killpg(run.pid, stop) if stop == signal.SIGINT else run.kill()
        said, _ = run.communicate(timeout=240)
        wait_for(lambda: not any(map(is_running, started)))
    finally:
        end(run)
    assert len(started) >= 2
    if stop == signal.SIGINT:
        assert run.returncode == 130 and "Interrupted" in said and "Traceback" not in said, said
    assert "failed:" not in fresh("status").text
    assert fresh("run", "--no-pdf").code == 0


@pytest.mark.parametrize(("command", "writes"), [("run", 1), ("post", 4), ("post", 21)], ids=["run", "post", "mail"])
def test_a_disk_that_fills_up(drafted, monkeypatch, command, writes):
    (drafted.out / "Oak/East-RN/schedule.pdf").unlink()
    real, calls = Path.write_bytes, count()

    def write_bytes(path, data):
        if next(calls) < writes:
            return real(path, data)
        real(path, data[: len(data) // 2])
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", write_bytes)
        said = drafted(command)
    assert said.code == 1 and "No space left" in said.text and not list(drafted.root.rglob("*.partial"))
    assert drafted.versions() == (["v1"] if writes > 4 else [])
    assert drafted(command).code == 0
    if command == "post":
        assert_posted_once(drafted)
    else:
        assert len(list(drafted.out.rglob("*.pdf"))) == 5


def test_a_database_that_cannot_grow(drafted):
    drafted.add("leave", "001,2027-02-10,2027-02-10,approved")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (4000, limits[1]))
    try:
        said = drafted("run", "--no-pdf")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert said.code == 1 and "free space" in said.text and "damaged" not in said.text
    assert "Solved 1 pool" in drafted("run", "--no-pdf").text
