"""Staff, demand, rotations and leave that are valid, but probably not what was meant."""

from collections.abc import Iterator

import pandas as pd

from nursesched.domain.cycle import spell_shift
from nursesched.domain.finding import Finding
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import listed
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.lexicon import did_you_mean
from nursesched.ingest.meaning.leave_times import absence_of
from nursesched.ingest.table_part import Record
from nursesched.validation.checked import Checked
from nursesched.validation.spans import since
from nursesched.workspace.setting_types import ADDRESS

_LONGEST_BREAK = 6  # days without a shift at either end of a rotation


def table_warnings(checked: Checked) -> list[Finding]:
    missing = checked.news(*_unmatched_pools(checked), *_short_rotations(checked), *_unlisted_shifts(checked))
    return [*missing, *_addresses(checked), *_later_hires(checked), *_part_of_a_shift(checked)]


def _unmatched_pools(checked: Checked) -> Iterator[Finding]:
    staffed, needed = (
        {PoolKey(row.home, row.unit, row.designation): row for row in frame.drop_duplicates(POOL_COLUMNS).itertuples()}
        for frame in (checked.employed.query("status != 'casual'"), checked["demand"])
    )
    for table, own, other, kind, fault in (
        ("staff", staffed, needed, "no-demand", "has staff but no demand, so nobody is scheduled"),
        ("demand", needed, staffed, "no-staff", "has demand but no staff of its own"),
    ):
        for key in sorted(own.keys() - other.keys()):
            alike = [pool for pool in other if pool.designation == key.designation]
            # A misspelling most often leaves its counterpart unmatched too.
            choices = [p for p in alike if p not in own] or [
                p for p in alike if key.home == p.home or key.unit == p.unit
            ]
            near = did_you_mean(str(key), map(str, choices), 0.75)
            yield checked.at(table, own[key], kind, f"{key} {fault}.", f"{near}Spell it alike in staff and demand.")
    groups = {key.cover for key in needed}
    for row in checked.employed.query("status == 'casual'").itertuples():
        if PoolKey(row.home, "", row.designation) not in groups:
            problem = f"{row.name} is a casual {row.designation} of {row.home}, which has no such demand."
            yield checked.at("staff", row, "no-demand", problem, "Spell the home alike in staff and demand.")


def _unlisted_shifts(checked: Checked) -> Iterator[Finding]:
    grids = [part for part in checked.records["demand"].parts if part.axes and part.rows]
    given = {shift for part in checked.records["demand"].parts for shift in part.values["shift"]}
    if grids and (lacking := [shift.name for shift in checked.cycle.shifts if shift.name not in given]):
        problem = f"There is no column for the {listed(lacking)} shift, so it needs nobody."
        yield Finding("warning", "unread-column", problem, "Add one if needed.", grids[0].file)


def _short_rotations(checked: Checked) -> Iterator[Finding]:
    cycle, start = checked.cycle, pd.Timestamp(checked.cycle.start)
    rotations = checked["rotations"][["employee_id", "day", "part", "row", "employee_id_doubted"]].sort_values(
        "day", kind="stable"
    )
    firsts, lasts = (
        {row.employee_id: row for row in rotations.drop_duplicates("employee_id", keep=end).itertuples()}
        for end in ("first", "last")
    )
    staff = checked.employed.query("status == 'FT'")
    for row in staff.assign(since=since(staff)).itertuples():
        who, first, last = f"{row.name} ({row.employee_id})", firsts.get(row.employee_id), lasts.get(row.employee_id)
        begins = max(1, (row.since - start).days + 1)
        ends = cycle.days if pd.isna(row.end_date) else min(cycle.days, (row.end_date - start).days + 1)
        if not (first and last):
            problem = f"{who} is full-time but has no rotation, and so covers no shift."
            yield checked.at("staff", row, "no-rotation", problem, "Add their shifts to the rotations file.")
        elif max(ends - last.day, first.day - begins) > _LONGEST_BREAK:
            problem = f"The rotation of {who} has shifts only from day {first.day:.0f} to day {last.day:.0f}."
            remedy = f"A shorter pattern is not repeated: list all {cycle.days} days."
            yield checked.at("rotations", last, "short-rotation", problem, remedy)


def _later_hires(checked: Checked) -> Iterator[Finding]:
    """With a form or a rotation in, a date that is over a year ahead has surely been misread."""
    staff, end = checked["staff"], pd.Timestamp(checked.cycle.end)
    staff = staff.assign(since=since(staff))
    expected = {*checked["rotations"]["employee_id"].unique(), *checked["preferences"]["employee_id"].unique()}
    for row in staff[(staff["since"] > end) & ~staff["employee_id"].isin(checked.employed["employee_id"])].itertuples():
        column = "hire_date" if row.since == row.hire_date else "effective_date"
        problem = f"The {column} of {row.name} is read as {row.since:%Y-%m-%d}, so they are not scheduled."
        misread = row.employee_id in expected and row.since > end + pd.DateOffset(years=1)
        remedy = "Check it, and write years with four digits."
        yield checked.at("staff", row, "far-hire", problem, remedy, "error" if misread else "warning")


def _addresses(checked: Checked) -> Iterator[Finding]:
    for row in checked.employed.dropna(subset="email").itertuples():
        if not ADDRESS.fullmatch(row.email):
            problem = f"The email {quoted(row.email)} is not an address, so no mail can reach {row.name}."
            yield checked.at("staff", row, "email", problem, "Correct it, or leave it blank.")


def _part_of_a_shift(checked: Checked) -> Iterator[Finding]:
    """Of the shifts that the person has or offers or, if that is not known, of all."""
    cycle, records = checked.cycle, checked.records["leave"]
    timed = checked["leave"].query("status == 'approved'").dropna(subset=["start_time", "end_time"], how="all")
    theirs: dict[str, set[int]] = {}
    for table in ("rotations", "preferences"):
        for row in checked[table][checked[table]["employee_id"].isin(timed["employee_id"])].itertuples():
            day = cycle.dates[int(row.day) - 1] if table == "rotations" else row.date.date()
            theirs.setdefault(row.employee_id, set()).update(
                [cycle.slot(day, row.shift)] * (getattr(row, "score", 1) > 0)
            )
    for row in timed.itertuples():
        absence = absence_of(Record(records.part(row), row.offset))
        shifts = [
            (cycle.date_of(slot), cycle.shift_of(slot)) for slot in sorted(theirs.get(row.employee_id, cycle.slots))
        ]
        if partly := [spell_shift(*one) for one in shifts if absence.takes(*one) and not absence.covers(*one)]:
            problem = f"The leave of {row.staff_name} covers only part of {listed(partly)}, and takes the whole shift."
            yield checked.at(
                "leave", row, "part-of-a-shift", problem, "If they will work it, delete or shorten the row."
            )
