"""The blank preference form of one part-timer or casual."""

from datetime import date
from math import ceil
from typing import Any

from nursesched.domain.cycle import Cycle
from nursesched.domain.holidays import public_holidays
from nursesched.domain.policy import Seniority
from nursesched.domain.pool import Nurse, Pool
from nursesched.domain.roster import Edition
from nursesched.domain.shift import Shift
from nursesched.domain.text import listed
from nursesched.ingest.workbook_labels import FORM_SHEET
from nursesched.reports.day_columns import HOLIDAY_MARK
from nursesched.reports.sheets.book import HEADING, INK, RULED, Book, day_shade
from nursesched.reports.wording import hours, long_date, period

_SCALE = "3 = most preferred     2 = preferred     1 = least preferred     0 or blank = unavailable"
_ALWAYS = "You may be given any shift that you score 1, 2 or 3. Scoring everything 3 does not say which you prefer. "
_EFFECT: dict[Seniority, str] = {
    "armstrong": "Shifts are shared out by seniority, among those who are available. Within those rules, scores decide "
    "which shifts you get, and they can also change how many.",
    "strict": "How many shifts you get is settled first, by seniority and availability, without looking at whether a "
    "shift has a 1, 2 or 3. Those scores only decide which shifts you get.",
}
_COVER = "Shifts that stay open go first to part-timers, then to casuals in turn. Scores decide which shifts you get."
_HEADER = 7  # the row
_UPRIGHT_SHIFTS = 4  # that fit across an upright page in legible type


def form_workbook(pool: Pool, nurse: Nurse, due: date, seniority: Seniority, edition: Edition) -> bytes:
    book = Book(f"Availability form {pool.cycle}", pool.cycle)
    sheet, shifts = book.sheet(FORM_SHEET), pool.shifts
    last = len(shifts) + 1  # the column of notes
    title = f"Your availability, {period(pool.cycle.dates)}"
    book.text(sheet, 0, 0, title, bold=True, font_size=15, font_color=INK)
    facts = {
        "Name": nurse.name,
        "Employee ID": nurse.employee_id,
        "Pool": ", ".join(name or "any unit" for name in pool.key),
        "Return by": long_date(due),
    }
    for row, (label, text) in enumerate(facts.items(), 1):
        book.text(sheet, row, 0, f"{label}:")
        book.across(sheet, row, 1, last, text, bold=True, shrink=True)
    book.across(sheet, _HEADER - 2, 0, last, _SCALE, bold=True, valign="bottom")
    paid = listed(f"{hours(shift.paid)} for {shift.title.lower()}" for shift in shifts)
    advice = f"{_ALWAYS}{_COVER if pool.key.is_cover else _EFFECT[seniority]} The paid hours are {paid}."
    book.across(sheet, _HEADER - 1, 0, last, advice, text_wrap=True, valign="top", font_size=10)
    _days(book, sheet, pool, nurse, edition)

    for row, height in ((0, 22), (_HEADER - 2, 21), (_HEADER - 1, 56), (_HEADER, 30)):
        sheet.set_row(row, height)
    sheet.set_column(0, 0, 18)
    sheet.set_column(1, len(shifts), max(12.5, 48 / len(shifts)))
    sheet.set_column(last, last, 32)
    sheet.freeze_panes(_HEADER + 1, 0)
    sheet.set_selection(_HEADER + 1, 1, _HEADER + 1, 1)
    if wide := len(shifts) > _UPRIGHT_SHIFTS:
        sheet.set_landscape()
    sheet.fit_to_pages(1, ceil(pool.cycle.weeks / (4 if wide else 6)))
    sheet.repeat_rows(0, _HEADER)
    sheet.center_horizontally()
    # Without a password. It only stops slips, and remarks typed where nobody would read them.
    sheet.protect()
    return book.close()


def _leave(cycle: Cycle, shifts: tuple[Shift, ...], leave: frozenset[int], day: int) -> str:
    taken = [shift for slot in cycle.day_slots(day) if slot in leave and (shift := cycle.shift_of(slot)) in shifts]
    part = f" for {listed(shift.title.lower() for shift in taken)}" * (len(taken) < len(shifts))
    return f"on leave{part}" if taken else ""


def _days(book: Book, sheet: Any, pool: Pool, nurse: Nurse, edition: Edition) -> None:
    holidays, shown = public_holidays(edition.holidays, pool.cycle), pool.shifts
    shifts = [f"{shift.title}\n{shift.times}" for shift in shown]
    for column, heading in enumerate(("Date", *shifts, "Notes")):
        book.text(sheet, _HEADER, column, heading, align="center" if heading in shifts else "left", **HEADING)
    for number, day in enumerate(pool.cycle.dates):
        row = _HEADER + 1 + number
        look = RULED | day_shade(day, holidays) | ({"top": 2} if number % 7 == 0 else {})
        sheet.write_datetime(row, 0, day, book.style(num_format="ddd d mmm yyyy", align="left", **look))
        for column in range(1, len(shifts) + 1):
            sheet.write_blank(row, column, None, book.style(locked=False, align="center", **look))
        notes = [
            f"{HOLIDAY_MARK} {holidays[day]}" if day in holidays else "Weekend" * (day.weekday() >= 5),
            _leave(pool.cycle, shown, nurse.leave, number),
        ]
        book.text(sheet, row, len(shifts) + 1, ", ".join(filter(None, notes)), shrink=True, **look)
    choices = {"validate": "list", "source": [0, 1, 2, 3], "error_message": "Enter 0, 1, 2 or 3, or leave it blank."}
    sheet.data_validation(_HEADER + 1, 1, _HEADER + pool.cycle.days, len(shifts), choices)
