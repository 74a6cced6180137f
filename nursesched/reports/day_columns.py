"""The calendar across the top of a grid."""

from collections.abc import Mapping, Sequence
from datetime import date

from nursesched.reports.pdf.grid import Cell, Column

HOLIDAY_MARK = "★"
AWAY = "–"


def day_columns(days: Sequence[date], holidays: Mapping[date, str], width: float, each: int = 1) -> list[Column]:
    """`each` columns a day, with weekends and holidays shaded and a rule before each week."""
    columns = []
    for number, day in enumerate(days):
        shade = "holiday" if day in holidays else "weekend" if day.weekday() >= 5 else ""
        edge = "rule" if number % 7 == 0 else "line" if each > 1 else "hairline"
        columns += [Column(width, shade, edge), *[Column(width, shade)] * (each - 1)]
    return columns


def day_cells(days: Sequence[date], holidays: Mapping[date, str], span: int = 1) -> list[Cell]:
    return [Cell(f"{day:%a}{f' {HOLIDAY_MARK}' * (day in holidays)}\n{day.day} {day:%b}", span=span) for day in days]


def holiday_notes(days: Sequence[date], holidays: Mapping[date, str]) -> list[str]:
    return [f"{holidays[day]}, {day.day} {day:%b}" for day in days if day in holidays]
