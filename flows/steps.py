"""A run's steps as Prefect tasks. Prefect is told each step's name and outcome, and nothing that names staff."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from prefect import task
from prefect.cache_policies import NO_CACHE
from prefect.futures import as_completed
from prefect.task_runners import ThreadPoolTaskRunner

from nursesched.runner.steps import Step, Steps


class StepFailed(Exception):
    pass


@task(name="step", task_run_name="{name}", cache_policy=NO_CACHE, persist_result=False)
def step_task(name: str, step: Step) -> None:
    if not step():
        raise StepFailed(f"{name} failed. `nursesched status` gives the cause and the remedy.")


class PrefectSteps(Steps):
    @contextmanager
    def _started(self, steps: Mapping[str, Step], threads: int) -> Iterator[Iterator[object]]:
        raised: list[Exception] = []

        def guarded(step: Step) -> Step:
            def call() -> bool:
                try:
                    return step()
                except Exception as error:  # Raised again outside the task, whose log would quote it.
                    raised.append(error)
                    return False

            return call

        def finishing(futures: list) -> Iterator[object]:
            for future in as_completed(futures):
                if raised:
                    raise raised[0]
                if not isinstance(error := future.result(raise_on_failure=False), StepFailed | None):
                    raise error
                yield future

        runner: ThreadPoolTaskRunner = ThreadPoolTaskRunner(max_workers=threads)
        with runner:
            yield finishing(
                [runner.submit(step_task, {"name": name, "step": guarded(step)}) for name, step in steps.items()]
            )
