"""Which cycles there are. A posted cycle keeps its length and its shifts' times; the others follow the settings."""

import json
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path

from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.shift import Shift
from nursesched.workspace.settings import Settings

PATTERN = "cycle.json"  # in each posted version; those of format 1 have none, and the usual pattern


def date_named(name: str) -> date | None:
    try:
        day = date.fromisoformat(name)
    except ValueError:
        return None
    return day if str(day) == name else None


def versions_in(folder: Path) -> list[int]:
    """Of one cycle's folder under posted/, oldest first."""
    return sorted(int(path.name[1:]) for path in folder.glob("v*") if path.name[1:].isdecimal())


@dataclass(frozen=True)
class Calendar:
    posted_folder: Path
    settings: Settings

    @cached_property
    def posted_starts(self) -> list[date]:
        return sorted(day for path in self.posted_folder.glob("*") if (day := date_named(path.name)))

    def as_posted(self, start: date) -> Cycle | None:
        folder = self.posted_folder / str(start)
        if not (versions := versions_in(folder)):
            return None
        path = folder / f"v{versions[-1]}" / PATTERN
        try:
            given = json.loads(path.read_bytes())
            return Cycle(start, given["weeks"], given["block_weeks"], tuple(Shift(**one) for one in given["shifts"]))
        except FileNotFoundError:
            return Cycle(start)
        except (ValueError, KeyError, TypeError):
            raise Refused(f"{path} is not as it was posted. Restore that folder from a backup.") from None

    def cycle(self, start: date) -> Cycle:
        """A kind of shift that the settings have gained is added to a posted cycle too, if its code is free."""
        now, posted = self.settings.cycle(start), self.as_posted(start)
        if posted is None:
            return now
        taken = {word.casefold() for shift in posted.shifts for word in (shift.name, shift.code)}
        added = [shift for shift in now.shifts if taken.isdisjoint([shift.name.casefold(), shift.code.casefold()])]
        return replace(posted, shifts=tuple(sorted([*posted.shifts, *added])))

    def holding(self, day: date, first: date) -> Cycle:
        """Cycles follow on from the last posted one or from `first`, whichever is the later before the day."""
        anchor = min([first, *self.posted_starts[:1]])
        for start in reversed(self.posted_starts):
            if start <= day and (posted := self.as_posted(start)):
                if posted.holds(day):
                    return self.cycle(start)
                anchor = posted.end + timedelta(1)
                break
        origin = self.settings.cycle(first if anchor < first <= day else anchor)
        return self.cycle(origin.after((day - origin.start).days // origin.days).start)
