"""Sends what is owed, in rounds. A round holds the mail's own lock, and the wait between two holds none."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from time import sleep

from filelock import FileLock

from nursesched.delivery.failures import LetterDeferred, LetterRefused, ServerBusy, ServerUnavailable
from nursesched.delivery.letter import Letter
from nursesched.delivery.transport import transport_of
from nursesched.domain.errors import Refused
from nursesched.domain.text import counted, listed
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.runner.progress import Progress
from nursesched.store.database import writing
from nursesched.store.history import save_delivery

Source = Callable[[CycleState], Iterable[Letter]]

_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 2.0, 60.0
_DEFERRALS_IN_A_ROW = 3  # One may be a full mailbox. So many mean that the server takes nothing for now.


@dataclass
class Sent:
    count: int = 0
    failures: list[str] = field(default_factory=list)


class _Sender:
    def __init__(self, state: CycleState, sources: Sequence[Source], progress: Progress) -> None:
        self.state, self.sources, self.progress = state, sources, progress
        self.transport = transport_of(state.workspace)
        self.count, self.left, self.last_reply = 0, 0, ""
        self.deferrals: Counter[str] = Counter()  # by address
        self.refusals: dict[str, list[str]] = defaultdict(list)  # the addresses, by cause
        self.given_up: set[tuple[str, str]] = set()  # address and item

    def _is_open(self, letter: Letter) -> bool:
        return any((letter.address, item) not in self.given_up for item in letter.items)

    def owed(self) -> Iterator[Letter]:
        return filter(self._is_open, (letter for source in self.sources for letter in source(self.state)))

    def _send(self, whole: Letter) -> None:
        """Each part is recorded as soon as it has gone."""
        for letter in filter(self._is_open, whole.parts(self.transport.largest()) if whole.parts else [whole]):
            try:
                self.transport.send(letter)
            except (LetterRefused, Refused) as refusal:
                self.refusals[str(refusal)].append(letter.address)
                self.given_up |= {(letter.address, item) for item in letter.items}
                continue
            with writing(self.state.workspace.database) as db:
                save_delivery(db, self.state.cycle, letter.address, letter.items)
            self.count += 1

    def _round(self) -> None:
        """The record is read under the lock, so what another sender has sent is not sent again."""
        with FileLock(self.state.workspace.mail_lock), closing(self.transport):
            letters, in_a_row = sorted(self.owed(), key=lambda letter: self.deferrals[letter.address]), 0
            self.left = len(letters)
            for letter in letters:
                try:
                    self._send(letter)
                except LetterDeferred as deferral:
                    self.last_reply, in_a_row = str(deferral), in_a_row + 1
                    self.deferrals[letter.address] += 1
                    if isinstance(deferral, ServerBusy) or in_a_row == _DEFERRALS_IN_A_ROW:
                        return
                else:
                    self.left, in_a_row = self.left - 1, 0
                    self.progress.advance()

    def send_all(self) -> None:
        """Patience is counted from the last mail that went, so a slow server gets as long as it needs."""
        workspace, cycle, today = self.state.workspace, self.state.cycle, self.state.today
        minutes, waited = workspace.settings.mail.patience, 0.0
        patience = f"{minutes:g} minute{'s' * (minutes != 1)}"
        self._round()
        while self.left:
            if waited >= 60 * minutes:
                raise ServerUnavailable(f"The mail server took nothing for {patience}: {self.last_reply}.")
            if not waited:
                self.progress.note(
                    f"The mail server asks to wait, with {counted(self.left, 'mail')} left. Trying again for up to "
                    f"{patience}. Other commands can run meanwhile, and Ctrl-C loses nothing."
                )
            pause = min(waited + _FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS, 60 * minutes - waited)
            sleep(pause)
            self.state, before = CycleState.read(workspace, cycle, today), (self.count, self.left)
            self._round()
            waited = 0.0 if self.count > before[0] or self.left < before[1] else waited + pause


def deliver(state: CycleState, sources: Sequence[Source], progress: Progress) -> Sent:
    """Called without the workspace's lock."""
    sender, outages = _Sender(state, sources, progress), []
    if owed := len(list(sender.owed())):
        progress.begin("Sending mail", owed)
        try:
            sender.send_all()
        except ServerUnavailable as outage:
            outages.append(f"{outage} The next `post` or `tick` sends the {counted(sender.left, 'mail')} left.")
    refusals = [f"Mail did not go to {listed(dict.fromkeys(to))}: {cause}" for cause, to in sender.refusals.items()]
    return Sent(sender.count, refusals + outages)
