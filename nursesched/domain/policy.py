"""The rules that a schedule must keep, and the choices of how to search for one."""

from dataclasses import dataclass
from typing import Literal

Method = Literal["optimal", "approximate", "big-m"]
Seniority = Literal["armstrong", "strict"]
LateForms = Literal["carry", "unavailable"]


@dataclass(frozen=True)
class Policy:
    """The limits, with their codes. None turns a limit off."""

    rest_hours: float = 11  # B; every shift counts as 8 hours
    max_shifts_per_block: int = 10  # M
    max_weekend_shifts: int = 10  # W
    max_shifts_per_week: int | None = None  # H; weeks run from the cycle's first day
    max_consecutive_days: int | None = None  # C: at most k shifts in any k + 1 days


@dataclass(frozen=True)
class SolveOptions:
    method: Method = "optimal"
    seniority: Seniority = "armstrong"
    time_limit: float = 30
