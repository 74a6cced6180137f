"""The sheet at the nursing station: a page for each unit and day. It never says who is away, or why."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.holidays import public_holidays
from nursesched.domain.pool import AGENCY, CASUAL, DESIGNATIONS, PoolKey
from nursesched.domain.roster import Edition
from nursesched.domain.shift import Shift
from nursesched.domain.vacancy import Vacancy
from nursesched.reports import wording
from nursesched.reports.day_columns import HOLIDAY_MARK
from nursesched.reports.pdf.grid import lines_of
from nursesched.reports.pdf.printing import print_pdf

_HEIGHT = 630  # what a page leaves under its heading
_LEAST_ROW, _MOST_ROW = 11, 21
_BAND, _BLANK = 1.7, 1.6  # in rows
_EMS = 40  # across a row, in the largest type


@dataclass(frozen=True)
class Place:
    """Somebody on a shift or, without a name, room for them."""

    designation: str
    name: str = ""
    origin: str = ""
    waived: str = ""

    @property
    def rows(self) -> float:
        """A waiver's sentence wraps."""
        return lines_of(f"{self.name} · {self.origin} · ! Waived: {self.waived}", _EMS) if self.name else _BLANK

    @property
    def order(self) -> tuple[int, str, bool, str]:
        usual = DESIGNATIONS.index(self.designation) if self.designation in DESIGNATIONS else len(DESIGNATIONS)
        return usual, self.designation, not self.name, self.name.casefold()


@dataclass
class Page:
    shifts: dict[Shift, list[Place]] = field(default_factory=lambda: defaultdict(list))

    @property
    def open(self) -> int:
        return sum(not place.name for places in self.shifts.values() for place in places)

    @property
    def row(self) -> float:
        """The height at which the day fits its page, if any does."""
        rows = sum(_BAND + sum(place.rows for place in places) for places in self.shifts.values())
        return round(max(_LEAST_ROW, min(_MOST_ROW, _HEIGHT / rows)), 1)


def _origin(duty: Duty) -> str:
    return duty.origin if duty.origin in ("", CASUAL, AGENCY) else f"From {duty.origin}"


def daily_sheet_pdf(
    shifts: Sequence[Duty],
    open_shifts: Sequence[Vacancy],
    waived: Mapping[tuple[dt.date, str, PoolKey, str], str],
    edition: Edition,
    printed: str,
) -> bytes:
    """`waived` is by Duty.identity, and `printed` says how recent the sheet is."""
    pages: dict[tuple[str, str, dt.date], Page] = defaultdict(Page)
    namesakes = defaultdict(set)
    for duty in shifts:
        namesakes[duty.pool.home, duty.name.casefold()].add(duty.employee_id)
    for duty in shifts:
        shared = duty.employee_id and len(namesakes[duty.pool.home, duty.name.casefold()]) > 1
        name = f"{duty.name} ({duty.employee_id})" if shared else duty.name or duty.employee_id
        place = Place(duty.pool.designation, name, _origin(duty), waived.get(duty.identity, ""))
        pages[duty.pool.home, duty.pool.unit, duty.date].shifts[duty.shift].append(place)
    for one in open_shifts:
        for _ in range(one.unfilled):
            pages[one.pool.home, one.pool.unit, one.date].shifts[one.shift].append(Place(one.pool.designation))
    days = {day for _, _, day in pages}
    return print_pdf(
        "print/daily_sheet.html",
        pages=sorted(pages.items()),
        holidays={day: public_holidays(edition.holidays, Cycle(day, 1, 1)).get(day) for day in days},
        holiday_mark=HOLIDAY_MARK,
        wording=wording,
        printed=printed,
        stamp="",
        band=_BAND,
        blank=_BLANK,
    )
