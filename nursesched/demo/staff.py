"""One synthetic unit: its people, their rotations, leave and preferences."""

import random
from collections.abc import Iterator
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
# The fewest and most part-timers, and the staff required on days, evenings and nights in a small and a large pool.
_POOLS = {"RN": (3, 5, (1, 1, 1), (2, 1, 1)), "RPN": (5, 8, (2, 2, 1), (3, 2, 1)), "PSW": (8, 12, (4, 4, 2), (5, 5, 2))}
_FULL_TIME_SHIFTS = 30  # a cycle
DAYS, SHIFTS = 42, ("day", "evening", "night")


@dataclass
class Tables:
    """Rows in the column order of the input files."""

    staff: list[tuple[object, ...]] = field(default_factory=list)
    demand: list[tuple[object, ...]] = field(default_factory=list)
    rotations: list[tuple[object, ...]] = field(default_factory=list)
    leave: list[tuple[object, ...]] = field(default_factory=list)
    preferences: list[tuple[object, ...]] = field(default_factory=list)


def _hire(tables: Tables, rng: random.Random, cycle: Cycle, key: PoolKey, status: str) -> str:
    employee_id, years = f"{len(tables.staff) + 1001:05}", rng.uniform(0.5, 24)
    name = f"{rng.choice(_GIVEN.split())} {rng.choice(_FAMILY.split())}"
    hours, hired = round(years * rng.uniform(1100, 1500), 1), cycle.start - timedelta(int(365 * years))
    contact = f"e{employee_id}@example.org", f"416-555-01{len(tables.staff) % 100:02}"
    tables.staff.append((employee_id, name, *key, status, hours, hired, "", *contact))
    if rng.random() < 0.3:
        first = cycle.start + timedelta(rng.randrange(DAYS - 2))
        tables.leave.append((employee_id, first, first + timedelta(rng.randint(1, 6)), "approved"))
    return employee_id


def _preferences(rng: random.Random, cycle: Cycle) -> Iterator[tuple[object, ...]]:
    """She has a favourite shift, may shun another, and has weekdays that never suit her."""
    favourite, second, _ = order = rng.sample(SHIFTS, 3)
    chances = dict(zip(order, (rng.uniform(0.75, 0.95), rng.uniform(0.5, 0.9), rng.choice((0, 0.4, 0.7))), strict=True))
    busy = rng.sample(range(7), rng.randint(0, 2))
    for day in cycle.dates:
        for shift in SHIFTS:
            if day.weekday() not in busy and rng.random() < chances[shift]:
                weights = {favourite: (1, 2, 17), second: (2, 4, 14)}.get(shift, (4, 6, 10))
                yield day, shift, rng.choices((1, 2, 3), weights)[0]


def add_pool(tables: Tables, rng: random.Random, cycle: Cycle, key: PoolKey) -> None:
    fewest, most, small, large = _POOLS[key.designation]
    part_timers = rng.randint(fewest, most)
    required = dict(zip(SHIFTS, large if 2 * part_timers > fewest + most else small, strict=True))
    tables.demand += [(*key, shift, number, "", "") for shift, number in required.items()]
    # Full-timers leave about as much work as the part-timers' minimums add up to.
    uncovered = {shift: DAYS * number for shift, number in required.items()}
    while sum(uncovered.values()) - _FULL_TIME_SHIFTS >= 10 * part_timers:
        shift = max(SHIFTS, key=uncovered.__getitem__)
        if uncovered[shift] < _FULL_TIME_SHIFTS:
            break
        uncovered[shift] -= _FULL_TIME_SHIFTS
        employee_id, offset = _hire(tables, rng, cycle, key, "FT"), 2 * (uncovered[shift] // _FULL_TIME_SHIFTS)
        days = [day + 1 for day in range(DAYS) if (day + offset + SHIFTS.index(shift) * 3) % 7 < 5]
        tables.rotations += [(employee_id, day, shift) for day in days]
    for _ in range(part_timers):
        employee_id = _hire(tables, rng, cycle, key, "PT")
        tables.preferences += [(employee_id, *row) for row in _preferences(rng, cycle)]
