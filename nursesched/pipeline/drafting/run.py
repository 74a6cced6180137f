"""A run: read the inbox, solve and render the pools that need it, and write the draft."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial

from nursesched.domain.errors import PoolFailed
from nursesched.domain.in_force import as_told
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Roster
from nursesched.pipeline.drafting.cover_work import solve_cover
from nursesched.pipeline.drafting.draft_folder import DraftFolder
from nursesched.pipeline.drafting.pool_work import Revision, load_libraries, solve_pool
from nursesched.pipeline.drafting.run_request import RunReport, RunRequest
from nursesched.pipeline.state.cycle_state import NOT_SOLVED, CycleState
from nursesched.pipeline.state.inputs import read_inbox
from nursesched.pipeline.state.snapshots import keep_snapshots
from nursesched.pipeline.telling.announcements import owe_draft
from nursesched.pipeline.telling.letters import notice_letters
from nursesched.pipeline.telling.notices import report_failures
from nursesched.pipeline.telling.sending import deliver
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


class Run:
    def __init__(self, request: RunRequest, state: CycleState | None = None) -> None:
        self.request = request
        self.report = RunReport(state or CycleState.read(request.workspace, request.cycle, request.today))
        self._workers: Workers | None = None
        self._worked_on: set[PoolKey] = set()  # the cover groups of the pools that this run has solved or tried again
        self._tried: set[tuple[PoolKey, str]] = set()  # cover groups, each with the fingerprint that it had

    @property
    def state(self) -> CycleState:
        return self.report.state

    def has_work(self) -> bool:
        """Whether there is anything to read, solve or render."""
        return bool(self.state.inbox_changed or self._plan() or self._groups_to_solve() or self._to_render())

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
        """The pools to work on, largest first, each with its roster where only its documents had failed."""
        state, request = self.state, self.request
        self.report.selected = request.selection.choose(state.keys)
        plan = {}
        for key in self.report.selected:
            failed = bool(state.own_result(key).error)
            if key in state.input_errors or (request.failed and not failed):
                continue
            roster = self._kept(key)
            if roster is None or failed:
                plan[key] = roster
        return dict(sorted(plan.items(), key=lambda item: -len(state.pools[item[0]].nurses)))

    def _groups_to_solve(self) -> list[PoolKey]:
        state, only_failed = self.state, self.request.failed
        return [
            group
            for group in self.report.groups
            if state.result(group).error and group not in state.input_errors
            if not only_failed or group in self._worked_on or state.own_result(group).error
            if (group, state.fingerprint(group)) not in self._tried
        ]

    def _to_render(self) -> list[Roster]:
        folder, request = DraftFolder(self.state), self.request
        results = (
            r for r in self.report.results if request.pdf and (r.key.cover in self._worked_on or not request.failed)
        )
        return [result.roster for result in results if result.roster and not folder.has_documents(result.roster)]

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

    def _stamped(self, roster: Roster) -> Roster:
        state, rules = self.state, self.state.workspace.settings.rules
        return replace(
            roster,
            fingerprint=state.fingerprint(roster.key),
            tier_minimums=rules.tier_minimums,
            late_forms=rules.late_forms,
            last_entry=state.journal.last,
            entries=as_told(roster.pool, state.journal),
        )

    def _solve(self, workers: Workers, key: PoolKey) -> Roster:
        state, options = self.state, self.request.options
        version = state.posted_since(key)
        revision = Revision(state.in_force[key], version, state.open_from, self.request.force) if version else None
        timeout = 2 * options.time_limit + HANG_MARGIN_SECONDS
        return self._stamped(workers.call(solve_pool, state.pools[key], options, revision, timeout=timeout))

    def _attempt(self, key: PoolKey, work: Callable[[], None]) -> bool:
        try:
            work()
        except PoolFailed as failure:
            self.state.store(key, Draft(error=str(failure)))
            return False
        return True

    def _render(self, workers: Workers, roster: Roster) -> None:
        DraftFolder(self.state).render(workers, roster)
        if not roster.key.is_cover and roster.key not in self.report.rendered:
            self.report.rendered.append(roster.key)

    def _draft_pool(self, workers: Workers, key: PoolKey, roster: Roster | None) -> None:
        """Its documents are made at once, unless they must wait for the cover."""
        state = self.state
        if roster is None:
            state.store(key, Draft(roster := self._solve(workers, key)))
            self.report.solved.append(key)
        else:
            state.store(key, replace(state.drafts[key], error=""))
        if self.request.pdf and not state.has_cover(key) and not DraftFolder(state).has_documents(roster):
            self._render(workers, roster)

    def _draft_cover(self, workers: Workers, group: PoolKey) -> None:
        state, seconds = self.state, self.request.options.time_limit
        given = state.situated[group], state.assumed_by(group), state.cover_open_from(group), seconds
        state.store(
            group,
            Draft(self._stamped(workers.call(solve_cover, *given, timeout=4 * seconds + 2 * HANG_MARGIN_SECONDS))),
        )

    def _work(self, steps: Steps, workers: Workers, plan: dict[PoolKey, Roster | None]) -> None:
        """Cover is found again where a pool fails at its documents, since it then has to do without that pool."""

        def run(stage: str, work: dict[PoolKey, Callable[[], None]], suffix: str = "") -> None:
            steps.run(stage, {f"{key}{suffix}": partial(self._attempt, key, one) for key, one in work.items()}, workers)

        self._worked_on |= {key.cover for key in plan}
        run("Solving pools", {key: partial(self._draft_pool, workers, key, kept) for key, kept in plan.items()})
        while True:
            groups = self._groups_to_solve()
            self._worked_on |= set(groups)
            self._tried |= {(group, self.state.fingerprint(group)) for group in groups}
            run("Finding cover", {group: partial(self._draft_cover, workers, group) for group in groups})
            run(
                "Writing documents", {r.key: partial(self._render, workers, r) for r in self._to_render()}, " documents"
            )
            if not self._groups_to_solve():
                return

    def _forget_closed_pools(self, folder: DraftFolder) -> None:
        for key in self.state.drafts.keys() - {one for pool in self.state.keys for one in (pool, pool.cover)}:
            folder.remove(key)
            with writing(self.request.workspace.database) as db:
                delete_draft(db, self.request.cycle, key)

    @contextmanager
    def warming_up(self) -> Iterator[None]:
        """Opens the workers ahead of carry_out."""
        with open_workers(self.request.workspace.settings.runner) as self._workers:
            self._workers.warm_up(partial(load_libraries, self.request.pdf))
            yield

    def carry_out(self, steps: Steps) -> RunReport:
        request, report = self.request, self.report
        request.workspace.edition(request.cycle)  # Refuses an unknown holiday region before anything is stored.
        with (
            nullcontext(self._workers) if self._workers else open_workers(request.workspace.settings.runner) as workers
        ):
            with self._timed("inputs"):
                steps.run("Reading the inbox", {"read the inbox": self._load} if self.state.inbox_changed else {})
            with self._timed("pools"):
                folder = DraftFolder(self.state)
                self._forget_closed_pools(folder)
                self._work(steps, workers, self._plan())
                keep_snapshots(self.state)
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
        plan: dict[PoolKey, Roster | None] = dict.fromkeys(revise)
        # Only where the draft has had documents, or is an edit's.
        self.report.selected = [
            key
            for key in state.keys
            if key in plan or folder.is_written(key) or (key in state.posted and state.posted[key].edits)
        ]
        if plan or self._groups_to_solve() or self._to_render() or not folder.is_published():
            with open_workers(state.workspace.settings.runner) as workers:
                self._work(steps, workers, plan)
                folder.publish(steps, workers, pdf=True)
            keep_snapshots(state)


@contextmanager
def begin_run(request: RunRequest, progress: Progress) -> Iterator[Run]:
    """Holds the workspace for the run, then lets it go and mails the operators."""
    with hold(request.workspace.root, "run"):
        adopt_versions(request.workspace)
        yield (run := Run(request))
    run.report.mail = deliver(run.state, [notice_letters], progress)
