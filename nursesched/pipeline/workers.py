"""Runs a plain function somewhere else, so that a crash or a hang there fails only the pool that caused it."""

import multiprocessing
import os
import signal
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, TypeVar

from pebble import ProcessExpired, ProcessPool

from nursesched.domain.errors import PoolFailed

T = TypeVar("T")
POLL_SECONDS = 0.2


class WorkerLost(Exception):
    """A worker died or hung. The message says which."""


class Stopped(Exception):
    """The run is ending, so the call was given up. That is no fault of its pool."""


class Workers(ABC):
    count: int

    def __init__(self) -> None:
        self._stopped = threading.Event()

    def call(self, function: Callable[..., T], *arguments: object, timeout: float) -> T:
        """Tries once more after a lost worker. Any failure is raised as PoolFailed."""
        for _ in range(2):
            self._check_running()
            try:
                return self._attempt(function, arguments, timeout)
            except WorkerLost as lost:
                cause = lost
            except (PoolFailed, Stopped):
                raise
            except Exception as error:
                self._check_running()
                raise PoolFailed(f"An unexpected fault in nursesched: {type(error).__name__}: {error}") from error
        self._check_running()
        raise PoolFailed(f"Its worker {cause}, and the one retry failed too. Check the machine's memory and load.")

    def stop(self) -> None:
        self._stopped.set()

    def _check_running(self) -> None:
        if self._stopped.is_set():
            raise Stopped

    def _wait(self, future: Any, timeout: float = float("inf")) -> Any:
        """Looks up now and then, so that Ctrl-C need not wait for a solver."""
        done, deadline = threading.Event(), time.monotonic() + timeout
        future.add_done_callback(lambda _: done.set())
        while not done.wait(POLL_SECONDS):
            self._check_running()
            if time.monotonic() > deadline:
                raise TimeoutError
        return future.result()

    @abstractmethod
    def _attempt(self, function: Callable[..., T], arguments: tuple[object, ...], timeout: float) -> T: ...


def _follow_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends with it even if the parent is killed outright."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(name, "1")

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


class LocalWorkers(Workers):
    """Processes on this machine, started at the first call."""

    def __init__(self, count: int | None) -> None:
        super().__init__()
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self.count = count or cores or 1
        spawn: Any = multiprocessing.get_context("spawn")
        self._pool = ProcessPool(self.count, initializer=_follow_parent, context=spawn)
        self._scheduling = threading.Lock()

    def _attempt(self, function: Callable[..., T], arguments: tuple[object, ...], timeout: float) -> T:
        with self._scheduling:
            self._check_running()
            future = self._pool.schedule(function, list(arguments), timeout=timeout)
        try:
            return self._wait(future)
        except TimeoutError:
            raise WorkerLost(f"hung for {timeout:g} seconds") from None
        except ProcessExpired as error:
            raise WorkerLost(f"was killed (exit code {error.exitcode})") from None

    def stop(self) -> None:
        with self._scheduling:
            super().stop()
            self._pool.stop()
        self._pool.join()
