"""Mails an entry as soon as it is recorded. What cannot go within moments is left to the next `tick` or `post`."""

from contextlib import closing

from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry
from nursesched.pipeline.state.timeline import Timeline

_WAIT_SECONDS = 0.3  # for another sender, or for the database
_GREETING_SECONDS = 3.0


def tell_at_once(timeline: Timeline, entry: Entry) -> list[str]:
    """Returns a sentence on what did not go."""
    workspace = timeline.workspace
    if not (workspace.settings.mail.nurses and entry.duties):
        return []
    from filelock import FileLock

    from nursesched.delivery.entries import entry_letters, first_change
    from nursesched.delivery.failures import MailFailure
    from nursesched.delivery.nurses import usable_addresses
    from nursesched.delivery.transport import transport_of
    from nursesched.store.database import reading, writing
    from nursesched.store.history import save_delivery, stored_deliveries

    cycle, notes = workspace.cycle_of(first_change(entry)), []
    addresses = usable_addresses({who: c for part in timeline.parts for who, c in part.inputs.contacts.items()})
    names = {duty.employee_id: duty.name for duty in entry.duties if duty.employee_id}
    notes += [
        f"{name} has no usable email, so tell them yourself." for who, name in names.items() if who not in addresses
    ]
    try:
        with FileLock(workspace.mail_lock, _WAIT_SECONDS), closing(transport_of(workspace, _GREETING_SECONDS)) as post:
            with reading(workspace.database, _WAIT_SECONDS) as db:
                delivered = stored_deliveries(db, cycle)
            for letter in entry_letters(workspace, cycle, entry, addresses, delivered):
                post.send(letter)
                with writing(workspace.database) as db:
                    save_delivery(db, cycle, letter.address, letter.items)
    except (MailFailure, Refused, OSError) as failure:
        notes.append(f"The entry stands, but its mail waits for the next `tick` or `post`. {failure}")
    return notes
