"""How a run's steps are carried out. Flows supply Prefect tasks; here they are plain threads."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager

from nursesched.runner.progress import Progress
from nursesched.runner.workers import LocalWorkers, Workers
from nursesched.workspace.settings import RunnerSettings

# A step returns whether it went well. What went wrong is in the workspace, since it may name staff.
Step = Callable[[], bool]


class Steps:
    def __init__(self, progress: Progress | None = None) -> None:
        self.progress = progress or Progress()

    def run(self, stage: str, steps: Mapping[str, Step], workers: Workers | None = None) -> None:
        """Carries out named steps side by side. One that raises ends them all."""
        if not steps:
            return
        self.progress.begin(stage, len(steps))
        # One more thread than workers, so that none of them waits while a result is being stored.
        with self._started(steps, workers.count + 1 if workers else 1) as finishing:
            try:
                for _ in finishing:
                    self.progress.advance()
            except BaseException:
                if workers:
                    workers.stop()
                raise

    @contextmanager
    def _started(self, steps: Mapping[str, Step], threads: int) -> Iterator[Iterator[object]]:
        """Gives an iterator that moves on as each step ends, and raises what a step raised."""
        executor = ThreadPoolExecutor(threads)
        try:
            yield (future.result() for future in as_completed([executor.submit(step) for step in steps.values()]))
        finally:
            executor.shutdown(cancel_futures=True)


@contextmanager
def open_workers(settings: RunnerSettings) -> Iterator[Workers]:
    workers: Workers
    if settings.dask_address:
        from nursesched.runner.cluster import ClusterWorkers

        workers = ClusterWorkers(settings.dask_address)
    else:
        workers = LocalWorkers(settings.workers)
    try:
        yield workers
    finally:
        workers.stop()
