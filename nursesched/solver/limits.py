"""Every general rule but availability and demand, as "at most so many of these slots"."""

from collections.abc import Iterable, Iterator
from math import ceil
from typing import NamedTuple

from nursesched.domain.cycle import BLOCK_SLOTS, SHIFT_HOURS, SHIFTS, SLOTS, WEEK_SLOTS, Cycle
from nursesched.domain.policy import Policy


class Limit(NamedTuple):
    name: str
    slots: frozenset[int]
    most: int


def rest_span(policy: Policy) -> int:
    """A nurse works one of any so many slots in a row."""
    return ceil(policy.rest_hours / SHIFT_HOURS) + 1


def limits_of(policy: Policy, cycle: Cycle) -> list[Limit]:
    limits = [
        *_windows("rest", 1, rest_span(policy), step=1),
        *_windows("block", policy.max_shifts_per_block, BLOCK_SLOTS, step=BLOCK_SLOTS),
        Limit("weekend", frozenset(filter(cycle.is_weekend, range(SLOTS))), policy.max_weekend_shifts),
    ]
    if policy.max_shifts_per_week is not None:
        limits += _windows("week", policy.max_shifts_per_week, WEEK_SLOTS, step=WEEK_SLOTS)
    if (days := policy.max_consecutive_days) is not None:
        limits += _windows("days_in_a_row", days, len(SHIFTS) * (days + 1), step=len(SHIFTS))
    return limits


def _windows(name: str, most: int, length: int, step: int) -> Iterator[Limit]:
    """Every window that touches the cycle, so sliding ones reach into its neighbours."""
    for first in range(step - length, SLOTS, step):
        yield Limit(name, frozenset(range(first, first + length)), most)


def most_rested(slots: Iterable[int], span: int) -> int:
    """The most of these slots that rest alone allows. Taking the earliest each time is best."""
    taken, rested_from = 0, -SLOTS
    for slot in sorted(slots):
        if slot >= rested_from:
            taken, rested_from = taken + 1, slot + span
    return taken


def binding(limits: Iterable[Limit], span: int) -> tuple[Limit, ...]:
    """Drops each limit that the others imply: it can be neither broken nor the only reason for a refusal."""
    kept: list[Limit] = []
    for limit in sorted(limits, key=lambda limit: (limit.most, -len(limit.slots))):
        reach = len(limit.slots) if limit.most == 1 else most_rested(limit.slots, span)
        if reach > limit.most and not any(limit.slots <= other.slots for other in kept):
            kept.append(limit)
    return tuple(kept)
