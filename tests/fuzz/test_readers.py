"""Whatever a file holds, the result is a reading, a finding or a refusal: never a traceback or a hang."""

import random
import re
import shutil
import signal
from contextlib import suppress
from datetime import date, datetime, timedelta

import pytest

from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.ingest.edited_schedule import listed_dates, read_edited
from nursesched.ingest.fresh_absences import read_absences
from nursesched.ingest.inbox_parts import Inbox
from nursesched.reports.templating import render
from nursesched.validation.export import export_tables
from nursesched.validation.inbox import check_inbox
from nursesched.workspace.config import read_settings
from nursesched.workspace.settings import InputSettings, Settings
from tests.builders import CYCLE
from tests.fuzz import mutations
from tests.fuzz.mutations import SEED, TIMES
from tests.ingest.files import read, write
from tests.ingest.test_rotations import RIGHT

HANG_SECONDS = 20  # of this process's own CPU time, for an input that takes milliseconds


def table(text):
    return [line.split(",") for line in text.split(";")]


SAMPLES = {
    "staff": [
        table(
            "ID,Name,Home,Unit,Designation,Status,Seniority,Hire Date,end_date,effective_date,Email,Active;"
            "01,Ann Li,Elm,East,RN,FT,9000,2015-01-01,2027-02-20,,a@example.org,Y;"
            "01,Ann Li,Elm,East,RN,PT,9000,2015-01-01,,2027-02-21,,Y;"
            "02,Bo Roy,Elm,East,RN,PT,500,13/01/2018,,,,Y;03,Cy Fox,Elm,,RN,Casual,,2020-01-01,,,,Y"
        )
    ],
    "demand": [
        table("home,unit,designation,shift,required,weekday,date;Elm,East,RN,D,2,,;Elm,East,RN,N,1,Mon,8 Feb"),
        table("Home: Elm;Unit,Designation,Day,Evening,Night;East,RN,1,1,0;,PSW,2,,1"),
    ],
    "rotations": [rows for rows in RIGHT.values() if isinstance(rows, list)],
    "leave": [
        table("ID,From,To,Status;01,3 Feb,9 Feb,approved;01,5 Feb,5 Feb,cancelled;02,2027-02-10 08:00,,"),
        table("Name,Date,Start Time,End Time,Hours;Ann Li,2027-02-10,23:00,07:00,8;Bo Roy,2027-02-11,,,"),
    ],
    "preferences": [
        table("ID,date,shift,score;02,3 Feb,D,3;02,4 Feb,N,1;03,4 Feb,N,2"),
        table("Timestamp,Employee ID,[3 Feb Day],[3 Feb Night];1/2/2027 9:00,02,Preferred,0;1/3/2027 9:00,02,1,3"),
        table("Employee ID,02;Date,Day,Evening,Night;2027-02-03,1,3,;2027-02-04,,,2"),
    ],
    "previous_shifts": [table("ID,date,shift;01,2 Feb,N;02,2027-01-30,D")],
    "pins": [table("ID,date,shift,reason;02,3 Feb,D,promised")],
    "tiers": [table("pool_size,rank,tier;2,1,1;2,2,3")],
}
SCHEDULES = [
    table("home,unit,designation,employee_id,date,shift;Elm,East,RN,01,2027-02-03,day;Elm,East,RN,02,4 Feb,N"),
    [["Home: Elm", "Unit: East", "Designation: RN"], ["ID", "Name", *CYCLE.dates], ["01", "Ann Li", "D", "D+E", ""]],
]


@pytest.fixture
def fuzz(request, tmp_path):
    """Calls `attempt(rng, folder)` so many times. A failure names the folder that still holds its input."""

    def hang(*_):
        pytest.fail("The reader hangs.")

    def run(count, attempt):
        for number in range(count * TIMES):
            (folder := tmp_path / str(number)).mkdir()
            signal.setitimer(signal.ITIMER_VIRTUAL, HANG_SECONDS)
            try:
                attempt(random.Random(f"{SEED} {request.node.name} {number}"), folder)
            except BaseException as error:
                error.add_note(f"The input is in {folder}")
                raise
            shutil.rmtree(folder)

    previous = signal.signal(signal.SIGVTALRM, hang)
    yield run
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, previous)


