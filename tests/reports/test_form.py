import io
import random
from datetime import date

import openpyxl
import pytest
from pypdf import PdfReader

from nursesched.domain.roster import Edition
from nursesched.reports.sheets.form import form_workbook
from tests.builders import CYCLE, MIXED, nurse, pool
from tests.ingest.files import offers, read, resave, values
from tests.reports.scenes import cover_group

SCORES = random.Random(1).choices([None, 0, 1, 2, 3], k=len(CYCLE.slots))
OFFERS = {("007", slot): score for slot, score in enumerate(SCORES) if score}


def form(name="Doris Day", seniority="armstrong"):
    person = nurse(name, employee_id="007", leave={1})
    return form_workbook(pool([person]), person, date(2027, 1, 13), seniority, Edition())


def sheet_of(data):
    return openpyxl.load_workbook(io.BytesIO(data)).active


def text_of(data):
    return " ".join(str(cell) for row in sheet_of(data).values for cell in row if cell)


def filled(tmp_path, name="Doris Day"):
    sheet = sheet_of(form(name))
    unlocked = [cell for row in sheet.iter_rows() for cell in row if not cell.protection.locked]
    for cell, score in zip(unlocked, SCORES, strict=True):
        cell.value = score
    sheet.parent.save(path := tmp_path / "preferences.xlsx")
    return path


@pytest.mark.parametrize("name", ["Doris Day", "=1+1", "<r>Li</r>", "王芳"])
def test_a_filled_form_reads_back_exactly(tmp_path, name):
    reading = read(filled(tmp_path, name))
    assert (offers(reading), set(values(reading, "name")), reading.findings) == (OFFERS, {name}, [])


def test_a_legacy_systems_codes_do_not_change_what_our_form_says(tmp_path):
    assert offers(read(filled(tmp_path), codes={"score": {"1": 3, "3": 1}})) == OFFERS


def test_the_form_says_what_a_nurse_needs():
    for words in ("Wed 13 Jan 2027", "Family Day", "Weekend", "on leave", "23:00–07:00", "can also change how many"):
        assert words in text_of(form())
    assert "only decide which shifts" in text_of(form(seniority="strict"))
    [choices] = sheet_of(form()).data_validations.dataValidation
    assert (choices.formula1, str(choices.sqref)) == ('"0,1,2,3"', "B9:D50")


def test_a_form_asks_only_for_its_pools_shifts_and_a_casuals_names_no_unit():
    group = cover_group().pool
    sheet = sheet_of(data := form_workbook(group, group.nurses[2], date(2027, 1, 13), "armstrong", Edition()))
    headings = [cell.value.split("\n")[0] for cell in sheet[8]]
    assert headings == ["Date", "Long day", "Evening", "Night", "Notes"] and sheet.max_row == 8 + MIXED.days
    assert "Home, any unit, RN" in text_of(data) and "11.25 for long day" in text_of(data)


def test_the_same_form_has_the_same_bytes():
    assert form() == form()
    assert sheet_of(form()).parent.properties.created.date() == date(2027, 2, 3)


@pytest.mark.server
@pytest.mark.parametrize("suffix", ["xlsx", "xls", "csv"])
def test_it_reads_back_after_libreoffice_saved_it(tmp_path, suffix):
    assert offers(read(resave(filled(tmp_path), suffix))) == OFFERS


@pytest.mark.server
def test_it_prints_on_one_page(tmp_path):
    assert len(PdfReader(resave(filled(tmp_path), "pdf")).pages) == 1
