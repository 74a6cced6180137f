"""Runs, postings and `status`, each in a process of its own, so that no page waits for the lock or the database."""

import json
import secrets
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from datetime import UTC, date, datetime
from typing import Any, Literal

from nursesched.domain.pool import PoolKey

_PROGRAM = [sys.executable, "-P", "-m", "nursesched.cli.desk_job"]
_KEPT = 200


@dataclass(frozen=True)
class Order:
    kind: Literal["run", "post", "status"]
    root: str
    cycle: date
    today: date
    key: PoolKey  # a pool, or a home if it has no unit
    reviewed: str = ""  # the mark of what is to be posted


@dataclass
class Job:
    """Its process reports by lines of JSON, each of which sets some of these fields."""

    order: Order
    name: str = field(default_factory=lambda: secrets.token_hex(8))
    stage: str = "Waiting its turn"
    steps: int = 0
    done: int = 0
    ended: datetime | None = None
    went_well: bool = False
    outcome: str = "It stopped before it had finished. Nothing is lost, so try again."
    details: list[str] = field(default_factory=list)  # They may name any pool, so only operators are shown them.
    status: dict[str, Any] | None = None

    def carry_out(self) -> None:
        try:
            line = [*_PROGRAM, json.dumps(asdict(self.order), default=str)]
            with subprocess.Popen(line, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as process:
                for report in process.stdout or ():
                    vars(self).update(json.loads(report) if report.startswith("{") else {})
        finally:
            self.ended = datetime.now(UTC)


class Jobs:
    """Those that change the workspace take turns."""

    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._changing, self._asking, self._lock = ThreadPoolExecutor(1), ThreadPoolExecutor(1), threading.Lock()

    def start(self, order: Order, token: str = "") -> Job:
        """The same tap, or the same order while it has not ended, gives the job that there is."""
        with self._lock:
            for job in self._jobs.values():
                if job.name == token or (job.order == order and not job.ended):
                    return job
            job = Job(order, token) if token else Job(order)
            self._jobs = dict([*self._jobs.items(), (job.name, job)][-_KEPT:])
        (self._asking if order.kind == "status" else self._changing).submit(job.carry_out)
        return job

    def named(self, name: str) -> Job | None:
        return self._jobs.get(name)

    def of(self, order: Order) -> list[Job]:
        """Oldest first."""
        with self._lock:
            return [job for job in self._jobs.values() if job.order == order]

    def stop(self) -> None:
        """Drops those that have not begun."""
        for queue in (self._changing, self._asking):
            queue.shutdown(wait=False, cancel_futures=True)
