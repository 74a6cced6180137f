from datetime import timedelta

import pytest

from tests.ingest.settled import HEAD, STAFF, kinds, lines, settled


def staff(head, rows):
    """The rows give what follows the name, the pool and the hours."""
    people = (f"0{n},Name{n},Elm,East,{9000 - n},{row}" for n, row in enumerate(rows, 1))
    return {"staff.csv": "\n".join([f"employee_id,name,home,unit,seniority_hours,{head}", *people])}


def with_status(head, rows):
    return staff(f"designation,hire_date,{head}", [f"RN,2015-01-01,{row}" for row in rows])


@pytest.mark.parametrize(
    ("head", "rows", "expected", "warnings"),
    [
        ("Status", ["Regular Full-Time", "Permanent PT", "RPT", "Casual"], "01 FT,02 PT,03 PT,04 casual", []),
        ("Status,Employment Type", ["Active,Part-time", "Active,FT"], "01 PT,02 FT", []),
        ("Status,Schedule", ["Active,Part-time"], "01 PT", []),
        ("Status,Employee Type", ["PT,Hourly", "FT,Salaried"], "01 PT,02 FT", ['not read: "Employee Type"']),
        ("Status", ["PT", "Retired", "Retired", "Terminated"], "01 PT", ['"Retired"', '"Terminated"']),
        ("Status,Payroll Status", ["PT,Active", "PT,Terminated (voluntary)"], "01 PT", ['"Payroll Status"']),
        ("Status,Employed Elsewhere,Type,end_date", ["PT,N,Regular,2020-01-01"], "01 PT 2020-01-01", ["Elsewhere"]),
        ("Status,Active?", ["PT,Y", "PT,N"], "01 PT", ['"Active?" says "N"']),
        ("Status,IsTerminated", ["PT,0", "PT,1"], "01 PT", ['"IsTerminated" says "1"']),
        (
            "Status,HR Status,Term Date",
            ["PT,Resigned,2027-02-20", "PT,Resigned,2026-02-20"],
            "01 PT 2027-02-20",
            ["Name2"],
        ),
        ("Status", ['"Part-time, permanent"', "FT-Reg"], "01 PT,02 FT", []),
        ("Status,On Payroll", ["PT,Y", "PT,N"], "01 PT", ['"On Payroll" says "N"']),
        ("Status,Term Reason", ["PT,", "PT,n/a", "PT,Moved away"], "01 PT,02 PT", ['"Moved away"']),
        ("Status,Term Reason,end_date", ["PT,Moving,2027-02-20"], "01 PT 2027-02-20", ['not read: "Term Reason"']),
        ("Status,Last Action", ["PT,Hired", "PT,Moved", "PT,Retired"], "01 PT,02 PT", ['"Last Action" says']),
        ("Status,Emp Stat", ["PT,A", "PT,T"], "01 ?unreadable-status,02 ?unreadable-status", []),
        ("Status,Marital Status", ["PT,M", "PT,S"], "01 PT,02 PT", ['not read: "Marital Status"']),
        ("Status,Contract End", ["PT,2027-02-20", ",2026-02-20"], "01 PT 2027-02-20", ["end_date has passed"]),
        ("Status,end_date,Rehired", ["PT,2026-06-01,Y"], "01 PT ?active-but-ended", []),
        ("Status,Separation Dt", ["PT,", "PT,2026-01-01"], "01 PT,02 PT 2026-01-01", []),
        ("Status,Licence Status,Gender", ["PT,Inactive,F"], "01 PT", ['"Licence Status" and "Gender"']),
        ("Status,Employment Status", ["PT,A", "PT,T"], "01 ?unreadable-status,02 ?unreadable-status", []),
        ("Status,FT/PT", ["PT,FT", "Active,"], "01 ?two-statuses,02 ?blank-status", []),
        ("Status,HR Status,end_date", ["PT,Active,2022-05-31"], "01 PT ?active-but-ended", []),
        ("Status,end_date,Re-hired On", ["PT,2022-05-31,2025-09-15"], "01 PT 2025-09-15", ['"Re-hired On"']),
        ("Status,end_date,Rehire Date", ["PT,2026-05-31,2025-09-15"], "01 PT 2026-05-31", []),
        ("Status,end_date,Rehire Date", ["PT,2027-02-09,2027-03-01"], "01 PT 2027-03-01,01 PT 2027-02-09", ["Rehire"]),
    ],
)
def test_who_is_there_and_as_what(tmp_path, head, rows, expected, warnings):
    inbox = settled(tmp_path, with_status(head, rows))
    assert ",".join(lines(inbox, "staff", "employee_id status effective_date end_date")) == expected
    assert all(words in finding.problem for words, finding in zip(warnings, inbox.findings, strict=True))


