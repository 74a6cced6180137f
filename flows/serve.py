"""The two deployments of prefect.yaml, served from one process."""

from typing import Any

from prefect import serve
from prefect.schedules import Cron
from prefect.types.entrypoint import EntrypointType

from nursesched.domain.errors import Refused
from nursesched.workspace.paths import Workspace

from .run import run_cycle
from .tick import tick_daily


def deployments_of(workspace: Workspace, cron: str) -> list[Any]:
    try:
        schedule = Cron(cron, timezone=workspace.settings.calendar.timezone)
    except ValueError:
        raise Refused(f"--cron {cron!r} is not a cron line. '0 6 * * *' is six every morning.") from None
    parameters = {"workspace": str(workspace.root.resolve())}
    shared: dict[str, Any] = {"parameters": parameters, "entrypoint_type": EntrypointType.MODULE_PATH}
    return [
        tick_daily.to_deployment("daily", schedule=schedule, **shared),
        run_cycle.to_deployment("by-hand", **shared),
    ]


def serve_deployments(deployments: list[Any]) -> None:
    serve(*deployments, limit=1, print_starting_message=False)
