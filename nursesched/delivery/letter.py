"""One mail, and what sending it settles."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate

from nursesched.domain.canonical import fingerprint

_TYPES = {
    "pdf": "application/pdf",
    "ics": "text/calendar",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class Letter:
    address: str
    subject: str
    body: str
    items: Mapping[str, int]  # what it delivers, each with its version
    attachments: Callable[[], Mapping[str, bytes]] = dict  # read only when it is sent
    parts: Callable[[int | None], list["Letter"]] | None = None  # what goes in its place, given the server's SIZE

    @property
    def identity(self) -> str:
        """The same for the same letter, so that a copy sent again after a crash is seen to be a copy."""
        return fingerprint(self.address, self.subject, dict(self.items), self.body)


def _one_line(text: str) -> str:
    """Users' text can neither end a header nor pass for an encoded word, which could hide a line break."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split()).replace("=?", "= ?")


def compose(letter: Letter, sender: str) -> EmailMessage:
    message = EmailMessage(SMTP.clone(cte_type="7bit"))
    message["From"] = sender
    message["To"] = letter.address
    message["Subject"] = _one_line(letter.subject)
    message["Date"] = formatdate(localtime=True)
    message["Message-ID"] = f"<{letter.identity}@{sender.partition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(letter.body)
    for name, data in letter.attachments().items():
        kind, _, subtype = _TYPES[name.rpartition(".")[2]].partition("/")
        parameters = {"method": "PUBLISH", "charset": "utf-8"} if subtype == "calendar" else {}
        message.add_attachment(data, maintype=kind, subtype=subtype, filename=_one_line(name), params=parameters)
    return message
