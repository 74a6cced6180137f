"""How a table is described, and the columns that several tables have."""

from dataclasses import dataclass, field, replace
from typing import Literal

from nursesched.ingest.values import words


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    kind: Literal["text", "word", "integer", "decimal", "date", "time"]
    headings: str = ""  # other usual headings, separated by commas
    weak_headings: str = ""  # taken only where no column has a usual one
    required: bool = True
    vocabulary: dict[str, str] = field(default_factory=dict)  # folded word -> ours
    expects: str = ""  # ends the sentence "Enter ..."
    instead: str = ""  # the columns that do in its place: "a b,c !d" is a and b, or c without d
    hint: str = ""  # a pattern in the folded heading of a column that is this one, if its cells agree
    sometimes_blank: bool = False  # though required: the rest of the row decides


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: tuple[Column, ...]
    # A grid has values of its `axes` as headings, and a value of `spread` in each cell beneath them.
    axes: tuple[str, ...] = ()
    spread: str = ""
    labels: tuple[str, ...] = ()  # columns that may be given above their rows
    grouped: tuple[str, ...] = ()  # columns that may be given only where they change, the widest first
    in_cycle: int | None = None  # the cycle, counted from this one, in which its dates are expected
    context: tuple[Column, ...] = ()  # read to help the checks, and not kept
    # By a pattern for the folded heading of a column of yes and no: the status that each of the two stands for.
    flags: dict[str, tuple[str, str]] = field(default_factory=dict)

    @property
    def readable(self) -> dict[str, Column]:
        return {column.name: column for column in (*self.columns, *self.context)}


def optional(column: Column) -> Column:
    return replace(column, required=False)


ID = Column(
    "employee_id",
    "text",
    "employee number,employee no,employee num,employee #,emp id,emp no,emp number,emp #,staff id,staff number,"
    "staff no,nurse id,personnel number,payroll number,id number",
    "id,employee,nurse,staff member",
    expects="the ID as the staff file has it",
)
ID_OR_NAME = replace(ID, instead="name,first_name last_name")
NAME = Column(
    "name",
    "text",
    "employee name,full name,staff name,nurse name,your name",
    expects="the name",
    instead="first_name last_name",
)
NAME_PARTS = (
    Column("first_name", "text", "given name", required=False),
    Column("last_name", "text", "surname,family name", required=False),
)
NAMES = (optional(NAME), *NAME_PARTS)
POOL = (
    Column("home", "text", "home name,facility,ltc home", "site,location", expects="the home's name"),
    Column("unit", "text", "unit name,ward,home area", "department", expects="the unit's name"),
    # The lexicon gives designations and shifts their words, which depend on the settings.
    Column("designation", "word", "classification,job class", "role,position,job title"),
)
POOL_COLUMNS = tuple(column.name for column in POOL)
SHIFT = Column("shift", "word", "shift type,shift name,shift code")
SHIFT_OR_OFF = replace(SHIFT, vocabulary=words.DAYS_OFF)
DATE = Column("date", "date", "shift date,work date")
WEEKDAY = Column("weekday", "word", "day of week,day of the week,dow", "day", False, words.WEEKDAYS, "one day's name")
