"""schedule.pdf, for the wall. It shows who works when, and nothing of scores, seniority or why somebody is away."""

from dataclasses import dataclass

from nursesched.domain.cycle import BLOCK_DAYS, BLOCKS, SHIFTS, block_of, day_of
from nursesched.domain.holidays import public_holidays
from nursesched.domain.pool import FullTimer, Nurse
from nursesched.domain.roster import Edition, Roster
from nursesched.reports.day_columns import AWAY, day_cells, day_columns, holiday_notes
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.grid import Cell, Column, Grid, Row, fitted
from nursesched.reports.pdf.printing import print_pdf
from nursesched.reports.wording import block_dates, period, shift_times, stamp

_HEIGHT = 486  # what a landscape page leaves between its heading and its legend
# Row heights by half points, roomiest first, each with its type size.
_SCALES = [(height / 2, min(11, max(8, height // 3 - 1))) for height in range(60, 19, -1)]


@dataclass(frozen=True)
class WallPage:
    block: int
    dates: str
    continued: bool
    canvas: Canvas
    open_shifts: int
    holidays: list[str]


def _person(roster: Roster, person: Nurse | FullTimer, slots: frozenset[int], days: range) -> Row:
    changed = {day_of(change.slot) for change in roster.changes if change.employee_id == person.employee_id}
    cells = []
    for day in days:
        shifts = [shift for number, shift in enumerate(SHIFTS) if 3 * day + number in slots]
        text = "+".join(shift[0].upper() for shift in shifts) or AWAY * (3 * day in person.leave)
        paint = shifts[0] if shifts else "paper" * (day in changed)
        cells.append(Cell(text + "*" * (day in changed), paint, marked=day in changed))
    return Row(roster.pool.label(person), [*cells, Cell(str(sum(day_of(slot) in days for slot in slots)))], bold=True)


def _rows(roster: Roster, block: int) -> list[Row]:
    pool, days = roster.pool, range(block * BLOCK_DAYS, (block + 1) * BLOCK_DAYS)
    full_time = [_person(roster, person, person.shifts, days) for person in pool.full_timers]
    part_time = [
        _person(roster, nurse, slots, days)
        for nurse, slots in zip(pool.nurses, roster.schedule, strict=True)
        if not nurse.left or block in map(block_of, slots)
    ]
    rows = [Row("Full-time"), *full_time] if full_time else []
    rows += [Row("Part-time" if part_time else "Part-time: nobody in this pool"), *part_time]
    unfilled, open_rows = pool.unfilled(roster.schedule), []
    for number, (shift, times) in enumerate(shift_times(pool.cycle).items()):
        counts = [unfilled[3 * day + number] for day in days]
        if any(counts):
            cells = [Cell(str(count), "open") if count else Cell() for count in counts]
            open_rows.append(Row(f"{shift.title()} {times}", [*cells, Cell(str(sum(counts)))], bold=True))
    return [*rows, Row("Open shifts: staff still needed" if open_rows else "No open shifts"), *open_rows]


def _pages(roster: Roster, edition: Edition, block: int) -> list[WallPage]:
    cycle = roster.pool.cycle
    days, holidays, rows = block_dates(cycle, block), public_holidays(edition.holidays, cycle), _rows(roster, block)
    columns = [*day_columns(days, holidays, 40), Column(40, edge="rule")]
    head = [Row("", [*day_cells(days, holidays), Cell("Shifts")], bold=True)]
    grid = Grid(f"Shifts of block {block + 1}", 148, columns, head, rows)
    open_shifts = sum(n for slot, n in enumerate(roster.pool.unfilled(roster.schedule)) if block_of(slot) == block)
    return [
        WallPage(block + 1, period(days), number > 0, canvas, open_shifts, holiday_notes(days, holidays))
        for number, canvas in enumerate(fitted(grid, _SCALES, _HEIGHT))
    ]


def wall_pdf(roster: Roster, edition: Edition) -> bytes:
    return print_pdf(
        "print/wall.html",
        key=roster.key,
        stamp=stamp(edition),
        pages=[page for block in range(BLOCKS) for page in _pages(roster, edition, block)],
        times=shift_times(roster.pool.cycle),
        changed_since=roster.revises if roster.changes else None,
    )
