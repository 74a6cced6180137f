"""A run: read the inbox, solve and render the pools that need it, and write the draft."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial

from nursesched.domain.errors import PoolFailed
from nursesched.domain.policy import Method, Seniority, SolveOptions
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import PoolResult, Roster
from nursesched.pipeline.drafting.draft_folder import DraftFolder
from nursesched.pipeline.drafting.pool_work import Revision, solve_pool
from nursesched.pipeline.state.cycle_state import NOT_SOLVED, CycleState
from nursesched.pipeline.state.inputs import read_inbox
from nursesched.pipeline.state.request import CycleRequest
from nursesched.pipeline.telling.announcements import owe_draft
from nursesched.pipeline.telling.letters import notice_letters
from nursesched.pipeline.telling.notices import report_failures
from nursesched.pipeline.telling.sending import Sent, deliver
from nursesched.runner.progress import Progress
from nursesched.runner.steps import Steps, open_workers
from nursesched.runner.workers import Workers
from nursesched.store.database import writing
from nursesched.store.history import RunRecord, save_run
from nursesched.store.loads import save_load
from nursesched.store.posted_versions import adopt_versions
from nursesched.store.rosters import Draft, delete_draft, save_draft
from nursesched.workspace.lock import hold
from nursesched.workspace.selection import Selection

HANG_MARGIN_SECONDS = 60.0  # A worker that passes twice the time limit by this much has hung.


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
    def results(self) -> list[PoolResult]:
        return [self.state.result(key) for key in self.selected]

    @property
    def failed(self) -> list[PoolResult]:
        return [result for result in self.results if result.error]

    @property
    def complete(self) -> bool:
        return not (self.failed or self.troubles or self.state.errors_of_no_pool or self.mail.failures)


class Run:
    def __init__(self, request: RunRequest, state: CycleState | None = None) -> None:
        self.request = request
        self.report = RunReport(state or CycleState.read(request.workspace, request.cycle, request.today))

    @property
    def state(self) -> CycleState:
        return self.report.state

    def has_work(self) -> bool:
        """Whether there is anything to read, solve or render."""
        return self.state.inbox_changed or bool(self._plan())

    def is_published(self) -> bool:
        """False after a run that was cut off between its last pool and the cycle's own files."""
        return DraftFolder(self.state).is_published()

    def _kept(self, key: PoolKey) -> Roster | None:
        """Its draft, unless that was made with other flags than this run's."""
        roster, request = self.state.current_roster(key), self.request
        if roster is None or request.by_calendar:
            return roster
        withdrawn = roster.forced and self.state.unposted(key) is not None
        return None if request.force or withdrawn or roster.options != request.options else roster

    def _plan(self) -> dict[PoolKey, Roster | None]:
        """The pools to work on, largest first, each with its roster where that needs only documents."""
        state, request, folder = self.state, self.request, DraftFolder(self.state)
        chosen = request.selection.choose(state.keys)
        self.report.selected = chosen
        plan = {}
        for key in chosen:
            failed = bool(state.result(key).error)
            if key in state.input_errors or (request.failed and not failed):
                continue
            roster = self._kept(key)
            if roster is None or failed or (request.pdf and not folder.has_documents(roster)):
                plan[key] = roster
        return dict(sorted(plan.items(), key=lambda item: -len(state.pools[item[0]].nurses)))

    @contextmanager
    def _timed(self, stage: str) -> Iterator[None]:
        started = time.perf_counter()
        yield
        self.report.stage_seconds[stage] = round(time.perf_counter() - started, 2)

    def _load(self) -> bool:
        workspace, cycle, today = self.request.workspace, self.request.cycle, self.request.today
        load = read_inbox(workspace, cycle)
        if self.request.selection != Selection():  # A mistyped filter is refused before anything is stored.
            self.request.selection.choose(CycleState.read(workspace, cycle, today, load).keys)
        if self.state.load is None:
            owe_draft(workspace, cycle)
        with writing(workspace.database) as db:
            save_load(db, cycle, load)
            for key in self.state.input_errors:  # A mend takes the error away, but the pool has failed until it is run.
                save_draft(db, cycle, key, Draft(error=NOT_SOLVED))
        self.report.state = CycleState.read(workspace, cycle, today)
        return True

    def _store(self, key: PoolKey, draft: Draft) -> None:
        with writing(self.request.workspace.database) as db:
            save_draft(db, self.request.cycle, key, draft)
        self.state.drafts[key] = replace(draft, roster=draft.roster or self.state.drafts.get(key, draft).roster)

    def _solve(self, workers: Workers, key: PoolKey) -> Roster:
        state, options = self.state, self.request.options
        version = state.posted_since(key)
        revision = Revision(state.posted[key], version, state.open_from, self.request.force) if version else None
        inputs = state.pools[key], options, state.fingerprint(key), state.workspace.settings.rules, revision
        return workers.call(solve_pool, *inputs, timeout=2 * options.time_limit + HANG_MARGIN_SECONDS)

    def _work_on(self, workers: Workers, folder: DraftFolder, key: PoolKey, roster: Roster | None) -> bool:
        try:
            if roster is None:
                roster = self._solve(workers, key)
                self.report.solved.append(key)
            if self.state.drafts.get(key) != Draft(roster):
                self._store(key, Draft(roster))
            if self.request.pdf and not folder.has_documents(roster):
                folder.render(workers, roster)
                self.report.rendered.append(key)
        except PoolFailed as failure:
            self._store(key, Draft(error=str(failure)))
            return False
        return True

    def _work(self, steps: Steps, workers: Workers, folder: DraftFolder, plan: dict[PoolKey, Roster | None]) -> None:
        work = {str(key): partial(self._work_on, workers, folder, key, kept) for key, kept in plan.items()}
        steps.run("Solving pools", work, workers)

    def _forget_closed_pools(self, folder: DraftFolder) -> None:
        for key in self.state.drafts.keys() - set(self.state.keys):
            folder.remove(key)
            with writing(self.request.workspace.database) as db:
                delete_draft(db, self.request.cycle, key)

    def carry_out(self, steps: Steps) -> RunReport:
        request, report = self.request, self.report
        request.workspace.edition(request.cycle)  # Refuses an unknown holiday region before anything is stored.
        with open_workers(request.workspace.settings.runner) as workers:
            with self._timed("inputs"):
                steps.run("Reading the inbox", {"read the inbox": self._load} if self.state.inbox_changed else {})
            with self._timed("pools"):
                folder = DraftFolder(self.state)
                self._forget_closed_pools(folder)
                self._work(steps, workers, folder, self._plan())
            with self._timed("summaries"):
                report.troubles = folder.publish(steps, workers, pdf=request.pdf)
        record = RunRecord(len(report.solved), len(report.rendered), len(report.failed), report.stage_seconds)
        with writing(request.workspace.database) as db:
            save_run(db, request.cycle, record)
        report_failures(self.state, report.troubles)
        return report

    def follow_posting(self, steps: Steps, revise: Iterable[PoolKey]) -> None:
        """Brings out/ up to a posting: an edit has become the draft, and a revision waits no longer, or waits anew."""
        state, folder = self.state, DraftFolder(self.state)
        edited = (r for r in state.posted.values() if r.edits and r == state.result(r.key).roster)
        plan = {roster.key: roster for roster in edited if not folder.has_documents(roster)} | dict.fromkeys(revise)
        if plan or not folder.is_published():
            with open_workers(state.workspace.settings.runner) as workers:
                self._work(steps, workers, folder, plan)
                folder.publish(steps, workers, pdf=True)


@contextmanager
def begin_run(request: RunRequest, progress: Progress) -> Iterator[Run]:
    """Holds the workspace for the run, then lets it go and mails the operators."""
    with hold(request.workspace.root, "run"):
        adopt_versions(request.workspace)
        yield (run := Run(request))
    run.report.mail = deliver(run.state, [notice_letters], progress)
