"""The tables that can be read: their columns, and the headings that people give them."""

from dataclasses import dataclass, field, replace
from typing import Literal

from nursesched.domain.cycle import DAYS
from nursesched.ingest.values import words


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    kind: Literal["text", "word", "integer", "decimal", "date"]
    headings: str = ""  # other usual headings, separated by commas
    weak_headings: str = ""  # taken only where no column has a usual one
    required: bool = True
    vocabulary: dict[str, str] = field(default_factory=dict)  # folded word -> ours
    expects: str = ""  # ends the sentence "Enter ..."


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: tuple[Column, ...]
    # A grid has values of its `axes` as headings, and a value of `spread` in each cell beneath them.
    axes: tuple[str, ...] = ()
    spread: str = ""
    labels: tuple[str, ...] = ()  # columns that may be given once, above the table
    window: range | None = None  # the days, from the cycle's first, on which its dates are expected
    context: tuple[Column, ...] = ()  # read to help the checks, and not kept

    @property
    def readable(self) -> dict[str, Column]:
        return {column.name: column for column in (*self.columns, *self.context)}


def _optional(column: Column) -> Column:
    return replace(column, required=False)


_ID = Column(
    "employee_id",
    "text",
    "employee number,employee no,employee num,employee #,emp id,emp no,emp number,emp #,staff id,staff number,"
    "staff no,nurse id,personnel number,payroll number,id number",
    "id,employee,nurse",
    expects="the ID as the staff file has it",
)
_NAME = Column("name", "text", "employee name,full name,staff name,nurse name,your name", expects="the name")
_HOME = Column("home", "text", "home name,facility,ltc home", "site,location", expects="the home's name")
_UNIT = Column("unit", "text", "unit name,ward,home area", "department", expects="the unit's name")
_DESIGNATION = Column(
    "designation",
    "word",
    "classification,job class",
    "role,position,job title",
    vocabulary=words.DESIGNATIONS,
    expects="RN, RPN or PSW",
)
_POOL = (_HOME, _UNIT, _DESIGNATION)
POOL_COLUMNS = tuple(column.name for column in _POOL)
_SHIFT = Column("shift", "word", "shift type,shift name,shift code", "", True, words.SHIFTS, "day, evening or night")
_SHIFT_OR_OFF = replace(_SHIFT, vocabulary=words.SHIFTS | words.DAYS_OFF)
_DATE = Column("date", "date", "shift date,work date")
_CYCLE = range(DAYS)

STAFF = Table(
    "staff",
    (
        _ID,
        _NAME,
        *_POOL,
        Column("status", "word", "employment status,employment type,ft/pt", "", True, words.STATUSES, "FT or PT"),
        Column("seniority_hours", "decimal", "seniority hrs", "seniority", expects="hours, such as 4200.5"),
        Column("hire_date", "date", "date of hire,date hired,hired,hire dt", "start date"),
        Column("end_date", "date", "termination date,term date,last day,leaving date", required=False),
        Column("email", "text", "email address,work email", required=False),
        Column("phone", "text", "phone number,phone no,phone #,telephone", "tel,mobile,cell", required=False),
    ),
    labels=POOL_COLUMNS,
    context=(
        Column("first_name", "text", "given name", required=False),
        Column("last_name", "text", "surname,family name", required=False),
    ),
)
DEMAND = Table(
    "demand",
    (
        *_POOL,
        _SHIFT,
        Column("required", "integer", "staff required,number required,needed,demand", expects="a number of staff"),
        Column("weekday", "word", "day of week,day of the week,dow", "day", False, words.WEEKDAYS, "one day's name"),
        _optional(_DATE),
    ),
    axes=("shift",),
    spread="required",
    labels=POOL_COLUMNS,
    window=_CYCLE,
)
ROTATIONS = Table(
    "rotations",
    (_ID, Column("day", "integer", "day number,day no,day #,cycle day,rotation day", expects="1 to 42"), _SHIFT_OR_OFF),
    axes=("day",),
    spread="shift",
)
LEAVE = Table(
    "leave",
    (
        _ID,
        Column("start_date", "date", "start,from,from date,date from,first day,leave start"),
        Column("end_date", "date", "end,to,to date,date to,until,last day,leave end"),
        Column(
            "status",
            "word",
            "approval,approval status,leave status,request status",
            required=False,
            vocabulary=words.APPROVALS,
            expects="approved, denied, pending or cancelled",
        ),
    ),
    window=_CYCLE,
)
PREFERENCES = Table(
    "preferences",
    (
        _ID,
        _DATE,
        _SHIFT,
        Column("score", "integer", "preference,preference score,rating", "", True, words.SCORES, "a score from 0 to 3"),
    ),
    axes=("date", "shift"),
    spread="score",
    labels=("employee_id", "name", "submitted"),
    window=_CYCLE,
    context=(
        _optional(_NAME),
        Column("submitted", "text", "timestamp,completion time,submitted at,submitted on", required=False),
    ),
)
PREVIOUS_SHIFTS = Table("previous_shifts", (_ID, _DATE, _SHIFT), window=range(-DAYS, 0))
PINS = Table("pins", (_ID, _DATE, _SHIFT, Column("reason", "text", "", "note,comment", False)), window=_CYCLE)
TIERS = Table(
    "tiers",
    tuple(Column(name, "integer", expects="a whole number from 1") for name in ("pool_size", "rank", "tier")),
)
INPUTS = {t.name: t for t in (STAFF, DEMAND, ROTATIONS, LEAVE, PREFERENCES, PREVIOUS_SHIFTS, PINS, TIERS)}

ASSIGNMENTS = Table(
    "assignments",
    (*_POOL, _ID, _DATE, _SHIFT_OR_OFF),
    axes=("date",),
    spread="shift",
    labels=POOL_COLUMNS,
    window=_CYCLE,
    context=(_optional(_NAME),),
)