def damaged_inbox(rng, folder, names, damaged):
    for name in names:
        rows = rng.choice(SAMPLES[name])
        write(folder / f"{name}.csv", mutations.cells(rng, rows) if name in damaged else rows)
    return Settings(input={"date_order": rng.choice(["infer", "infer", "dmy", "mdy", "ymd"])})


def assert_helpful(findings):
    assert all(finding.problem and finding.remedy for finding in findings)


def test_tables_and_dates(fuzz):
    def attempt(rng, folder):
        name = rng.choice([*SAMPLES, "staff", "leave", "leave", "rotations", "rotations"])
        settings = damaged_inbox(rng, folder, ("staff", name), [name])
        inbox = Inbox(folder, CYCLE, settings)
        inbox.read()
        inbox.settle()
        assert_helpful(inbox.findings)
        if name in ("staff", "leave"):
            read_absences(folder, CYCLE, settings, {"01": "Ann Li"})

    fuzz(300, attempt)


def test_the_whole_check(fuzz):
    def attempt(rng, folder):
        checked = check_inbox(folder, CYCLE, damaged_inbox(rng, folder, SAMPLES, rng.sample(list(SAMPLES), 3)))
        assert_helpful(checked.findings)
        export_tables(checked.tables, folder / "export")

    fuzz(5, attempt)


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [("csv", mutations.raw), ("xls", mutations.raw), ("xlsx", mutations.raw), ("xlsx", mutations.xlsx_parts)],
)
def test_files_and_workbook_scans(fuzz, tmp_path, suffix, damage):
    rows = [["ID", "From", "To", "Name"], [1, date(2027, 2, 3), "#N/A", "Béa"], ["02", datetime(2027, 2, 3, 7), "=B2"]]
    rows[2] += [timedelta(hours=30)] * (suffix == "xlsx")
    data = write(tmp_path / f"sample.{suffix}", rows).read_bytes()

    def attempt(rng, folder):
        reading = read(write(folder / f"leave.{suffix}", damage(rng, data)))
        assert reading.parts or any(finding.severity == "fatal" for finding in reading.findings)

    fuzz(200, attempt)


def test_edited_schedules(fuzz):
    def attempt(rng, folder):
        path = write(folder / "assignments.csv", mutations.cells(rng, rng.choice(SCHEDULES)))
        listed_dates(path, CYCLE, InputSettings())
        with suppress(Refused):
            pools = read_edited(path, CYCLE, {PoolKey("Elm", "East", "RN"): ["01", "02"]}, InputSettings())
            assert all(own <= set(CYCLE.slots) for people in pools.values() for own in people.values())

    fuzz(100, attempt)


def test_settings(fuzz):
    template = render("workspace/nursesched.toml", first_cycle=None)
    text = re.sub(r" *#.*", "", re.sub(r"^# (\[|[\w.]+ = )", r"\1", template, flags=re.MULTILINE))
    odd = [*mutations.ODD, "true", "[]", "{}", "[[1]]", "07:00:00", "[" * 5000, "{a=" * 5000, "../x", "https://["]

    def attempt(rng, folder):
        changed = mutations.tokens(rng, text, odd).encode()
        with suppress(Refused):
            settings = read_settings(
                write(folder / "nursesched.toml", rng.choice([changed] * 9 + [mutations.raw(rng, changed)]))
            )
            cycle = settings.cycle(settings.calendar.first_cycle or CYCLE.start)
            assert cycle.slots and settings.rules.reach_days >= 0
            Inbox(folder, cycle, settings).read()

    fuzz(300, attempt)
