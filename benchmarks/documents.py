"""CPU seconds for the documents of a synthetic pool of 12 part-timers and 11 full-timers, and of a home of 14."""

import random
import statistics
import time
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Policy, SolveOptions
from nursesched.domain.pool import FullTimer, Nurse, Pool, PoolKey
from nursesched.domain.roster import Edition, PoolResult, Roster
from nursesched.reports.pdf.summary import summary_pdf
from nursesched.reports.pool_documents import pool_documents
from nursesched.solver.methods import solve

LIMIT = 2.0
REPEATS = 10


def synthetic_roster() -> Roster:
    chance, cycle = random.Random(1), Cycle(date(2027, 2, 3))
    nurses = []
    for rank in range(12):
        share = chance.uniform(0.1, 0.6)
        scores = tuple(chance.randint(1, 3) if chance.random() < share else 0 for _ in cycle.slots)
        nurses.append(
            Nurse(f"P{rank}", f"Part-timer {rank + 1}", rank // 3 + 1, (8, 6, 4, 3)[rank // 3], scores, scores)
        )
    full_timers = []
    for number in range(11):
        rotation = frozenset(cycle.day_slots(day)[number % 3] for day in range(cycle.days) if (day + number) % 7 < 5)
        full_timers.append(FullTimer(f"F{number}", f"Full-timer {number + 1}", rotation, rotation))
    demand = tuple(chance.choice((0, 1, 1, 2, 3)) for _ in cycle.slots)
    required = tuple(need + sum(slot in person.shifts for person in full_timers) for slot, need in enumerate(demand))
    key = PoolKey("Synthetic Home", "2 East", "PSW")
    pool = Pool(key, cycle, Policy(), tuple(nurses), demand, required, tuple(full_timers))
    options = SolveOptions(time_limit=3)
    return Roster(pool, solve(pool, options), options, "0" * 64)


def cpu_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def main() -> int:
    roster = synthetic_roster()
    keys = [roster.key._replace(unit=f"Unit {number}") for number in range(14)]
    home = [PoolResult(key, replace(roster, pool=replace(roster.pool, key=key))) for key in keys]
    pool = partial(pool_documents, roster, Edition())
    summary = partial(summary_pdf, roster.key.home, roster.pool.cycle, home, Edition())
    print(f"First pool of a process, loading WeasyPrint and fonts: {cpu_seconds(pool):.2f} s")
    medians = []
    for name, work in (("Each later pool, both PDFs and the workbook", pool), ("A home's summary", summary)):
        times = [cpu_seconds(work) for _ in range(REPEATS)]
        medians.append(statistics.median(times))
        print(f"{name}: median {medians[-1]:.2f} s, {min(times):.2f} to {max(times):.2f} s (limit {LIMIT:g} s)")
    return int(max(medians) > LIMIT)


if __name__ == "__main__":
    raise SystemExit(main())
