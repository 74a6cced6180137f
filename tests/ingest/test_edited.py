import csv
import tarfile
from datetime import date
from pathlib import Path

import pytest

from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.ingest.edited_schedule import read_edited
from nursesched.ingest.workbook_labels import ISSUED_SHEET
from nursesched.workspace.settings import InputSettings
from tests.builders import CYCLE, MIXED
from tests.ingest.files import read, values, write

EAST, WEST = PoolKey("=Home", "01", "RN"), PoolKey("=Home", "West", "RN")
MEMBERS = {EAST: ["007", "008"], WEST: ["009"]}
HEAD = "home,unit,designation,employee_id,date,shift,score\n"


def edited(tmp_path, text, **settings):
    return read_edited(write(tmp_path / "assignments.csv", text), CYCLE, MEMBERS, InputSettings(**settings))


def test_a_file_saved_by_excel_covers_only_its_pools(tmp_path):
    text = "home;unit;designation;employee_id;date;shift\n'=Home;1;RN;7;2/4/2027;day\n'=home;1;rn;7;2/4/2027;E\n"
    legacy = {"date_order": "dmy", "codes": {"shift": {"E": "day"}}}
    assert edited(tmp_path, text, **legacy) == {EAST: {"007": {3, 4}, "008": set()}}


def test_the_setting_settles_a_date_that_the_cycle_cannot(tmp_path):
    text = HEAD + "=Home,West,RN,009,02/03/2027,day,"
    assert edited(tmp_path, text, date_order="mdy") == {WEST: {"009": {0}}}
    with pytest.raises(Refused, match="date_order"):
        edited(tmp_path, text)


def test_every_fault_is_listed_at_once(tmp_path):
    rows = [
        ("=Home,Wset,RN,009,2027-02-03,day", '"=Home/West/RN" meant'),
        ("=Home,West,RN,007,2027-02-03,day", '"007" is not one of the part-timers'),
        ("=Home,West,RN,009,2026-12-23,day", "2026-12-23 is outside the cycle"),
        ("=Home,West,RN,009,2027-02-03,late", '"late"'),
        ("=Home,West,RN,009,2027-02-03,", "shift is blank"),
        ("=Home,West,RN,,2027-02-03,day", "employee_id is blank"),
        ("=Home,West,RN,9,2027-02-04,D", "twice for 2027-02-04 (Thu) day, first in row 2"),
    ]
    with pytest.raises(Refused) as refused:
        edited(tmp_path, HEAD + "\n".join(["=Home,West,RN,009,2027-02-04,day", *(row for row, _ in rows)]))
    lines = str(refused.value).splitlines()
    assert len(lines) == len(rows)
    for number, (line, (_, words)) in enumerate(zip(lines, rows, strict=True), 3):
        assert line.startswith(f"assignments.csv row {number}: ")
        assert words in line


def test_an_empty_or_missing_file_is_refused(tmp_path):
    with pytest.raises(Refused, match="lists no shifts"):
        edited(tmp_path, HEAD)
    with pytest.raises(Refused, match="cannot be opened"):
        read_edited(tmp_path / "none.csv", CYCLE, MEMBERS, InputSettings())


def test_two_shifts_on_a_date_cover_rows_and_marks_that_only_inform(tmp_path):
    days = ",".join(map(str, MIXED.dates))
    rows = ["Ann,007,AM+PM!,→LN,ld+→N,(–)", "Ann,,→E", "← Bo (West),009,D", "Cy,010,,Long night"]
    text = "\n".join(["Home: =Home,Unit: 01,Designation: RN", f"Name,Employee ID,{days},Paid hours 3 Feb", *rows])
    path = write(tmp_path / "schedule.csv", text)
    assert read_edited(path, MIXED, MEMBERS, InputSettings(), {EAST: ["010", "011"]}) == {
        EAST: {"007": {2, 4, 15}, "008": set(), "010": {12}}
    }
    with pytest.raises(Refused, match=r'"010" is not one of the part-timers'):
        read_edited(path, MIXED, MEMBERS, InputSettings())


def test_somebody_who_is_full_time_and_then_part_time_has_two_rows(tmp_path):
    def book(*rows):
        top = [["Home: Home", "Unit: 01", "Designation: RN"], ["Name", "Employee ID", *CYCLE.dates]]
        sheets = {
            "Schedule": [*top, *(["Ann", "007", *row] for row in rows)],
            ISSUED_SHEET: [*top, ["Ann", "007", "D"]],
        }
        return write(tmp_path / "schedule.xlsx", sheets)

    pool = EAST._replace(home="Home")
    assert read_edited(book(["D"], ["", "", "N"]), CYCLE, {pool: ["007"]}, InputSettings()) == {pool: {"007": {8}}}
    with pytest.raises(Refused, match="differs"):
        read_edited(book(["E"], []), CYCLE, {pool: ["007"]}, InputSettings())


def test_a_workbook_and_a_form_of_the_first_release_are_still_read(tmp_path):
    with tarfile.open(Path(__file__).parents[1] / "formats/format-1-two-cycles.tar.xz") as archive:
        for name in ("Oak/East-RN/schedule.xlsx", "assignments.csv", "forms/002.xlsx"):
            write(tmp_path / name, archive.extractfile(f"workspace/out/{CYCLE}/{name}").read())
    pool, expected = PoolKey("Oak", "East", "RN"), {}
    for row in csv.DictReader((tmp_path / "assignments.csv").read_text("utf-8-sig").splitlines()):
        if (row["home"], row["unit"], row["designation"]) == pool:
            expected.setdefault(row["employee_id"], set()).add(
                CYCLE.slot(date.fromisoformat(row["date"]), row["shift"])
            )
    assert expected
    assert read_edited(tmp_path / "Oak/East-RN/schedule.xlsx", CYCLE, {pool: list(expected)}, InputSettings()) == {
        pool: expected
    }
    form = read(tmp_path / "forms/002.xlsx", "preferences")
    assert (values(form, "employee_id"), form.findings) == (["002"] * len(CYCLE.slots), [])
