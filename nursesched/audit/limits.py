"""The verifier's own statement of the limits: at most so many of these shifts."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count

from nursesched.domain.cycle import BLOCKS, DAYS, SHIFT_HOURS, SLOTS, Cycle, block_slots
from nursesched.domain.policy import Policy
from nursesched.domain.text import counted


@dataclass(frozen=True)
class Limit:
    code: str
    slots: frozenset[int]
    most: int


def limit_names(policy: Policy) -> dict[str, str]:
    """The limits in force, by code."""
    names = {
        "B": f"{policy.rest_hours:g} hours' rest between shifts",
        "M": f"at most {counted(policy.max_shifts_per_block, 'shift')} a block",
        "W": f"at most {counted(policy.max_weekend_shifts, 'weekend shift')} a cycle",
    }
    if policy.max_shifts_per_week is not None:
        names["H"] = f"at most {counted(policy.max_shifts_per_week, 'shift')} a week"
    if policy.max_consecutive_days is not None:
        names["C"] = f"at most {counted(policy.max_consecutive_days, 'day')} in a row"
    return names


def _days(first: int, number: int) -> frozenset[int]:
    return frozenset(range(3 * first, 3 * (first + number)))


def _limits(policy: Policy, cycle: Cycle) -> Iterator[Limit]:
    shifts_off = next(number for number in count() if number * SHIFT_HOURS >= policy.rest_hours)
    for first in range(-shifts_off, SLOTS):
        yield Limit("B", frozenset(range(first, first + shifts_off + 1)), 1)
    for block in range(BLOCKS):
        yield Limit("M", frozenset(block_slots(block)), policy.max_shifts_per_block)
    yield Limit("W", frozenset(filter(cycle.is_weekend, range(SLOTS))), policy.max_weekend_shifts)
    if policy.max_shifts_per_week is not None:
        for first in range(0, DAYS, 7):
            yield Limit("H", _days(first, 7), policy.max_shifts_per_week)
    if (run := policy.max_consecutive_days) is not None:
        for first in range(-run, DAYS):
            yield Limit("C", _days(first, run + 1), run)


@cache
def limits(policy: Policy, cycle: Cycle) -> tuple[Limit, ...]:
    return tuple(_limits(policy, cycle))
