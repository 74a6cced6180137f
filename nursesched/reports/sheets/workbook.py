"""schedule.xlsx: the wall grid, for a manager to edit and hand back."""

import io
from collections.abc import Callable, Mapping
from datetime import date, datetime, time
from functools import cache
from textwrap import wrap
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range

from nursesched.domain.cycle import BLOCK_DAYS, DAYS, SHIFTS, Cycle
from nursesched.domain.holidays import public_holidays
from nursesched.domain.pool import FullTimer, Nurse, Pool
from nursesched.domain.roster import Edition, Roster
from nursesched.ingest.workbook_labels import ISSUED_SHEET, OPEN_SHIFTS
from nursesched.reports.day_columns import AWAY, HOLIDAY_MARK, holiday_notes
from nursesched.reports.wording import period, shift_times, stamp

INK = "#1f3a5f"
RULED = {"border": 1, "border_color": "#b8bec6", "valign": "vcenter"}
HEADING = RULED | {"bold": True, "text_wrap": True, "font_color": "white", "bg_color": INK}
_LETTERS = [shift[0].upper() for shift in SHIFTS]
_FIRST_DAY = 2  # the column, after the name and the ID
_LAST_DAY = _FIRST_DAY + DAYS - 1
_HEADER = 5  # the row
_NAME_WIDTH = 24


class Book:
    """A workbook for Letter paper, whose bytes depend only on what is written in it."""

    def __init__(self, title: str, cycle: Cycle) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._book.set_properties({"title": title, "created": datetime.combine(cycle.start, time())})
        self.style: Callable[..., Any] = cache(lambda **look: self._book.add_format(look))

    def sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_paper(1)
        sheet.set_margins(0.5, 0.5, 0.55, 0.55)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:B9999"})
        return sheet

    def text(self, sheet: Any, row: int, column: int, text: str, **look: object) -> None:
        """Never a formula, number or link, even after the cell is opened for editing."""
        # XlsxWriter takes <r>...</r> for its own markup, unless something follows it.
        text += " " * text.endswith("</r>")
        sheet.write_string(row, column, text, self.style(num_format="@", **look))

    def across(self, sheet: Any, row: int, first: int, last: int, text: str, **look: object) -> None:
        sheet.merge_range(row, first, row, last, "", self.style())
        self.text(sheet, row, first, text, **look)

    def close(self) -> bytes:
        self._book.close()
        return self._file.getvalue()


def day_shade(day: date, holidays: Mapping[date, str]) -> dict[str, str]:
    return {"bg_color": "#fbe9b7"} if day in holidays else {"bg_color": "#e2e6eb"} if day.weekday() >= 5 else {}


def schedule_workbook(roster: Roster, edition: Edition) -> bytes:
    pool = roster.pool
    book = Book(f"Schedule {pool.cycle}", pool.cycle)
    holidays = public_holidays(edition.holidays, pool.cycle)
    wall = _Grid(book, "Schedule", pool, holidays)
    wall.title(edition)
    if pool.full_timers:
        wall.band("Full-time (not edited here)")
    for person in pool.full_timers:
        wall.person(person, person.shifts, font_color="#444444")
    wall.band("Part-time")
    first = wall.row
    for nurse, slots in zip(pool.nurses, roster.schedule, strict=True):
        wall.person(nurse, slots, bold=True)
    wall.drop_downs(first)
    wall.open_shifts(first - 1, pool.unfilled(roster.schedule))
    wall.lay_out(edition)

    issued = _Grid(book, ISSUED_SHEET, pool, {})
    issued.sheet.very_hidden()
    for person in pool.full_timers:
        issued.person(person, person.shifts)
    for nurse in pool.nurses:
        issued.person(nurse, frozenset())
    return book.close()


