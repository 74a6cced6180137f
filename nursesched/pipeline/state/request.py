"""What every request to run or post has in common."""

from dataclasses import dataclass, field
from datetime import date

from nursesched.domain.cycle import Cycle
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection


@dataclass(frozen=True)
class CycleRequest:
    workspace: Workspace
    cycle: Cycle
    today: date
    selection: Selection = field(default_factory=Selection)
