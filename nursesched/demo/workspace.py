"""Writes a synthetic workspace. No person or home in it is real."""

from datetime import date
from pathlib import Path
from typing import Literal

from nursesched.demo.exports import Agreement, same_people, tables_of, write_tables
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.reports.templating import render
from nursesched.workspace.config import CONFIG
from nursesched.workspace.files import write_whole

Size = Literal["unit", "home", "city"]
DEMO_CYCLE = Cycle(date(2027, 2, 3))
UNDER_WAY = DEMO_CYCLE.after(-1)  # Only the first home has it, which keeps the city's demo short.
DESK_DAY = date(2027, 1, 6)  # in that cycle, and a week before the forms for the next are due
_UNITS_PER_HOME = {"unit": (1,), "home": (5,), "city": (5, 5, 4, 5, 5, 4, 5, 5, 4, 5)}


def _homes(size: Size, copies: int) -> dict[str, int]:
    return {f"Synthetic Home {number}": units for number, units in enumerate(_UNITS_PER_HOME[size] * copies, 1)}


def write_exports(folder: Path, cycle: Cycle, size: Size, seed: int, copies: int = 1) -> None:
    """The demo's people, for any cycle."""
    write_tables(folder, tables_of(_homes(size, copies), cycle, seed, "usual"))


def write_demo(
    root: Path, size: Size, seed: int, copies: int = 1, agreement: Agreement = "usual", *, under_way: bool = False
) -> None:
    """The same demo, if it is there already, is left as its user has changed it."""
    kind = f"size {size}, seed {seed}" + ", mixed shifts" * (agreement == "mixed")
    mark, config = f"# A synthetic demo ({kind}). No person or home in it is real.", root / CONFIG
    if config.is_file() and config.read_bytes().startswith(mark.encode()):
        return
    if root.exists() and (not root.is_dir() or any(root.iterdir())):
        raise Refused(f"{root} holds something else. Name a new or empty folder for the demo.")
    homes = _homes(size, copies)
    write_tables(root / "inbox" / str(DEMO_CYCLE), tables := tables_of(homes, DEMO_CYCLE, seed, agreement))
    if under_way:
        earlier = same_people(tables, next(iter(homes)), UNDER_WAY, seed, agreement)
        write_tables(root / "inbox" / str(UNDER_WAY), earlier)
    values = {"mark": mark, "cycle": UNDER_WAY if under_way else DEMO_CYCLE, "homes": homes, "agreement": agreement}
    write_whole(config, render("workspace/demo.toml", **values).encode())
