"""What is checked of the shifts that an entry gives, against each person's whole timeline."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from nursesched.audit.limit_words import limit_names, spell_shifts
from nursesched.audit.limits import too_close
from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry
from nursesched.domain.pool import Nurse
from nursesched.domain.text import counted, listed
from nursesched.pipeline.answers.call_in import call_list
from nursesched.pipeline.state.timeline import Timeline

_NAMED = 6


def _refuse(cause: str) -> Refused:
    return Refused(f"{cause} Nothing was recorded.")


def _personal(before: Timeline, after: Timeline, entry: Entry, duty: Duty) -> Iterator[str]:
    part = after.on(duty.pool.home, duty.date)
    cycle, slot = part.cycle, duty.slot(part.cycle)
    member = part.member(duty.employee_id, slot)
    if member is None or slot in member.person.away:
        gone = member is None or slot in member.person.not_employed
        raise _refuse(f"{duty.name} is {'not employed here' if gone else 'away'} on {duty}.")
    kept = (
        own for own in before.worked(duty.employee_id, cycle) if own.identity not in {d.identity for d in entry.takes}
    )
    others = [*kept, *(own for own in entry.gives if own.employee_id == duty.employee_id and own is not duty)]
    for other in others:
        if too_close(other.work(cycle), duty.work(cycle), rest_hours=0):
            where = f" in {other.pool}" * bool(other.pool.home)
            raise _refuse(f"{duty.name} already works {other}{where}, and cannot be in two places at once.")
    if member.pool.key.designation != duty.pool.designation:
        yield f"Designation: {duty.name} is {member.pool.key.designation}, and {duty} is for {duty.pool.designation}."
    policy = after.workspace.settings.rules.policy(member.pool.key.designation)
    names = limit_names(policy, member.person.limits if isinstance(member.person, Nurse) else ())
    as_it_was = before.workload(member, before.worked(duty.employee_id, cycle))
    passed = {(tally.limit, tally.total(tally.shifts)) for tally in as_it_was.passed() if tally.limit.code != "B"}
    in_way = {}
    for tally in after.workload(member, others).in_way_of(duty.work(cycle)):
        # An exchange that leaves a total where it was breaks nothing new.
        if not (entry.takes and (tally.limit, tally.total([*tally.shifts, duty.work(cycle)])) in passed):
            in_way[tally.limit.code] = tally
    for code, tally in in_way.items():
        besides = f", beside {spell_shifts(tally)}" if tally.shifts else ""
        yield f"Limit {code}, {names[code]}: {duty.name} works {duty}{besides}."


def _overbooking(before: Timeline, after: Timeline, duty: Duty, as_of: datetime) -> Iterator[str]:
    part = after.on(duty.pool.home, duty.date)
    need = part.pools[duty.pool].required[duty.slot(part.cycle)]
    had, has = (
        [d for d in timeline.on(part.home, duty.date).duties if d.place == duty.place] for timeline in (before, after)
    )
    if len(has) <= max(need, len(had)):
        return
    holders = listed(sorted(other.name for other in had))
    for entry in before.journal.standing:
        if entry.at > as_of and (taken := [d.name for d in entry.gives if d.place == duty.place]):
            raise _refuse(
                f"{listed(taken)} has {duty} in {duty.pool}: {entry.by} has just recorded it, as entry {entry.entry}."
            )
    has_already = f", and already has {holders}" if had else ""
    yield f"Overbooking: {duty} in {duty.pool} needs {counted(need, 'person', 'people')}{has_already}."


def _passed_over(before: Timeline, duty: Duty) -> Iterator[str]:
    ahead = []
    for candidate in call_list(before, duty.pool, duty.date, duty.shift.name).in_order:
        if candidate.employee_id == duty.employee_id:
            break
        ahead += [] if candidate.called else [candidate.name]
    if ahead:
        names = listed([*ahead[:_NAMED], *([f"{len(ahead) - _NAMED} more"] if ahead[_NAMED:] else [])])
        yield f"Call list: {names} {'come' if ahead[1:] else 'comes'} before {duty.name}, and had not been called."


def _freed_by_leave(timeline: Timeline, entry: Entry) -> tuple[Duty, ...]:
    """Whoever takes the place of somebody on leave takes it for good, even if no revision is ever posted."""
    places = {duty.place for duty in entry.gives}
    parts = {id(part): part for part in (timeline.on(duty.pool.home, duty.date) for duty in entry.gives)}.values()
    booked = ((part, duty) for part in parts for duty in part.booked if duty.place in places and duty.employee_id)
    return tuple(d for part, d in booked if d not in entry.takes and part.is_away(d.employee_id, d.slot(part.cycle)))


def judged(before: Timeline, entry: Entry, as_of: datetime) -> Entry:
    """The entry with a sentence for each rule that it breaks. Refuses what no reason can excuse."""
    if not entry.gives:
        return entry
    if entry.kind != "undo":
        entry = replace(entry, takes=entry.takes + _freed_by_leave(before, entry))
    after, waived = before.after(entry), []
    for duty in entry.gives:
        personal = list(_personal(before, after, entry, duty)) if duty.employee_id else []
        waived += [*_overbooking(before, after, duty, as_of), *personal]
        if entry.kind in ("offer", "shift"):
            waived += _passed_over(before, duty)
    gives = tuple(replace(duty, recorded=True) for duty in entry.gives) if waived else entry.gives
    return replace(entry, gives=gives, waived=tuple(waived))
