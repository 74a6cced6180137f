"""schedule.pdf, for the wall. It shows who works when, and nothing of scores, seniority or why somebody is away."""

from collections.abc import Iterator
from dataclasses import dataclass

from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition, Roster
from nursesched.ingest.workbook_labels import JOINED
from nursesched.reports import wording
from nursesched.reports.day_columns import day_cells, day_columns, in_parts
from nursesched.reports.pdf.canvas import Canvas, shift_paints
from nursesched.reports.pdf.grid import WIDTH, Cell, Column, Grid, Row, fitted
from nursesched.reports.pdf.legend import WEEKEND, holiday_keys, legend
from nursesched.reports.pdf.printing import print_pdf
from nursesched.reports.wall_lines import IN_OTHER_UNITS, VISITORS, Day, Line, Wall

_HEIGHT = 515  # what a landscape page leaves under its heading
_MOST_DAYS = 28
_TOTALS = (Column(36, edge="rule"), Column(40))
_CHANGED = "*"
_LETTER = 0.62  # ems, with a little air


@dataclass(frozen=True)
class WallPage:
    block: int
    dates: str
    continued: bool
    canvas: Canvas
    open_shifts: int
    legend: Canvas


class _Sheet:
    """A block, or as much of a long one as fits across a page."""

    def __init__(self, wall: Wall, edition: Edition, days: range) -> None:
        self.wall, self.cycle, self.days = wall, wall.cycle, days
        self.dates, self.holidays = wording.dates_of(self.cycle, days), public_holidays(edition.holidays, self.cycle)
        self.paints = shift_paints(wall.shifts)
        self.label_width = 148 if len(days) <= 14 else 126
        self.width = (WIDTH - self.label_width - sum(column.width for column in _TOTALS)) / len(days)
        unfilled, slots = wall.roster.unfilled, self.cycle.day_slots(days.start, len(days))
        self.open = {shift: [unfilled[s] for s in slots if self.cycle.shift_of(s) == shift] for shift in wall.shifts}

    def _cell(self, day: Day, painted: bool) -> Cell:
        text = day.text + _CHANGED * day.changed
        if len(text) * _LETTER * 10 > self.width:
            text = text.replace(JOINED, f"{JOINED}\n")
        paint = self.paints.get(day.shifts[0], "") if day.shifts and painted else "paper" * day.changed
        return Cell(text, paint, marked=day.changed)

    def _people(self, lines: list[Line], always: bool, painted: bool = True) -> Iterator[Row]:
        for line in lines:
            days = [line.days[day] for day in self.days]
            shifts = [shift for day in days for shift in day.shifts]
            if shifts or (always and not line.left):
                totals = Cell(str(len(shifts))), Cell(wording.hours(sum(shift.paid for shift in shifts)))
                yield Row(line.label, [*(self._cell(day, painted) for day in days), *totals], bold=True)

    def _open(self) -> Iterator[Row]:
        for shift, counts in self.open.items():
            if total := sum(counts):
                cells = [Cell(str(count), "open") if count else Cell() for count in counts]
                totals = Cell(str(total)), Cell(wording.hours(total * shift.paid))
                yield Row(f"{shift.title} {shift.times}", [*cells, *totals], bold=True)

    def _rows(self) -> Iterator[Row]:
        wall = self.wall
        for heading, people, if_none in (
            ("Full-time", self._people(wall.full_time, always=True), ""),
            ("Part-time", self._people(wall.part_time, always=True), "Part-time: nobody in this pool"),
            (VISITORS, self._people(wall.visitors, always=False), ""),
            (IN_OTHER_UNITS, self._people(wall.in_other_units, always=False, painted=False), ""),
            ("Open shifts: staff still needed", self._open(), "No open shifts"),
        ):
            if (rows := list(people)) or if_none:
                yield from (Row(heading if rows else if_none), *rows)

    def _legend(self) -> Canvas:
        roster = self.wall.roster
        keys = [(paint, shift.code, wording.shift_line(shift)) for shift, paint in self.paints.items()]
        keys += [("open", "1", "Staff still needed"), WEEKEND, *holiday_keys(self.dates, self.holidays)]
        keys += [("", mark, meaning) for mark, meaning in self.wall.marks(self.days).items()]
        if roster.changes and roster.revises:
            keys.append(("", _CHANGED, f"Changed since v{roster.revises}"))
        return legend([*keys, ("", "", "A shift is under the date on which it starts")])

    def pages(self) -> Iterator[WallPage]:
        block, rows, key = self.days.start // self.cycle.block_days + 1, list(self._rows()), self._legend()
        letters = max((len(text) for row in rows for cell in row.cells[:-2] for text in cell.text.split()), default=1)
        head = [Row("", [*day_cells(self.dates, self.holidays, self.width), Cell("Shifts"), Cell("Paid\nhours")], True)]
        columns = [*day_columns(self.dates, self.holidays, self.width), *_TOTALS]
        grid = Grid(f"Shifts of block {block}", self.label_width, columns, head, rows)
        largest = min(11, int(self.width / _LETTER / max(3, letters)))
        # Row heights by half points, roomiest first, each with its type size.
        scales = [(height / 2, max(8, min(largest, height // 3 - 1))) for height in range(60, 19, -1)]
        open_shifts = sum(map(sum, self.open.values()))
        for number, canvas in enumerate(fitted(grid, scales, _HEIGHT - key.height)):
            yield WallPage(block, wording.period(self.dates), number > 0, canvas, open_shifts, key)


def wall_pdf(roster: Roster, edition: Edition) -> bytes:
    wall, cycle = Wall(roster), roster.pool.cycle
    parts = (days for block in cycle.blocks for days in in_parts(wording.block_days(cycle, block), _MOST_DAYS))
    return print_pdf(
        "print/wall.html",
        key=roster.key,
        stamp=wording.stamp(edition),
        blocks=len(cycle.blocks),
        pages=[page for days in parts for page in _Sheet(wall, edition, days).pages()],
    )
