"""Sign-in links: who gets one, printed or by mail."""

import logging
from contextlib import closing
from datetime import date, timedelta

from nursesched.delivery.failures import MailFailure
from nursesched.delivery.letter import Letter
from nursesched.delivery.transport import transport_of
from nursesched.desk.limits import MAILED_LINK_MINUTES, PRINTED_LINK_HOURS
from nursesched.desk.user import holder_of, user_of
from nursesched.domain.errors import Refused
from nursesched.pipeline.state.employees import current_cycles, employee_now, employees_at
from nursesched.pipeline.state.timeline import find_employee
from nursesched.reports.templating import render
from nursesched.store.passes import Holder, Passes
from nursesched.workspace.desk_settings import LOOPBACK_URL
from nursesched.workspace.paths import Workspace

_REPLY_SECONDS = 20.0


def _holders_at(workspace: Workspace, today: date, address: str) -> list[Holder]:
    """An address may be both one of [desk] and an employee's. One that two employees share is neither's."""
    at_desk, employees = Holder("", address.lower()), employees_at(workspace, today, address)
    holders = [at_desk] if user_of(workspace, today, at_desk).name else []
    return holders + [holder_of(employee) for employee in employees if len(employees) == 1]


def printed_link(workspace: Workspace, today: date, *, employee_id: str = "", address: str = "") -> str:
    if bool(employee_id) == bool(address):
        raise Refused("Give either --employee ID or --address ADDRESS.")
    if employee_id:
        employee_id, _ = find_employee(workspace, current_cycles(workspace, today), employee_id)
        if not (employee := employee_now(workspace, today, employee_id)):
            raise Refused(f"{employee_id} is no longer on the staff, and so gets no link.")
        holders = [holder_of(employee)]
    elif not (holders := _holders_at(workspace, today, address.strip())):
        raise Refused(f"{address} is not in [desk], nor the address of just one employee. Add it, or use --employee.")
    passes = Passes(workspace)
    url = workspace.settings.desk.url or passes.served() or LOOPBACK_URL
    return f"{url}/link/{passes.issue('link', holders[0], timedelta(hours=PRINTED_LINK_HOURS))}"


def mail_links(workspace: Workspace, today: date, url: str, address: str) -> None:
    """Nothing goes to an address that is not known."""
    passes, lasts = Passes(workspace), timedelta(minutes=MAILED_LINK_MINUTES)
    holders = _holders_at(workspace, today, address)
    if links := [(holder, f"{url}/link/{passes.issue('link', holder, lasts)}") for holder in holders]:
        body = render("mail/link.txt", links=links, minutes=MAILED_LINK_MINUTES)
        try:
            with closing(transport_of(workspace, _REPLY_SECONDS)) as post:
                post.send(Letter(address, "Your link to the schedules", body, {}))
        except (MailFailure, Refused, OSError) as failure:
            logging.warning("A sign-in link did not go. `nursesched link` prints one. %s", failure)
