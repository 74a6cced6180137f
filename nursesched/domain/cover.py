"""Cover shifts, as the walls of both units show them."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from nursesched.domain.roster import CoverShift, Roster


def incoming(roster: Roster) -> set[CoverShift]:
    unit, visitors = roster.key.unit, roster.staffed.visitors
    return {CoverShift(slot, unit, one.employee_id, one.name, one.origin) for one in visitors for slot in one.shifts}


def _place(shift: CoverShift) -> tuple[str, int, str]:
    return shift.employee_id, shift.slot, shift.unit


def _outgoing(roster: Roster) -> set[tuple[str, int, str]]:
    """What its part-timers are shown as working in other units, and are not away for."""
    cycle = roster.pool.cycle
    return {
        (nurse.employee_id, slot, work.unit)
        for nurse in roster.staffed.nurses
        for work in nurse.elsewhere
        if work.unit and (slot := cycle.slot_of(work)) not in nurse.away
    }


def with_cover(roster: Roster, cover: Iterable[CoverShift]) -> Roster:
    """With those shifts that come into the pool or are worked by its people. The same object if it shows all."""
    shown = _outgoing(roster) | set(map(_place, incoming(roster)))
    nurses = {nurse.employee_id: nurse for nurse in roster.pool.nurses if not nurse.left}
    new = [
        shift
        for shift in cover
        if shift.unit == roster.key.unit
        or (shift.employee_id in nurses and shift.slot not in nurses[shift.employee_id].away)
        if _place(shift) not in shown
    ]
    return replace(roster, cover=tuple(sorted({*roster.cover, *new}))) if new else roster


def without_cover_called_off(roster: Roster, cover: Collection[CoverShift]) -> Roster:
    """As far as that was found after the pool was solved."""
    kept = tuple(shift for shift in roster.cover if shift.unit == roster.key.unit or shift in cover)
    return roster if kept == roster.cover else replace(roster, cover=kept)


def shows_cover_called_off(roster: Roster, cover: Iterable[CoverShift]) -> bool:
    """Whether it has somebody working in another unit, on a shift that is not among these."""
    return not _outgoing(roster) <= set(map(_place, cover))
