"""A pool's time limit, and the record of whether it ended any search."""

from time import monotonic


class OutOfTime(Exception):
    """Raised while a model is being built or handed to HiGHS. Whoever catches it keeps the best schedule so far."""


class Clock:
    def __init__(self, seconds: float) -> None:
        self._started = monotonic()
        self.limit = seconds
        self.cut_short = False

    @property
    def elapsed(self) -> float:
        return monotonic() - self._started

    def remaining(self) -> float:
        left = self.limit - self.elapsed
        if left <= 0:
            self.cut_short = True
            raise OutOfTime
        return left
