"""What the suites make of several rows for one person, leave with times, and a home's own shifts."""

import subprocess
import sys

import pandas as pd

from nursesched.validation.export import export_tables
from tests.validation.inboxes import BASE, PSW, RN, STAFF, check, rows, said

HEAD = "employee_id,name,home,unit,designation,status,seniority_hours,hire_date,effective_date,end_date\n"


def test_several_rows_for_one_person(tmp_path):
    spells = {
        "001,Ann Li": ["RN,FT,,2027-02-16", "RN,PT,2027-02-17,"],
        "002,Bo Li": ["PSW,PT,,2022-05-31", "RN,PT,2026-01-01,"],
        "003,Cy Roy": ["RN,FT,,2027-02-16", "RN,PT,2027-02-16,"],
        "004,Di Fox": ["RN,PT,,2027-02-16", "PSW,PT,2027-02-17,"],
    }
    staff = [
        f"{who},Lakeview,2 East,{pool},{status},1,2020-01-01,{dates}"
        for who, own in spells.items()
        for pool, status, dates in (spell.split(",", 2) for spell in own)
    ]
    files = {
        "staff.csv": HEAD + "\n".join(staff),
        "rotations.csv": "employee_id,day,shift\n001,1,D\n001,14,N",
        "preferences.csv": "employee_id,date,shift,score\n001,20 Feb,D,2\n002,20 Feb,D,9",
    }
    checked = check(tmp_path, files)
    assert [(finding.row, finding.kind, finding.pools) for finding in checked.findings] == [
        (3, "range-score", (RN,)),
        *((row, "conflict", (RN,)) for row in (6, 7)),
        (8, "two-pools", (RN,)),
        (9, "two-pools", (PSW,)),
    ]
    assert "other_units" in checked.findings[-1].remedy
    assert [len(checked.tables[table]) for table in ("staff", "rotations", "preferences")] == [4, 2, 1]


def test_leave_that_takes_part_of_a_shift_and_codes_that_are_unknown(tmp_path):
    leave = ["004,2027-02-03 08:00,2027-02-03 11:00", "004,2027-03-16 07:00,2027-03-16 16:00", "Anne Li,3 Feb,3 Feb"]
    previous = [f"00{who},{day} Jan,{code}" for who in (1, 3) for day, code in enumerate(("X", "X", "Y"), 1)]
    files = {
        "leave.csv": "\n".join(["ID,from,to", *leave]),
        "previous_shifts.csv": "\n".join(["ID,date,shift", *previous]),
    }
    found = check(tmp_path, files).findings
    assert [(finding.row, finding.kind, finding.pools) for finding in found] == [
        (2, "part-of-a-shift", (PSW,)),
        (4, "two-employees", (RN,)),
        *((row, "unreadable-shift", (PSW, RN)) for row in (2, 4)),
    ]
    assert "only part of 2027-02-03 (Wed) day," in found[0].problem
    assert "3 more cells" in found[2].problem


def test_a_homes_own_shifts_and_the_new_columns_read_back_the_same(tmp_path):
    settings = {
        "calendar": {"weeks": 2},
        "shifts": {
            code: {"code": code[0], "starts": at, "ends": "23:00"}
            for code, at in (("early", "07:00"), ("late", "15:00"))
        },
        "rules": {"designations": ["RN", "Aide"]},
    }
    staff = [
        "1,A,H,U,aide,FT,1,2020-01-01,,,,",
        "2,B,H,U,Aide,PT,1,2020-01-01,2027-02-05,,Y,3",
        "3,C,H,,Aide,Casual,,2020-01-01,,,,",
    ]
    files = {
        "staff.csv": "\n".join([HEAD.strip() + ",Other Units,max_shifts_per_block", *staff]),
        "demand.csv": "home,unit,designation,E,Late\nH,U,Aide,1,2",
        "rotations.csv": "ID,day,shift\n1,1,E+L\n1,14,L",
        "leave.csv": "ID,from,to\n1,2027-02-03 07:00,2027-02-04 00:00\n1,2027-03-01,",
        "preferences.csv": "ID,3 Feb E,3 Feb L\n3,1,2",
    }
    first = check(tmp_path / "inbox", files, **settings)
    assert not first.findings
    assert rows(first, "rotations", "day", "shift") == [(1, "early"), (1, "late"), (14, "late")]
    assert rows(first, "staff", "employee_id", "unit", "other_units") == [
        ("1", "U", False),
        ("2", "U", True),
        ("3", "", False),
    ]
    assert first.tables["leave"]["end_time"].tolist() == ["00:00", None]
    export_tables(first.tables, tmp_path / "export")
    second = check(tmp_path / "export", dict.fromkeys(BASE), **settings)
    for name, table in first.tables.items():
        pd.testing.assert_frame_equal(table.iloc[:, 3:], second.tables[name].iloc[:, 3:])


def test_a_pin_or_a_form_of_somebody_who_is_gone(tmp_path):
    staff = [
        "005,Ed Fu,Lakeview,2 East,RN,Retired,1,2020-01-01,,",
        "006,Flo Ng,Lakeview,2 East,RN,PT,1,2020-01-01,2022-01-01,",
    ]
    files = {
        "staff.csv": STAFF + "\n".join(staff),
        "pins.csv": "ID,date,shift\n005,3 Feb,D",
        "preferences.csv": "ID,date,shift,score\n005,3 Feb,D,1\n006,3 Feb,D,1",
    }
    assert said(check(tmp_path, files)) == {
        ("staff.csv", 6, "warning", "left-out"),
        ("staff.csv", 7, "warning", "form-of-a-leaver"),
        ("pins.csv", 2, "error", "left-out"),
    }


def test_an_empty_export_of_rotations_and_a_home_with_a_full_stop(tmp_path):
    checked = check(tmp_path, {"rotations.csv": "", "demand.csv": BASE["demand.csv"].replace("Lakeview", "Lakeview.")})
    assert said(checked) == {("rotations.csv", None, "fatal", "empty")}
    assert set(checked.tables["demand"]["home"]) == {"Lakeview"}


def test_what_great_expectations_is_imported_without_is_still_there_for_others():
    code = """
import sys, nursesched.validation.inbox
assert not {"scipy.stats", "altair", "sqlalchemy"} & sys.modules.keys()
import sqlalchemy
from great_expectations.expectations.core.expect_column_kl_divergence_to_be_less_than import stats
assert stats.entropy is sys.modules["scipy.stats"].entropy
"""
    subprocess.run([sys.executable, "-c", code], check=True)
