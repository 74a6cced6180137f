"""Arguments that several commands share."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from cyclopts import Parameter

from nursesched.domain.cycle import Cycle
from nursesched.workspace.selection import Selection

if TYPE_CHECKING:
    from nursesched.workspace.paths import Workspace

Root = Annotated[Path, Parameter(name="WORKSPACE", help="The workspace folder.")]
Flag = Annotated[bool, Parameter(negative="", show_default=False)]
AsJson = Annotated[Flag, Parameter(name="--json", help="Answer in JSON.")]
Verbose = Annotated[Flag, Parameter(help="Show Prefect's logs, and how long each stage took.")]
Day = Annotated[date, Parameter(name="--date", help="The date on which the shift starts.")]
ShiftName = Annotated[str, Parameter(name="--shift", help="Its name or its code.")]
Employee = Annotated[str, Parameter(name="--employee", help="Their ID.")]
Today = Annotated[date | None, Parameter(help="Stands in for the clock.")]


@Parameter(name="*")
@dataclass(frozen=True)
class When:
    cycle: Annotated[date | None, Parameter(help="The cycle's first day. Otherwise the newest in the inbox.")] = None
    today: Today = None

    def open(self, root: Path, day: date | None = None, *, quiet: bool = False) -> tuple["Workspace", Cycle, date]:
        from nursesched.workspace.paths import Workspace

        workspace = Workspace.open(root)
        cycle = workspace.choose_cycle(self.cycle, day)
        if not (day or quiet):
            self.say_which(workspace, cycle)
        return workspace, cycle, workspace.today(self.today)

    def say_which(self, workspace: "Workspace", cycle: Cycle) -> None:
        """Where no cycle was named and another could be meant."""
        today = workspace.today(self.today)
        others = [c for c in workspace.cycles() if c != cycle and c.end >= today and workspace.inbox_files(c)]
        if others and not self.cycle:
            flags = " or ".join(f"--cycle {other}" for other in others)
            print(f"This is about the cycle of {cycle}, the newest. For another that is open, add {flags}.", flush=True)


@Parameter(name="*")
@dataclass(frozen=True)
class Filters:
    home: Annotated[str | None, Parameter(help="Only this home's pools.")] = None
    unit: Annotated[str | None, Parameter(help="Only units of this name.")] = None
    designation: Annotated[str | None, Parameter(help="Only pools of this designation, such as RN.")] = None
    pool: Annotated[str | None, Parameter(help="Only HOME/UNIT/DESIGNATION.")] = None

    @property
    def selection(self) -> Selection:
        return Selection(**vars(self))


DEFAULT_WHEN, NO_FILTERS = When(), Filters()
