from datetime import UTC, datetime

import pytest

from nursesched.domain.form import DeskForm
from tests.builders import CYCLE
from tests.validation.inboxes import DEMAND, STAFF_HEAD, check

GRID = "Timestamp,Employee ID,Name,3 Feb [Day],3 Feb [Evening],3 Feb [Night]\n"
LONG = "Timestamp,employee_id,date,shift,score\n"
FORM = "Employee ID: {}\nDate,Day,Evening,Night\n{}"
FILES = {
    "preferences.csv": GRID
    + "1/13/2027 1:00:00 PM,01,,,,1\n1/13/2027 9:00:00 AM,1,,3,bad,\n"
    + "1/13/2027 9:00:00,02,,1,,\n1/13/2027 9:00:00,02,,2,,\n"
    + ",03,,1,,\n,03,,1,0,0\n"
    + "1/13/2027 9:00:00,04,,1,,\n"
    + "1/13/2027 9:00:00,05,Nurse 06,1,,\n",
    "preferences/04.csv": FORM.format("04", "3 Feb,2,,"),
    "preferences/06 first.csv": FORM.format("06", "3 Feb,2,,"),
    "preferences/06 second.csv": FORM.format("06", "4 Feb,1,,"),
    "preferences/07.csv": FORM.format("", "3 Feb,3,,"),
    "preferences/08.csv": FORM.format("09", "3 Feb,3,,"),
    "preferences/10.csv": FORM.format("10", "3 Feb,,,"),
    "preferences/open order.csv": GRID + "1/2/2027 9:00,11,,1,,\n2/1/2027 9:00,11,,2,,\n",
    "preferences/long.csv": LONG
    + "2027-01-01,12,3 Feb,D,1\n2027-01-01,12,5 Feb,D,1\n2027-01-02,12,4 Feb,D,2\n"
    + "2027-01-01,13,3 Feb,D,1\n2027-01-02,13,4 Feb,D,2\n"
    + "2027-01-10 11:30,15,5 Feb,D,1\n2027-01-10 12:30 EST,16,5 Feb,D,1\n",
    "preferences/14.csv": FORM.format("14", "23 Dec 2026,3,,"),
    "preferences/17.csv": FORM.format("17", "9 Feb,1,,"),
}
NOON = datetime(2027, 1, 10, 17, tzinfo=UTC)  # in Toronto
DESK = [
    DeskForm("15", NOON.replace(microsecond=1), {(CYCLE.start, "day"): 3}),
    *(DeskForm(who, NOON, {(CYCLE.start, "day"): 2}) for who in ("15", "16", "17")),
    DeskForm("18", NOON, {(CYCLE.start, "brunch"): 2}),
    DeskForm("19", NOON, {}),
]


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    staff = STAFF_HEAD + "".join(f"{n:02},Nurse {n:02},H,{n:02},RN,PT,1,2020-01-01,,\n" for n in range(1, 20))
    files = {"staff.csv": staff, "demand.csv": DEMAND.splitlines()[0], "rotations.csv": None}
    return check(tmp_path_factory.mktemp("inbox"), files | FILES, DESK)


@pytest.mark.parametrize(
    ("who", "scores", "findings"),
    [
        pytest.param("01", [1], ["warning replaced-form"], id="the later replaces the earlier whole"),
        pytest.param("02", None, ["error two-forms"], id="sent at the same time"),
        pytest.param("03", [1], [], id="a repeat"),
        pytest.param("04", None, ["error two-forms"], id="one has no timestamp"),
        pytest.param("05", [1], ["warning other-name"], id="a colleague's name"),
        pytest.param("06", [2, 1], [], id="each for its own days"),
        pytest.param("07", [3], [], id="known by its file name"),
        pytest.param("09", [3], ["error misfiled-form"], id="in a colleague's file"),
        pytest.param("10", [], ["warning blank-form"], id="blank"),
        pytest.param("11", None, ["error two-forms"], id="day or month first decides which is later"),
        pytest.param("12", [2], ["warning replaced-form"], id="a long table sent again"),
        pytest.param("13", None, ["error two-forms"], id="rows that may add or replace"),
        pytest.param("14", None, ["warning form-of-another-cycle"], id="for another cycle"),
        pytest.param("15", [3], ["warning replaced-form"], id="the last at the desk is later"),
        pytest.param("16", [1], ["warning replaced-form"], id="the file is later than the desk"),
        pytest.param("17", [2], ["warning replaced-form"], id="the desk beats an undated file"),
        pytest.param("18", [], ["error unreadable-shift"], id="the desk's pass the same suite"),
        pytest.param("19", [], ["warning blank-form"], id="blank at the desk"),
    ],
)
def test_which_form_counts(checked, who, scores, findings):
    own = [f for f in checked.findings if f.file != "staff.csv" and [pool.unit for pool in f.pools] == [who]]
    assert [f"{finding.severity} {finding.kind}" for finding in own] == findings
    assert checked.tables["preferences"].query("employee_id == @who")["score"].tolist() == (scores or [])
    assert checked.tables["forms"]["employee_id"].tolist().count(who) == (scores is not None)


def test_where_every_form_is_for_another_cycle_that_is_an_error(tmp_path):
    [finding] = check(tmp_path, {"preferences/1.csv": FORM.format("1", "23 Dec 2026,3,,")}).findings
    assert (finding.severity, finding.kind, finding.employee_id) == ("error", "form-of-another-cycle", "001")


def test_a_desk_form_of_somebody_who_has_left_the_staff_file_holds_nothing_up(tmp_path):
    checked = check(tmp_path, {}, [DeskForm("404", NOON, {(CYCLE.start, "day"): 3})])
    assert [(f.severity, f.kind) for f in checked.findings if "404" in f.problem] == [("warning", "form-of-a-leaver")]
