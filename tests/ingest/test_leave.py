import subprocess
import sys
from datetime import date, datetime, time

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.ingest.settled import kinds, lines, settled

SPAN = "start_date start_time end_date end_time"
PLAIN = "employee_id,start_date,end_date"
DAYS = "2027-02-10,2027-02-12"
WHOLE, NIGHT = "2027-02-10 2027-02-12", "2027-02-10 23:00 2027-02-11 07:00"


@pytest.mark.parametrize(
    ("head", "row", "expected"),
    [
        ("from,to", "2027-02-10 23:00,2027-02-11 07:00", NIGHT),
        ("from,to", "2/10/2027 11:00 PM,2/11/2027 7:00:00 a.m.", NIGHT),
        ("from,to", "2027-02-11T04:00:00Z,2027-02-11T12:00:00.000Z", NIGHT),
        ("from,to", "2027-02-10T20:00-08:00,2027-02-11 06:00 CST", NIGHT),
        ("from,to", "46428.958333333,46429.291666667", NIGHT),
        ("from,to", "2027-03-15T11:00Z,2027-03-15T19:00Z", "2027-03-15 07:00 2027-03-15 15:00"),  # summer time
        ("from,to", "10 Feb 2027 11pm,2027-02-11 07h00", NIGHT),
        ("from,to", "2027-02-10 23:00 CEST,2027-02-11 07:00 CEST", "?date ?date"),  # never as the home's own time
        ("Start Time,End Time", "2027-02-10 23:00,2027-02-11 07:00", NIGHT),
        ("Date,Start Time,End Time", "2027-02-10,2300,7 am", NIGHT),
        ("Date,From,To", "2027-02-10,23:00,07:00", NIGHT),
        ("Start Date,Start,End Date,End", "2027-02-10,23:00,2027-02-11,07:00", NIGHT),
        ("Date,Hours", "2027-02-11T04:00Z,8", NIGHT),
        ("from,Start Time,to,End Time", "2027-02-10,16:00,2027-02-10,24:00", "2027-02-10 16:00 2027-02-11 00:00"),
        ("from,to", "2027-02-10 00:00,2027-02-10 07:00", "2027-02-10 00:00 2027-02-10 07:00"),
        ("from,to", "2027-02-10 12:00,2027-02-12", "2027-02-10 12:00 2027-02-12"),
        ("from,to", "2027-02-10 00:00,2027-02-12 00:00", WHOLE),
        ("from,to", "2027-02-10 12:00 AM,2027-02-12 11:59:59 PM", WHOLE),
        ("from,to", "2027-02-10T00:00:00Z,2027-02-12T00:00:00Z", WHOLE),
        ("from,to", "2027-02-10T05:00:00Z,2027-02-13T04:59:59Z", WHOLE),
        ("from,to,Start Time,End Time", f"{DAYS},All day,", WHOLE),
        ("from,Return to Work", "2027-02-10,2027-02-13", WHOLE),
        ("Date,from,to", f"2027-01-05,{DAYS}", WHOLE),
        ("Date,Absent Until", DAYS, WHOLE),
        ("Date,Hours", "2027-02-10,7.5", "2027-02-10 2027-02-10"),
        ("from,to", "9999-12-31 08:00,", "?date"),
        ("Date,Days", "2027-02-10,5", "2027-02-10 ?leave-length"),
        ("from,to", "2027-02-10 11:00,2027-02-10 08:00", "2027-02-10 11:00 ?ends-before-start 08:00"),
        ("from,to,Start Time", f"{DAYS},noonish", "2027-02-10 ?unreadable-start_time 2027-02-12"),
        *(("from,to", f"2026-11-01,{end}", "2026-11-01") for end in ("", "TBD", "9999-12-31", "Ongoing")),
    ],
)
def test_from_when_to_when(tmp_path, head, row, expected):
    inbox = settled(tmp_path, {"leave.csv": f"employee_id,{head}\n01,{row}"})
    assert lines(inbox, "leave", SPAN) == [expected]
    assert ("no-end" in kinds(inbox)) == (expected == "2026-11-01")


