"""CPU seconds for both PDFs of a synthetic pool with 12 part-timers and 11 full-timers."""

import random
import statistics
import time
from datetime import date

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Policy, SolveOptions
from nursesched.domain.pool import FullTimer, Nurse, Pool, PoolKey
from nursesched.domain.roster import Edition, Roster
from nursesched.reports.pdf.compliance import compliance_pdf
from nursesched.reports.pdf.wall import wall_pdf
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


def cpu_seconds(roster: Roster) -> float:
    started = time.process_time()
    wall_pdf(roster, Edition())
    compliance_pdf(roster, Edition())
    return time.process_time() - started


def main() -> int:
    roster = synthetic_roster()
    first, *later = (cpu_seconds(roster) for _ in range(1 + REPEATS))
    median = statistics.median(later)
    print(f"First pool of a process, loading WeasyPrint and fonts: {first:.2f} s")
    print(f"Each later pool: median {median:.2f} s, {min(later):.2f} to {max(later):.2f} s (limit {LIMIT:g} s)")
    return int(median > LIMIT)


if __name__ == "__main__":
    raise SystemExit(main())
