"""What the solver benchmark compares: the methods, the released commit and CP-SAT, each in its own process."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any, get_args

from benchmarks.environments import ROOT, peer_python, released_packages
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.policy import Method, Seniority
from nursesched.domain.pool import Pool
from nursesched.domain.shift import USUAL_SHIFTS
from nursesched.domain.solution import Solution

CONTENDERS = (*get_args(Method), "released", "cp-sat")


class Contender:
    def __init__(self, name: str, seniority: Seniority, time_limit: float) -> None:
        if (name, seniority) == ("cp-sat", "strict"):
            raise Refused("The peer has no model of strict seniority.")
        self._name, self._options = name, (name if name in get_args(Method) else "optimal", seniority, time_limit)
        self._process = subprocess.Popen(
            [
                peer_python() if name == "cp-sat" else sys.executable,
                Path(__file__).with_name("solver_process.py"),
                name,
            ],
            env={**os.environ, "PYTHONPATH": str(released_packages() if name == "released" else ROOT)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )

    def solve(self, pool: Pool) -> tuple[Solution, int]:
        """The solution's seconds are of the processor. Then comes the process's peak memory, in megabytes."""
        assert self._process.stdin and self._process.stdout
        pickle.dump((_plain(pool) if self._name == "released" else pool, self._options), self._process.stdin)
        self._process.stdin.flush()
        if not self._process.stdout.peek():  # type: ignore[attr-defined]  # A pipe is buffered.
            raise Refused(f"{self._name} failed on {pool.key}.")
        fields, megabytes = pickle.load(self._process.stdout)
        return Solution(**fields), megabytes

    def close(self) -> None:
        self._process.communicate(pickle.dumps(None))


def _plain(pool: Pool) -> dict[str, Any]:
    """All that the released solver reads of a first draft's pool."""
    policy = {name: value for name, value in vars(pool.policy).items() if name != "clauses"}
    newer = any(nurse.limits or nurse.first_round or nurse.fixed for nurse in pool.nurses)
    if newer or pool.policy.clauses or pool.visitors or pool.open_from or pool.cycle != Cycle(pool.cycle.start):
        raise Refused(f"The released commit cannot be given {pool.key}. Leave it out of --contenders.")
    fields = "employee_id", "name", "tier", "minimum", "scores", "offered"
    nurses = [{field: getattr(nurse, field) for field in fields} for nurse in pool.nurses]
    for plain, nurse in zip(nurses, pool.nurses, strict=True):
        plain["elsewhere"] = frozenset(3 * work.day + USUAL_SHIFTS.index(work.shift) for work in nurse.elsewhere)
    return {"key": [*pool.key], "start": pool.cycle.start, "policy": policy, "nurses": nurses, "demand": pool.demand}