def test_times_in_a_workbook(tmp_path):
    rows = [
        ["ID", "From", "To", "Start Time", "End Time"],
        [1, datetime(2027, 2, 10, 16), datetime(2027, 2, 11)],
        [1, date(2027, 2, 10), date(2027, 2, 11), time(23), time(7)],
    ]
    assert lines(settled(tmp_path, {"leave.xlsx": rows}), "leave", SPAN) == ["2027-02-10 16:00 2027-02-11 00:00", NIGHT]


@pytest.mark.parametrize(
    ("head", "cells", "statuses", "warns_of"),
    [
        ("Approved?", ["Y", "no", ""], "approved denied pending", '"Approved?" is blank'),
        ("Outcome", ["Approved by HR", "Declined - short notice"], "approved denied", ""),
        ("Status,Cancelled", ["Approved,FALSE", "Approved,TRUE"], "approved cancelled", '"Cancelled" says "TRUE"'),
        ("Manager Response", ["Yes", "No"], "approved denied", ""),
        ("Workflow Step", ["Complete", "Filed", "Rejected"], "approved approved denied", ""),
        ("Cancellation Reason", ["", "Plans changed"], "approved cancelled", ""),
        ("Cancelled On", ["", "2027-01-04"], "approved cancelled", ""),
        ("Status,HR Approval", ["Approved,Approved", "Approved,Pending"], "approved pending", '"HR Approval"'),
        ("Status,Decision", ["Submitted,Approved", "Approved,Maybe"], "?two-statuses ?unreadable-status", ""),
        ("Status,Payroll Status", ["Approved,Pending"], "approved", 'not read: "Payroll Status"'),
    ],
)
def test_every_column_that_gives_a_status(tmp_path, head, cells, statuses, warns_of):
    inbox = settled(
        tmp_path, {"leave.csv": "\n".join([f"{PLAIN},{head}", *(f"0{n},{DAYS},{c}" for n, c in enumerate(cells, 1))])}
    )
    assert lines(inbox, "leave", "status") == statuses.split()
    assert [warns_of in finding.problem for finding in inbox.findings] == [True] * bool(warns_of)


def test_sheets_and_captions_named_for_a_status(tmp_path):
    head, days = PLAIN.split(","), DAYS.split(",")
    sheets = {
        "Approved leave": [[*head, "Status"], ["01", *days], ["02", *days, "Denied"]],
        "Denied requests (2027)": [head, ["03", *days]],
        "Others": [["Status: All"], head, ["04", *days], ["Pending"], ["02", *days]],
    }
    inbox = settled(tmp_path, {"leave.xlsx": sheets})
    assert lines(inbox, "leave", "status") == ["approved", "denied", "denied", "approved", "pending"]
    assert [(finding.sheet[:6], finding.row) for finding in inbox.findings] == [
        ("Approv", 3),
        ("Denied", 2),
        ("Others", 5),
    ]


@pytest.mark.parametrize(
    ("head", "cells", "expected"),
    [
        ("Employee", ["ann li", '"OROY, Bea K."', "Cy Fox (4)", "Zed Quon"], ["01", "02", "04", "Zed Quon"]),
        ("Name", ["Cy Fox", "A. Li", "Anne Li", "Nan Li", "ann.li@example.org"], ["?two-employees"] * 5),
        ("ID", ["E0001", "E0009", "X1", "02"], ["?two-employees", "E0009", "X1", "02"]),
        ("Last Name,First Name", ["Li,Ann"], ["01"]),
        (
            "ID,Name",
            ["03,Cy Fox", "01,Cy Fox", "99,Ann Li", "99,Zed", ",Ann Li"],
            ["03", "?other-name", "?two-employees", "99", "01"],
        ),
    ],
)
def test_names_in_place_of_ids_and_beside_them(tmp_path, head, cells, expected):
    inbox = settled(tmp_path, {"leave.csv": "\n".join([f"{head},from,to", *(f"{cell},{DAYS}" for cell in cells)])})
    assert (lines(inbox, "leave", "employee_id"), inbox.findings) == (expected, [])


