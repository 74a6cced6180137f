import ssl
from contextlib import closing

import pytest
import trustme
from aiosmtpd.smtp import AuthResult

from nursesched.delivery.failures import ServerUnavailable
from nursesched.delivery.letter import Letter, compose
from nursesched.delivery.login import PASSWORD_VARIABLE
from nursesched.delivery.transport import transport_of
from nursesched.workspace.paths import Workspace
from tests.workspaces import attachments, body, parse_mail

LETTER = Letter("to@example.org", "Été", "Zoé 王", {"item": 1})


@pytest.fixture
def secured(mail_server, tmp_path, monkeypatch):
    """Starts the server with TLS and a login, and gives a function that sends it a letter."""

    def start(security, name="127.0.0.1", trusted=True, password="right-secret"):
        authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert(name).configure_cert(context)
        (authority if trusted else trustme.CA()).cert_pem.write_to_path(tmp_path / "ca.pem")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
        monkeypatch.setenv(PASSWORD_VARIABLE, password)
        tls = {"tls": {"ssl_context": context}, "starttls": {"tls_context": context}, "absent": {}}[security]
        mail_server.start(
            authenticator=lambda *call: AuthResult(success=call[-1].password == b"right-secret", handled=False),
            auth_require_tls=False,
            **tls,
        )
        settings = mail_server.settings("tls" if security == "tls" else "starttls")
        (tmp_path / "nursesched.toml").write_text(f'[mail]\nusername = "me"\n{settings}')
        with closing(transport_of(Workspace.open(tmp_path))) as transport:
            transport.send(LETTER)

    return start


@pytest.mark.parametrize("security", ["tls", "starttls"])
def test_mail_goes_over_verified_tls(secured, mail_server, security):
    secured(security)
    [message] = mail_server.to("to@example.org")
    assert (message["Subject"], body(message).strip()) == ("Été", "Zoé 王")


@pytest.mark.parametrize(
    ("security", "options", "said"),
    [
        ("tls", {"trusted": False}, "CERTIFICATE_VERIFY_FAILED"),
        ("starttls", {"trusted": False}, "CERTIFICATE_VERIFY_FAILED"),
        ("starttls", {"name": "other.example.org"}, "mismatch"),
        ("absent", {}, "STARTTLS"),
        ("starttls", {"password": "wrong-secret"}, "refused the login with 535 5.7.8"),
        ("starttls", {"password": "wrong-secrét"}, "only ASCII"),
        ("starttls", {"password": ""}, PASSWORD_VARIABLE),
    ],
)
def test_nothing_goes_to_a_server_that_is_not_proven_and_no_message_has_the_password(
    secured, mail_server, security, options, said
):
    with pytest.raises(ServerUnavailable, match=said) as outage:
        secured(security, **options)
    assert not mail_server.received and "-secr" not in str(outage.value)


def test_a_connection_that_the_server_drops_is_opened_again(mail_server, tmp_path):
    (tmp_path / "nursesched.toml").write_text(f"[mail]\n{mail_server.settings()}")
    mail_server.start(command_call_limit={"MAIL": 2})
    with closing(transport_of(Workspace.open(tmp_path))) as transport:
        for _ in range(5):
            transport.send(LETTER)
    assert len(mail_server.received) == 5


def test_the_server_has_the_rfcs_time_for_each_reply(mail_server, tmp_path):
    (tmp_path / "nursesched.toml").write_text(f"[mail]\n{mail_server.settings()}")
    transport, allowed = transport_of(Workspace.open(tmp_path)), {}
    mail_server.reply = lambda stage, _: allowed.update({stage: transport._server.sock.gettimeout()})
    mail_server.start()
    with closing(transport):
        transport.send(LETTER)
    assert allowed == {"RCPT": 5 * 60, "DATA": 10 * 60}


@pytest.mark.parametrize("text", ["x\r\nBcc: spy@example.org", "x\u2028Bcc: y", "=?utf-8?q?x=0D=0ABcc:_y?="])
def test_users_text_cannot_add_a_header(text):
    letter = Letter("to@example.org", text, text, {}, lambda: {f"{text}.pdf": b"1"})
    message = parse_mail(compose(letter, "from@example.org").as_bytes())
    assert all("Bcc" not in part for part in message.walk())
    assert "Bcc" in message["Subject"] and list(attachments(message).values()) == [b"1"]
