"""A stretch of time in which somebody cannot work."""

from dataclasses import dataclass
from datetime import date, time

from nursesched.domain.shift import DAY_MINUTES, Shift


@dataclass(frozen=True)
class Absence:
    """An end without a time is a whole day: it holds the shifts that start on that date."""

    first: date
    last: date | None  # None for no end
    starts: time | None = None
    ends: time | None = None

    def _since(self, day: date) -> int:
        return _minutes(day, self.first, self.starts or time())

    def _until(self, day: date) -> float:
        if self.last is None:
            return float("inf")
        return _minutes(day, self.last, self.ends or time()) + DAY_MINUTES * (self.ends is None)

    def takes(self, day: date, shift: Shift) -> bool:
        """Whether the shift that starts on that date cannot be worked."""
        begun = day >= self.first if self.starts is None else shift.ends > self._since(day)
        return begun and shift.starts < self._until(day)

    def covers(self, day: date, shift: Shift) -> bool:
        """Whether it takes the shift and lasts for all of it."""
        from_start = self.starts is None or self._since(day) <= shift.starts
        return self.takes(day, shift) and from_start and (self.ends is None or shift.ends <= self._until(day))


@dataclass(frozen=True)
class FreshAbsences:
    """Who is away by a cycle's staff and leave files, read between runs."""

    # By what a spreadsheet leaves of an ID: the ID as the files spell it, with an absence or with what was not read.
    rows: dict[str, list[tuple[str, Absence | str]]]
    alike: frozenset[str]  # IDs that differ from another of the staff file only in zeros or case
    problems: tuple[str, ...]  # that may bear on anybody
    has_staff: bool  # whether the staff file gave anybody


def _minutes(origin: date, day: date, clock: time) -> int:
    return DAY_MINUTES * (day - origin).days + 60 * clock.hour + clock.minute
