"""One person, reached from a shift or a grid: their absence, their last day, and a swap."""

from dataclasses import dataclass
from datetime import timedelta

from starlette.exceptions import HTTPException
from starlette.responses import Response

from nursesched.desk.recording import is_repeat, record
from nursesched.desk.visit import Visit, as_date, go_to, not_found
from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry
from nursesched.pipeline.answers.own import own_duties
from nursesched.pipeline.answers.who import staffing
from nursesched.pipeline.recording.absences import record_absence, record_departure
from nursesched.pipeline.recording.swaps import record_swap
from nursesched.pipeline.state.home_cycle import Member
from nursesched.pipeline.state.timeline import Timeline

_AHEAD = timedelta(42)


@dataclass(frozen=True)
class _Person:
    timeline: Timeline
    member: Member
    duty: Duty | None  # the shift that the address names, while they have it


def _person(visit: Visit) -> _Person:
    """Of another pool's people, only one who has, or had, that very shift."""
    timeline, who = visit.timeline(visit.day, visit.day + _AHEAD), visit.asked("employee")
    part, identity = timeline.on(visit.key.home, visit.day), (visit.day, visit.asked("shift"), visit.key, who)
    member = part.member(who, part.cycle.slot(visit.day))
    had = (*part.booked, *(duty for entry in timeline.journal.naming(who) for duty in entry.takes))
    if not member or not (visit.user.sees(member.pool.key) or any(duty.identity == identity for duty in had)):
        raise not_found()
    return _Person(timeline, member, next((duty for duty in part.duties if duty.identity == identity), None))


def _require_managed(visit: Visit, member: Member | None) -> None:
    if not (member and visit.user.manages(member.pool.key)):
        raise HTTPException(403, "Only a manager of their own unit can record that.")


def _coming(visit: Visit, timeline: Timeline, employee_id: str) -> list[Duty]:
    first = min(visit.day, visit.today)
    return [duty for duty in own_duties(timeline, employee_id) if duty.date >= first and visit.user.sees(duty.pool)]


def show(visit: Visit) -> Response:
    person = _person(visit)
    waivers = staffing(person.timeline, {visit.key}, visit.day, visit.day).waivers
    coming = _coming(visit, person.timeline, person.member.employee_id)
    waiver = waivers.get(person.duty) if person.duty else None
    return visit.page("person", member=person.member, duty=person.duty, waiver=waiver, coming=coming)


def _to_first_opening(visit: Visit, entry: Entry) -> Response:
    for duty in (duty for duty in entry.takes if visit.user.sees(duty.pool)):
        return go_to("/calls", duty.pool, date=duty.date, shift=duty.shift.name, recorded=entry.entry)
    return go_to("/today", home=visit.key.home, recorded=entry.entry)


def absence(visit: Visit) -> Response:
    """For the one shift or, with dates, for whole days."""
    person, first, last, shift = _person(visit), visit.day, visit.day, visit.asked("shift")
    member = person.member
    if "first" in visit.typed or not shift:
        _require_managed(visit, member)
        first, shift = as_date(visit.typed.get("first", "")), ""
        last = as_date(visit.typed.get("last") or str(first))
    elif not (person.duty or is_repeat(visit)):
        raise Refused(f"{member.name} no longer has that shift, so nothing was recorded.")
    entry = record(visit, lambda recorder: record_absence(recorder, member.employee_id, first, last, shift))
    return _to_first_opening(visit, entry)


def departure(visit: Visit) -> Response:
    _require_managed(visit, member := _person(visit).member)
    last_day = as_date(visit.typed.get("last_day", ""))
    entry = record(visit, lambda recorder: record_departure(recorder, member.employee_id, last_day))
    return _to_first_opening(visit, entry)


def _colleagues(visit: Visit, person: _Person) -> dict[str, Member]:
    """Those of the shift's own pool first."""
    part = person.timeline.on(visit.key.home, visit.day)
    keys = {key for key in part.pools if key.cover == visit.key.cover and visit.user.manages(key)}
    members = filter(None, (part.member(who, part.cycle.slot(visit.day)) for who in part.members))
    found = (m for m in members if m.pool.key in keys and m.employee_id != person.member.employee_id)
    return {m.employee_id: m for m in sorted(found, key=lambda m: (m.pool.key != visit.key, m.origin, m.name))}


def _in_return(visit: Visit, person: _Person, employee_id: str) -> dict[str, Duty]:
    duties = (duty for duty in _coming(visit, person.timeline, employee_id) if visit.user.manages(duty.pool))
    return {f"{duty.date}/{duty.shift.name}": duty for duty in duties}


def choose_swap(visit: Visit) -> Response:
    person = _person(visit)
    colleagues, part = _colleagues(visit, person), person.timeline.on(visit.key.home, visit.day)
    other = colleagues.get(visit.asked("other"))
    that_day = {duty.employee_id: f"works {duty.shift.title.lower()}" for duty in part.duties if duty.date == visit.day}
    if person.duty:
        that_day |= {who: "away" for who in colleagues if part.is_away(who, person.duty.slot(part.cycle))}
    return visit.page(
        "swap",
        member=person.member,
        duty=person.duty,
        colleagues=colleagues.values(),
        that_day=that_day,
        other=other,
        in_return=_in_return(visit, person, other.employee_id) if other else {},
    )


def swap(visit: Visit) -> Response:
    person, other, back = _person(visit), visit.asked("other"), visit.typed.get("back", "")
    _require_managed(visit, _colleagues(visit, person).get(other))
    day, _, shift = back.partition("/")
    given = person.member.employee_id, visit.day, other, as_date(day) if back else None, visit.asked("shift"), shift
    as_shown = person.duty and (not back or back in _in_return(visit, person, other))
    if not (as_shown or is_repeat(visit)):
        raise Refused("One of these shifts has changed hands since the page was opened. Nothing was recorded.")
    entry = record(visit, lambda recorder: record_swap(recorder, *given))
    return go_to("/today", home=visit.key.home, date=visit.day, recorded=entry.entry)