def test_somebody_on_leave_is_scheduled_only_if_the_leave_file_brings_them_back(tmp_path):
    files = with_status("Status,Employment Status", ["PT,On Leave"] * 2)
    inbox = settled(tmp_path, files | {"leave.csv": "ID,from,to\n01,2026-06-01,2027-02-14\n02,2026-06-01,2026-06-02"})
    assert (lines(inbox, "staff", "employee_id"), lines(inbox, "leave", "employee_id")) == (["01"], ["01"])


def test_other_job_classes_are_left_out_with_their_rows_but_near_misses_are_errors(tmp_path):
    others = ["Nurse Manager", "Cook", "Cook", "HR", "Registered Dietitian", "PSW", "RD"]
    near = ["RPM", "NR", "RN II", "Reg Nurse", "Registerd Nurse", "Charge RN", "7"]
    files = staff("status,hire_date,designation", [f"FT,2015-01-01,{job}" for job in (*others, *near, "rpn", "nP")])
    files["rotations.csv"] = "employee_id,day,shift\n01,1,D"
    settings = {"input": {"codes": {"designation": {"RD": ""}}}, "rules": {"designations": ["RN", "RPN", "NP"]}}
    inbox = settled(tmp_path, files, **settings)
    assert lines(inbox, "staff", "designation") == ["?unreadable-designation"] * len(near) + ["RPN", "NP"]
    assert [finding.problem.split('"')[1] for finding in inbox.findings] == list(dict.fromkeys(others))
    assert lines(inbox, "rotations", "day") == []


def test_seniority_as_hours_and_minutes(tmp_path):
    cells = [
        "4200h30",
        "4200:30",
        "4,200:30:00",
        timedelta(hours=4200, minutes=30),
        timedelta(hours=7, minutes=45),
        "1:75",
    ]
    rows = [HEAD.split(","), *([n, "A", "H", "U", "RN", "PT", cell, "2020-01-01"] for n, cell in enumerate(cells))]
    hours = lines(settled(tmp_path, {"staff.xlsx": rows}), "staff", "seniority_hours")
    assert hours == ["4200.5"] * 4 + ["7.75", "?unreadable-seniority_hours"]


@pytest.mark.parametrize(
    ("heading", "numbers", "mapped", "refused"),
    [
        ("Seniority", [1, 2, 3, 4], False, True),
        ("Seniority", [2, 1, 4, 3], False, True),
        ("seniority_hours", [12, 45, 230, 231], False, True),  # places on the whole home's list
        ("Seniority", [12, 9, 7, 5], False, False),  # years, which give the right order
        ("Seniority", [5000, 9000, 9500, 9900], False, False),
        ("Seniority", [1, 2.5, 2.5, 4], False, True),  # a tie
        ("Seniority", [2010, 2011, 2012, 2013], False, True),
        ("Seniority", [40179, 40544, 40909, 41275], False, True),  # dates, as Excel counts them
        ("Seniority", [1, 2, 3, 4], True, False),
    ],
)
def test_places_on_a_list_are_not_hours(tmp_path, heading, numbers, mapped, refused):
    rows = [f"{n},A,H,U,RN,PT,{number},201{n}-01-01" for n, number in enumerate(numbers)]
    text = "\n".join([HEAD.replace("seniority_hours", heading), *rows])
    inbox = settled(
        tmp_path, {"staff.csv": text}, input={"columns": {"staff": {heading: "seniority_hours"} if mapped else {}}}
    )
    assert kinds(inbox) == ["seniority-places"] * refused


