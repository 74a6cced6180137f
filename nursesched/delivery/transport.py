"""Hands mail to an SMTP server or, where none is set, to the outbox folder."""

import os
import smtplib
import ssl
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from email.message import EmailMessage
from functools import partial

from nursesched.delivery.letter import Letter, compose
from nursesched.domain.text import safe_name
from nursesched.workspace.files import write_whole
from nursesched.workspace.paths import Workspace
from nursesched.workspace.settings import MailSettings

PASSWORD_VARIABLE = "NURSESCHED_SMTP_PASSWORD"
TIMEOUT_SECONDS = 30.0
_PORTS = {"starttls": 587, "tls": 465, "none": 25}


class LetterRefused(Exception):
    """This letter did not go, but others may."""


class ServerUnavailable(Exception):
    """No letter can go for now."""


def _log_in(server: smtplib.SMTP, username: str) -> None:
    password = os.environ.get(PASSWORD_VARIABLE, "")
    if not password:
        raise ServerUnavailable(f"[mail] has a username, but {PASSWORD_VARIABLE} is not set.")
    try:
        server.login(username, password)
    except (smtplib.SMTPAuthenticationError, UnicodeError):
        # Neither error's own text is shown: it can quote the password.
        raise ServerUnavailable(f"The mail server refused the login. Check username and {PASSWORD_VARIABLE}.") from None


def _connect(mail: MailSettings) -> smtplib.SMTP:
    host, port = mail.host or "", mail.port or _PORTS[mail.security]
    kind = partial(smtplib.SMTP_SSL, context=ssl.create_default_context()) if mail.security == "tls" else smtplib.SMTP
    server = None
    try:
        server = kind(host, port, timeout=TIMEOUT_SECONDS)
        if mail.security == "starttls":
            server.starttls(context=ssl.create_default_context())
        if mail.username:
            _log_in(server, mail.username)
    except (OSError, UnicodeError, ServerUnavailable) as error:
        if server:
            server.close()
        raise ServerUnavailable(f"The mail server {host}:{port} cannot be used: {error}") from None
    return server


class _Smtp:
    def __init__(self, mail: MailSettings) -> None:
        self.mail = mail
        self.server: smtplib.SMTP | None = None

    def send(self, letter: Letter) -> None:
        message: EmailMessage = compose(letter, self.mail.sender)
        # Servers close a connection after so many mails, so one that has been used earns a second try.
        reused = self.server is not None
        self.server = self.server or _connect(self.mail)
        try:
            self.server.send_message(message, self.mail.sender, [letter.address])
        except OSError as error:
            if self.server.sock is not None and isinstance(error, smtplib.SMTPException):
                raise LetterRefused(f"The mail server refused the mail to {letter.address}: {_reply(error)}") from None
            self.close()
            if not reused:
                raise ServerUnavailable(f"The mail server broke off: {_reply(error)}") from None
            self.send(letter)

    def close(self) -> None:
        if self.server:
            with suppress(OSError):
                self.server.quit()
            self.server.close()
        self.server = None


def _reply(error: OSError) -> str:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPResponseException):
        text = error.smtp_error
        return f"{error.smtp_code} {text.decode(errors='replace') if isinstance(text, bytes) else text}"
    return str(error)


def _to_outbox(workspace: Workspace, letter: Letter) -> None:
    name = f"{safe_name(letter.address.replace('@', ' at '))} {letter.identity}.eml"
    write_whole(workspace.outbox / name, compose(letter, workspace.settings.mail.sender).as_bytes())


@contextmanager
def open_transport(workspace: Workspace) -> Iterator[Callable[[Letter], None]]:
    if not workspace.settings.mail.host:
        yield partial(_to_outbox, workspace)
        return
    smtp = _Smtp(workspace.settings.mail)
    try:
        yield smtp.send
    finally:
        smtp.close()
