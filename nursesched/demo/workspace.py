"""Writes a synthetic workspace. No person or home in it is real."""

import csv
import io
import random
from datetime import date
from pathlib import Path
from typing import Literal

from nursesched.demo.staff import Tables, add_pool
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.pool import DESIGNATIONS, PoolKey
from nursesched.reports.templating import render
from nursesched.workspace.config import CONFIG
from nursesched.workspace.files import write_whole
from nursesched.workspace.headings import HEADINGS

Size = Literal["unit", "home", "city"]
DEMO_CYCLE = Cycle(date(2027, 2, 3))
_UNITS = ("1 East", "1 West", "2 East", "2 West", "3 North")
_UNITS_PER_HOME = {"unit": (1,), "home": (5,), "city": (5, 5, 4, 5, 5, 4, 5, 5, 4, 5)}


def write_exports(folder: Path, cycle: Cycle, size: Size, seed: int, copies: int = 1) -> list[str]:
    """Returns the homes' names."""
    tables, rng = Tables(), random.Random(seed)
    homes = {f"Synthetic Home {number}": units for number, units in enumerate(_UNITS_PER_HOME[size] * copies, 1)}
    for home, units in homes.items():
        for unit in _UNITS[:units]:
            for designation in DESIGNATIONS:
                add_pool(tables, rng, cycle, PoolKey(home, unit, designation))
    for table, rows in vars(tables).items():
        text = io.StringIO()
        csv.writer(text).writerows([HEADINGS[table].split(","), *rows])
        write_whole(folder / f"{table}.csv", text.getvalue().encode())
    return list(homes)


def write_demo(root: Path, size: Size, seed: int, copies: int = 1) -> None:
    """The same demo, if it is there already, is left as its user has changed it."""
    mark = f"# A synthetic demo (size {size}, seed {seed}). No person or home in it is real."
    config = root / CONFIG
    if config.is_file() and config.read_bytes().startswith(mark.encode()):
        return
    if root.exists() and (not root.is_dir() or any(root.iterdir())):
        raise Refused(f"{root} holds something else. Name a new or empty folder for the demo.")
    homes = write_exports(root / "inbox" / str(DEMO_CYCLE), DEMO_CYCLE, size, seed, copies)
    write_whole(config, render("workspace/demo.toml", mark=mark, cycle=DEMO_CYCLE, homes=homes).encode())
