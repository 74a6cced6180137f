from datetime import date

import openpyxl
import pytest

from tests.builders import MIXED
from tests.ingest.files import offers, read, refusal, values, write

OFFERS = {("07", 0): 3, ("07", 5): 1}
LAYOUTS = {
    "dates over shifts": ",3 Feb,,,4 Feb,,\n,Wed,,,Thu,,\nEmployee ID,D,E,N,D,E,N\n07,3,,,,,1\nTotal,3,,,,,1",
    "ID beside the dates": "Employee ID,3 Feb,,,4 Feb,,\n,D,E,N,D,E,N\n07,3,,,,,1",
    "shifts over dates": ",Day,,Evening,,Night,\nID,3 Feb,4 Feb,3 Feb,4 Feb,3 Feb,4 Feb\n07,3,,,,,1",
    "stacked weeks": ",3 Feb,,,5 Feb,,\nID,D,E,N,D,E,N\n07,3,,,,,\n,4 Feb,,,6 Feb,,\nID,D,E,N,D,E,N\n07,,,1,,,",
    "a row per shift": "Employee ID,Shift,3 Feb,4 Feb\n07,Day,3,\n07,Night,,1",
    "a form": "Name,Doris Day,Employee ID:,07\nDay,Date,Day,Evening,Night\nWed,3 Feb,3,,\nThu,4 Feb,,,1\n,Fri 5 Feb,,,",
    "pages": "Page 1\nEmp No,Date,Shift,Score\n07,3 Feb,D,3\n-----\nEmp No,Date,Shift,Score\n07,4 Feb,N,1",
    "Google Forms": "Timestamp,What is your employee ID?,Day or night? Week of Feb 3 [Wed Feb 3 Day],"
    "Day or night? Week of Feb 3 [Thu Feb 4 Night],Week 1 Feb 4 [Evening],Other days or comments\n"
    "2027/01/10 9:30:00 AM EST,07,Most preferred,Least preferred,Unavailable,none",
    "Microsoft Forms": "ID,Start time,Completion time,Email,Name,Employee number,Wed 3 Feb Day (07:00-15:00),"
    "Wed 3 Feb.Evening,2027-02-04 Night\n1,1/10/27 9:29:00,1/10/27 9:30:00,anonymous,,07,3,,1",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_preferences_in_each_layout(tmp_path, layout):
    reading = read(write(tmp_path / "preferences.csv", LAYOUTS[layout]))
    assert (offers(reading), reading.findings) == (OFFERS, [])


@pytest.mark.parametrize(
    ("table", "text", "kind"),
    [
        ("preferences", "ID,Completion time,3 Feb Day,3 Feb Night\n1,2027-01-10,3,1", "missing-column"),
        ("preferences", "Employee ID,3 Feb,4 Feb\n07,3,1", "missing-column"),
        ("preferences", ",3 Feb,,,,,,5 Feb\nID,D,E,N,D,E,N,D\n07,3,,,,,1,", "grid-heading"),
        ("preferences", ",,3 Feb,,,4 Feb,\nID,D,E,N,D,E,N\n07,,,,,,1", "grid-heading"),
        ("preferences", "Employee ID: 07\nDate,Day,Evning,Night\n3 Feb,1,2,3", "unread-column"),
        ("preferences", "Employee ID: 07\nDate,D,E,N,Date,D,E,N\n3 Feb,1,,,4 Feb,,,1", "two-columns"),
        ("preferences", "07,2027-02-03,day,3\nemployee_id,date,shift,score\n08,2027-02-03,day,3", "above-headings"),
        ("demand", "home,unit,designation,shift,required,When\nH,U,RN,D,1,Mon", "unread-column"),
    ],
)
def test_what_could_be_misread_is_refused(tmp_path, table, text, kind):
    assert refusal(read(write(tmp_path / f"{table}.csv", text))).kind == kind


def test_a_column_can_be_passed_over_by_a_setting(tmp_path):
    path = write(tmp_path / "leave.csv", "employee_id,from,to,Decision\n07,3 Feb,4 Feb,Denied")
    reading = read(path, columns={"leave": {"Decision": ""}})
    assert (values(reading, "status"), reading.findings) == ([None], [])


def test_remarks_and_unknown_columns_are_pointed_out(tmp_path):
    text = "employee_id,date,shift,Reasn\n07,3 Feb,D,x\nNot on the 5th please\n08;4 Feb;D"
    reading = read(write(tmp_path / "pins.csv", text))
    assert [(finding.kind, finding.row) for finding in reading.findings] == [("remark", 3), ("unread-column", 1)]
    assert '"reason"' in reading.findings[1].remedy
    assert reading.parts[0].rows == [2, 4]


def test_demand_by_shift_under_labels(tmp_path):
    text = "Home: Total Care\nUnit: 1\nDesignation,Day,Evening,Night\nRN,2,1,0\nUnit: 2\nRN,3,1,0\nTotal,5,2,0"
    rows = values(read(write(tmp_path / "demand.csv", text)), "home", "unit", "shift", "required")
    assert rows[::3] == [("Total Care", "1", "day", 2), ("Total Care", "2", "day", 3)]


def test_a_home_called_total_is_no_sum(tmp_path):
    text = "home,unit,designation,shift,required\nTotal Care,1,RN,day,2\nTotal,,,,2"
    assert values(read(write(tmp_path / "demand.csv", text)), "home") == ["Total Care"]


def test_rotations_as_a_grid(tmp_path):
    reading = read(write(tmp_path / "rotations.csv", "Employee ID,Name,1,2,Day 3,4\n07,Ann,D,,E+N,OFF"))
    assert values(reading, "day", "shift") == [(1, "day"), (2, "off"), (3, "evening"), (3, "night"), (4, "off")]


def test_every_visible_sheet_is_read_and_merged_cells_repeat(tmp_path):
    head = ["employee_id", "date", "shift"]
    sheets = {
        "Notes": [["Exported on 2027-01-01"]],
        "East": [head, ["07", date(2027, 2, 3), "D"], [None, date(2027, 2, 4), "D"]],
        "West": [head, ["08", date(2027, 2, 3), "D"]],
        "Old": [head, ["09", date(2027, 2, 3), "D"]],
    }
    book = openpyxl.load_workbook(path := write(tmp_path / "pins.xlsx", sheets))
    book["East"].merge_cells("A2:A3")
    book["Old"].sheet_state = "hidden"
    book.save(path)
    reading = read(path)
    assert values(reading, "employee_id") == ["07", "07", "08"]
    assert [(finding.kind, finding.sheet) for finding in reading.findings] == [("unread-sheet", "Old")]


def test_a_sheet_that_lacks_one_column_is_not_passed_over(tmp_path):
    sheets = {"East": [["employee_id", "date", "shift"]], "West": [["employee_id", "date"], ["08", "3 Feb"]]}
    assert refusal(read(write(tmp_path / "pins.xlsx", sheets))).sheet == "West"


def test_a_form_on_each_sheet_is_known_by_the_sheets_name(tmp_path):
    form = [["Date", "D", "E", "N"], ["3 Feb", 2]]
    reading = read(write(tmp_path / "preferences.xlsx", {"007": form, "008": form}))
    assert offers(reading) == {("007", 0): 2, ("008", 0): 2}
    assert refusal(read(write(tmp_path / "preferences.xlsx", {"1": form, "2": form}))).kind == "missing-column"


def test_a_grid_that_is_cut_off_is_pointed_out(tmp_path):
    reading = read(write(tmp_path / "preferences.csv", "ID,3 Feb D,3 Feb E,3 Feb N\n07,1,,\n08,1"))
    assert [(finding.kind, finding.row) for finding in reading.findings] == [("cut-off", 3)]


@pytest.mark.parametrize(
    "text",
    [
        "Employee ID: 07\nDate,Day 06:30–14:30,Long day (LD) 06:30–18:30,PM\n3 Feb,,3,\n4 Feb,,,1",
        ",3 Feb,,,4 Feb,,\nID,D,LD,PM,D,LD,PM\n07,,3,,,,1",
        "Employee ID,2027-02-03 long_day,Week 1 [Feb 4 PM],Am I free? Feb 5 Long Night\n07,3,1,",
    ],
)
def test_preferences_for_a_homes_own_shifts(tmp_path, text):
    reading = read(write(tmp_path / "preferences.csv", text), cycle=MIXED)
    assert (offers(reading, MIXED), reading.findings) == ({("07", 1): 3, ("07", 11): 1}, [])


def test_unread_columns_are_named_once_whatever_else_is_there(tmp_path):
    head, row = ["employee_id", "date", "shift", "reason", "Name", "Swap", None], ["7", "3 Feb", "D", "", "A", "y", "z"]
    [finding] = read(write(tmp_path / "pins.xlsx", {"East": [head, row, head, row], "West": [head, row]})).findings
    assert finding.problem == 'These columns are not read: "Swap" and "number 7".'