@pytest.mark.parametrize(
    ("name", "status"),
    [("Feb - Denied", "denied"), ("Cancelled & withdrawn", "cancelled"), ("Elm excl. denied", "approved")],
)
def test_a_status_among_the_other_words_of_a_sheets_name(tmp_path, name, status):
    rows = [PLAIN.split(","), ["01", *DAYS.split(",")]]
    assert lines(settled(tmp_path, {"leave.xlsx": {"Elm": rows, name: rows}}), "leave", "status")[1] == status


@pytest.mark.parametrize(
    "rows",
    [f"P-77,{DAYS},\nP-78,{DAYS},", f"P-77,{DAYS},\n01,{DAYS},denied", "01,2023-02-09,2023-02-11,"],
    ids=["nobody's", "nobody's but the denied", "copied from 1904"],
)
def test_losing_all_leave_is_an_error(tmp_path, rows):
    [finding] = settled(tmp_path, {"leave.csv": f"{PLAIN},status\n{rows}"}).findings
    assert (finding.severity, finding.kind) == ("error", "all-leave-lost")


@pytest.mark.parametrize(
    ("other", "remains", "kind"),
    [
        ("11 Feb,12 Feb,cancelled", [(9, 10), (13, 14)], "cancelled-days"),
        ("9 Feb,9 Feb,cancelled", [(10, 14)], "cancelled-days"),
        ("14 Feb,14 Feb,cancelled", [(9, 13)], "cancelled-days"),
        ("9 Feb,12 Feb,cancelled", [(9, 14)], "contradicted-leave"),  # It may have been asked for again, longer.
        ("11 Feb,11 Feb,denied", [(9, 14)], "contradicted-leave"),
    ],
)
def test_days_cancelled_inside_approved_leave(tmp_path, other, remains, kind):
    inbox = settled(tmp_path, {"leave.csv": f"{PLAIN},status\n01,{other}\n01,9 Feb,14 Feb,approved"})
    expected = [f"2027-02-{first:02} 2027-02-{last:02}" for first, last in remains]
    assert (lines(inbox, "leave", SPAN)[1:], kinds(inbox)) == (expected, [kind])


@pytest.mark.parametrize(
    ("dates", "order", "expected"),
    [
        ("27/02/10,27/02/12", "infer", WHOLE),
        ("27-02-10,27-02-12", "ymd", WHOLE),
        ("2/10,2/12", "ymd", WHOLE),
        ("10/02/27,12/02/27", "ymd", "?date-order ?date-order"),
        ("27-Feb-10,27-Feb-12", "infer", WHOLE),
        ("27-Feb-10,27-Feb-27", "ymd", "2027-02-10 2027-02-27"),
        ("10-Feb-27,12-Feb-27", "ymd", WHOLE),
        ("10-Feb-17,12-Feb-17", "infer", "?date-order ?date-order"),
        ("44966,44968", "infer", "?date-order ?date-order"),  # counted from 1904, which text does not say
    ],
)
def test_no_reading_puts_the_leave_years_away(tmp_path, dates, order, expected):
    inbox = settled(tmp_path, {"leave.csv": f"{PLAIN}\n01,{dates}"}, input={"date_order": order})
    assert lines(inbox, "leave", SPAN) == [expected]


def test_a_workbook_that_counts_from_1904(tmp_path):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    for row in (PLAIN.split(","), ["01", 44966, date(2027, 2, 12)]):
        book.active.append(row)
    book.save(tmp_path / "leave.xlsx")
    assert lines(settled(tmp_path, {}), "leave", SPAN) == [WHOLE]


def test_the_quick_readers_do_not_pay_for_pandas():
    modules = ["ingest.edited_schedule", "ingest.fresh_absences", "validation.pool_warnings"]
    code = f"import sys, nursesched.{', nursesched.'.join(modules)}; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
