"""Adds an entry: it is made, judged and stored in one transaction of the journal."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from nursesched.domain.errors import NeedsReason, Refused
from nursesched.domain.journal import Entry
from nursesched.pipeline.recording.judging import judged
from nursesched.pipeline.state.timeline import Timeline
from nursesched.store.journal import add_entry, journal_file, one_entry
from nursesched.workspace.paths import Workspace

LONGEST_TEXT = 500


@dataclass(frozen=True)
class Receipt:
    entry: Entry
    timeline: Timeline  # with the entry
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Recorder:
    """Who is recording, and why."""

    workspace: Workspace
    today: date
    by: str
    reason: str = ""
    token: str = ""  # a second entry with the same one is the first again, and records nothing
    # When they last saw the schedule. A reason cannot waive an overbooking that they could not have known of.
    as_of: datetime = field(default_factory=lambda: datetime.now(UTC))

    def add(self, homes: Iterable[str], first: date, last: date, make: Callable[[Timeline], Entry]) -> Receipt:
        """`make` gives the entry from the timeline of those homes and days, as it is once no other can be added."""
        workspace, reason = self.workspace, " ".join(self.reason.split())
        if max(len(reason), len(self.by)) > LONGEST_TEXT:
            raise Refused(f"A reason or a name can have {LONGEST_TEXT} characters at most. Nothing was recorded.")
        Timeline.read(workspace, self.today, homes, first, last)  # What is slow is done before others have to wait.
        with journal_file(workspace).writing() as db:
            timeline = Timeline.read(workspace, self.today, homes, first, last, db=db)
            if self.token and (already := one_entry(db, token=self.token)):
                return Receipt(already, timeline)
            entry = judged(timeline, make(timeline), self.as_of)
            if entry.waived and not reason:
                raise NeedsReason(entry.waived)
            at = datetime.now(ZoneInfo(workspace.settings.calendar.timezone))
            late = (
                min([entry.date + timedelta(entry.kind == "departure"), *(d.date for d in entry.duties)]) < self.today
            )
            entry = replace(entry, reason=reason, by=self.by, at=at, late=late)
            entry = add_entry(db, entry, self.token)
        return Receipt(entry, timeline.after(entry), timeline.notes)
