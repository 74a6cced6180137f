"""The synthetic exports of a cycle. What is added to them draws on random numbers of its own, and so moves nothing."""

import csv
import io
import random
from itertools import product
from pathlib import Path
from typing import Literal

from nursesched.demo.staff import Needs, Tables, add_leave, add_pool, hire, preferences
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import DESIGNATIONS, PoolKey
from nursesched.workspace.files import write_whole
from nursesched.workspace.headings import HEADINGS

Agreement = Literal["usual", "mixed"]
_UNITS = ("1 East", "1 West", "2 East", "2 West", "3 North")
_CASUALS = {"RN": 1, "RPN": 1, "PSW": 2}  # in a home of several units
_USUAL: dict[str, Needs] = {
    "RN": {"day": (1, 2), "evening": (1, 1), "night": (1, 1)},
    "RPN": {"day": (2, 3), "evening": (2, 2), "night": (1, 1)},
    "PSW": {"day": (4, 5), "evening": (4, 5), "night": (2, 2)},
}
_MIXED: dict[str, Needs] = _USUAL | {
    "RN": {"long_day": (1, 1), "long_night": (1, 1)},
    "PSW": {"day": (4, 5), "evening": (3, 4), "supper": (1, 1), "night": (2, 2)},
}
_NEEDS = {"usual": _USUAL, "mixed": _MIXED}


def tables_of(homes: dict[str, int], cycle: Cycle, seed: int, agreement: Agreement) -> Tables:
    """Each home is given with its number of units."""
    tables, rng, needs = Tables(), random.Random(seed), _NEEDS[agreement]
    for home, units in homes.items():
        for unit, designation in product(_UNITS[:units], DESIGNATIONS):
            add_pool(tables, rng, cycle, PoolKey(home, unit, designation), needs[designation])
    rng = random.Random(f"cover {seed}")
    for home, designation in product((home for home, units in homes.items() if units > 1), DESIGNATIONS):
        for _ in range(_CASUALS[designation]):
            casual = hire(tables, rng, cycle, PoolKey(home, "", designation), "casual")
            tables.preferences += preferences(rng, cycle, casual, list(needs[designation]))
    willing = (row[5] == "PT" and homes[str(row[2])] > 1 and rng.random() < 0.25 for row in tables.staff)
    tables.staff = [(*row, "yes" * other_units) for row, other_units in zip(tables.staff, willing, strict=True)]
    return tables


def same_people(later: Tables, home: str, cycle: Cycle, seed: int, agreement: Agreement) -> Tables:
    """One home in an earlier cycle, with other leave and preferences."""
    rng, staff = random.Random(f"earlier {seed}"), [row for row in later.staff if row[2] == home]
    people = {row[0] for row in staff}
    demand = [row for row in later.demand if row[0] == home]
    tables = Tables(staff, demand, [row for row in later.rotations if row[0] in people])
    for employee_id, _, _, _, designation, status, *_ in staff:
        add_leave(tables, rng, cycle, employee_id, margin=7)  # It ends within the cycle, as the later one lacks it.
        if status != "FT":
            tables.preferences += preferences(rng, cycle, employee_id, list(_NEEDS[agreement][str(designation)]))
    return tables


def write_tables(folder: Path, tables: Tables) -> None:
    for table, rows in vars(tables).items():
        text, headings = io.StringIO(), HEADINGS[table].split(",") + ["other_units"] * (table == "staff")
        csv.writer(text).writerows([headings, *rows])
        write_whole(folder / f"{table}.csv", text.getvalue().encode())
