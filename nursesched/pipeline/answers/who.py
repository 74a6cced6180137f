"""Who works, and what is open: the daily sheet, and payroll's export."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import counted
from nursesched.domain.vacancy import Vacancy
from nursesched.pipeline.state.timeline import Timeline, cycles_over, pool_keys
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection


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
        cycle = part.cycle
        duties = [duty for duty in part.duties if first <= duty.date <= last and duty.pool in keys]
        shifts += duties
        vacancies += [
            Vacancy(key, cycle.date_of(slot), cycle.shift_of(slot), short)
            for (key, slot), short in part.unfilled(duties).items()
            if short > 0 and key in keys and key in part.posted and first <= cycle.date_of(slot) <= last
        ]
        if unposted := [key for key in part.pools if key in keys and key not in part.posted]:
            notes.append(f"{part.home} has {counted(len(unposted), 'pool')} not posted for the cycle of {cycle}.")
    journal = timeline.journal
    giving = {d.identity: e for e in journal.entries if e.entry not in journal.undone for d in e.gives}
    waivers = {duty: entry for duty in shifts if duty.recorded and (entry := giving.get(duty.identity)) and entry.waived}
    shifts.sort(key=lambda duty: (duty.pool, duty.date, duty.shift, duty.name, duty.employee_id))
    vacancies.sort(key=lambda vacancy: (vacancy.pool, vacancy.date, vacancy.shift))
    return Staffing(shifts, vacancies, waivers, journal.last, notes)


def who_works(workspace: Workspace, today: date, selection: Selection, first: date, last: date) -> Staffing:
    if last < first:
        raise Refused(f"--until {last} is before --date {first}.")
    if not (known := pool_keys(workspace, cycles_over(workspace, first, last))):
        raise Refused(f"No schedule holds {first}. `nursesched status` shows where the newest cycle stands.")
    keys = set(selection.choose(known))
    return staffing(Timeline.read(workspace, today, {key.home for key in keys}, first, last), keys, first, last)
