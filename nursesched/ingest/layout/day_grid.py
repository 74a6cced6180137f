"""The headings of a rotation's grid, which may stack months, weeks, dates, weekdays and numbers."""

from nursesched.domain.cycle import Cycle
from nursesched.ingest.values.day_marks import day_marks

_STACKED_ROWS = 4
_SPANNING = ("week", "month")  # one of these holds until the next, as merged cells do once saved as CSV
Grid = dict[int, dict[str, str]]


def read_days(rows: list[list[str]], index: int, named: set[int], cycle: Cycle) -> tuple[Grid, int, int]:
    """The marks of each day's column, and the first and last row of headings. `named` are our other columns."""
    places = [place for place in range(len(rows[index])) if place not in named]
    stack = [index]
    for step in (1, -1):
        for other in range(index + step, index + step * (_STACKED_ROWS + 1), step):
            if not 0 <= other < len(rows) or not _is_headings(rows[other], rows[index], places, named, step > 0):
                break
            stack.append(other)
    grid: Grid = {place: {} for place in places}
    for number in stack:
        row = rows[number] + [""] * len(rows[index])
        spanning: dict[str, str] = {}
        for place in places:
            marks = dict(day_marks(row[place]))
            if place and row[place] == row[place - 1]:
                marks.pop("date", None)  # "Week of 3 Feb", merged over seven days, dates only the first.
            spanning |= {name: marks[name] for name in _SPANNING if name in marks}
            grid[place] = spanning | marks | grid[place]
    grid = {place: marks for place, marks in grid.items() if marks.keys() - set(_SPANNING)}
    given = {name for marks in grid.values() for name in marks}
    if given.isdisjoint(("date", "month")) and [int(marks.get("day", 0)) for marks in grid.values()] == [
        d.day for d in cycle.dates
    ]:
        grid = {place: grid[place] | {"day": str(count)} for count, place in enumerate(grid, 1)}  # days of the month
    if "day" not in given and not all("date" in marks for marks in grid.values()):
        grid = {place: marks | {"day": str(count)} for count, (place, marks) in enumerate(grid.items(), 1)}
    return {place: dict.fromkeys(given, "") | marks for place, marks in grid.items()}, min(stack), max(stack)


def _is_headings(row: list[str], main: list[str], places: list[int], named: set[int], below: bool) -> bool:
    if below and any(row[place] not in ("", main[place]) for place in named if place < len(row)):
        return False
    cells = [row[place] for place in places if place < len(row) and row[place]]
    marked = [marks for cell in cells if (marks := day_marks(cell))]
    # A lone date above the grid is more likely the day of printing.
    several = len(set(cells)) > 1 and len(marked) > 1
    return 2 * len(marked) > len(cells) and (several or all(marks.keys() & set(_SPANNING) for marks in marked))
