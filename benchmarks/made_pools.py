"""Seeded pools for the solver benchmark. The paper's data is private, so only its sizes are real."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from random import Random

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Limit, Policy, own_limits
from nursesched.domain.pool import Nurse, Pool, PoolKey
from nursesched.domain.shift import Shift

CYCLE = Cycle(date(2027, 2, 3))
MINIMUMS = (8, 6, 4, 3)
# The part-timers and the demand of the paper's 15 pools.
PAPER_NURSES = (3, 5, 5, 8, 9, 10, 10, 11, 11, 11, 12, 19, 20, 21, 22)
PAPER_DEMAND = (31, 36, 37, 72, 162, 79, 85, 156, 168, 84, 163, 240, 246, 218, 248)
# Start, hours, name, code, paid hours; and the part-timers that a ward of 54 needs on an average day.
MIXED_SHIFTS = {
    (6.5, 8, "day", "D", 7.5): 5,
    (6.5, 12, "long_day", "LD", 11.25): 2,
    (7, 4, "breakfast", "AM", 4): 3,
    (14.5, 8, "evening", "E", 7.5): 4,
    (16, 5, "supper", "PM", 5): 3,
    (18.5, 12, "long_night", "LN", 11.25): 2,
    (22.5, 8, "night", "N", 7.5): 2,
}
AGREEMENT = Policy(
    max_consecutive_days=6,
    clauses=(
        Limit("T", 75, "hours", "block"),
        Limit("K", 2, "weekends", in_any=3),
        Limit("L", 3, in_any=4, shifts=("long_day", "long_night")),
    ),
)


def make_pool(name: str, size: int, total_demand: int, rng: Random, *, scarce: bool) -> Pool:
    # Days need more part-timers than nights, and no shift needs most of the pool.
    places = [slot for slot in CYCLE.slots for _ in range(1 + size // (3 + slot % len(CYCLE.shifts) * 2))]
    wanted = rng.sample(places, total_demand)
    demand = tuple(map(wanted.count, CYCLE.slots))
    nurses = _nurses([_form(rng, CYCLE, (1, 1, 2, 2, 3), scarce) for _ in range(size)])
    return Pool(PoolKey("Benchmark", name, "PSW"), CYCLE, Policy(), nurses, demand, demand)


def mixed_ward(size: int, rng: Random) -> Pool:
    """Seven kinds of shift, limits on hours and weekends, and one person in five with a limit of their own."""
    shifts = (
        Shift(int(60 * at), 60 * hours, name, code, int(60 * paid)) for at, hours, name, code, paid in MIXED_SHIFTS
    )
    cycle = replace(CYCLE, shifts=tuple(shifts))
    usual = list(MIXED_SHIFTS.values()) * cycle.days
    demand = tuple(round(need * size / 54 * rng.uniform(0.6, 1.4)) for need in usual)
    own = [own_limits(6, None, None), own_limits(None, 45, None), own_limits(None, None, 24), *[()] * 12]
    people = _nurses([_form(rng, cycle, (2, 3, 3, 4, 5), scarce=False) for _ in range(size)])
    nurses = tuple(replace(nurse, limits=rng.choice(own)) for nurse in people)
    return Pool(PoolKey("Benchmark", f"Mixed {size}", "PSW"), cycle, AGREEMENT, nurses, demand, demand)


def _nurses(forms: list[tuple[int, ...]]) -> tuple[Nurse, ...]:
    tiers = sorted(rank % len(MINIMUMS) for rank in range(len(forms)))
    return tuple(
        Nurse(str(rank), f"Nurse {rank}", tier + 1, MINIMUMS[tier], form, form)
        for rank, (tier, form) in enumerate(zip(tiers, forms, strict=True), 1)
    )


def _form(rng: Random, cycle: Cycle, how_many_kinds: tuple[int, ...], scarce: bool) -> tuple[int, ...]:
    """Some kinds of shift on some days, most of them liked."""
    kinds = rng.sample(cycle.shifts, rng.choice(how_many_kinds))
    share = rng.uniform(0.2, 0.85) if scarce else rng.uniform(0.45, 1)
    days = {day for day in range(cycle.days) if rng.random() < share}
    scores = rng.choices((1, 2, 3), (15, 30, 55) if scarce else (7, 15, 78), k=len(cycle.slots))
    return tuple(score * (cycle.day_of(t) in days and cycle.shift_of(t) in kinds) for t, score in enumerate(scores))


def _paper_sizes(rng: Random, *, scarce: bool) -> list[Pool]:
    sizes = enumerate(zip(PAPER_NURSES, PAPER_DEMAND, strict=True), 1)
    return [make_pool(f"Pool {number:02}", size, demand, rng, scarce=scarce) for number, (size, demand) in sizes]


CASES: dict[str, Callable[[Random], list[Pool]]] = {
    "paper-sizes": lambda rng: _paper_sizes(rng, scarce=False),
    "short-staffed": lambda rng: _paper_sizes(rng, scarce=True),
    "ward": lambda rng: [make_pool("Ward", 41, 900, rng, scarce=False)],
    "large": lambda rng: [make_pool(f"Pool of {size}", size, 15 * size, rng, scarce=False) for size in (45, 60, 120)],
    "mixed-units": lambda rng: [mixed_ward(size, rng) for size in (8, 13, 20)],
    "mixed-ward": lambda rng: [mixed_ward(54, rng)],
}
