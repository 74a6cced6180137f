"""Makes one posted version out of new rosters and the version before."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from nursesched.delivery.diaries import diaries
from nursesched.delivery.nurses import CALENDARS, calendar_files
from nursesched.domain.errors import PoolFailed
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import PostedPool, Posting, wall_fingerprint
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.text import pool_folder, safe_name
from nursesched.pipeline.drafting.documents import SUMMARY, by_home, cycle_files, pool_files, summary_files
from nursesched.pipeline.drafting.pool_work import documents_of
from nursesched.pipeline.posting.contents import completed
from nursesched.pipeline.posting.currency import keep_current, refuse_if_overtaken
from nursesched.pipeline.state.cycle_state import CycleState, days_around
from nursesched.pipeline.state.snapshots import keep_snapshots
from nursesched.pipeline.telling.sending import Sent
from nursesched.runner.steps import Steps, open_workers
from nursesched.runner.workers import Workers
from nursesched.store.journal import journal_file, read_journal
from nursesched.store.posted_versions import NewVersion, adopt_versions, new_version, read_posted
from nursesched.store.rosters import NOT_SOLVED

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
        self.version = _last_version(state) + 1
        self.edition = state.workspace.edition(state.cycle, self.version, state.today)
        self.before = {pool.key: pool for posting in state.postings[-1:] for pool in posting.pools}
        self.files: dict[PoolKey, tuple[Roster, dict[str, bytes]]] = {}

    def _render(self, roster: Roster) -> bool:
        try:
            self.files[roster.key] = roster, pool_files(self.workers, roster, self.edition)
        except PoolFailed as failure:
            self.report.failed[roster.key] = str(failure)
            return False
        return True

    def _rendered(self, chosen: Mapping[PoolKey, Roster], steps: Steps) -> dict[PoolKey, Roster]:
        """Cover ties a group's pools together, so where one of them fails, none of their drafts is posted."""
        failed: set[PoolKey] = set()
        while True:
            rosters = {key: roster for key, roster in completed(self.state, chosen).items() if key not in failed}
            new = {key: r for key, r in rosters.items() if key not in self.files or self.files[key][0] != r}
            self.files = {key: made for key, made in self.files.items() if key not in new}
            steps.run("Posting pools", {f"post {k}": partial(self._render, r) for k, r in new.items()}, self.workers)
            if not (lost := new.keys() - self.files.keys()):
                return rosters
            failed |= lost
            tied = {key.cover for key in lost if key.cover in chosen}
            self.report.troubles += [
                f"The pools of {group} wait with it, as they share cover." for group in sorted(tied)
            ]
            chosen = {key: roster for key, roster in chosen.items() if key not in lost and key.cover not in tied}

    def _copy(self, folder: str, names: Iterable[str]) -> None:
        self.folder.add(folder, {name: read_posted(self.folder.earlier, f"{folder}/{name}") for name in names})

    def _summarise(self, results: list[PoolResult]) -> bool:
        try:
            files = summary_files(self.workers, self.state.cycle, results, self.edition)
        except PoolFailed as failure:
            self.report.troubles.append(str(failure))
            return False
        self.folder.add(safe_name(results[0].key.home), files)
        return True

    def _pool(self, key: PoolKey, new: Roster | None) -> PostedPool:
        if new:
            self.folder.add(pool_folder(key), self.files[key][1])
            # An amendment says nothing of whether today's inputs can be solved.
            return PostedPool(
                key, new, self.version, self.state.result(key).error * new.amended if self.state.load else ""
            )
        error, before = self.report.failed.get(key) or self.state.result(key).error, self.before.get(key)
        if not (before and before.roster):
            return PostedPool(key, None, None, error or NOT_POSTED)
        self._copy(pool_folder(key), documents_of(before.roster))
        return replace(before, error=error * (error != NOT_SOLVED))

    def _whom_to_ask(self, posting: Posting) -> list[PoolResult]:
        """What the groups with nobody in them have found, where it is true of this version."""
        state, walls = self.state, {key: wall_fingerprint(roster) for key, roster in posting.rosters.items()}
        idle = (result for result in state.cover_results if result.roster and not state.has_cover(result.key))
        return [r for r in idle if all(walls.get(own.key) == wall_fingerprint(own) for own in state.assumed_by(r.key))]

    def _summaries(self, posting: Posting, results: list[PoolResult], steps: Steps) -> None:
        changed = {pool.key.home for pool in posting.pools if pool != self.before.get(pool.key)}
        work = {}
        for home, pools in by_home(results).items():
            if home in changed or not (self.folder.earlier / safe_name(home) / SUMMARY).exists():
                work[f"post {home} summary"] = partial(self._summarise, pools)
            else:
                self._copy(safe_name(home), [SUMMARY])
        steps.run("Writing summaries", work, self.workers)

    def freeze(self, chosen: Mapping[PoolKey, Roster], steps: Steps) -> Posting | None:
        state, workspace = self.state, self.state.workspace
        if not (rosters := self._rendered(chosen, steps)):
            return None
        keys = sorted({*state.keys, *rosters, *(key for key, pool in self.before.items() if pool.roster)})
        posting = Posting(self.version, state.today, tuple(self._pool(key, rosters.get(key)) for key in keys))
        results = [
            *(PoolResult(pool.key, pool.roster, pool.error) for pool in posting.pools),
            *self._whom_to_ask(posting),
        ]
        self._summaries(posting, results, steps)
        self.folder.add("", cycle_files(state, results, self.edition))
        self.folder.add(
            CALENDARS, calendar_files(workspace, state.cycle, diaries([*state.postings, posting], state.journal))
        )
        self.folder.seal(state.cycle, posting)
        with journal_file(workspace).writing() as db:  # No entry can be added between the check and the posting.
            later = read_journal(db, *days_around(workspace, state.cycle), after=state.journal.last)
            refuse_if_overtaken(state, later, rosters.values())
            self.folder.publish(workspace.posted(state.cycle, self.version))
        return posting


def _last_version(state: CycleState) -> int:
    return state.postings[-1].version if state.postings else 0


def freeze(state: CycleState, rosters: Mapping[PoolKey, Roster], steps: Steps, report: PostReport) -> CycleState:
    """Posts the rosters and whatever the journal has changed, and returns the state after that."""
    workspace, cycle = state.workspace, state.cycle
    if not (rosters or state.amendments):
        return state
    earlier = workspace.posted(cycle, _last_version(state))
    with open_workers(workspace.settings.runner) as workers, new_version(workspace, earlier) as folder:
        report.posting = _Freezer(state, workers, folder, report).freeze(rosters, steps)
    adopt_versions(workspace)
    after = CycleState.read(workspace, cycle, state.today)
    if report.posting:
        keep_current(state, after, report.posting)
    keep_snapshots(after)
    return after
