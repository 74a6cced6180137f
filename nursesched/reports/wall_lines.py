"""Who is on a pool's wall, and what each of their days shows. schedule.pdf and schedule.xlsx both draw this."""

from collections.abc import Iterable
from dataclasses import dataclass

from nursesched.domain.pool import FullTimer, Nurse, Visitor
from nursesched.domain.roster import Roster
from nursesched.domain.shift import Shift, Work
from nursesched.ingest.workbook_labels import ELSEWHERE, JOINED, PARTLY_AWAY, VISITOR, WAIVED

AWAY = "–"
MEANINGS = {
    AWAY: "Away",
    PARTLY_AWAY: "Away for part of the day",
    ELSEWHERE: "In another unit",
    WAIVED: "Recorded with a waived limit",
}
VISITORS, IN_OTHER_UNITS = "Coming from outside the unit", "Working in another unit"


@dataclass(frozen=True)
class Day:
    shifts: tuple[Shift, ...] = ()  # those that the line's totals count
    text: str = ""
    changed: bool = False


@dataclass(frozen=True)
class Line:
    label: str
    employee_id: str
    days: list[Day]
    left: bool = False


class Wall:
    def __init__(self, roster: Roster) -> None:
        self.roster, self.pool, self.cycle = roster, roster.staffed, roster.pool.cycle
        pool = self.pool
        self.shifts = pool.shifts
        slots = map(self.cycle.day_slots, range(self.cycle.days))
        self._shown = [{slot for slot in day if self.cycle.shift_of(slot) in self.shifts} for day in slots]
        self._breaching = {pair for entry in roster.entries for pair in entry.breaching}
        self.full_time = [self._line(person, person.shifts) for person in pool.full_timers]
        self.part_time = [self._line(*pair) for pair in zip(pool.nurses, roster.schedule, strict=True)]
        self.visitors = [self._line(visitor, visitor.shifts) for visitor in pool.visitors]
        by_unit: dict[tuple[str, str], set[Work]] = {}
        for person in pool.staff:
            for work in sorted(self._in_other_units(person)):
                by_unit.setdefault((pool.label(person), work.unit), set()).add(work)
        self.in_other_units = [
            Line(f"{name}, in {unit}", "", [self._day_in_unit(works, day) for day in range(self.cycle.days)])
            for (name, unit), works in by_unit.items()
        ]

    def _in_other_units(self, person: Nurse | FullTimer) -> list[Work]:
        return [work for work in person.elsewhere if work.unit and 0 <= work.day < self.cycle.days]

    @staticmethod
    def _day_in_unit(works: Iterable[Work], day: int) -> Day:
        shifts = tuple(sorted(work.shift for work in works if work.day == day))
        return Day(shifts, JOINED.join(ELSEWHERE + shift.code for shift in shifts))

    def _line(self, person: Nurse | FullTimer | Visitor, slots: frozenset[int]) -> Line:
        cycle, label, who = self.cycle, self.pool.label(person), person.employee_id
        changed = {c.slot for c in self.roster.changes if c.employee_id == who and (who or c.name == label)}
        if isinstance(person, Visitor):
            label, away, elsewhere = f"{VISITOR} {label}, {person.origin}", person.away, []
        else:
            away, elsewhere = person.leave | person.absent, self._in_other_units(person)
            if sum(other.employee_id == who for other in self.pool.staff) > 1:  # Each line shows its own days.
                away, changed = away - person.not_employed, changed - person.not_employed
        days = [Day()] * cycle.days
        eventful = {*map(cycle.day_of, slots | away | changed), *(work.day for work in elsewhere)}
        for day in eventful.intersection(range(cycle.days)):
            shown, worked = self._shown[day], sorted(slots.intersection(cycle.day_slots(day)))
            pieces = [(cycle.shift_of(slot), "") for slot in worked]
            pieces += [(work.shift, ELSEWHERE) for work in elsewhere if work.day == day]
            text = JOINED.join(mark + shift.code for shift, mark in sorted(pieces))
            if any((who, slot) in self._breaching for slot in worked):
                text += WAIVED
            if not text and not away.isdisjoint(shown):
                text = AWAY if away.issuperset(shown) else PARTLY_AWAY
            days[day] = Day(tuple(map(cycle.shift_of, worked)), text, not changed.isdisjoint(cycle.day_slots(day)))
        return Line(label, who, days, isinstance(person, Nurse) and person.left)

    def marks(self, days: range) -> dict[str, str]:
        """For a legend: those that these days use, with their meanings."""
        lines = (*self.full_time, *self.part_time, *self.visitors)
        used = " ".join({line.days[day].text for line in lines for day in days})
        return {mark: meaning for mark, meaning in MEANINGS.items() if mark == AWAY or mark in used}
