"""A table as read from one section of one sheet, with a list per column."""

from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple


class Doubt(NamedTuple):
    """Stands in for the value of a cell that has no single reading."""

    kind: str
    problem: str
    remedy: str


Value = str | float | date | Doubt | None  # None is a blank that is allowed


@dataclass
class Part:
    file: str
    sheet: str
    rows: list[int]  # as Excel shows them; a grid's row is here once for each of its cells
    cells: dict[str, list[str]]
    axes: frozenset[str] = frozenset()  # the columns that a grid gave as headings
    labels: dict[str, str] = field(default_factory=dict)  # the columns that were given once, above the table
    values: dict[str, list[Value]] = field(default_factory=dict)

    def located(self, offset: int, doubt: Doubt) -> Doubt:
        """Adds the headings of a grid's cell, which its row number alone does not find."""
        headings = " ".join(self.cells[axis][offset] for axis in sorted(self.axes))
        return doubt._replace(problem=f"{doubt.problem} It is under {headings}.") if headings else doubt
