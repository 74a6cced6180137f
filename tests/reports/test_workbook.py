import io
from datetime import date

import openpyxl
import pytest
from pypdf import PdfReader

from nursesched.domain.errors import Refused
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import FullTimer
from nursesched.domain.roster import Edition, Roster
from nursesched.domain.solution import Solution
from nursesched.ingest.edited_schedule import read_edited
from nursesched.reports.sheets.workbook import schedule_workbook
from nursesched.workspace.settings import InputSettings
from tests.builders import CYCLE, KEY, MIXED, nurse, pool, schedule
from tests.ingest.files import resave, write
from tests.reports.scenes import busy

NURSES = [nurse("Li", employee_id="01", leave={5}), nurse("Li", employee_id="02"), nurse("=1+1", employee_id="03")]
FULL_TIMER = FullTimer("09", "Total", frozenset({1}), frozenset({1}))
SHIFTS = {"01": {0, 125}, "02": {4}, "03": set()}
DRAFT = Edition()


def workbook(edition=DRAFT, nurses=NURSES, full_timers=(FULL_TIMER,)):
    solution = Solution(schedule(*(SHIFTS[n.employee_id] for n in nurses)), True, None, False, False, 0)
    return schedule_workbook(Roster(pool(nurses, full_timers=full_timers), solution, SolveOptions(), ""), edition)


def sheet_of(data):
    return openpyxl.load_workbook(io.BytesIO(data)).active


def read_back(path, cycle=CYCLE, members=SHIFTS):
    return read_edited(path, cycle, {KEY: members}, InputSettings())[KEY]


def edit(tmp_path, cells=(), change=lambda sheet: None):
    """The full-timer is in row 8, the part-timers in rows 10 to 12, and the first day in column C."""
    sheet = sheet_of(workbook())
    for place, value in dict(cells).items():
        sheet[place] = value
    change(sheet)
    sheet.parent.save(path := tmp_path / "schedule.xlsx")
    return path


def test_it_reads_back_as_written(tmp_path):
    assert read_back(write(tmp_path / "schedule.xlsx", workbook())) == SHIFTS
    assert workbook() == workbook()


def test_the_grid_is_ready_to_edit():
    sheet = sheet_of(workbook())
    assert [(cell.value, cell.data_type) for (cell,) in sheet["A10:A12"]] == [
        ("Li (01)", "s"),
        ("Li (02)", "s"),
        ("=1+1", "s"),
    ]
    assert (sheet["A1"].value, sheet.freeze_panes, sheet["H10"].value) == ("DRAFT", "C7", "–")
    assert str(sheet.data_validations.dataValidation[0].sqref) == "C10:AR12"
    assert sheet_of(workbook(Edition(2, date(2027, 1, 20))))["A1"].value.startswith("POSTED v2")


def test_edits_are_read_even_where_they_break_a_rule(tmp_path):
    path = edit(tmp_path, {"C10": None, "C12": "d+e", "D12": "Night", "H10": "D"})
    assert read_back(path) == {"01": {15, 125}, "02": {4}, "03": {0, 1, 5}}


def test_an_emptied_workbook_still_covers_its_pool(tmp_path):
    assert read_back(edit(tmp_path, change=lambda sheet: sheet.delete_rows(10, 3))) == {who: set() for who in SHIFTS}
    assert read_back(write(tmp_path / "nobody.xlsx", workbook(nurses=[], full_timers=())), members=[]) == {}


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"D8": "N"}, r"row 8: Total \(09\) is no part-timer, but 2027-02-04 \(Thu\) night"),
        ({"C8": None}, r"row 8: Total \(09\) is no part-timer, but 2027-02-03 \(Wed\) evening"),
        ({"E11": "sick"}, r'row 11: The shift "sick" .* under 2027-02-05'),
        ({"E11": "DD"}, "row 11: Employee 02 is listed twice"),
        ({"A11": "Ann"}, 'row 11: .* now has the name "Ann"'),
        ({"B11": "77"}, 'row 11: The employee_id "77"'),
        ({"A20": "Agency", "C20": "D"}, "row 20: The employee_id is blank"),
        ({"C14": "Ann"}, "row 14: "),
    ],
)
def test_an_edit_that_would_be_lost_is_refused(tmp_path, cells, words):
    with pytest.raises(Refused, match=words):
        read_back(edit(tmp_path, cells))


def test_a_deleted_day_or_full_timer_is_refused(tmp_path):
    with pytest.raises(Refused, match="no column for 1 day, starting with 2027-02-04"):
        read_back(edit(tmp_path, change=lambda sheet: sheet.delete_cols(4)))
    with pytest.raises(Refused, match="is no part-timer"):
        read_back(edit(tmp_path, change=lambda sheet: sheet.delete_rows(8)))


def test_another_cycles_workbook_is_refused(tmp_path):
    with pytest.raises(Refused, match="2027-02-03 is outside the cycle"):
        read_back(edit(tmp_path), CYCLE.after(1))


@pytest.mark.server
def test_libreoffice_saves_it_recounts_it_and_prints_a_block_to_a_page(tmp_path):
    saved = resave(edit(tmp_path, {"C11": "D", "C12": "N"}))
    assert read_back(saved) == SHIFTS | {"02": {0, 4}, "03": {2}}
    counted = openpyxl.load_workbook(saved, data_only=True).active
    assert [cell.value for (cell,) in counted["C14:C16"]] == [-1, 1, 0]
    assert len(PdfReader(resave(tmp_path / "schedule.xlsx", "pdf")).pages) == 3


def test_two_shifts_on_a_date_read_back_and_the_marks_are_passed_over(tmp_path):
    given = busy()
    path = write(tmp_path / "schedule.xlsx", schedule_workbook(given, DRAFT))
    held = {one.employee_id: slots for one, slots in zip(given.pool.nurses, given.schedule, strict=True)}
    assert read_edited(path, MIXED, {given.key: held}, InputSettings()) == {given.key: held}


@pytest.mark.server
def test_libreoffice_recounts_paid_hours_without_finding_one_code_in_another(tmp_path):
    sheet = sheet_of(schedule_workbook(busy(), DRAFT))
    sheet["G10"] = "ld + N"
    sheet.parent.save(path := tmp_path / "schedule.xlsx")
    counted = openpyxl.load_workbook(resave(path), data_only=True).active
    assert [cell.value for (cell,) in counted["AE10:AE12"]] == [48.75, 9, 7.5]
