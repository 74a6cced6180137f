"""How a caller in the same process gives the run flow a run that it has begun, and gets the report back.

Flow parameters are sent to the Prefect server, and these objects hold staff data.
"""

from contextvars import ContextVar
from dataclasses import dataclass

from nursesched.pipeline.drafting.run import Run
from nursesched.pipeline.drafting.run_request import RunReport
from nursesched.runner.progress import Progress


@dataclass
class Handover:
    run: Run
    progress: Progress
    report: RunReport | None = None


HANDOVER: ContextVar[Handover | None] = ContextVar("handover", default=None)
