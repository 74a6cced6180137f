"""The dates on which things fall due for a cycle."""

from dataclasses import dataclass
from datetime import date, timedelta

from nursesched.domain.cycle import Cycle
from nursesched.workspace.settings import CalendarSettings

REMINDER_DAYS = 7


@dataclass(frozen=True)
class Milestones:
    opens: date
    forms_due: date
    posts: date

    @classmethod
    def of(cls, cycle: Cycle, calendar: CalendarSettings) -> "Milestones":
        return cls(*(cycle.start - timedelta(days) for days in (calendar.opens, calendar.forms_due, calendar.posts)))

    @property
    def reminders(self) -> tuple[date, date]:
        return self.forms_due - timedelta(REMINDER_DAYS), self.forms_due

    def reminder_due(self, today: date) -> int:
        """How many reminders have fallen due. After missed days only the latest is sent."""
        return sum(day <= today for day in self.reminders)
