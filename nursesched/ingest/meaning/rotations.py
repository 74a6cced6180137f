"""The day of the cycle that each record of a rotation means, by all that the file says of it."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import combinations, pairwise

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.table_part import Doubt, Part, Record, drop, records_of
from nursesched.ingest.values.dates import month_named, readings
from nursesched.ingest.values.day_marks import weekdays_meant
from nursesched.ingest.values.words import OFF, WEEKDAY_NAMES

_LONGEST_MONTH = 31
_ONE_NUMBER = re.compile(r"\D*(\d\d?)\D*")


def settle_rotations(parts: list[Part], cycle: Cycle) -> Iterator[Finding]:
    records = list(records_of(parts))
    of_months = any(any(part.cells["month"]) for part in parts) and _numbers_days_of_months(records, cycle)
    has_weeks = {part: any(part.cells["week"]) for part in parts}
    outside = []
    for record in records:
        dated = _date(record, cycle) if of_months else record.get("date")
        day = _day(record, dated, has_weeks[record.part], cycle)
        record.set(day=day if isinstance(day, Doubt) else float(day))
        if isinstance(dated, date) and not cycle.holds(dated):
            outside.append((dated, record))
    if outside and len(outside) == len(records):
        problem = f"The rotations start on {min(day for day, _ in outside)}, and have no date of this cycle."
        yield records[0].finding("outside-cycle", problem, f"List {cycle.start} to {cycle.end}.", "fatal")
    drop(record for _, record in outside)
    worked: dict[str, list[Record]] = {}
    for record in records_of(parts):
        if record.get("shift") != OFF and isinstance(record.get("day"), float):
            worked.setdefault(record.get("employee_id"), []).append(record)
    if any(has_weeks.values()):
        _doubt_other_weeks(list(worked.values()), cycle)
    for own in worked.values():
        _doubt_rivals(own, cycle)


def _numbers_days_of_months(records: list[Record], cycle: Cycle) -> bool:
    """Under the name of a month, 3 may be its third day or still the cycle's."""
    pairs = {(record.cell("month"), day) for record in records if isinstance(day := record.get("day"), float)}
    months, numbers = {month for month, _ in pairs} - {""}, sorted(day for _, day in pairs)
    if not months or numbers[-1] > _LONGEST_MONTH or numbers == list(range(1, cycle.days + 1)):
        return False
    part = records[0].part
    return len(months) > 1 or "month" in part.headings or (bool(part.axes) and (numbers[0] > 1 or numbers[-1] >= 28))


def _date(record: Record, cycle: Cycle) -> date | Doubt | None:
    if record.get("date") or not isinstance(number := record.get("day"), float):
        return record.get("date")
    text = f"{number:.0f} {month_named(record.cell('month'))}"
    unknown = Doubt("date", f"Day {number:.0f} of {quoted(record.cell('month'))} is not a date.", "Name its month.")
    # A sheet for every month has 31 columns.
    spare = date.min if record.get("shift") == OFF else unknown
    return readings(text, cycle.dates[cycle.days // 2]).get("dmy", spare)


def _day(record: Record, dated: date | Doubt | None, has_weeks: bool, cycle: Cycle) -> int | Doubt:
    number, weekdays = record.get("day"), weekdays_meant(record.cell("weekday"))
    week = int(found[1]) if has_weeks and (found := _ONE_NUMBER.fullmatch(record.cell("week"))) else None
    if isinstance(dated, Doubt) or dated == date.min:
        return dated if isinstance(dated, Doubt) else 0
    if dated:
        day = (dated - cycle.start).days + 1
        if isinstance(number, float) and number not in (day, dated.day, (day - 1) % 7 + 1):
            problem = f"Day {number:.0f} is dated {dated}, but this cycle's day 1 is {cycle.start}."
            return Doubt("rotation-day", problem, "Use this cycle's rotation, or correct the dates.")
    elif isinstance(number, float):
        day = int(number)
        if has_weeks and day <= 7 and not week:
            return Doubt(
                "rotation-day", f"The week {quoted(record.cell('week'))} is not a number.", "Enter one from 1."
            )
        if week and 1 <= day <= 7:
            day += 7 * (week - 1)
        elif week and (day - 1) // 7 + 1 != week:
            return Doubt("rotation-day", f"Week {week} has no day {day}.", "Number the days of each week 1 to 7.")
    elif week and len(weekdays) == 1 and not record.cell("day"):
        day = 7 * (week - 1) + (WEEKDAY_NAMES.index(min(weekdays)) - cycle.start.weekday()) % 7 + 1
    else:
        return number
    if weekdays and 1 <= day <= cycle.days and (real := WEEKDAY_NAMES[cycle.weekday(day - 1)]) not in weekdays:
        return _wrong_weekdays(cycle, f"The rotation has {' or '.join(sorted(weekdays))} where the cycle has {real}")
    return day


def _wrong_weekdays(cycle: Cycle, fault: str) -> Doubt:
    problem = f"{fault}: its day 1 is {cycle.start:%A} {cycle.start}."
    return Doubt(
        "rotation-weekday", problem, f"Start the rotation on the {cycle.start:%A}, or give dates in place of days."
    )


def _doubt_other_weeks(people: list[list[Record]], cycle: Cycle) -> None:
    """Rows of week and weekday that run from Monday or Sunday count their weeks from another day than the cycle."""
    named = [[record for record in own if not record.cell("day") and not record.get("date")] for own in people]

    def run_from(weekday: int) -> bool:
        back = (cycle.start.weekday() - weekday) % 7
        keys = ([((record.get("day") - 1) // 7, (record.get("day") - 1 + back) % 7) for record in own] for own in named)
        return all(one <= other for own in keys for one, other in pairwise(own))

    if not run_from(cycle.start.weekday()) and (first := next(filter(run_from, (0, 6)), None)) is not None:
        doubt = _wrong_weekdays(cycle, f"The rotation's weeks run from {WEEKDAY_NAMES[first]}, and the cycle's do not")
        for record in (record for own in named for record in own):
            record.set(day=doubt)


def _doubt_rivals(own: list[Record], cycle: Cycle) -> None:
    """Two sheets, or two rows of a grid, for the same days are two rotations, and must not be added up.

    Two that agree are copies, unless they stop short: then each more likely numbers its own weeks from 1.
    """
    sources: dict[tuple[str, int], list[Record]] = {}
    for record in own:
        sources.setdefault((record.part.sheet, record.row if record.part.axes else 0), []).append(record)
    listings = [(rows, {(r.get("day"), r.get("shift")) for r in rows}) for rows in sources.values() if len(sources) > 1]
    for (rows, shifts), (other_rows, others) in combinations(listings, 2):
        days, other_days = ([day for day, _ in one] for one in (shifts, others))
        copies = shifts == others and 2 * max(days) > cycle.days
        if not copies and min(days) <= max(other_days) and min(other_days) <= max(days):
            who = other_rows[0].cell("employee_id") or other_rows[0].cell("name")
            problem = f"Employee {who} has another rotation for the same days in {rows[0].place_from(other_rows[0])}."
            remedy = (
                f"Delete or hide the one that is out of date, or number the days through from 1 to {cycle.days}. "
                "Two shifts on a date go in one cell, as in D+E."
            )
            other_rows[0].set(day=Doubt("two-rotations", problem, remedy))
