"""One contender's process: pickled pools in, pickled results out. It imports only what that contender needs."""

import pickle
import resource
import sys
from pathlib import Path
from time import process_time
from typing import Any

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Policy, SolveOptions
from nursesched.domain.pool import Nurse, Pool, PoolKey


def peak_megabytes() -> int:
    """Linux's getrusage would count the memory of the process that started this one."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) // 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 2**20


def released_pool(plain: dict[str, Any]) -> Pool:
    """Here the classes are the released commit's."""
    nurses, demand = tuple(Nurse(**nurse) for nurse in plain["nurses"]), plain["demand"]
    return Pool(PoolKey(*plain["key"]), Cycle(plain["start"]), Policy(**plain["policy"]), nurses, demand, demand)


def serve(contender: str) -> None:
    if contender == "cp-sat":
        from benchmarks.cp_sat import solve
    else:
        from nursesched.solver.methods import solve
    while request := pickle.load(sys.stdin.buffer):
        pool, options = request
        pool, started = released_pool(pool) if contender == "released" else pool, process_time()
        solution = solve(pool, SolveOptions(*options))
        pickle.dump(({**vars(solution), "seconds": process_time() - started}, peak_megabytes()), sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve(sys.argv[1])
