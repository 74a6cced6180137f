"""A table as read from one section of one sheet, with a list per column."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from nursesched.domain.finding import Finding, Severity

UNDER = " It is under "  # between what is wrong with a grid's cell and its headings


class Doubt(NamedTuple):
    """Stands in for the value of a cell that has no single reading."""

    kind: str
    problem: str
    remedy: str


Value = str | float | date | Doubt | None  # None is a blank that is allowed


def is_blank(value: Value) -> bool:
    """Where a value is needed."""
    return isinstance(value, Doubt) and value.kind.startswith("blank-")


@dataclass(eq=False)
class Part:
    file: str
    sheet: str
    rows: list[int]  # as Excel shows them; a grid's row is here once for each of its cells
    cells: dict[str, list[str]]
    axes: frozenset[str] = frozenset()  # the columns that a grid gave as headings
    labels: dict[str, str] = field(default_factory=dict)  # the columns that were given once, above the table
    values: dict[str, list[Value]] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)  # the file's own, of those of our columns that it has

    def located(self, offset: int, doubt: Doubt) -> Doubt:
        """Adds the headings of a grid's cell, which its row number alone does not find."""
        headings = " ".join(filter(None, (self.cells[axis][offset] for axis in sorted(self.axes))))
        return doubt._replace(problem=f"{doubt.problem}{UNDER}{headings}.") if headings else doubt

    def keep(self, offsets: Iterable[int]) -> None:
        """Only these records, in this order. One that is named twice is copied."""
        offsets = list(offsets)
        self.rows = [self.rows[offset] for offset in offsets]
        self.cells = {name: [cells[offset] for offset in offsets] for name, cells in self.cells.items()}
        self.values = {name: [values[offset] for offset in offsets] for name, values in self.values.items()}


class Record(NamedTuple):
    """One record of a part, through which its values can be changed."""

    part: Part
    offset: int

    def get(self, column: str) -> Any:
        return self.part.values[column][self.offset]

    def set(self, **values: Value) -> None:
        for column, value in values.items():
            self.part.values[column][self.offset] = value

    def cell(self, column: str) -> str:
        return self.part.cells[column][self.offset]

    @property
    def row(self) -> int:
        return self.part.rows[self.offset]

    def copy(self) -> "Record":
        """Added to the end of the part."""
        columns: list[list[Any]] = [self.part.rows, *self.part.cells.values(), *self.part.values.values()]
        for column in columns:
            column.append(column[self.offset])
        return Record(self.part, len(self.part.rows) - 1)

    def finding(self, kind: str, problem: str, remedy: str, severity: Severity = "warning") -> Finding:
        return Finding(severity, kind, problem, remedy, self.part.file, self.part.sheet, self.row)

    def place_from(self, other: "Record") -> str:
        """Where it is, as told to somebody who is looking at the other."""
        elsewhere = (self.part.file, self.part.sheet) != (other.part.file, other.part.sheet)
        return f"row {self.row}" + f" of {self.part.sheet or self.part.file}" * elsewhere


def records_of(parts: Iterable[Part]) -> Iterator[Record]:
    return (Record(part, offset) for part in parts for offset in range(len(part.rows)))


def drop(records: Iterable[Record]) -> None:
    """From their parts. Every record of those parts is stale afterwards."""
    gone = set(records)
    for part in {record.part for record in gone}:
        part.keep(offset for offset in range(len(part.rows)) if (part, offset) not in gone)
