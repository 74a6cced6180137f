"""A real SMTP server on loopback."""

import socket
from base64 import b64decode

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from tests.workspaces import parse_mail


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


HANG_UP = "<hang up>"


class MailServer:
    def __init__(self):
        self.port, self.received, self.refused, self._controller = free_port(), [], set(), None
        self.logins = []
        self.reply = lambda stage, address: None  # A test's own: a reply to RCPT or DATA, with HANG_UP after it or not.

    def settings(self, security="none"):
        return f'host = "127.0.0.1"\nport = {self.port}\nsecurity = "{security}"\n'

    def start(self, **options):
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, server_hostname="test", **options)
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
        self._controller = None

    def to(self, address):
        return [message for recipients, message in self.received if recipients == [address]]

    async def _scripted(self, server, stage, address):
        reply = self.reply(stage, address)
        if reply and reply.endswith(HANG_UP):
            if reply != HANG_UP:
                await server.push(reply.removesuffix(HANG_UP))
            server.transport.close()
        return reply

    async def auth_XOAUTH2(self, server, arguments):
        self.logins.append(b64decode(arguments[1]).decode())
        if "auth=Bearer good-token\1\1" in self.logins[-1]:
            return AuthResult(success=True)
        await server.challenge_auth('{"status":"401"}')
        return AuthResult(success=False, handled=False, message="535 5.7.3 Authentication unsuccessful")

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "550 No such mailbox"
        if reply := await self._scripted(server, "RCPT", address):
            return reply
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if reply := await self._scripted(server, "DATA", envelope.rcpt_tos[0]):
            return reply
        self.received.append((envelope.rcpt_tos, parse_mail(envelope.content)))
        return "250 OK"
