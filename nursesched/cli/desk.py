"""Commands for the desk: the web pages for staff and managers."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from cyclopts import Parameter

from nursesched.cli.options import Employee, Root, Today

if TYPE_CHECKING:
    from nursesched.desk.server import Listener

Host = Annotated[str, Parameter(help="Where the desk listens. Any but loopback needs an https url under [desk].")]
Port = Annotated[int, Parameter(help="The desk's port.")]


def desk(root: Root, /, *, host: Host = "127.0.0.1", port: Port = 8000, today: Today = None) -> int:
    """Serve the web pages for staff and managers, until stopped."""
    open_desk(root, host, port).serve(today)
    return 0


def open_desk(root: Path, host: str, port: int) -> "Listener":
    from nursesched.cli.display import say
    from nursesched.desk.server import listen
    from nursesched.workspace.paths import Workspace

    listener = listen(workspace := Workspace.open(root), host, port)
    say(f"The desk is at {workspace.settings.desk.url or listener.served} until Ctrl-C stops it.")
    return listener


def link(root: Root, /, *, employee: Employee = "", address: str = "", today: Today = None) -> int:
    """Print a link that signs somebody in to the desk. It works once, within a day.

    Args:
        address: One under [desk], in place of --employee.
    """
    from nursesched.cli.display import say
    from nursesched.desk.links import printed_link
    from nursesched.workspace.paths import Workspace

    workspace = Workspace.open(root)
    say(printed_link(workspace, workspace.today(today), employee_id=employee, address=address))
    return 0
