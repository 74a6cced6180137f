"""What one reading of an inbox says of who is away, whichever cycle the days fall in."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Literal

from nursesched.domain.pool import PoolKey
from nursesched.store.loads import Load, stage
from nursesched.store.sql import Database, execute

Row = tuple[str, str, int]  # file, sheet and row


@dataclass(frozen=True)
class Absence:
    cause: Literal["leave", "left"]
    first: date
    last: date  # date.max where it has no end
    row: Row


@dataclass
class Employee:
    name: str
    pool: PoolKey
    spells: list[list[date]]  # the first and the last day of each of their rows
    row: Row
    absences: list[Absence] = field(default_factory=list)


def load_employees(db: Database, load: Load) -> dict[str, Employee]:
    """By ID, each as their latest row has them."""
    stage(db, load)
    employees = {}
    for who, name, *pool, spells, last_day, file, sheet, row in execute(db, "employments"):
        employees[who] = employee = Employee(name, PoolKey(*pool), spells, (file, sheet, row))
        if last_day and last_day < date.max:
            employee.absences.append(Absence("left", last_day + timedelta(1), date.max, employee.row))
    for who, first, last, file, sheet, row in execute(db, "approved_leave"):
        if who in employees:
            employees[who].absences.append(Absence("leave", first, last or date.max, (file, sheet, row)))
    return employees
