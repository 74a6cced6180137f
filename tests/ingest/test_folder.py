import io
import zipfile

import pytest

from nursesched.ingest.folder import find_files
from nursesched.workspace.headings import HEADINGS
from tests.ingest.files import read, refusal, values, write
from tests.ingest.settled import STAFF, settled

LEAVE = "employee_id,from,to\n7,2027-02-03,2027-02-04"


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize(
    ("files", "found", "said"),
    [
        (["leave_2027-02-03.csv", "Staff (1).xlsx", "rotations.xlsm"], "leave staff rotations", ""),
        (
            ["Staff Leave - Elm.xlsx", "PreviousShifts_v2.txt", "Availability (Responses).csv"],
            "leave previous_shifts preferences",
            "",
        ),
        (["LEAVEEXPORT_20270110.CSV", "allstaff.csv"], "leave staff", ""),
        (["leave.csv", "leave (1).csv"], "", "fatal two-files"),
        (["leave.csv", "leave_old.csv"], "leave", "warning unread-file"),
        (["leave.csv", "leave.pdf"], "leave", "warning unread-file"),
        (["leave.ods"], "", "fatal unread-file"),
        (["leave/2027.csv"], "", "fatal unread-file"),
        (["staff meeting.txt"], "", "warning unread-file"),
    ],
)
def test_a_file_that_was_surely_meant(tmp_path, files, found, said):
    for name in files:
        write(tmp_path / name, b"x")
    tables, findings = find_files(tmp_path)
    assert {table for table, paths in tables.items() if paths} == set(found.split())
    assert " ".join(f"{finding.severity} {finding.kind}" for finding in findings) == said


def cells(text):
    return [line.split(",") for line in text.splitlines()]


@pytest.mark.parametrize(
    ("files", "stray"),
    [
        ({"LOA.csv": LEAVE, "leave.csv": HEADINGS["leave"]}, "LOA.csv"),
        ({"exports/leave.csv": LEAVE}, "exports/leave.csv"),
        ({"staff.xlsx": {"People": cells(STAFF), "Away": cells(LEAVE)}}, "staff.xlsx"),
        ({"answers.csv": "Employee ID,3 Feb Day,3 Feb Night\n02,1,3"}, "answers.csv"),
        ({"courses.csv": LEAVE, "leave.csv": LEAVE.replace("7,", "01,", 1)}, ""),
        ({"old/leave.csv": LEAVE, "worked.csv": "employee_id,date,shift\n02,3 Feb,D"}, ""),
    ],
)
def test_leave_or_forms_under_any_other_name_stop_the_run(tmp_path, files, stray):
    assert " ".join(finding.file for finding in settled(tmp_path, files).findings if finding.is_error) == stray


def test_a_zipped_download_takes_the_place_of_an_empty_template(tmp_path):
    write(tmp_path / "leave.csv", HEADINGS["leave"] + "\n")
    path = write(tmp_path / "download.zip", zipped({"x/Leave.csv": LEAVE, "__MACOSX/x/._Leave.csv": ""}))
    assert find_files(tmp_path) == ({"leave": [path]}, [])
    assert values(read(path, "leave"), "employee_id") == ["7"]
    assert "Unzip" in refusal(read(write(path, zipped({"a.csv": LEAVE, "b.csv": LEAVE})), "leave")).remedy


@pytest.mark.parametrize(
    "respell",
    [
        {"worksheets/sheet1.xml": "data/Table.xml"},
        {"xl/workbook.xml": "xl/Workbook.xml", "xl/worksheets": "xl/Worksheets"},
        {"xl/": "xl\\"},
    ],
    ids=["other names", "other case", "backslashes"],
)
def test_a_workbook_is_read_whatever_its_parts_are_named(tmp_path, respell):
    rows = [["employee_id", "from", "to"], ["7", "2027-02-03", "#N/A"]]
    with zipfile.ZipFile(path := write(tmp_path / "leave.xlsx", rows)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in respell.items():
        parts = {name.replace(old, new): xml.replace(old, new) if "data" in new else xml for name, xml in parts.items()}
    [doubt] = values(read(write(path, zipped(parts))), "end_date")
    assert doubt.kind == "formula"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<style>td {}</style><table>", "web page"),
        ("\r\n<meta charset=utf-16>\n<table>".encode("utf-16"), "web page"),
        (b"Staff report\n<table>", "web page"),
        (b"From: <Saved>\r\nMIME-Version: 1.0\r\n", "web page"),
        (b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le"), "password"),
        (zipped({"content.xml": ""}), ".ods"),
        (b"Title\n" * 101 + LEAVE.encode(), "100 rows of titles"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(tmp_path, content, cause):
    assert cause in refusal(read(write(tmp_path / "leave.xls", content))).problem
