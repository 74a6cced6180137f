"""Makes one posted version out of new rosters and the version before."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial

from nursesched.delivery.nurses import CALENDARS, calendar_files
from nursesched.domain.errors import PoolFailed
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import PostedPool, Posting
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.text import pool_folder, safe_name
from nursesched.pipeline.drafting.documents import by_home, cycle_files, pool_files, summary_files
from nursesched.pipeline.drafting.pool_work import POOL_DOCUMENTS
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.telling.sending import Sent
from nursesched.runner.steps import Steps, open_workers
from nursesched.runner.workers import Workers
from nursesched.store.posted_versions import NewVersion, adopt_versions, new_version, read_posted

NOT_POSTED = "Not posted yet."


@dataclass
class PostReport:
    posting: Posting | None = None  # None where there was nothing new
    failed: dict[PoolKey, str] = field(default_factory=dict)
    troubles: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    mail: Sent = field(default_factory=Sent)

    @property
    def complete(self) -> bool:
        return not (self.failed or self.troubles or self.mail.failures)


class _Freezer:
    """Makes one version. Pools with nothing new keep the very files that are already on the wall."""

    def __init__(self, state: CycleState, workers: Workers, folder: NewVersion, report: PostReport) -> None:
        self.state, self.workers, self.folder, self.report = state, workers, folder, report
        self.version = state.postings[-1].version + 1 if state.postings else 1
        self.edition = state.workspace.edition(state.cycle, self.version, state.today)
        self.rendered: dict[PoolKey, Roster] = {}

    def _render(self, roster: Roster) -> bool:
        try:
            self.folder.add(pool_folder(roster.key), pool_files(self.workers, roster, self.edition))
        except PoolFailed as failure:
            self.report.failed[roster.key] = str(failure)
            return False
        self.rendered[roster.key] = roster
        self.report.failed.pop(roster.key, None)
        return True

    def _summarise(self, results: list[PoolResult]) -> bool:
        try:
            files = summary_files(self.workers, self.state.cycle, results, self.edition)
        except PoolFailed as failure:
            self.report.troubles.append(str(failure))
            return False
        self.folder.add(safe_name(results[0].key.home), files)
        return True

    def _pool(self, key: PoolKey) -> PostedPool:
        state = self.state
        if key in self.rendered:
            return PostedPool(key, self.rendered[key], self.version)
        error, since = self.report.failed.get(key) or state.result(key).error, state.posted_since(key)
        if since is None:
            return PostedPool(key, None, None, error or NOT_POSTED)
        earlier, folder = state.workspace.posted(state.cycle, self.version - 1), pool_folder(key)
        self.folder.add(folder, {name: read_posted(earlier, f"{folder}/{name}") for name in POOL_DOCUMENTS})
        return PostedPool(key, state.posted[key], since, error)

    def freeze(self, rosters: Mapping[PoolKey, Roster], steps: Steps) -> Posting | None:
        state = self.state
        steps.run(
            "Posting pools", {f"post {key}": partial(self._render, r) for key, r in rosters.items()}, self.workers
        )
        if not self.rendered:
            return None
        posting = Posting(self.version, state.today, tuple(map(self._pool, state.keys)))
        results = [PoolResult(pool.key, pool.roster, pool.error) for pool in posting.pools]
        homes = {f"post {home} summary": partial(self._summarise, pools) for home, pools in by_home(results).items()}
        steps.run("Writing summaries", homes, self.workers)
        self.folder.add("", cycle_files(state, results, self.edition))
        self.folder.add(CALENDARS, calendar_files(state.workspace, state.cycle, [*state.postings, posting]))
        self.folder.seal(state.cycle, posting, state.workspace.posted(state.cycle, self.version))
        return posting


def freeze(state: CycleState, rosters: Mapping[PoolKey, Roster], steps: Steps, report: PostReport) -> CycleState:
    """Posts the rosters, and returns the state after that."""
    if not rosters:
        return state
    with open_workers(state.workspace.settings.runner) as workers, new_version(state.workspace) as folder:
        report.posting = _Freezer(state, workers, folder, report).freeze(rosters, steps)
    adopt_versions(state.workspace)
    return CycleState.read(state.workspace, state.cycle, state.today)
