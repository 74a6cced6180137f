"""Sends what has not been sent, one sender at a time."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from filelock import FileLock

from nursesched.delivery.letter import Letter
from nursesched.delivery.transport import LetterRefused, ServerUnavailable, open_transport
from nursesched.domain.errors import Refused
from nursesched.domain.text import counted
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.runner.progress import Progress
from nursesched.store.database import writing
from nursesched.store.history import save_delivery

Source = Callable[[CycleState], Iterable[Letter]]


@dataclass
class Sent:
    count: int = 0
    failures: list[str] = field(default_factory=list)


def deliver(state: CycleState, sources: Sequence[Source], progress: Progress) -> Sent:
    """Called without the workspace's lock. Each letter is recorded as soon as it has gone."""
    workspace, sent = state.workspace, Sent()
    with FileLock(workspace.root / ".lock-mail"), open_transport(workspace) as hand_over:
        waiting = [letter for source in sources for letter in source(state)]
        for position, letter in enumerate(waiting):
            try:
                hand_over(letter)
            except (LetterRefused, Refused) as refusal:
                sent.failures.append(str(refusal))
                continue
            except ServerUnavailable as outage:
                left = counted(len(waiting) - position, "mail")
                sent.failures.append(f"{outage} The next `post` or `tick` sends the {left} left.")
                break
            with writing(workspace.database) as db:
                save_delivery(db, state.cycle, letter.address, letter.items)
            sent.count += 1
    return sent
