from datetime import date, time

import pytest

from nursesched.domain.absence import Absence
from nursesched.ingest import fresh_absences as reader
from nursesched.pipeline.state import changed_inbox
from nursesched.pipeline.state.changed_inbox import InboxState, fresh_absences
from nursesched.pipeline.state.snapshots import inbox_marks, snapshots_file
from nursesched.workspace.paths import Workspace
from tests.builders import CYCLE
from tests.ingest.files import write
from tests.ingest.settled import HEAD

PLAIN, DAYS = "employee_id,start_date,end_date", "2027-02-10,2027-02-12"
LEAVE = Absence(date(2027, 2, 10), date(2027, 2, 12))


@pytest.fixture
def folder(tmp_path):
    (inbox := tmp_path / "inbox" / str(CYCLE)).mkdir(parents=True)
    return inbox


def asked(folder, names):
    """As a new process would."""
    changed_inbox._read.cache_clear()
    changed_inbox._shared.cache_clear()
    return fresh_absences(InboxState(Workspace.open(folder.parents[1]), CYCLE, inbox_marks(folder)), names)


def two_homes(folder, first="001", second="002"):
    rows = [f"{first},Ann Li,Elm,East,RN,PT,9,2015-01-01", f"{second},Di Wu,Oak,East,RN,PT,9,2015-01-01"]
    write(folder / "staff.csv", "\n".join([HEAD, *rows]))
    write(folder / "leave.csv", f"{PLAIN}\n{first},{DAYS}")


NAMES = {"001": "Ann Li", "002": "Béa O'Roy", "003": "Cy Fox"}


def test_fresh_absences_of_the_people_asked_for(folder):
    staff = [
        "1,Ann Li,Elm,East,RN,FT,9,2015-01-01,2027-02-20",
        "1,Ann Li,Elm,East,RN,PT,9,2027-02-21,2027-03-01",
        "2,Béa O'Roy,Elm,East,RN,PT,9,2015-01-01,",
        "3,Cy Fox,Elm,East,RN,Terminated,9,2015-01-01,",
        "4,Di Wu,Elm,West,RN,PT,9,2015-01-01,soon",
    ]
    leave = ["Ann Li,10 Feb 2027 23:00,,", f"2,{DAYS},denied", f"4,{DAYS},", "2,x,y,", "4,x,y,", "9,x,y,"]
    write(folder / "staff.csv", "\n".join([f"{HEAD},end_date", *staff]))
    write(folder / "leave (1).csv", "\n".join([f"{PLAIN},status", *leave]))
    write(folder / "pins.pdf", "")
    absences, problems = asked(folder, NAMES)
    assert set(absences) == {
        ("001", Absence(date(2027, 2, 10), None, time(23))),
        ("001", Absence(date(2027, 3, 2), None)),
        ("003", Absence(CYCLE.start, None)),
    }
    assert sorted(problem.split(":")[0] for problem in problems) == ["leave (1).csv row 5", "leave (1).csv row 7"]


def test_fresh_absences_with_files_that_cannot_be_read(folder):
    folder.rmdir()
    assert "cannot be opened" in asked(folder, NAMES)[1][0]
    folder.mkdir()
    write(folder / "staff.xlsx", b"PK\x03\x04")
    write(folder / "leave.csv", f"{PLAIN}\nCy Fox,{DAYS}")
    absences, [problem] = asked(folder, NAMES)
    assert (absences, problem[:11]) == ([("003", Absence(date(2027, 2, 10), date(2027, 2, 12)))], "staff.xlsx:")


def test_a_change_is_read_once_for_all_homes_and_commands(folder, monkeypatch):
    readings, read = [], reader.read_absences
    monkeypatch.setattr(reader, "read_absences", lambda *given: readings.append(1) or read(*given))
    two_homes(folder)
    assert asked(folder, {"002": "Di Wu"}) == ([], [])
    assert asked(folder, {"001": "Ann Li"}) == ([("001", LEAVE)], []) and len(readings) == 1
    write(folder / "leave.csv", f"{PLAIN}\n001,2027-02-10,2027-02-12\n002,03/02/2027,04/02/2027")
    write(folder.parents[1] / "nursesched.toml", '[input]\ndate_order = "dmy"')
    assert asked(folder, {"002": "Di Wu"})[0] == [("002", Absence(date(2027, 2, 3), date(2027, 2, 4)))]
    write(folder.parents[1] / "nursesched.toml", '[input]\ndate_order = "mdy"')
    assert asked(folder, {"002": "Di Wu"})[0] == [("002", Absence(date(2027, 3, 2), date(2027, 4, 2)))]
    assert len(readings) == 3


def test_it_waits_for_nobody_who_is_writing_snapshots(folder):
    two_homes(folder)
    file = snapshots_file(Workspace.open(folder.parents[1]))
    with file.writing():
        assert asked(folder, {"001": "Ann Li"})[0] == [("001", LEAVE)]


def test_leave_does_not_go_to_an_id_in_another_home_that_differs_only_in_zeros(folder):
    two_homes(folder, "0101", "101")
    assert asked(folder, {"0101": "Ann Li"})[0] == [("0101", LEAVE)]
    assert asked(folder, {"101": "Di Wu"})[0] == []
