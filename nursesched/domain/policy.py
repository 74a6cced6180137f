"""The rules that a schedule must keep, and the choices of how to search for one."""

from dataclasses import dataclass
from typing import Literal

Method = Literal["optimal", "approximate", "big-m"]
Seniority = Literal["armstrong", "strict"]
LateForms = Literal["carry", "unavailable"]
Counted = Literal["shifts", "hours", "weekends", "weekend shifts"]
Period = Literal["week", "block", "cycle"]

TAKEN_CODES = "BMWHCDP"  # rest, the four limits of Policy, and the verifier's two for demand


@dataclass(frozen=True)
class Limit:
    """At most so many shifts, paid hours or weekends: in each period, or in any run of days or of weekends."""

    code: str  # one letter; a small one for a person's own limit
    most: float
    counts: Counted = "shifts"
    per: Period | None = None  # from the cycle's first day
    in_any: int | None = None  # in place of `per`; it reaches across cycles
    shifts: tuple[str, ...] = ()  # the names of those that count, if not all

    @property
    def reach(self) -> int:
        """How many days outside a cycle can bear on it."""
        return 0 if self.in_any is None else 7 * self.in_any if self.counts == "weekends" else self.in_any - 1


def own_limits(
    shifts_per_block: int | None, hours_per_block: float | None, hours_per_week: float | None
) -> tuple[Limit, ...]:
    """From the staff file's columns."""
    given: tuple[tuple[str, float | None, Counted, Period], ...] = (
        ("m", shifts_per_block, "shifts", "block"),
        ("t", hours_per_block, "hours", "block"),
        ("h", hours_per_week, "hours", "week"),
    )
    return tuple(Limit(code, most, counts, per) for code, most, counts, per in given if most is not None)


@dataclass(frozen=True)
class Policy:
    """What binds everybody in a pool. None turns a limit off."""

    rest_hours: float = 11  # B: from the end of one shift to the start of the next, by the wall clock
    max_shifts_per_block: int = 10
    max_weekend_shifts: int = 10
    max_shifts_per_week: int | None = None
    max_consecutive_days: int | None = None
    clauses: tuple[Limit, ...] = ()  # those of [[rules.limits]] that bind the pool's designation

    @property
    def limits(self) -> tuple[Limit, ...]:
        """All but rest."""
        week, run = self.max_shifts_per_week, self.max_consecutive_days
        return (
            Limit("M", self.max_shifts_per_block, per="block"),
            Limit("W", self.max_weekend_shifts, "weekend shifts", per="cycle"),
            *([] if week is None else [Limit("H", week, per="week")]),
            *([] if run is None else [Limit("C", run, in_any=run + 1)]),
            *self.clauses,
        )

    @property
    def reach_days(self) -> int:
        """No shift further from a day than this can bear on it, the periods of its own cycle aside."""
        return max(int(self.rest_hours // 24) + 2, *(limit.reach for limit in self.limits))


@dataclass(frozen=True)
class SolveOptions:
    method: Method = "optimal"
    seniority: Seniority = "armstrong"
    time_limit: float = 30
