"""A pool's time limit, and the record of whether it ended any search."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from time import monotonic


class OutOfTime(Exception):
    """Ends the search, wherever it stands. Clock.running catches it."""


class Clock:
    def __init__(self, seconds: float) -> None:
        self.limit = seconds
        self.cut_short = False
        self._started = monotonic()
        self._ends = seconds

    @property
    def elapsed(self) -> float:
        return monotonic() - self._started

    def remaining(self) -> float:
        """Raises OutOfTime instead of returning nothing."""
        left = self._ends - self.elapsed
        if left <= 0:
            self.cut_short = True
            raise OutOfTime
        return left

    def share(self, part: float) -> float:
        """When this part of the time that is left will be gone, in seconds from the start."""
        return part * self.limit + (1 - part) * self.elapsed

    @contextmanager
    def running(self, until: float | None = None) -> Iterator[None]:
        """Leaves the block when time is up, which `until`, in seconds from the start, moves for this block alone."""
        outer, self._ends = self._ends, self._ends if until is None else until
        with suppress(OutOfTime):
            yield
        self._ends = outer
