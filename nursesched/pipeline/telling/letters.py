"""Who is owed which mail. It is worked out afresh from the record each time, so none is queued or lost."""

from collections.abc import Iterator
from datetime import timedelta

from nursesched.delivery.diaries import diaries
from nursesched.delivery.entries import entry_letters, first_change
from nursesched.delivery.letter import Letter
from nursesched.delivery.managers import covers, managers_of
from nursesched.delivery.nurses import shift_letters, usable_addresses
from nursesched.delivery.posted import manager_letters
from nursesched.domain.cycle import Cycle
from nursesched.domain.text import counted, listed
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.telling.announcements import FOR_MANAGERS
from nursesched.pipeline.telling.managers_news import draft_letters, revision_letters
from nursesched.store.database import reading
from nursesched.store.history import Delivered, stored_deliveries, stored_notices
from nursesched.workspace.paths import Workspace

_STALE_NEWS = timedelta(7)  # A change to a shift that lies further back is not mailed late.


def delivered(workspace: Workspace, cycle: Cycle) -> Delivered:
    with reading(workspace.database) as db:
        return stored_deliveries(db, cycle)


def nurse_addresses(state: CycleState) -> dict[str, str]:
    """Empty unless staff are to get mail."""
    return usable_addresses(state.contacts) if state.workspace.settings.mail.nurses else {}


def notice_letters(state: CycleState) -> Iterator[Letter]:
    """One mail to each operator, with all that they have not been told."""
    workspace, cycle = state.workspace, state.cycle
    with reading(workspace.database) as db:
        notices, sent = stored_notices(db, cycle), stored_deliveries(db, cycle)
    notices = [notice for notice in notices if not notice.item.startswith(FOR_MANAGERS)]
    for address in dict.fromkeys(address.lower() for address in workspace.settings.mail.operators):
        if news := [notice for notice in notices if (address, notice.item) not in sent]:
            more = f", and {len(news) - 1} more" if news[1:] else ""
            body = "\n\n".join(f"{notice.subject}\n{notice.body}" for notice in news)
            yield Letter(
                address, f"Cycle of {cycle}: {news[0].subject}{more}", body, {notice.item: 0 for notice in news}
            )


def posting_letters(state: CycleState) -> Iterator[Letter]:
    if state.postings:
        sent = delivered(state.workspace, state.cycle)
        yield from manager_letters(state.workspace, state.cycle, state.postings, sent)
        if state.workspace.settings.mail.nurses:
            workspace, cycle, addresses = state.workspace, state.cycle, nurse_addresses(state)
            yield from shift_letters(workspace, cycle, diaries(state.postings, state.journal), addresses, sent)
            for entry in state.journal.entries:
                if cycle.holds(first_change(entry)) and any(d.date >= state.today - _STALE_NEWS for d in entry.duties):
                    yield from entry_letters(workspace, cycle, entry, addresses, sent)


def unreached(state: CycleState) -> list[str]:
    """Sentences on who will get no mail, where the settings show that mail is wanted."""
    mail = state.workspace.settings.mail
    notes = [
        f"[mail] recipients names {scope!r}, which is no home, unit or pool of this cycle."
        for scope in mail.recipients
        if not any(covers(scope, key) for key in state.keys)
    ]
    if mail.recipients and (
        orphans := [str(key) for key in state.keys if not (key.is_cover or managers_of(mail, key))]
    ):
        notes.append(f"No manager is mailed {listed(orphans)}. Add one to [mail] recipients.")
    addresses = nurse_addresses(state)
    without = [
        n.employee_id
        for p, n in state.form_holders
        if p.key not in state.input_errors and n.employee_id not in addresses
    ]
    if mail.nurses and without:
        notes.append(
            f"The staff file has no usable email for {counted(len(without), 'part-timer')}: {listed(without)}."
        )
    return notes


def managers_news(state: CycleState) -> Iterator[Letter]:
    """Drafts and revisions that the calendar has announced."""
    if state.workspace.settings.mail.recipients:
        sent = delivered(state.workspace, state.cycle)
        yield from draft_letters(state, sent)
        yield from revision_letters(state, sent)
