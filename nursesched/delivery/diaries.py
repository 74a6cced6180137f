"""Each person's own shifts, followed through a cycle's posted versions."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from nursesched.domain.duty import Duty, duties_of
from nursesched.domain.posting import Posting
from nursesched.reports.ics import ShiftEvent

_When = tuple[date, str]  # Not a slot, whose number changes when a kind of shift is added.


def _is_news(duty: Duty) -> bool:
    """Full-timers know their rotation, and the leave that changes it."""
    return duty.kind != "rotation" or duty.recorded


@dataclass
class Diary:
    name: str = ""
    news: int = 0  # the last version that they should hear of; 0 for a full-timer who only works the rotation
    _events: dict[_When, ShiftEvent] = field(default_factory=dict)

    @property
    def events(self) -> list[ShiftEvent]:
        """Every shift that they were ever posted, as it stands now."""
        return sorted(self._events.values(), key=lambda event: event.duty)

    def _enter(self, duty: Duty, posting: Posting, *, cancelled: bool) -> None:
        self._events[duty.date, duty.shift.name] = ShiftEvent(duty, posting.version, posting.posted_on, cancelled)
        if _is_news(duty):
            self.news = posting.version

    def follow(self, posting: Posting, held: dict[_When, Duty]) -> None:
        for when, event in self._events.items():
            if when not in held and not event.cancelled:
                self._enter(event.duty, posting, cancelled=True)
        for when, duty in held.items():
            known, self.name = self._events.get(when), duty.name
            if (
                known
                and not known.cancelled
                and (known.duty.pool, known.duty.shift.times) == (duty.pool, duty.shift.times)
            ):
                self._events[when] = replace(known, duty=duty)
            else:
                self._enter(duty, posting, cancelled=False)


def diaries(postings: Sequence[Posting]) -> dict[str, Diary]:
    """By employee ID, for all who have anything to be told. That they have no shifts is news to a part-timer."""
    everybody: dict[str, Diary] = defaultdict(Diary)
    for posting in postings:
        held: dict[str, dict[_When, Duty]] = defaultdict(dict)
        for roster in posting.rosters.values():
            for nurse in roster.pool.nurses:
                diary = everybody[nurse.employee_id]
                diary.name, diary.news = nurse.name, diary.news or posting.version
            for duty in duties_of(roster):
                held[duty.employee_id][duty.date, duty.shift.name] = duty
        for employee_id in (everybody.keys() | held.keys()) - {""}:  # An agency's workers have no ID.
            everybody[employee_id].follow(posting, held[employee_id])
    return {employee_id: diary for employee_id, diary in sorted(everybody.items()) if diary.news}
