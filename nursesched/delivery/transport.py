"""Hands mail to an SMTP server or, where none is set, to the outbox folder."""

from nursesched.delivery.letter import Letter, compose
from nursesched.delivery.smtp import Smtp
from nursesched.domain.text import safe_name
from nursesched.workspace.files import write_whole
from nursesched.workspace.paths import Workspace


class Outbox:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    def largest(self) -> None:
        """A folder takes mail of any size."""

    def send(self, letter: Letter) -> None:
        name = f"{safe_name(letter.address.replace('@', ' at '))} {letter.identity}.eml"
        write_whole(self.workspace.outbox / name, compose(letter, self.workspace.settings.mail.sender).as_bytes())

    def close(self) -> None:
        """Nothing is held open."""


def transport_of(workspace: Workspace, reply_seconds: float | None = None) -> Smtp | Outbox:
    return Smtp(workspace.settings.mail, reply_seconds) if workspace.settings.mail.host else Outbox(workspace)
