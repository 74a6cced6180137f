"""Where things lie in a workspace, and which cycle a command means."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from nursesched import __version__
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition
from nursesched.workspace.calendar import Calendar, date_named
from nursesched.workspace.config import CONFIG, read_settings
from nursesched.workspace.files import write_whole
from nursesched.workspace.inbox import LITTER, listing
from nursesched.workspace.settings import Settings


@dataclass(frozen=True)
class Workspace:
    root: Path
    settings: Settings

    @classmethod
    def open(cls, root: Path | str) -> "Workspace":
        root = Path(root).expanduser()
        if not any((root / name).exists() for name in (CONFIG, "inbox")):
            raise Refused(f"{root} is not a workspace: it has no inbox and no {CONFIG}. `nursesched init` makes one.")
        return cls(root, read_settings(root / CONFIG))

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.root / "posted", self.settings)

    def cycle_named(self, name: str) -> Cycle | None:
        return self.calendar.cycle(start) if (start := date_named(name)) else None

    @property
    def database(self) -> Path:
        return self.root / "nursesched.duckdb"

    @property
    def journal(self) -> Path:
        return self.root / "journal.sqlite"

    @property
    def snapshots(self) -> Path:
        return self.root / ".snapshots.sqlite"

    @property
    def mail_lock(self) -> Path:
        return self.root / ".lock-mail"

    @property
    def outbox(self) -> Path:
        return self.root / "outbox"

    def inbox(self, cycle: Cycle) -> Path:
        return self.root / "inbox" / str(cycle)

    def out(self, cycle: Cycle) -> Path:
        return self.root / "out" / str(cycle)

    def posted(self, cycle: Cycle, version: int) -> Path:
        return self.root / "posted" / str(cycle) / f"v{version}"

    def reading_rules(self, cycle: Cycle) -> tuple[object, ...]:
        """All but the files themselves that decides what an inbox is read as."""
        rules, timezone = self.settings.rules, self.settings.calendar.timezone
        return (
            self.settings.input.model_dump(),
            (len(rules.tier_minimums), rules.designations, timezone),
            cycle,
            __version__,
        )

    def inbox_files(self, cycle: Cycle) -> list[Path]:
        folder = self.inbox(cycle)
        return [path for path in listing(folder) if not path.is_dir()] if folder.is_dir() else []

    def inbox_folders(self) -> list[str]:
        return sorted(
            path.name for path in self.root.glob("inbox/*") if path.is_dir() and not LITTER.fullmatch(path.name)
        )

    def cycles(self) -> list[Cycle]:
        """Those that have an inbox folder, oldest first."""
        return [cycle for name in self.inbox_folders() if (cycle := self.cycle_named(name))]

    def known_starts(self) -> list[date]:
        """Of the cycles that have an inbox folder or a posting."""
        return sorted({*filter(None, map(date_named, self.inbox_folders())), *self.calendar.posted_starts})

    def first_cycle(self) -> Cycle:
        starts = filter(None, [self.settings.calendar.first_cycle, *self.known_starts()])
        if first := next(starts, None):
            return self.calendar.cycle(first)
        raise Refused(f"No cycle is known. Set first_cycle under [calendar] in {CONFIG}, or make inbox/YYYY-MM-DD.")

    def cycle_of(self, day: date) -> Cycle:
        """The calendar's cycle that holds the day."""
        return self.calendar.holding(day, self.first_cycle().start)

    def before(self, cycle: Cycle) -> Cycle:
        return self.cycle_of(cycle.start - timedelta(1))

    def after(self, cycle: Cycle) -> Cycle:
        return self.calendar.cycle(cycle.end + timedelta(1))

    def choose_cycle(self, start: date | None = None, day: date | None = None) -> Cycle:
        """The one named, else the one that holds the day, else the newest that has files."""
        if start:
            named = self.calendar.cycle(start)
            if not self.inbox(named).is_dir() and (near := self.cycle_of(start)).start != start:
                raise Refused(f"No cycle starts on {start}. The nearest start on {near} and {self.after(near)}.")
            return named
        for cycle in reversed(self.cycles()):
            if (day is None or cycle.holds(day)) and self.inbox_files(cycle):
                return cycle
        if day:
            return self.cycle_of(day)
        raise Refused(
            f"{self.root / 'inbox'} has no cycle with files. Put the exports in a folder named by the cycle's "
            "first day, such as inbox/2027-02-03."
        )

    def write_out(self, target: Path, data: bytes) -> Path:
        """A file that the user has named."""
        self.refuse_own(target)
        write_whole(target, data)
        return target

    def refuse_own(self, target: Path) -> None:
        kept = self.root / "inbox", self.root / "posted", self.root / CONFIG, self.database, self.journal
        if own := [path for path in kept if target.resolve().is_relative_to(path.resolve())]:
            raise Refused(f"Nothing may be written to {own[0].name}, so not to {target}. Name another place.")

    def today(self, given: date | None = None) -> date:
        return given or datetime.now(ZoneInfo(self.settings.calendar.timezone)).date()

    def edition(self, cycle: Cycle, version: int | None = None, posted_on: date | None = None) -> Edition:
        calendar = self.settings.calendar
        try:
            public_holidays(calendar.holidays, cycle)
        except NotImplementedError:
            raise Refused(
                f'{CONFIG}: [calendar] holidays = {calendar.holidays!r} is not known. Use a code such as "CA-ON", '
                'or "" for none.'
            ) from None
        return Edition(version, posted_on, calendar.timezone, calendar.holidays, calendar.first_weekday)
