"""Seeded pools for the solver benchmark. The paper's data is private, so only its sizes are real."""

from collections.abc import Callable
from datetime import date
from random import Random

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Policy
from nursesched.domain.pool import Nurse, Pool, PoolKey

CYCLE = Cycle(date(2027, 2, 3))
MINIMUMS = (8, 6, 4, 3)
# The part-timers and the demand of the paper's 15 pools.
PAPER_NURSES = (3, 5, 5, 8, 9, 10, 10, 11, 11, 11, 12, 19, 20, 21, 22)
PAPER_DEMAND = (31, 36, 37, 72, 162, 79, 85, 156, 168, 84, 163, 240, 246, 218, 248)
CITY_POOLS = 140


def make_pool(name: str, size: int, total_demand: int, rng: Random, *, scarce: bool) -> Pool:
    # Days need more part-timers than nights, and no shift needs most of the pool.
    places = [slot for slot in CYCLE.slots for _ in range(1 + size // (3 + slot % len(CYCLE.shifts) * 2))]
    wanted = rng.sample(places, total_demand)
    demand = tuple(map(wanted.count, CYCLE.slots))
    tiers = sorted(rank % len(MINIMUMS) for rank in range(size))
    nurses = []
    for rank, tier in enumerate(tiers, 1):
        scores = _form(rng, scarce)
        nurses.append(Nurse(str(rank), f"Nurse {rank}", tier + 1, MINIMUMS[tier], scores, scores))
    return Pool(PoolKey("Benchmark", name, "PSW"), CYCLE, Policy(), tuple(nurses), demand, demand)


def _form(rng: Random, scarce: bool) -> tuple[int, ...]:
    """Some kinds of shift on some days, most of them liked."""
    kinds = rng.sample(range(len(CYCLE.shifts)), rng.choice((1, 1, 2, 2, 3)))
    share = rng.uniform(0.2, 0.85) if scarce else rng.uniform(0.45, 1)
    days = {day for day in range(CYCLE.days) if rng.random() < share}
    scores = rng.choices((1, 2, 3), (15, 30, 55) if scarce else (7, 15, 78), k=len(CYCLE.slots))
    return tuple(
        score * (CYCLE.day_of(slot) in days and slot % len(CYCLE.shifts) in kinds) for slot, score in enumerate(scores)
    )


def _paper_sizes(rng: Random, *, scarce: bool) -> list[Pool]:
    sizes = enumerate(zip(PAPER_NURSES, PAPER_DEMAND, strict=True), 1)
    return [make_pool(f"Pool {number:02}", size, demand, rng, scarce=scarce) for number, (size, demand) in sizes]


def _city(rng: Random) -> list[Pool]:
    sizes = enumerate((rng.randint(3, 12) for _ in range(CITY_POOLS)), 1)
    return [make_pool(f"Pool {n:03}", size, size * rng.randint(7, 17), rng, scarce=False) for n, size in sizes]


CASES: dict[str, Callable[[Random], list[Pool]]] = {
    "paper-sizes": lambda rng: _paper_sizes(rng, scarce=False),
    "short-staffed": lambda rng: _paper_sizes(rng, scarce=True),
    "city": _city,
    "ward": lambda rng: [make_pool("Ward", 41, 900, rng, scarce=False)],
}
