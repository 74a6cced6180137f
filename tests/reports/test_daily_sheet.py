"""The sheet at the nursing station."""

from dataclasses import replace

from nursesched.domain.duty import Duty, duties_of
from nursesched.domain.roster import Edition
from nursesched.domain.vacancy import Vacancy
from nursesched.reports.pdf.daily_sheet import daily_sheet_pdf
from tests.builders import MIXED
from tests.reports.reading import pages
from tests.reports.scenes import EAST, busy

DAY, NIGHT, FIRST = MIXED.shift("day"), MIXED.shift("night"), MIXED.start
PSW = EAST._replace(designation="PSW")


def sheet(shifts, vacancies=(), waived=None):
    return pages(daily_sheet_pdf(shifts, vacancies, waived or {}, Edition(), "As of entry 7"))


def test_a_page_holds_a_units_day_with_every_designation_and_its_open_shifts():
    double = Duty(FIRST, NIGHT, PSW, "2", "<b>Bo</b>", "cover", "West")
    shifts = [double, Duty(FIRST, DAY, PSW, "3", "Al"), Duty(FIRST, DAY, EAST, "1", "Zoë")]
    [page] = sheet(shifts, [Vacancy(EAST, FIRST, NIGHT, 2)], {double.identity: "rest <i>{{ 1 }}"})
    assert "Day 06:30–14:30 · D · 7.5 h paid RN Zoë PSW Al Night 22:30–06:30" in page
    assert "RN OPEN Name: RN OPEN Name: PSW <b>Bo</b> · From West · ! Waived: rest <i>{{ 1 }}" in page
    assert "2 open shifts" in page and "As of entry 7" in page


def test_each_unit_and_day_has_a_page_and_namesakes_their_ids():
    week = list(duties_of(busy()))
    printed = sheet([*week, replace(week[0], pool=EAST._replace(unit="West"), employee_id="9")])
    assert len(printed) == 8 and "Temps Inc · Agency" in printed[4]
    assert "Ana (Ana)" in printed[0] and "Ana (9)" in printed[-1]


def test_a_large_units_day_fits_one_page():
    shifts = [Duty(FIRST, MIXED.shifts[n % 7], PSW, str(n), f"Nurse {n}") for n in range(38)]
    assert len(sheet(shifts, [Vacancy(EAST, FIRST, NIGHT, 3)])) == 1
    assert len(sheet(shifts[:24], waived={duty.identity: "A long sentence. " * 9 for duty in shifts[:4]})) == 1


def test_an_empty_day_says_so():
    assert "Nobody is scheduled" in sheet([])[0]
