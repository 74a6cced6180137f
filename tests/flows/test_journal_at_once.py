"""The journal under many processes, a kill, a full disk and a run in progress."""

import json
import resource
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import duckdb
import psutil
import pytest

from nursesched.workspace.lock import hold
from tests.flows.processes import environment, wait_for
from tests.workspaces import BEFORE, EAST, command

pytestmark = pytest.mark.server
DAY = "2027-02-10"
ABSENCE = "--employee", "001", "--date", DAY


def entries(place):
    return place("log", "--json").json["entries"]


def test_twenty_processes_give_one_shift_to_exactly_one(posted):
    posted("record absence", "--employee", posted.holder(DAY), "--date", DAY)
    flags = "--pool", EAST, "--date", DAY, "--shift", "day", "--reason", "first come", "--json"
    with closing(sqlite3.connect(posted.root / "journal.sqlite")) as gate:
        gate.execute("begin immediate")  # All twenty have begun before any can record.
        racers = [posted.start("record shift", *flags, "--agency", f"Agency {number}") for number in range(20)]
        for racer in racers:
            wait_for(lambda racer=racer: any("journal" in file.path for file in psutil.Process(racer.pid).open_files()))
    said = [racer.communicate(timeout=300)[0] for racer in racers]
    assert sorted(racer.returncode for racer in racers) == [0] + [2] * 19
    [winner] = [json.loads(text)["name"] for text, racer in zip(said, racers, strict=True) if racer.returncode == 0]
    assert sum(f"{winner} has {DAY}" in text for text in said) == 19 and len(entries(posted)) == 2


def test_a_kill_inside_the_transaction_records_nothing(posted):
    posted("record absence", "--employee", "002", "--date", DAY)
    line = [sys.executable, Path(__file__).with_name("dying.py"), "store.journal", "to_json", "5"]
    killed = subprocess.run([*line, "record", "absence", posted.root, *ABSENCE, "--today", BEFORE], env=environment())
    assert killed.returncode == -9 and len(entries(posted)) == 1
    assert posted("record absence", *ABSENCE, "--json").json["entry"] == 2


def test_a_full_disk_is_told_and_loses_no_entry(posted):
    posted("record absence", "--employee", "002", "--date", DAY)
    said = posted.program(
        "record absence", *ABSENCE, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
    )
    assert said.code == 1 and "Check free space" in said.text and len(entries(posted)) == 1
    assert posted("record absence", *ABSENCE).code == 0


def test_a_run_in_progress_holds_up_no_entry_and_no_backup(posted, tmp_path):
    with hold(posted.root, "run"):
        with duckdb.connect(posted.root / "nursesched.duckdb"):
            assert posted.program("record absence", *ABSENCE).code == 0
            assert posted.program("who", "--date", DAY).code == 0
        assert "to entry 1" in command("backup", posted.root, tmp_path / "copy.tar.gz").text


def test_a_journal_of_a_later_format_is_left_alone(posted):
    posted("record absence", *ABSENCE)
    with closing(sqlite3.connect(posted.root / "journal.sqlite")) as db:
        db.execute("pragma user_version = 99")
    assert "newer release" in posted("record absence", "--employee", "002", "--date", DAY).text
