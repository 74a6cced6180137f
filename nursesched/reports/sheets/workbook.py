"""schedule.xlsx: the wall grid, for a manager to edit and hand back."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from textwrap import wrap

from xlsxwriter.utility import xl_range

from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition, Roster
from nursesched.domain.shift import Shift
from nursesched.ingest.workbook_labels import ISSUED_SHEET, JOINED, OPEN_SHIFTS, WAIVED
from nursesched.reports import wording
from nursesched.reports.day_columns import HOLIDAY_MARK, holiday_notes, in_parts
from nursesched.reports.sheets.book import HEADING, INK, RULED, Book, day_shade
from nursesched.reports.wall_lines import AWAY, IN_OTHER_UNITS, VISITORS, Day, Line, Wall

_FIRST_DAY = 2  # the column, after the name and the ID
_HEADER = 5  # the row
_NAME_WIDTH = 24
_PAGE_DAYS = 14
_GREY = "#444444"


def schedule_workbook(roster: Roster, edition: Edition) -> bytes:
    wall, cycle = Wall(roster), roster.pool.cycle
    book = Book(f"Schedule {cycle}", cycle)
    grid = _Grid(book, "Schedule", wall, public_holidays(edition.holidays, cycle))
    grid.title(edition)
    if wall.full_time:
        grid.band("Full-time (not edited here)")
        grid.people(wall.full_time, font_color=_GREY)
    top = grid.row
    grid.band("Part-time")
    grid.people(wall.part_time, bold=True)
    grid.drop_downs(top + 1)
    for title, lines in ((VISITORS, wall.visitors), (IN_OTHER_UNITS, wall.in_other_units)):
        if lines:
            grid.band(f"{title} (not edited here)")
            grid.people(lines, paid=title == VISITORS, font_color=_GREY)
    grid.open_shifts(top)
    grid.lay_out(edition)

    issued = _Grid(book, ISSUED_SHEET, wall, {})
    issued.sheet.very_hidden()
    issued.people([*wall.full_time, *(replace(line, days=[Day()] * cycle.days) for line in wall.part_time)], paid=False)
    return book.close()


def _count(cells: str, shifts: Iterable[Shift], weighted: bool = False) -> str:
    """A formula for how many of these shifts the cells hold, or their paid hours. D must not be found in LD."""
    pieces = f'"{JOINED}"&SUBSTITUTE(SUBSTITUTE({cells}," ",""),"{WAIVED}","")&"{JOINED}"'
    terms = []
    for shift in shifts:
        words = dict.fromkeys(word.replace(" ", "").replace('"', '""').lower() for word in (shift.code, shift.name))
        found = "+".join(f'ISNUMBER(SEARCH("{JOINED}{word}{JOINED}",{pieces}))' for word in words)
        terms.append(f"({found})*{wording.hours(shift.paid) if weighted else 1}")
    return f"SUMPRODUCT({'+'.join(terms)})"


class _Grid:
    """A sheet that is written from the top down."""

    def __init__(self, book: Book, name: str, wall: Wall, holidays: Mapping[date, str]) -> None:
        self.book, self.sheet, self.wall, self.cycle, self.holidays = book, book.sheet(name), wall, wall.cycle, holidays
        self.row, self.last_day = _HEADER + 1, _FIRST_DAY + self.cycle.days - 1
        self._blocks = [wording.block_days(self.cycle, block) for block in self.cycle.blocks]
        whole = self._blocks if self.cycle.block_days > _PAGE_DAYS else [range(self.cycle.days)]
        self._pages = [part for days in whole for part in in_parts(days, _PAGE_DAYS)]
        self._days = [
            RULED | {"align": "center", **day_shade(day, holidays)} | ({"left": 2} if number % 7 == 0 else {})
            for number, day in enumerate(self.cycle.dates)
        ]
        for row, (label, text) in enumerate(wall.pool.key._asdict().items(), 1):
            book.across(self.sheet, row, 0, 1, f"{label.title()}: {text}", bold=True, shrink=True)
        for column, heading in enumerate(("Name", "Employee ID")):
            book.text(self.sheet, _HEADER, column, heading, **HEADING)
        for number, day in enumerate(self.cycle.dates):
            look = self._days[number] | {"bold": True, "shrink": True}
            weekday = f"{day:%a}" + f" {HOLIDAY_MARK}" * (day in holidays)
            book.text(self.sheet, _HEADER - 1, _FIRST_DAY + number, weekday, **look)
            self.sheet.write_datetime(_HEADER, _FIRST_DAY + number, day, book.style(num_format="d mmm", **look))

    def title(self, edition: Edition) -> None:
        book, sheet, large = self.book, self.sheet, {"bold": True, "font_size": 13, "font_color": INK}
        book.across(sheet, 0, 0, 1, wording.stamp(edition), shrink=True, **large)
        shifts = [f"{shift.code} {wording.shift_line(shift)}" for shift in self.wall.shifts]
        heights = Counter[int]()
        for days in self._pages:
            dates, first = wording.dates_of(self.cycle, days), _FIRST_DAY + days.start
            book.text(sheet, 0, first, wording.period(dates), **large)
            marks = [f"{mark} {meaning}" for mark, meaning in self.wall.marks(days).items()]
            marks += [f"{HOLIDAY_MARK} {note}" for note in holiday_notes(dates, self.holidays)]
            advice = ["Edit the part-timers' cells, save, and hand the file back to be checked."]
            for row, notes in enumerate((shifts, marks, advice), 1):
                text = "    ".join(note.replace(" ", "\u00a0") for note in notes) if notes[1:] else notes[0]
                book.across(sheet, row, first, first + len(days) - 1, text, text_wrap=True, valign="top", font_size=10)
                heights[row] = max(heights[row], len(wrap(text, int(7.6 * len(days)))))
        for row, lines in heights.items():
            sheet.set_row(row, 2 + 13 * lines)
        for block in self.cycle.blocks:
            heading = f"Paid hours, block {block + 1}"
            book.text(sheet, _HEADER, self.last_day + 1 + block, heading, align="center", font_size=9, **HEADING)
        sheet.set_row(_HEADER, 26)

    def band(self, title: str) -> None:
        for column in range(self.last_day + 1 + len(self._blocks)):
            self.book.text(self.sheet, self.row, column, "" if column else title, bold=True, bg_color="#c9d5e4")
        self.row += 1

    def people(self, lines: Iterable[Line], paid: bool = True, **look: object) -> None:
        book, sheet = self.book, self.sheet
        for line in lines:
            sheet.set_row(self.row, 3 + 15 * len(wrap(line.label, _NAME_WIDTH - 2)))
            book.text(sheet, self.row, 0, line.label, text_wrap=True, **RULED)
            book.text(sheet, self.row, 1, line.employee_id, shrink=True, **RULED)
            for column, (day, day_look) in enumerate(zip(line.days, self._days, strict=True), _FIRST_DAY):
                book.text(sheet, self.row, column, day.text, shrink=True, **day_look, **look)
            for column, days in enumerate(self._blocks if paid else (), self.last_day + 1):
                cells = xl_range(self.row, _FIRST_DAY + days.start, self.row, _FIRST_DAY + days[-1])
                hours = sum(shift.paid_hours for day in days for shift in line.days[day].shifts)
                style = book.style(align="center", **RULED)
                sheet.write_formula(self.row, column, f"={_count(cells, self.wall.shifts, True)}", style, hours)
            self.row += 1

    def drop_downs(self, first: int) -> None:
        # Only a warning, so that D+E can be typed: the verifier then names what is wrong with it.
        codes = [shift.code for shift in self.wall.shifts]
        choices = {"validate": "list", "source": [*codes, AWAY], "error_type": "warning"}
        message = f"Enter a shift's code, or clear the cell. Two shifts in a day are joined by {JOINED}."
        if self.row > first:
            rule = choices | {"error_message": message}
            self.sheet.data_validation(first, _FIRST_DAY, self.row - 1, self.last_day, rule)

    def open_shifts(self, top: int) -> None:
        """Formulas, which follow the edits. They count from band to band, so that inserted rows count too."""
        bottom, lines = self.row, [*self.wall.part_time, *self.wall.visitors]
        self.band("Still needed (below 0 is overbooked)")
        for shift in self.wall.shifts:
            self.book.text(self.sheet, self.row, 0, f"{OPEN_SHIFTS}: {shift.name}", shrink=True, **RULED)
            self.book.text(self.sheet, self.row, 1, "", **RULED)
            for day, look in enumerate(self._days):
                need = self.wall.pool.demand[self.cycle.day_slots(day)[self.cycle.shifts.index(shift)]]
                column, style = _FIRST_DAY + day, self.book.style(num_format="0;-0;", **look)
                formula = f"={need}-{_count(xl_range(top, column, bottom, column), [shift])}"
                held = sum(shift in line.days[day].shifts for line in lines)
                self.sheet.write_formula(self.row, column, formula, style, need - held)
            self.row += 1
        alarm = self.book.style(bg_color="#a61c1c", font_color="white", bold=True)
        rule = {"type": "cell", "criteria": "!=", "value": 0, "format": alarm}
        self.sheet.conditional_format(bottom + 1, _FIRST_DAY, self.row - 1, self.last_day, rule)

    def lay_out(self, edition: Edition) -> None:
        sheet = self.sheet
        sheet.set_column(0, 0, _NAME_WIDTH)
        sheet.set_column(1, 1, 12)
        sheet.set_column(_FIRST_DAY, self.last_day, 6.3)
        sheet.set_column(self.last_day + 1, self.last_day + len(self._blocks), 9)
        sheet.freeze_panes(_HEADER + 1, _FIRST_DAY)
        sheet.set_landscape()
        # Fitting to pages would make Excel ignore the breaks; this scale keeps type above 8 pt.
        sheet.set_print_scale(80)
        sheet.set_v_pagebreaks([_FIRST_DAY + days.start for days in self._pages[1:]])
        sheet.print_area(0, 0, self.row - 1, self.last_day)  # The hours would take a page to themselves.
        sheet.repeat_rows(0, _HEADER)
        sheet.repeat_columns(0, _FIRST_DAY - 1)
        sheet.set_footer(f"&L{wording.stamp(edition)}&RPage &P of &N")
