"""A real SMTP server on loopback."""

import socket

from aiosmtpd.controller import Controller

from tests.workspaces import parse_mail


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class MailServer:
    def __init__(self):
        self.port, self.received, self.refused, self._controller = free_port(), [], set(), None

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

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.received.append((envelope.rcpt_tos, parse_mail(envelope.content)))
        return "250 OK"
