"""Each person's own shifts, followed through a cycle's posted versions."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from nursesched.domain.duty import Duty, duties_of
from nursesched.domain.journal import Journal
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import Posting
from nursesched.domain.roster import Roster
from nursesched.reports.ics import ShiftEvent

_When = tuple[date, str]  # Not a slot, whose number changes when a kind of shift is added.


@dataclass
class Diary:
    name: str = ""
    news: int = 0  # the last version that they should hear of; 0 for none
    version: int = 0  # the last that changed it
    kept: bool = False  # whether they have a calendar file: a full-timer who only works the rotation has none
    _events: dict[_When, ShiftEvent] = field(default_factory=dict)

    @property
    def events(self) -> list[ShiftEvent]:
        """Every shift that they were ever posted, as it stands now."""
        return sorted(self._events.values(), key=lambda event: event.duty)

    def follow(self, posting: Posting, held: dict[_When, Duty], recorded: Collection[object]) -> None:
        """Full-timers know their rotation and their leave. What the journal has changed has a mail of its own."""

        def enter(duty: Duty, *, cancelled: bool) -> None:
            self._events[duty.date, duty.shift.name] = ShiftEvent(duty, posting.version, posting.posted_on, cancelled)
            by_entry, own = duty.identity in recorded, duty.kind != "rotation" or duty.recorded
            self.version, self.kept = posting.version, self.kept or own or by_entry
            if own and not by_entry:
                self.news = posting.version

        for when, event in self._events.items():
            if when not in held and not event.cancelled:
                enter(event.duty, cancelled=True)
        for when, duty in held.items():
            known, self.name = self._events.get(when), duty.name
            if (
                known
                and not known.cancelled
                and (known.duty.pool, known.duty.shift.times) == (duty.pool, duty.shift.times)
            ):
                self._events[when] = replace(known, duty=duty)
            else:
                enter(duty, cancelled=False)


def diaries(postings: Sequence[Posting], journal: Journal) -> dict[str, Diary]:
    """By employee ID. That they have no shifts is news to a part-timer or a casual."""
    everybody: dict[str, Diary] = defaultdict(Diary)
    held: dict[str, dict[PoolKey, list[Duty]]] = defaultdict(dict)
    before: dict[PoolKey, Roster] = {}
    for posting in postings:
        rosters, touched = posting.rosters, set()
        recorded: set[object] = set()
        for key in (key for key in before.keys() | rosters.keys() if before.get(key) is not rosters.get(key)):
            old, new = before.get(key), rosters.get(key)
            for person in old.staffed.people if old else ():
                held[person.employee_id].pop(key, None)
                touched.add(person.employee_id)
            for nurse in new.pool.nurses if new else ():
                if not (diary := everybody[nurse.employee_id]).news:
                    diary.name, diary.news, diary.version, diary.kept = (
                        nurse.name,
                        posting.version,
                        posting.version,
                        True,
                    )
            for duty in duties_of(new) if new else ():
                held[duty.employee_id].setdefault(key, []).append(duty)
                touched.add(duty.employee_id)
            if old and new:
                entries = (
                    entry for entry in journal.touching(new.pool) if old.last_entry < entry.entry <= new.last_entry
                )
                recorded |= {duty.identity for entry in entries for duty in entry.duties}
        for employee_id in touched - {""}:  # An agency's workers have no ID.
            duties = (duty for _, own in sorted(held[employee_id].items()) for duty in own)
            everybody[employee_id].follow(posting, {duty.place[:2]: duty for duty in duties}, recorded)
        before = rosters
    return {employee_id: diary for employee_id, diary in sorted(everybody.items()) if diary.kept}
