"""Synthetic people: their rotations, leave and preferences."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import timedelta

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey

_GIVEN = (
    "Ada Bina Célia Dara Efe Farah Gita Hugo Imani Joy Kiran Lena Mei Nia Olu Paz Rhea Sami Tala Uma Vera Wen Yara Zoé"
)
_FAMILY = (
    "Alder Birch Cedar Dogwood Elm Fir Ginkgo Hazel Juniper Larch Linden Maple Olive Poplar Rowan Spruce Willow Yew"
)
_PART_TIMERS = {"RN": (3, 5), "RPN": (5, 8), "PSW": (8, 12)}  # the fewest and the most in a pool
_ROTATION_DAYS = {"day": 5, "evening": 5, "night": 5, "long_day": 3, "long_night": 3}  # a week

Needs = dict[str, tuple[int, int]]  # by shift: the staff required in a small pool and in a large one


@dataclass
class Tables:
    """Rows in the column order of the input files."""

    staff: list[tuple[object, ...]] = field(default_factory=list)
    demand: list[tuple[object, ...]] = field(default_factory=list)
    rotations: list[tuple[object, ...]] = field(default_factory=list)
    leave: list[tuple[object, ...]] = field(default_factory=list)
    preferences: list[tuple[object, ...]] = field(default_factory=list)


def add_leave(tables: Tables, rng: random.Random, cycle: Cycle, employee_id: object, margin: int = 2) -> None:
    """For some. It begins at least `margin` days before the cycle ends."""
    if rng.random() < 0.3:
        first = cycle.start + timedelta(rng.randrange(cycle.days - margin))
        tables.leave.append((employee_id, first, first + timedelta(rng.randint(1, 6)), "approved"))


def hire(tables: Tables, rng: random.Random, cycle: Cycle, key: PoolKey, status: str) -> str:
    employee_id, years = f"{len(tables.staff) + 1001:05}", rng.uniform(0.5, 24)
    name = f"{rng.choice(_GIVEN.split())} {rng.choice(_FAMILY.split())}"
    hours, hired = round(years * rng.uniform(1100, 1500), 1), cycle.start - timedelta(int(365 * years))
    contact = f"e{employee_id}@example.org", f"416-555-01{len(tables.staff) % 100:02}"
    tables.staff.append((employee_id, name, *key, status, hours, hired, "", *contact))
    add_leave(tables, rng, cycle, employee_id)
    return employee_id


def preferences(
    rng: random.Random, cycle: Cycle, employee_id: object, shifts: Sequence[str]
) -> Iterator[tuple[object, ...]]:
    """They have a favourite shift, may shun another, and have weekdays that never suit them."""
    favourite, second, *others = rng.sample(shifts, len(shifts))
    chances = {favourite: rng.uniform(0.75, 0.95), second: rng.uniform(0.5, 0.9)}
    chances |= {shift: rng.choice((0, 0.4, 0.7)) for shift in others}
    busy = rng.sample(range(7), rng.randint(0, 2))
    for day in cycle.dates:
        for shift in shifts:
            if day.weekday() not in busy and rng.random() < chances[shift]:
                weights = {favourite: (1, 2, 17), second: (2, 4, 14)}.get(shift, (4, 6, 10))
                yield employee_id, day, shift, rng.choices((1, 2, 3), weights)[0]


def add_pool(tables: Tables, rng: random.Random, cycle: Cycle, key: PoolKey, needs: Needs) -> None:
    fewest, most = _PART_TIMERS[key.designation]
    part_timers, shifts = rng.randint(fewest, most), list(needs)
    required = {shift: numbers[2 * part_timers > fewest + most] for shift, numbers in needs.items()}
    tables.demand += [(*key, shift, number, "", "") for shift, number in required.items()]
    # Full-timers leave about as much work as the part-timers' minimums add up to.
    uncovered = {shift: cycle.days * number for shift, number in required.items()}
    while True:
        shift = max((shift for shift in shifts if shift in _ROTATION_DAYS), key=uncovered.__getitem__)
        weekly = _ROTATION_DAYS[shift]
        line = weekly * cycle.weeks
        if sum(uncovered.values()) - line < 10 * part_timers or uncovered[shift] < line:
            break
        uncovered[shift] -= line
        offset = (7 - weekly) * (uncovered[shift] // line) + 3 * shifts.index(shift)
        employee_id = hire(tables, rng, cycle, key, "FT")
        tables.rotations += [(employee_id, day + 1, shift) for day in range(cycle.days) if (day + offset) % 7 < weekly]
    for _ in range(part_timers):
        tables.preferences += preferences(rng, cycle, hire(tables, rng, cycle, key, "PT"), shifts)
