"""A conversation with an SMTP server, and what each of its replies means."""

import smtplib
import ssl
from contextlib import suppress
from functools import partial

from nursesched.delivery.failures import LetterDeferred, LetterRefused, ServerBusy, ServerUnavailable
from nursesched.delivery.letter import Letter, compose
from nursesched.delivery.login import Login
from nursesched.workspace.mail_settings import MailSettings

# RFC 5321, 4.5.3.2. Giving up sooner on a mail that the server has taken makes a duplicate.
REPLY_SECONDS = 300.0
DATA_SECONDS = 600.0
_QUIT_SECONDS = 5.0
_CLOSING = 421
_PORTS = {"starttls": 587, "tls": 465, "none": 25}


def _reply(error: smtplib.SMTPResponseException) -> str:
    text = error.smtp_error
    return " ".join(f"{error.smtp_code} {text.decode(errors='replace') if isinstance(text, bytes) else text}".split())


def _accept(reply: tuple[int, bytes]) -> None:
    if reply[0] // 100 != 2:
        raise smtplib.SMTPResponseException(*reply)


def _wait_for(server: smtplib.SMTP, seconds: float) -> None:
    if server.sock:
        server.sock.settimeout(seconds)


class Smtp:
    """Connects when it first must, and again after the server has hung up."""

    def __init__(self, mail: MailSettings, reply_seconds: float | None = None) -> None:
        """A shorter wait for replies never applies once a mail is handed over, so it doubles none."""
        self.mail, self._log_in, self._reply_seconds = mail, Login(mail), reply_seconds or REPLY_SECONDS
        self._server: smtplib.SMTP | None = None

    def _connected(self) -> smtplib.SMTP:
        if self._server:
            return self._server
        mail, context = self.mail, ssl.create_default_context
        host, port = mail.host or "", mail.port or _PORTS[mail.security]
        kind = partial(smtplib.SMTP_SSL, context=context()) if mail.security == "tls" else smtplib.SMTP
        try:
            self._server = server = kind(host, port, timeout=self._reply_seconds)
            if mail.security == "starttls":
                server.starttls(context=context())
            server.ehlo_or_helo_if_needed()
            self._log_in(server)
        except (OSError, UnicodeError, ServerUnavailable, ServerBusy) as error:
            self.close()
            replied = isinstance(error, smtplib.SMTPResponseException)
            cause = _reply(error) if isinstance(error, smtplib.SMTPResponseException) else str(error)
            if isinstance(error, ServerBusy) or (replied and cause.startswith("4")):
                raise ServerBusy(cause) from None
            raise ServerUnavailable(f"The mail server {host}:{port} cannot be used: {cause}") from None
        return server

    def largest(self) -> int | None:
        """In bytes, if the server states a SIZE (RFC 1870)."""
        size = self._connected().esmtp_features.get("size", "")
        return int(size) or None if size.isdecimal() else None

    def send(self, letter: Letter) -> None:
        data, reused = compose(letter, self.mail.sender).as_bytes(), self._server is not None
        if (largest := self.largest()) and len(data) > largest:
            raise LetterRefused(f"It is larger than the {largest:,} bytes that the mail server takes.")
        server, handed_over = self._connected(), False
        try:
            _wait_for(server, self._reply_seconds)
            _accept(server.mail(self.mail.sender, [f"SIZE={len(data)}"] if server.has_extn("size") else []))
            _accept(server.rcpt(letter.address))
            _wait_for(server, DATA_SECONDS)
            handed_over = True
            _accept(server.data(data))
            return
        except smtplib.SMTPResponseException as error:
            self._start_over(server)
            if error.smtp_code // 100 != 4:
                raise LetterRefused(_reply(error)) from None
            if error.smtp_code != _CLOSING:
                raise LetterDeferred(_reply(error)) from None
            if not reused:
                raise ServerBusy(_reply(error)) from None
        except OSError as error:
            self.close()
            if isinstance(error.__context__, TimeoutError):
                raise ServerUnavailable("The mail server has stopped answering.") from None
            if handed_over:  # It may have gone, so trying again at once could double it.
                raise LetterRefused("The mail server hung up without saying whether it took the mail.") from None
            if not reused:
                raise LetterDeferred("a dropped line") from None
        self.close()  # Servers end a connection after so many mails, so one that has been used earns a second try.
        self.send(letter)

    def _start_over(self, server: smtplib.SMTP) -> None:
        try:
            _wait_for(server, _QUIT_SECONDS)
            _accept(server.rset())
        except OSError:
            self.close()

    def close(self) -> None:
        if server := self._server:
            self._server = None
            with suppress(OSError):
                _wait_for(server, _QUIT_SECONDS)
                server.quit()
            server.close()
