"""Logs in to the mail server, by password or by XOAUTH2. No message quotes a secret, or a reply that might."""

import os
import re
import smtplib
import ssl
import time

from nursesched.delivery.failures import ServerBusy, ServerUnavailable
from nursesched.workspace.mail_settings import SECRET_VARIABLE, MailSettings, is_loopback

PASSWORD_VARIABLE = "NURSESCHED_SMTP_PASSWORD"
_TOKEN_WAIT_SECONDS = 60.0
_TOKEN_MARGIN_SECONDS = 120.0  # A token this near its end is replaced.
_TOKEN_ERRORS = re.compile(r"invalid_[a-z]+|unauthorized_client|unsupported_grant_type|AADSTS\d+")


def _secret(variable: str, setting: str) -> str:
    if secret := os.environ.get(variable):
        return secret
    raise ServerUnavailable(f"[mail] has a {setting}, but {variable} is not set.")


def _fetch_token(mail: MailSettings) -> tuple[str, float]:
    """By the client credentials grant (RFC 6749, 4.4). Returns the token, and the seconds that it lasts."""
    import httpx

    form = {"grant_type": "client_credentials", "client_id": mail.client_id, "scope": mail.scope}
    form["client_secret"] = _secret(SECRET_VARIABLE, "token_url")
    try:
        url = httpx.URL(mail.token_url or "")
        direct = is_loopback(url.host)  # Plain HTTP must not pass through a proxy.
        answer = httpx.post(
            url, data=form, timeout=_TOKEN_WAIT_SECONDS, verify=ssl.create_default_context(), trust_env=not direct
        )
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        raise ServerUnavailable(f"The token server does not answer ({error}). Check token_url.") from None
    if answer.status_code == httpx.codes.TOO_MANY_REQUESTS or answer.is_server_error:
        raise ServerBusy(f"{answer.status_code} from the token server")
    try:
        granted = answer.raise_for_status().json()
        return granted["access_token"].strip(), float(granted.get("expires_in", 0))
    except (httpx.HTTPError, ValueError, LookupError, TypeError, AttributeError):
        codes = " ".join([str(answer.status_code), *dict.fromkeys(_TOKEN_ERRORS.findall(answer.text))])
        raise ServerUnavailable(
            f"The token server gave no token ({codes}). Check token_url, client_id, scope and {SECRET_VARIABLE}."
        ) from None


class Login:
    """Keeps its token from one connection to the next."""

    def __init__(self, mail: MailSettings) -> None:
        self.mail, self._token, self._good_until = mail, "", 0.0

    def _by_token(self, server: smtplib.SMTP) -> None:
        if time.monotonic() >= self._good_until:
            self._token, seconds = _fetch_token(self.mail)
            self._good_until = time.monotonic() + seconds - _TOKEN_MARGIN_SECONDS
        proof = f"user={self.mail.username or self.mail.sender}\1auth=Bearer {self._token}\1\1"
        # A challenge describes a refusal, and an empty line fetches its code.
        server.auth("XOAUTH2", lambda challenge=None: "" if challenge else proof)

    def __call__(self, server: smtplib.SMTP) -> None:
        suspect = "the application's right to send as it" if self.mail.token_url else PASSWORD_VARIABLE
        try:
            if self.mail.token_url:
                self._by_token(server)
            elif self.mail.username:
                server.login(self.mail.username, _secret(PASSWORD_VARIABLE, "username"))
        except UnicodeError:
            raise ServerUnavailable(f"A login can hold only ASCII characters. Check username and {suspect}.") from None
        except smtplib.SMTPAuthenticationError as error:
            detail = re.match(r"[45]\.\d+\.\d+", os.fsdecode(error.smtp_error))
            code = f"{error.smtp_code} {detail[0]}" if detail else str(error.smtp_code)
            if error.smtp_code // 100 == 4:
                raise ServerBusy(code) from None
            raise ServerUnavailable(f"It refused the login with {code}. Check username and {suspect}.") from None
