"""XOAUTH2, through `post`, against a token server and a mail server on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl

import pytest

from nursesched.workspace.mail_settings import SECRET_VARIABLE


class Tokens(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.asked.append(dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode())))
        status, answer = self.server.answers.pop(0)
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def tokens(posted, mail_server, monkeypatch):
    monkeypatch.setenv(SECRET_VARIABLE, "the-secret")
    monkeypatch.setattr("nursesched.pipeline.telling.sending.sleep", lambda _: None)
    with HTTPServer(("127.0.0.1", 0), Tokens) as server:
        server.asked = []
        login = f'token_url = "http://127.0.0.1:{server.server_port}/token"\nclient_id = "app"\n'
        posted.configure(f'nurses = true\nsender = "from@example.org"\n{login}{mail_server.settings()}')
        mail_server.start(auth_require_tls=False, command_call_limit={"MAIL": 2})
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def test_one_token_serves_every_connection_and_a_busy_token_server_is_waited_for(posted, tokens, mail_server):
    tokens.answers = [(503, {}), (200, {"access_token": "good-token", "expires_in": 3599})]
    assert posted("post").code == 0 and len(mail_server.received) == 5
    assert mail_server.logins == ["user=from@example.org\1auth=Bearer good-token\1\1"] * 3
    assert tokens.asked[1] == {
        "grant_type": "client_credentials",
        "client_id": "app",
        "client_secret": "the-secret",
        "scope": "https://outlook.office365.com/.default",
    }


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (
            (401, {"error": "invalid_client", "error_description": "AADSTS7000215: the-secret"}),
            "401 invalid_client AAD",
        ),
        ((200, ["no token"]), "gave no token (200)"),
        ((200, {"access_token": "bad-token"}), "refused the login with 535 5.7.3"),
    ],
)
def test_a_refusal_shows_its_code_and_no_secret(posted, tokens, mail_server, answer, words):
    tokens.answers = [answer]
    said = posted("post")
    assert said.code == 1 and words in said.text and not mail_server.received
    assert "the-secret" not in said.text and "bad-token" not in said.text


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ('token_url = "http://login.example.org/token"\nclient_id = "app"', "https://"),
        ('token_url = "https://login.example.org/token"', "client_id"),
        ('client_secret = "the-secret"', SECRET_VARIABLE),
        ('token_url = "https://a.example.org"\nclient_id = "a"\nhost = "a.example.org"\nsecurity = "none"', "starttls"),
    ],
)
def test_settings_that_would_expose_a_secret_are_refused(fresh, settings, words):
    fresh.configure(settings)
    said = fresh("status")
    assert said.code == 2 and words in said.text and "the-secret" not in said.text