class _Grid:
    """A sheet that is written from the top down."""

    def __init__(self, book: Book, name: str, pool: Pool, holidays: Mapping[date, str]) -> None:
        self.book, self.sheet, self.pool, self.holidays = book, book.sheet(name), pool, holidays
        self.row = _HEADER + 1
        self._days = [
            RULED | {"align": "center", **day_shade(day, holidays)} | ({"left": 2} if number % 7 == 0 else {})
            for number, day in enumerate(pool.cycle.dates)
        ]
        for row, (label, text) in enumerate(pool.key._asdict().items(), 1):
            book.across(self.sheet, row, 0, 1, f"{label.title()}: {text}", bold=True, shrink=True)
        for column, heading in enumerate(("Name", "Employee ID")):
            book.text(self.sheet, _HEADER, column, heading, **HEADING)
        for number, day in enumerate(pool.cycle.dates):
            look = self._days[number] | {"bold": True, "shrink": True}
            weekday = f"{day:%a}" + f" {HOLIDAY_MARK}" * (day in holidays)
            book.text(self.sheet, _HEADER - 1, _FIRST_DAY + number, weekday, **look)
            self.sheet.write_datetime(_HEADER, _FIRST_DAY + number, day, book.style(num_format="d mmm", **look))

    def title(self, edition: Edition) -> None:
        cycle = self.pool.cycle
        self.book.across(self.sheet, 0, 0, 1, stamp(edition), bold=True, font_size=13, font_color=INK, shrink=True)
        legend = [
            f"{letter} {shift} {times}"
            for letter, (shift, times) in zip(_LETTERS, shift_times(cycle).items(), strict=True)
        ]
        for start in range(0, DAYS, BLOCK_DAYS):
            days, column = cycle.dates[start : start + BLOCK_DAYS], _FIRST_DAY + start
            self.book.text(self.sheet, 0, column, period(days), bold=True, font_size=13, font_color=INK)
            notes = (
                "    ".join([*legend, f"{AWAY} away"]),
                "Edit the part-timers' cells, save, and hand the file back to be checked.",
                "    ".join(f"{HOLIDAY_MARK} {note}" for note in holiday_notes(days, self.holidays)),
            )
            for row, note in enumerate(notes, 1):
                self.book.text(self.sheet, row, column, note)

    def band(self, title: str) -> None:
        for column in range(_LAST_DAY + 1):
            self.book.text(self.sheet, self.row, column, "" if column else title, bold=True, bg_color="#c9d5e4")
        self.row += 1

    def person(self, person: Nurse | FullTimer, slots: frozenset[int], **look: object) -> None:
        name = self.pool.label(person)
        self.sheet.set_row(self.row, 3 + 15 * len(wrap(name, _NAME_WIDTH - 2)))
        self.book.text(self.sheet, self.row, 0, name, text_wrap=True, **RULED)
        self.book.text(self.sheet, self.row, 1, person.employee_id, shrink=True, **RULED)
        for day, day_look in enumerate(self._days):
            worked = "+".join(letter for number, letter in enumerate(_LETTERS) if 3 * day + number in slots)
            self.book.text(
                self.sheet, self.row, _FIRST_DAY + day, worked or AWAY * (3 * day in person.leave), **day_look, **look
            )
        self.row += 1

    def drop_downs(self, first: int) -> None:
        # Only a warning, so that D+E can be typed: the verifier then names what is wrong with it.
        choices = {"validate": "list", "source": [*_LETTERS, AWAY], "error_type": "warning"}
        message = {"error_message": "Enter D, E or N, or clear the cell. Two shifts in a day are written D+E."}
        if self.row > first:
            self.sheet.data_validation(first, _FIRST_DAY, self.row - 1, _LAST_DAY, choices | message)

    def open_shifts(self, top: int, unfilled: tuple[int, ...]) -> None:
        """Formulas, which follow the edits. They count from band to band, so that inserted rows count too."""
        bottom = self.row
        self.band("Still needed (below 0 is overbooked)")
        for number, shift in enumerate(SHIFTS):
            self.book.text(self.sheet, self.row, 0, f"{OPEN_SHIFTS}: {shift}", **RULED)
            self.book.text(self.sheet, self.row, 1, "", **RULED)
            for day, look in enumerate(self._days):
                slot, column = 3 * day + number, _FIRST_DAY + day
                formula = (
                    f'={self.pool.demand[slot]}-COUNTIF({xl_range(top, column, bottom, column)},"*{_LETTERS[number]}*")'
                )
                style = self.book.style(num_format="0;-0;", **look)
                self.sheet.write_formula(self.row, column, formula, style, unfilled[slot])
            self.row += 1
        alarm = self.book.style(bg_color="#a61c1c", font_color="white", bold=True)
        rule = {"type": "cell", "criteria": "!=", "value": 0, "format": alarm}
        self.sheet.conditional_format(bottom + 1, _FIRST_DAY, self.row - 1, _LAST_DAY, rule)

    def lay_out(self, edition: Edition) -> None:
        sheet = self.sheet
        sheet.set_column(0, 0, _NAME_WIDTH)
        sheet.set_column(1, 1, 12)
        sheet.set_column(_FIRST_DAY, _LAST_DAY, 6.3)
        sheet.freeze_panes(_HEADER + 1, _FIRST_DAY)
        sheet.set_landscape()
        # A block to a page. Fitting to pages would make Excel ignore the breaks; this scale keeps type above 8 pt.
        sheet.set_print_scale(80)
        sheet.set_v_pagebreaks(list(range(_FIRST_DAY + BLOCK_DAYS, _LAST_DAY, BLOCK_DAYS)))
        sheet.repeat_rows(0, _HEADER)
        sheet.repeat_columns(0, _FIRST_DAY - 1)
        sheet.set_footer(f"&L{stamp(edition)}&RPage &P of &N")
