"""What a run is asked to do, and what it tells of how that went."""

from dataclasses import dataclass, field, replace

from nursesched.domain.policy import Method, Seniority, SolveOptions
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import PoolResult
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.request import CycleRequest
from nursesched.pipeline.telling.sending import Sent


@dataclass(frozen=True)
class RunRequest(CycleRequest):
    failed: bool = False
    force: bool = False
    method: Method | None = None
    seniority: Seniority | None = None
    time_limit: float | None = None
    pdf: bool = True
    by_calendar: bool = False  # The calendar keeps a draft that an operator made with flags of their own.

    @property
    def options(self) -> SolveOptions:
        flags = {name: value for name in vars(SolveOptions()) if (value := getattr(self, name)) is not None}
        return replace(self.workspace.settings.options, **flags)


@dataclass
class RunReport:
    state: CycleState
    selected: list[PoolKey] = field(default_factory=list)
    solved: list[PoolKey] = field(default_factory=list)
    rendered: list[PoolKey] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)
    mail: Sent = field(default_factory=Sent)
    stage_seconds: dict[str, float] = field(default_factory=dict)

    @property
    def groups(self) -> list[PoolKey]:
        """The cover groups of the selected pools."""
        selected = {key.cover for key in self.selected}
        return [group for group in self.state.groups if group in selected]

    @property
    def results(self) -> list[PoolResult]:
        return [self.state.result(key) for key in (*self.selected, *self.groups)]

    @property
    def failed(self) -> list[PoolResult]:
        return [result for result in self.results if result.error]

    @property
    def complete(self) -> bool:
        return not (self.failed or self.troubles or self.state.errors_of_no_pool or self.mail.failures)
