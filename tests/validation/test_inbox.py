import duckdb
import pandas as pd
import pytest

from nursesched.domain.errors import Refused
from nursesched.ingest.tables import INPUTS
from nursesched.validation.export import export_tables
from nursesched.validation.inbox import check_inbox
from nursesched.workspace.settings import Settings
from tests.builders import CYCLE
from tests.validation.inboxes import BASE, DEMAND, ROTATIONS, STAFF, STAFF_HEAD, check, rows, said


def test_empty_templates_lack_only_staff_and_are_typed(tmp_path):
    files = {f"{name}.csv": [[column.name for column in table.columns]] for name, table in INPUTS.items()}
    checked = check(tmp_path, files)
    assert said(checked) == {("staff.csv", None, "fatal", "no-rows")}
    assert set(checked.tables) == {*INPUTS, "forms"}
    types = duckdb.from_df(checked.tables["demand"]).types
    assert list(map(str, types[2:])) == ["BIGINT", *["VARCHAR"] * 4, "BIGINT", "BIGINT", "TIMESTAMP"]


def test_files_that_are_missing_doubled_or_strange(tmp_path, capfd):
    litter = dict.fromkeys(["~$staff.xlsx", ".DS_Store", "Thumbs.db", "preferences/.~lock.1.xlsx#"], b"\0")
    strange = {"laeve.csv": "x", "preferences/scan.pdf": "x", "Pins.TXT": "x", "pins.csv": "x"}
    checked = check(tmp_path, litter | strange | {"demand.csv": None, "rotations.csv": None})
    assert said(checked) == {
        ("demand.csv", None, "fatal", "missing-file"),
        ("rotations.csv", None, "fatal", "missing-file"),
        ("Pins.TXT", None, "fatal", "two-files"),
        ("laeve.csv", None, "warning", "unread-file"),
        ("preferences/scan.pdf", None, "warning", "unread-file"),
    }
    assert any('"leave" meant' in finding.remedy for finding in checked.findings)
    assert capfd.readouterr() == ("", "")


def test_a_missing_folder_is_a_finding(tmp_path):
    assert said(check_inbox(tmp_path / "none", CYCLE, Settings())) == {("", None, "fatal", "cannot-open")}


def test_an_unreadable_staff_file_does_not_make_everybody_unknown(tmp_path):
    checked = check(tmp_path, {"staff.csv": "employee_id,name\n1,A", "demand.csv": DEMAND.splitlines()[0]})
    assert said(checked) == {("staff.csv", 1, "fatal", "missing-column")}


@pytest.mark.parametrize("step", [1, -1])
def test_one_spelling_whatever_the_order_of_rows(tmp_path, step):
    places = ["LAKEVIEW,2east", "Lakeview,2 East", "lakeview,2-East"]
    lines = [f"{n},A,{place},RN,PT,1,2020-01-01,," for n, place in enumerate(places)]
    checked = check(tmp_path, {"staff.csv": STAFF_HEAD + "\n".join(lines[::step]), "rotations.csv": None})
    assert rows(checked, "staff", "home", "unit") == [("Lakeview", "2 East")] * 2 + [("Lakeview", "2-East")]


def test_a_staff_file_that_lost_its_zeros_keeps_the_ids_of_the_other_files(tmp_path):
    checked = check(tmp_path, {"staff.csv": STAFF.replace("\n00", "\n")})
    assert rows(checked, "staff", "employee_id") == [("001",), ("002",), ("003",), ("004",)]
    assert said(checked) == {("staff.csv", None, "warning", "lost-zeros")}


def test_warnings_that_save_a_cycle(tmp_path):
    def form(who, scores):
        return "".join(f"{who},{day},day,{score}\n" for day, score in zip(CYCLE.dates, scores, strict=False))

    staff = [
        "005,Ed Fu,Lakeview,3 West,RN,FT,1,2020-01-01,,",
        "006,Flo Ng,Lakeview,2 East,RN,PT,1,2020-01-01,,flo at home",
        "007,Gus Po,Lakeview,2 East,RN,PT,1,2031-01-01,,",
        "7,Hal Wu,Lakeview,Closed,RN,FT,1,2020-01-01,2027-02-02,",
    ]
    files = {
        "staff.csv": STAFF + "\n".join(staff),
        "demand.csv": DEMAND + "Lakeview,3 Wset,RN,day,1,,",
        "rotations.csv": ROTATIONS.replace("42", "14"),
        "leave.csv": "employee_id,from,to,status\n001,3 Feb,4 Feb,approved\n001,3 Feb,4 Feb,cancelled",
        "preferences.csv": "employee_id,date,shift,score\n"
        + form("001", [3] * 9 + [2])
        + form("002", [3] * 8 + [2, 2])
        + form("003", [0]),
    }
    checked = check(tmp_path, files)
    assert not any(finding.is_error for finding in checked.findings)
    assert {(finding.file, finding.row, finding.kind) for finding in checked.findings} == {
        ("staff.csv", None, "alike-ids"),
        ("staff.csv", 6, "no-demand"),
        ("staff.csv", 6, "no-rotation"),
        ("staff.csv", 7, "email"),
        ("staff.csv", 8, "far-hire"),
        ("demand.csv", 4, "no-staff"),
        ("rotations.csv", 3, "short-rotation"),
        ("leave.csv", 3, "contradicted-leave"),
        ("preferences.csv", 2, "nearly-all-3"),
        ("preferences.csv", 22, "blank-form"),
    }
    assert '"Lakeview/3 West/RN" meant' in next(f.remedy for f in checked.findings if f.kind == "no-staff")


def test_an_export_is_safe_in_excel_and_reads_back_the_same(tmp_path):
    files = {
        "staff.csv": STAFF.replace("Ann Li", "=1+1").replace("Bo Li", '"Li, 王"').replace(",100,", ",1.1250,"),
        "demand.csv": DEMAND + "Lakeview,2 East,RN,day,2,Mon,\nLakeview,2 East,RN,day,3,,3 Feb",
        "leave.csv": "employee_id,from,to\n001,3 Feb,4 Feb",
        "preferences.csv": "employee_id,date,shift,score\n001,3 Feb,D,2\n002,3 Feb,D,0\n003,3 Feb,D,0",
    }
    first = check(tmp_path / "inbox", files)
    export_tables(first.tables, tmp_path / "export")
    assert "001,'=1+1," in (tmp_path / "export/staff.csv").read_text(encoding="utf-8")
    assert (tmp_path / "export/preferences.csv").read_text() == "employee_id,date,shift,score\n001,2027-02-03,day,2\n"
    assert first.tables["demand"]["weekday"].tolist() == [pd.NA, pd.NA, 0, pd.NA]
    assert rows(first, "leave", "status") == [("approved",)]
    second = check(tmp_path / "export", dict.fromkeys(BASE))
    for name, table in first.tables.items():
        one, other = (t.iloc[:, 3:].sort_values(list(t)[3:], ignore_index=True) for t in (table, second.tables[name]))
        pd.testing.assert_frame_equal(one, other)
    with pytest.raises(Refused, match="Cannot export"):
        export_tables(first.tables, tmp_path / "export/staff.csv")
