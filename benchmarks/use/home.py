"""The home's people, and the exports that its HR system would write for a cycle."""

import csv
import random
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path

HOME, UNITS, SHIFTS = "Synthetic Home", ("East", "West"), ("day", "evening", "night")
_STAFF = (
    "employee_id name home unit designation status seniority_hours hire_date effective_date end_date email other_units"
)


@dataclass
class Spell:
    employee_id: str
    unit: str
    status: str
    since: date
    until: date | None = None
    shift: str = ""  # a full-timer's, on weekdays


@dataclass
class Home:
    root: Path
    first: date
    days: int  # a cycle
    rng: random.Random
    spells: list[Spell] = field(default_factory=list)
    leave: list[tuple[str, date, date]] = field(default_factory=list)
    at_desk: set[str] = field(default_factory=set)  # those who hand in their forms there
    cycles: list[date] = field(default_factory=list)  # those that have been exported

    def __post_init__(self) -> None:
        long_ago = self.first - timedelta(2000)
        for unit in UNITS:
            self.hire(unit, "FT", long_ago, "day")
            for _ in range(4):
                self.hire(unit, "PT", long_ago)
        self.hire("", "casual", long_ago)

    def hire(self, unit: str, status: str, since: date, shift: str = "") -> None:
        number = len({spell.employee_id for spell in self.spells}) + 1
        self.spells.append(Spell(f"{number:03}", unit, status, since, shift=shift))

    def employed(self, day: date) -> list[Spell]:
        return [spell for spell in self.spells if spell.since <= day <= (spell.until or date.max)]

    def scores(self, employee_id: str, start: date) -> dict[tuple[date, str], int]:
        """The same whenever it is asked."""
        rng = random.Random(f"{employee_id} {start}")
        slots = ((start + timedelta(day), shift) for day in range(self.days) for shift in SHIFTS)
        return {slot: rng.randint(1, 3) for slot in slots if rng.random() < 0.45}

    def _write(self, start: date, table: str, columns: str, rows: list[tuple[object, ...]]) -> None:
        path = self.root / "inbox" / str(start) / f"{table}.csv"
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([columns.split(), *rows])

    def export(self, start: date) -> None:
        self.cycles += [start] * (start not in self.cycles)
        days = [start + timedelta(day) for day in range(self.days)]
        spells = [spell for spell in self.spells if spell.since <= days[-1] and (spell.until or date.max) >= start]
        people = {spell.employee_id for spell in spells}
        hired = {spell.employee_id: spell.since for spell in reversed(self.spells)}
        staff: list[tuple[object, ...]] = [
            (
                *(
                    s.employee_id,
                    f"Person {s.employee_id}",
                    HOME,
                    s.unit,
                    "RN",
                    s.status,
                    9000 - 100 * int(s.employee_id),
                ),
                *(hired[s.employee_id], s.since, s.until, f"e{s.employee_id}@example.org"),
                "yes" if int(s.employee_id) % 2 and s.status == "PT" else "",
            )
            for s in spells
        ]
        self._write(start, "staff", _STAFF, staff)
        demand: list[tuple[object, ...]] = [(HOME, unit, "RN", shift, 1) for unit in UNITS for shift in SHIFTS]
        self._write(start, "demand", "home unit designation shift required", demand)
        worked = ((s, number) for s in spells if s.shift for number, day in enumerate(days, 1) if day.weekday() < 5)
        self._write(start, "rotations", "employee_id day shift", [(s.employee_id, n, s.shift) for s, n in worked])
        leave: list[tuple[object, ...]] = [(*row, "approved") for row in self.leave if row[0] in people]
        self._write(start, "leave", "employee_id start_date end_date status", leave)
        with_forms = sorted({spell.employee_id for spell in spells if spell.status != "FT"} - self.at_desk)
        offers: list[tuple[object, ...]] = [
            (who, *slot, score) for who in with_forms for slot, score in self.scores(who, start).items()
        ]
        self._write(start, "preferences", "employee_id date shift score", offers)
