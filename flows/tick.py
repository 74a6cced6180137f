"""The flow that the calendar starts every day."""

from datetime import date
from functools import partial

from prefect import flow

from nursesched.domain.text import counted
from nursesched.pipeline.routine.tick import tick
from nursesched.runner.progress import Progress
from nursesched.workspace.paths import Workspace

from .run import RunIncomplete, run_as_flow
from .steps import PrefectSteps


class _Logged(Progress):
    def note(self, text: str) -> None:
        print(text)


@flow(name="nursesched-tick", persist_result=False, log_prints=True)
def tick_daily(workspace: str, today: date | None = None) -> list[str]:
    """Does whatever the calendar says is due. Returns a sentence for each thing done."""
    place = Workspace.open(workspace)
    report = tick(place, place.today(today), partial(run_as_flow, progress=Progress()), PrefectSteps(_Logged()))
    print("\n".join(report.done) or "Nothing was due.")
    if report.troubles:
        raise RunIncomplete(f"{counted(len(report.troubles), 'problem')}: see `nursesched status`.")
    return report.done
