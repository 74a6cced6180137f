"""One day in one home, as a manager takes it in: who is on each shift, what is open, and when there is no RN."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date, timedelta

from nursesched.domain.duty import Duty
from nursesched.domain.journal import Entry
from nursesched.domain.pool import PoolKey
from nursesched.domain.shift import Shift
from nursesched.domain.vacancy import Vacancy
from nursesched.pipeline.answers.who import staffing
from nursesched.pipeline.state.timeline import Timeline
from nursesched.reports.rn_cover import gaps_in

LOOKS_AHEAD = timedelta(7)


@dataclass
class Team:
    """One pool on one shift."""

    duties: list[Duty] = field(default_factory=list)
    unfilled: int = 0


@dataclass(frozen=True)
class Day:
    teams: dict[Shift, dict[str, dict[PoolKey, Team]]]  # by shift and unit
    open: list[Vacancy]  # on this day and in the week after it, soonest first
    waivers: dict[Duty, Entry]
    away: list[Duty]  # what absences have taken
    namesakes: set[tuple[PoolKey, str]]  # the names that two of a pool share
    without_rn: list[Shift]  # in the whole home; nameless where the time is no one shift


def _without_rn(timeline: Timeline, home: str, day: date) -> list[Shift]:
    part = timeline.on(home, day)
    shifts = {shift for key in part.posted if key.designation == "RN" for shift in part.pools[key].shifts}
    worked = (
        d.work(part.cycle) for d in timeline.duties if d.pool.designation == "RN" and abs((d.date - day).days) < 2
    )
    return [gap.shift for gap in gaps_in([(day - part.cycle.start).days], shifts, worked)] if shifts else []


def day_in(timeline: Timeline, home: str, keys: Collection[PoolKey], day: date) -> Day:
    """The timeline is of that home, and reaches LOOKS_AHEAD past the day."""
    week, designations = (
        staffing(timeline, keys, day, day + LOOKS_AHEAD),
        timeline.workspace.settings.rules.designations,
    )
    teams: dict[tuple[Shift, PoolKey], Team] = {}
    for duty in (duty for duty in week.shifts if duty.date == day):
        teams.setdefault((duty.shift, duty.pool), Team()).duties.append(duty)
    for vacancy in (vacancy for vacancy in week.open if vacancy.date == day):
        teams.setdefault((vacancy.shift, vacancy.pool), Team()).unfilled = vacancy.unfilled
    order = {name: place for place, name in enumerate(designations)}
    nested: dict[Shift, dict[str, dict[PoolKey, Team]]] = {}
    for shift, key in sorted(teams, key=lambda at: (at[0], at[1].unit, order.get(at[1].designation, len(order)))):
        nested.setdefault(shift, {}).setdefault(key.unit, {})[key] = teams[shift, key]
    absences = (entry for entry in timeline.journal.standing if entry.kind == "absence")
    away = sorted(duty for entry in absences for duty in entry.takes if duty.date == day and duty.pool in keys)
    soonest = sorted(week.open, key=lambda vacancy: (vacancy.date, vacancy.shift))
    pools = timeline.on(home, day).pools.values()
    namesakes = {(pool.key, one.name) for pool in pools for one in pool.staff if pool.label(one) != one.name}
    return Day(nested, soonest, week.waivers, away, namesakes, _without_rn(timeline, home, day))
