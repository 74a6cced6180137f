"""Keeps out/<cycle>/ in step with the stored drafts."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from nursesched.domain.errors import PoolFailed
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.text import pool_folder, safe_name
from nursesched.pipeline.drafting.documents import SUMMARY, by_home, cycle_files, pool_files, summary_files
from nursesched.pipeline.drafting.pool_work import POOL_DOCUMENTS, documents_of
from nursesched.pipeline.drafting.stamped_folder import SET_ASIDE, OutputFolder
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.runner.steps import Steps
from nursesched.runner.workers import Workers


class DraftFolder:
    def __init__(self, state: CycleState) -> None:
        self.state = state
        self.path = state.workspace.out(state.cycle)
        self.edition = state.workspace.edition(state.cycle)

    def _pool(self, key: PoolKey) -> OutputFolder:
        return OutputFolder(self.path / pool_folder(key))

    def _home(self, home: str) -> OutputFolder:
        return OutputFolder(self.path / safe_name(home))

    def has_documents(self, roster: Roster) -> bool:
        return not documents_of(roster) or self._pool(roster.key).is_current((roster, self.edition))

    def is_written(self, key: PoolKey) -> bool:
        """Whether it has documents, current or not."""
        return (self._pool(key).path / POOL_DOCUMENTS[0]).exists()

    def render(self, workers: Workers, roster: Roster) -> None:
        self._pool(roster.key).write(pool_files(workers, roster, self.edition), (roster, self.edition))

    def remove(self, key: PoolKey) -> None:
        self._pool(key).clear(POOL_DOCUMENTS)
        if all(other.home != key.home for other in self.state.keys):
            self._home(key.home).clear([SUMMARY])

    def changed_files(self) -> dict[Path, list[PoolKey]]:
        """Each with the pools that it is for."""
        changed = dict.fromkeys(OutputFolder(self.path).changed_files(), self.state.keys)
        return changed | {path: [key] for key in self.state.keys for path in self._pool(key).changed_files()}

    def files_set_aside(self) -> list[Path]:
        return sorted(path for name in ("assignments", "schedule") for path in self.path.rglob(f"{name}{SET_ASIDE}*"))

    def _results(self, pdf: bool) -> list[PoolResult]:
        state = self.state
        results = [*map(state.result, state.keys), *state.cover_results]
        return [replace(r, documents=self.has_documents(r.roster) if r.roster else pdf) for r in results]

    def _still_to_post(self, results: list[PoolResult]) -> list[PoolResult]:
        """Without the changes that have been posted since, as they need nobody's attention."""
        return [
            replace(r, roster=replace(r.roster, changes=()))
            if r.roster and not r.key.is_cover and not self.state.unposted(r.key)
            else r
            for r in results
        ]

    def _pages_source(self, results: list[PoolResult]) -> object:
        state = self.state
        return (
            self._still_to_post(results),
            self.edition,
            state.findings,
            state.sound_pools,
            state.load and state.load.load_id,
        )

    def is_published(self) -> bool:
        results = self._results(pdf=True)
        homes = (self._home(home).is_current((pools, self.edition)) for home, pools in by_home(results).items())
        return OutputFolder(self.path).is_current(self._pages_source(results)) and all(homes)

    def publish(self, steps: Steps, workers: Workers, *, pdf: bool) -> list[str]:
        """Removes outdated documents and writes those of the homes and the cycle. Returns what could not be made."""
        results = self._results(pdf)
        for result in results:
            if not (result.roster and result.documents):
                self.remove(result.key)
        for group in {key.cover for key in self.state.keys if not self.state.has_cover(key)}:
            self.remove(group)
        troubles: list[str] = []
        summaries = {}
        for home, pools in by_home(results).items():
            if not any(result.documents for result in pools if not result.key.is_cover):
                self._home(home).clear([SUMMARY])
            elif not self._home(home).is_current((pools, self.edition)):
                summaries[f"{home} summary"] = partial(self._summarise, workers, pools, troubles)
        steps.run("Writing summaries", summaries | {"cycle pages": partial(self._write_pages, results)}, workers)
        return troubles

    def _summarise(self, workers: Workers, results: list[PoolResult], troubles: list[str]) -> bool:
        folder = self._home(results[0].key.home)
        try:
            folder.write(summary_files(workers, self.state.cycle, results, self.edition), (results, self.edition))
        except PoolFailed as failure:
            folder.clear([SUMMARY])
            troubles.append(str(failure))
            return False
        return True

    def _write_pages(self, results: list[PoolResult]) -> bool:
        folder, source = OutputFolder(self.path), self._pages_source(results)
        if not folder.is_current(source):
            folder.write(cycle_files(self.state, self._still_to_post(results), self.edition), source)
        return True
