"""The calendar across the top of a grid."""

from collections.abc import Mapping, Sequence
from datetime import date
from math import ceil

from nursesched.reports.pdf.grid import Cell, Column

HOLIDAY_MARK = "★"
_DATE_WIDTH = 36  # of "15 Feb" on one line


def in_parts(days: range, most: int) -> list[range]:
    """As even as can be, and of whole weeks where one fits."""
    unit = 7 if most >= 7 else 1
    units = len(days) // unit
    step = unit * ceil(units / ceil(units / max(1, most // unit)))
    return [days[first : first + step] for first in range(0, len(days), step)]


def day_columns(days: Sequence[date], holidays: Mapping[date, str], width: float, each: int = 1) -> list[Column]:
    """`each` columns a day, with weekends and holidays shaded and a rule before each week."""
    columns = []
    for number, day in enumerate(days):
        shade = "holiday" if day in holidays else "weekend" if day.weekday() >= 5 else ""
        edge = "rule" if number % 7 == 0 else "line" if each > 1 else "hairline"
        columns += [Column(width, shade, edge), *[Column(width, shade)] * (each - 1)]
    return columns


def day_cells(days: Sequence[date], holidays: Mapping[date, str], width: float, span: int = 1) -> list[Cell]:
    """Over `span` columns of that width."""
    form = "{0:%a} {1}\n{0.day} {0:%b}" if width * span >= _DATE_WIDTH else "{0:%a}\n{0.day}{1}\n{0:%b}"
    return [Cell(form.format(day, HOLIDAY_MARK * (day in holidays)).replace(" \n", "\n"), span=span) for day in days]


def holiday_notes(days: Sequence[date], holidays: Mapping[date, str]) -> list[str]:
    return [f"{holidays[day]}, {day.day} {day:%b}" for day in days if day in holidays]
