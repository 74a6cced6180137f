"""Runs a plain function somewhere else, so that a crash or a hang there fails only the pool that caused it."""

import multiprocessing
import os
import signal
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing import resource_tracker
from typing import Any, TypeVar

from pebble import ProcessExpired, ProcessPool

from nursesched.domain.errors import PoolFailed
from nursesched.runner.garbage_collector import collect_less_often

T = TypeVar("T")
POLL_SECONDS = 0.2
START_SECONDS = 60.0
_WARMING_SECONDS = 2.0  # about what a new worker takes to load its libraries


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

    def warm_up(self, load: Callable[[], object]) -> None:  # noqa: B027
        """Lets a worker load its libraries while the caller is busy with something else."""

    def stop(self) -> None:
        self._stopped.set()

    def _check_running(self) -> None:
        if self._stopped.is_set():
            raise Stopped

    def _wait(self, future: Any, timeout: float) -> None:
        """Looks up now and then, so that Ctrl-C need not wait for a solver."""
        done, deadline = threading.Event(), time.monotonic() + timeout
        future.add_done_callback(lambda _: done.set())
        while not done.wait(POLL_SECONDS):
            self._check_running()
            if time.monotonic() > deadline:
                raise WorkerLost(f"did not answer for {timeout:g} seconds")

    @abstractmethod
    def _attempt(self, function: Callable[..., T], arguments: tuple[object, ...], timeout: float) -> T: ...


def _follow_parent() -> None:
    """A worker keeps to one core, and ends with its parent even if that is killed outright."""
    collect_less_often()
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(name, "1")

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _start_worker() -> ProcessPool:
    spawn: Any = multiprocessing.get_context("spawn")
    resource_tracker.ensure_running()  # First, since starting it would lift the mask.
    # The worker inherits the mask, so Ctrl-C is left to its parent even while it is still starting.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        worker = ProcessPool(1, initializer=_follow_parent, context=spawn)
        worker.schedule(os.getpid)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    return worker


def _end_worker(worker: ProcessPool) -> None:
    worker.stop()
    worker.join()


class LocalWorkers(Workers):
    """Processes on this machine, each started when first needed.

    Each is a pebble pool of its own, because one worker killed while idle can break a shared pool for good.
    """

    def __init__(self, count: int | None) -> None:
        super().__init__()
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self.count = count or cores or 1
        self._places = threading.Semaphore(self.count)
        self._idle: list[ProcessPool] = []
        self._lock = threading.Condition()
        self._patience = 0.0  # how long calls may still wait, all together, before another worker is started

    def warm_up(self, load: Callable[[], object]) -> None:
        """Only one. A little work is done sooner by waiting for it than by starting others."""
        with self._lock:
            self._idle.append(worker := _start_worker())
            worker.schedule(load)
            self._patience = _WARMING_SECONDS

    @contextmanager
    def _worker(self) -> Iterator[ProcessPool]:
        with self._places:
            with self._lock:
                began = time.monotonic()
                self._lock.wait_for(lambda: self._idle, self._patience)
                self._patience -= time.monotonic() - began
                self._check_running()
                worker = self._idle.pop() if self._idle else _start_worker()
            try:
                yield worker
            except BaseException:
                _end_worker(worker)
                raise
            with self._lock:
                self._idle.append(worker)
                self._lock.notify()
        if self._stopped.is_set():
            self.stop()

    def _attempt(self, function: Callable[..., T], arguments: tuple[object, ...], timeout: float) -> T:
        with self._worker() as worker:
            try:
                future = worker.schedule(function, list(arguments), timeout=timeout)
            except RuntimeError:
                raise WorkerLost("was killed") from None
            self._wait(future, timeout + START_SECONDS)
            if isinstance(future.exception(), TimeoutError):
                raise WorkerLost(f"hung for {timeout:g} seconds")
            if isinstance(future.exception(), ProcessExpired | BrokenProcessPool):
                raise WorkerLost("was killed")
        return future.result()

    def stop(self) -> None:
        """A worker that is busy is ended by the call that is waiting for it."""
        with self._lock:
            super().stop()
            idle, self._idle = self._idle, []
        for worker in idle:
            _end_worker(worker)
