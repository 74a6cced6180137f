"""Who works, and what is open: the daily sheet, and payroll's export."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

from nursesched.domain.duty import Duty
from nursesched.domain.errors import PoolFailed, Refused
from nursesched.domain.journal import Entry
from nursesched.domain.pool import PoolKey
from nursesched.domain.shift import spell_time
from nursesched.domain.text import counted
from nursesched.domain.vacancy import Vacancy
from nursesched.pipeline.state.timeline import Timeline, cycles_over, pool_keys
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection

_COLUMNS = "date shift employee_id name starts ends paid_hours kind origin waived"


@dataclass(frozen=True)
class Staffing:
    shifts: list[Duty]  # by pool, in order of time
    open: list[Vacancy]
    waivers: dict[Duty, Entry]  # the entry that gave a shift against a rule
    last_entry: int
    notes: list[str]


def staffing(timeline: Timeline, keys: Collection[PoolKey], first: date, last: date) -> Staffing:
    """Only posted pools have a schedule in force."""
    shifts, vacancies, notes = [], [], list(timeline.notes)
    for part in (part for part in timeline.parts if part.cycle.start <= last and part.cycle.end >= first):
        cycle, slots = part.cycle, part.cycle.slots_between(first, last)
        duties = [duty for duty in part.duties_on(slots) if duty.pool in keys]
        shifts += duties
        vacancies += [
            Vacancy(key, cycle.date_of(slot), cycle.shift_of(slot), short)
            for (key, slot), short in part.unfilled(duties, slots).items()
            if short > 0 and key in keys and key in part.posted
        ]
        if unposted := [key for key in part.pools if key in keys and key not in part.posted]:
            notes.append(f"{part.home} has {counted(len(unposted), 'pool')} not posted for the cycle of {cycle}.")
    journal = timeline.journal
    giving = {d.identity: e for e in journal.entries if e.entry not in journal.undone for d in e.gives}
    waivers = {
        duty: entry for duty in shifts if duty.recorded and (entry := giving.get(duty.identity)) and entry.waived
    }
    shifts.sort(key=lambda duty: (duty.pool, duty.date, duty.shift, duty.name, duty.employee_id))
    vacancies.sort(key=lambda vacancy: (vacancy.pool, vacancy.date, vacancy.shift))
    return Staffing(shifts, vacancies, waivers, journal.last, notes)


def who_works(workspace: Workspace, today: date, selection: Selection, first: date, last: date) -> Staffing:
    if last < first:
        raise Refused(f"--until {last} is before --date {first}.")
    if not (known := pool_keys(workspace, cycles_over(workspace, first, last))):
        raise Refused(f"No schedule holds {first}. `nursesched status` shows where the newest cycle stands.")
    keys = set(selection.choose(known))
    # A home at a time, or each would go through the entries of all the others.
    timelines = (Timeline.read(workspace, today, [home], first, last) for home in sorted({key.home for key in keys}))
    homes = [staffing(timeline, keys, first, last) for timeline in timelines]
    return Staffing(
        [duty for home in homes for duty in home.shifts],
        [vacancy for home in homes for vacancy in home.open],
        {duty: entry for home in homes for duty, entry in home.waivers.items()},
        max(home.last_entry for home in homes),
        list(dict.fromkeys(note for home in homes for note in home.notes)),
    )


def shift_rows(answer: Staffing) -> list[dict[str, object]]:
    return [
        {
            **duty.pool._asdict(),
            "date": duty.date,
            "shift": duty.shift.name,
            "employee_id": duty.employee_id,
            "name": duty.name,
            "starts": spell_time(duty.shift.starts),
            "ends": spell_time(duty.shift.ends),
            "paid_hours": round(duty.shift.paid_hours, 2),
            "kind": duty.kind if duty.employee_id else "agency",
            "origin": duty.origin,
            "waived": answer.waivers[duty].waived if duty in answer.waivers else (),
        }
        for duty in answer.shifts
    ]


def open_rows(answer: Staffing) -> list[dict[str, object]]:
    return [{**v.pool._asdict(), "date": v.date, "shift": v.shift.name, "unfilled": v.unfilled} for v in answer.open]


def payroll_csv(answer: Staffing) -> bytes:
    from nursesched.reports.sheets.csv_files import pool_table

    rows = ([" ".join(v) if isinstance(v, tuple) else v for v in row.values()] for row in shift_rows(answer))
    return pool_table(_COLUMNS, map(tuple, rows))


def daily_sheet(workspace: Workspace, answer: Staffing, first: date) -> bytes:
    from nursesched.reports.pdf.daily_sheet import daily_sheet_pdf

    now = datetime.now(ZoneInfo(workspace.settings.calendar.timezone))
    printed = f"Printed {now:%Y-%m-%d %H:%M}" + f", with the journal to entry {answer.last_entry}" * bool(
        answer.last_entry
    )
    waived = {duty.identity: entry.waived_in_short for duty, entry in answer.waivers.items()}
    try:
        return daily_sheet_pdf(
            answer.shifts, answer.open, waived, workspace.edition(workspace.cycle_of(first)), printed
        )
    except PoolFailed as failure:
        raise Refused(str(failure)) from None
