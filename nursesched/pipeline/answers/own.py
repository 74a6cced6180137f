"""What an employee is shown of their own work. It names nobody of a unit where they do not work."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta

from nursesched.domain.duty import Duty
from nursesched.domain.pool import Nurse
from nursesched.domain.roster import Roster
from nursesched.domain.vacancy import Vacancy
from nursesched.pipeline.answers.explain import why
from nursesched.pipeline.state.employees import Employee
from nursesched.pipeline.state.timeline import Timeline
from nursesched.reports.ics import ShiftEvent, shift_calendar

_FEED_LOOKS_BACK = timedelta(42)


@dataclass(frozen=True)
class Opening:
    vacancy: Vacancy
    said_yes: int | None  # the entry by which they have said that they can work it


def own_duties(timeline: Timeline, employee_id: str) -> list[Duty]:
    return sorted(duty for duty in timeline.duties if duty.employee_id == employee_id)


def openings(employee: Employee) -> Iterator[Opening]:
    """The open shifts to come that they are free and rested for: in their pool, and wherever else they give cover."""
    timeline, who = employee.timeline, employee.employee_id
    said = {(e.pool, e.date, e.shift): e.entry for e in timeline.journal.of(who) if e.kind == "volunteer"}
    for part, member in (role for role in employee.roles if role[0].posted):
        cycle, own, group = part.cycle, member.pool.key, part.cover_group(member)
        keys = {key for key in part.posted if key == own or (group and key.cover == group.key)}
        workload, willing = timeline.workload(member, timeline.worked(who, cycle)), part.journal.willing(who, cycle)
        short = part.unfilled(duty for duty in part.duties if duty.pool in keys)
        for slot, key in sorted((slot, key) for (key, slot), places in short.items() if places > 0 and key in keys):
            day, shift = cycle.date_of(slot), cycle.shift_of(slot)
            rested = all(tally.limit.code != "B" for tally in workload.in_way_of(cycle.work(slot)))
            if day >= timeline.today and slot not in member.person.away and rested:
                entry = said.get((key, day, shift.name)) if willing.get(slot) else None
                yield Opening(Vacancy(key, day, shift, short[key, slot]), entry)


def _nameless(group: Roster, employee_id: str) -> Roster:
    def shown(nurse: Nurse) -> Nurse:
        return nurse if nurse.employee_id == employee_id else replace(nurse, employee_id="", name="A colleague")

    return replace(group, pool=replace(group.pool, nurses=tuple(map(shown, group.pool.nurses)), visitors=()))


def reasons(employee: Employee, day: date) -> dict[str, list[str]]:
    """By the title of each shift of that day: why they have it, or do not. Empty until the schedule is posted."""
    who, found = employee.employee_id, {}
    for part, member in employee.roles:
        cycle, key = part.cycle, member.pool.key
        if cycle.holds(day) and isinstance(member.person, Nurse):
            rosters = [_nameless(r, who) if r.key.is_cover else r for r in part.rosters_now(key.designation).values()]
            for shift in (part.cover_group(member) or member.pool).shifts:
                found[shift.title] = [*dict.fromkeys(why(rosters, part.journal, who, cycle.slot(day, shift.name)))]
    return {title: sentences for title, sentences in found.items() if sentences}


def calendar_feed(employee: Employee) -> bytes:
    """A subscribed calendar drops what the feed no longer holds, so nothing is listed as cancelled."""
    now, who = employee.timeline, employee.employee_id
    workspace, homes, last = now.workspace, {part.home for part in now.parts}, employee.roles[-1][0].cycle
    timeline = Timeline.read(workspace, now.today, homes, now.today - _FEED_LOOKS_BACK, last.end)
    at, entries = datetime.now(UTC), timeline.journal.naming(who)
    events = [
        ShiftEvent(duty, part.posted[duty.pool] + sum(entry.is_about(duty.date, duty.date) for entry in entries), at)
        for part in timeline.parts
        for duty in part.duties
        if duty.employee_id == who
    ]
    return shift_calendar(last, events, workspace.settings.calendar.timezone, workspace.settings.mail.sender)
