from datetime import date

import pytest

from nursesched.ingest.files.sheet import Numeric
from nursesched.ingest.identity import Directory
from nursesched.ingest.lexicon import check_mappings
from nursesched.workspace.settings import InputSettings
from tests.builders import CYCLE
from tests.ingest.files import read, values, write

FEB_3, MAR_2 = date(2027, 2, 3), date(2027, 3, 2)
STAFF = ["employee_id", "name", "home", "unit", "designation", "status", "seniority_hours", "hire_date"]


def outcomes(reading, column):
    return [getattr(value, "kind", value) for value in values(reading, column)]


@pytest.mark.parametrize(
    "text",
    [
        *("2027/2/3", "20270203", "2027-02-03T23:00:00-05:00", "46421", "03-Feb-27", "3FEB2027", "Feb. 3rd, 2027"),
        *("Wednesday, February 3, 2027", "Wed 3 Feb", "3 février 2027", "Wed 02/03/2027", "2027-Feb-03", "27-02-03"),
    ],
)
def test_spellings_of_one_date(tmp_path, text):
    reading = read(write(tmp_path / "pins.csv", [["employee_id", "date", "shift"], [7, text, "D"]]))
    assert values(reading, "date") == [FEB_3]


@pytest.mark.parametrize(
    ("texts", "order", "expected"),
    [
        (["02/03/2027"], "infer", ["date-order"]),  # both readings are in the cycle
        (["02/03/2027"], "dmy", [MAR_2]),
        (["02/03/2027"], "mdy", [FEB_3]),
        (["02/03/2027", "13/03/2027"], "infer", [MAR_2, date(2027, 3, 13)]),
        (["02/03/2027", "05/03/2027"], "infer", [MAR_2, date(2027, 3, 5)]),  # 3 May is outside the cycle
        (["02/03/27", "13/02/27", "02/14/27"], "infer", ["date-order", date(2027, 2, 13), date(2027, 2, 14)]),
        (["02/13/2027"], "dmy", ["date-order"]),
        (["26/04/27"], "dmy", [date(2027, 4, 26)]),
        (["2027-02-30", "Thu 3 Feb 2027", "soon", "3"], "infer", ["date"] * 4),
    ],
)
def test_day_or_month_first(tmp_path, texts, order, expected):
    path = write(tmp_path / "pins.csv", [["employee_id", "date", "shift"], *([7, text, "D"] for text in texts)])
    assert outcomes(read(path, date_order=order), "date") == expected


def test_leave_that_only_the_cycle_settles_is_pointed_out(tmp_path):
    reading = read(write(tmp_path / "leave.csv", "employee_id,from,to\n7,05/02/2027,10/02/2027"))
    assert values(reading, "end_date") == [date(2027, 2, 10)]
    assert [finding.kind for finding in reading.findings] == ["date-order"]


def test_leave_must_run_forward(tmp_path):
    reading = read(write(tmp_path / "leave.csv", "employee_id,from,to\n7,10/02/2027,05/04/2027"))
    assert (values(reading, "end_date"), reading.findings) == ([date(2027, 4, 5)], [])


def test_dates_that_excel_turned_around_are_doubted(tmp_path):
    rows = [["employee_id", "start_date", "end_date"], [7, date(2027, 8, 3), "13/03/2027"]]
    assert outcomes(read(write(tmp_path / "leave.xlsx", rows)), "start_date") == ["half-converted"]
    rows[1][1] = date(2027, 3, 8)
    assert outcomes(read(write(tmp_path / "leave.xlsx", rows)), "start_date") == [date(2027, 3, 8)]


@pytest.mark.parametrize(
    ("name", "separator", "cells", "expected"),
    [
        ("staff.csv", ";", ["1.234", "12,5"], [1234, 12.5]),
        ("staff.csv", ";", ["1.234", "12.5"], [1.234, 12.5]),
        ("staff.csv", ";", ["1.234", "12"], ["decimal-mark", 12]),
        ("staff.csv", ",", ["1,234", "12"], [1234, 12]),
        ("staff.csv", ",", ["1\xa0234,5", "1.2E+03", "１２"], [1234.5, 1200, 12]),
        ("staff.csv", ",", ["NaN", "inf", "1e999", "1,23,4"], ["unreadable-seniority_hours"] * 4),
        ("staff.xlsx", "", [1.234], [1.234]),
    ],
)
def test_decimal_marks(tmp_path, name, separator, cells, expected):
    rows = [STAFF, *([7, "A", "H", "U", "RN", "PT", cell, "2020-01-01"] for cell in cells)]
    assert outcomes(read(write(tmp_path / name, rows, separator=separator)), "seniority_hours") == expected


def test_scores_as_words_and_lookalikes(tmp_path):
    known = {"Most Preferred": 3, "1 - Least preferred": 1, "unavailable": 0, "2.0": 2, "-1": -1, "": 0}
    unknown = dict.fromkeys(["2.2", "3 - Least preferred", "available", "n/a"], "unreadable-score")
    rows = [["employee_id", "date", "shift", "score"], *([7, FEB_3, "D", cell] for cell in known | unknown)]
    assert outcomes(read(write(tmp_path / "preferences.csv", rows)), "score") == [*(known | unknown).values()]


def test_legacy_headings_and_codes(tmp_path):
    text = "PERS,First Name,Last Name,home,unit,designation,status,TYP,seniority_hours,hire_date\n"
    path = write(tmp_path / "staff.csv", text + "7,Ann,Li,LV,U,rn,Active,p,1,2020-01-01")
    columns = {"staff": {"Pers": "employee_id", "TYP": "status"}}
    codes = {"status": {"P": "PT", "A": "approved"}, "home": {"LV": "Lakeview"}}
    reading = read(path, columns=columns, codes=codes)
    assert values(reading, "employee_id", "name", "home", "status") == [("7", "Ann Li", "Lakeview", "PT")]
    leave = write(tmp_path / "leave.csv", "employee_id,from,to,status\n7,3 Feb,3 Feb,A\n7,3 Feb,3 Feb,P")
    assert outcomes(read(leave, codes=codes), "status") == ["approved", "unreadable-status"]


def test_mappings_that_name_nothing_suggest_the_near_name():
    settings = InputSettings(
        columns={"staf": {}, "leave": {"A": "start_dat", "B": ""}},
        codes={"shifts": {}, "shift": {"1": "nigth"}, "score": {"A": 3}},
    )
    assert [finding.remedy.split('"')[1] for finding in check_mappings(settings, CYCLE, ["RN"])] == [
        "staff",
        "start_date",
        "shift",
        "night",
    ]


def test_an_id_that_lost_its_zeros_matches_only_where_one_employee_fits():
    directory = Directory(["00104", "0200", "200", "e7", "123457000001"])
    assert directory.match({"104.0", "E7", "1.23457E+11"}) == {"104.0": "00104", "E7": "e7", "1.23457E+11": None}
    assert directory.match({"200", "0200"}) == {"200": "200", "0200": "0200"}
    assert directory.match({"200", "104"})["200"].kind == "two-employees"
    assert directory.match({Numeric("200")})["200"].kind == "two-employees"