@pytest.mark.parametrize(
    ("dates", "order", "expected"),
    [
        ("23/03/09 25/01/28", "infer", "?date-order ?date-order"),  # Day first, the second is hired in 2028.
        ("23/03/09 25/01/28", "ymd", "2023-03-09 2025-01-28"),
        ("98/03/09 25/01/28", "infer", "1998-03-09 2025-01-28"),
        ("23/03/09 25/01/18", "infer", "2009-03-23 2018-01-25"),
    ],
)
def test_hire_dates_with_two_digit_years(tmp_path, dates, order, expected):
    files = staff("designation,status,hire_date", [f"RN,PT,{day}" for day in dates.split()])
    assert lines(settled(tmp_path, files, input={"date_order": order}), "staff", "hire_date") == expected.split()


def test_addresses_with_names_and_in_pairs(tmp_path):
    cells = ['"Li, Ann <a@example.org>"', "a@example.org; b@example.org", "mailto:a@example.org"]
    inbox = settled(tmp_path, with_status("status,email", [f"PT,{cell}" for cell in cells]))
    assert lines(inbox, "staff", "email") == ["a@example.org"] * 3


PEOPLE = [line.split(",") for line in STAFF.splitlines()[1:]]
FOOTERS = [
    "Printed 2027-01-10 09:14,,,,,,,Page 1 of 1",
    "2027-01-10,,,Page 2",
    "Approved by: ________,,,Date: ________",
    "Manager's signature,,,Date",
    "East Total,,,,,,17000",
    "*** End of report ***",
    "Staff list,,Elm Care Group",
    "Number of employees:,4",
    "Prepared by,J. Smith,Date,2027-01-10,Approved by,K. Lee",
    "- 1 -",
]


def report(head, template, **between):
    rows = [between.get(f"before{who[0]}", "") + template.format(*who) for who in PEOPLE]
    return "\n".join(["Staff list,,Elm Care Group", head, *rows, *FOOTERS])


@pytest.mark.parametrize(
    "text",
    [
        STAFF.replace("Roy,Elm,East", "Roy,,").replace("Fox,Elm,East", "Fox,,"),
        STAFF.replace("Roy,Elm,East", "Roy,'',''").replace("Fox,Elm,East", "Fox,'',''"),
        report(HEAD, "{0},{1},{2},,{4},{5},{6},{7}", before01="Unit - East\n", before04="Unit: West (continued)\n"),
        report(HEAD, "{0},{1},,,{4},{5},{6},{7}", before01=",,Elm\n,,,East\n", before04=",,,West\n"),
        report(HEAD, "{0},{1},{2},,{4},{5},{6},{7}", before01="Unit: East\n", before04="Unit: West\n"),
        report(
            HEAD.replace("home,unit,", "") + ",,",
            "{0},{1},{4},{5},{6},{7}",
            before01="Home: Elm - Department: East\n",
            before04="Page 1\nUnit,West\n",
        ),
    ],
    ids=["where it changes", "ditto marks", "labels of a page", "outline", "labels beside a column", "labels"],
)
def test_grouped_reports_and_their_footers(tmp_path, text):
    inbox = settled(tmp_path, {"staff.csv": text})
    assert lines(inbox, "staff", "employee_id home unit") == [f"{who[0]} {who[2]} {who[3]}" for who in PEOPLE]
    assert set(kinds(inbox)) <= {"grouped"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ID,Name,from,to\n01,Ann Li,{0}\n,,{0}\n02,,{0}\n,,{0}\n,Ann Li,{0}", "01 01 02 02 01"),
        ("Employee,from,to\nAnn Li (01)\n,{0}\n,{0}\n02\n,{0}", "01 01 02"),
        ("from,to\nEmployee: 01 - Ann Li\n{0}\nEmployee ID: 2\n{0}", "01 02"),
        ("Name,from,to,Signed\nAnn Li,{0},______\nManager,,,______", "01"),
        ("ID,from,to\n01,{0}\n2027-01-10 09:14\nHR-042 Rev 3,,Elm", "01"),
        ("ID,from,to\n01,{0}\n01,{0}\n,{0}", "01 01 ?blank-employee_id"),  # not grouped, so a slip
    ],
)
def test_an_id_given_once_for_its_rows(tmp_path, text, expected):
    inbox = settled(tmp_path, {"leave.csv": text.format("2027-02-10,2027-02-12")})
    assert lines(inbox, "leave", "employee_id") == expected.split()
