"""Real SMTP servers on loopback, which a test starts and tells how to misbehave."""

import asyncio
import base64
import email
import email.policy
import re
import socket
import ssl
import threading
from dataclasses import dataclass

import trustme
from aiosmtpd.smtp import SMTP, AuthResult

from circulation.notices.settings import MailSettings

HOST = "127.0.0.1"
SENDER = "desk@library.example"


@dataclass
class Received:
    to: list
    raw: bytes
    encrypted: bool

    @property
    def message(self):
        return email.message_from_string(self.raw.decode(), policy=email.policy.default)

    @property
    def text(self):
        return self.message.get_content().replace("\r\n", "\n")


class Mailroom:
    """It holds its port from the start, and refuses connections until it is opened."""

    def __init__(
        self, folder, security="starttls", *, login=None, name=HOST, utf8=True, token=None
    ):
        """With `token`, a user and an access token, it also takes XOAUTH2."""
        self._token = token
        self.received, self.logins, self.connections = [], [], 0
        #: By address: the answer to give in place of 250.
        self.refuse_address, self.refuse_message = {}, {}
        self.hang_up_on = set()
        #: While clear, a message is read and never answered.
        self.answering, self.reached = threading.Event(), threading.Event()
        self.answering.set()
        self._security, self._login, self._utf8 = security, login, utf8
        self._socket = socket.socket()
        self._socket.bind((HOST, 0))
        self._loop, self._sessions = None, []
        self._tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority = trustme.CA()
        authority.issue_cert(name).configure_cert(self._tls)
        port = self._socket.getsockname()[1]
        ca_file = folder / f"authority-{port}.pem"
        authority.cert_pem.write_to_path(ca_file)
        self._settings = {"host": HOST, "port": port, "security": security, "sender": SENDER}
        self._settings |= {"ca_file": str(ca_file)}
        if login:
            self._settings |= {"user": login[0], "password": login[1]}

    def settings(self, **changes):
        return MailSettings(**self._settings | changes)

    def environment(self, **changes):
        """For `library.run`."""
        return {f"mail__{key}": value for key, value in (self._settings | changes).items()}

    def open(self):
        self._loop = asyncio.new_event_loop()
        tls = self._tls if self._security == "tls" else None
        serving = self._loop.create_server(self._session, sock=self._socket, ssl=tls)
        self._server = self._loop.run_until_complete(serving)
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        return self

    def stay_silent(self):
        """Takes connections, and never greets."""
        self._socket.listen()
        return self

    def accept(self):
        """The next connection to a silent server."""
        self._socket.settimeout(20)
        return self._socket.accept()[0]

    def close(self):
        if self._loop:
            asyncio.run_coroutine_threadsafe(self._shut(), self._loop).result(10)
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()
        self._socket.close()

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.hang_up_on:
            server.transport.abort()
        if address not in self.refuse_address:
            envelope.rcpt_tos.append(address)
        return self.refuse_address.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        self.reached.set()
        while not self.answering.is_set():
            await asyncio.sleep(0.01)
        if refusal := self.refuse_message.get(envelope.rcpt_tos[0]):
            return refusal
        encrypted = server.transport.get_extra_info("ssl_object") is not None
        self.received.append(Received(envelope.rcpt_tos, envelope.content, encrypted))
        return "250 OK"

    async def auth_XOAUTH2(self, server, args):
        given = base64.b64decode(args[1]) if args[1:] else await server.challenge_auth("")
        self.logins.append(re.fullmatch("user=(.*)\1auth=Bearer (.*)\1\1", given.decode()).groups())
        if self.logins[-1] != self._token:
            await server.challenge_auth('{"status": "401"}')  # as Gmail does
        return AuthResult(success=self.logins[-1] == self._token, handled=False)

    def _session(self):
        self.connections += 1
        session = SMTP(
            self,
            hostname="mailroom",
            loop=self._loop,
            enable_SMTPUTF8=self._utf8,
            tls_context=self._tls if self._security == "starttls" else None,
            authenticator=self._check_login,
            auth_required=bool(self._login or self._token),
            auth_exclude_mechanism=() if self._token else ["XOAUTH2"],
            auth_require_tls=self._security == "starttls",
        )
        self._sessions.append(session)
        return session

    def _check_login(self, server, session, envelope, mechanism, given):
        self.logins.append((given.login.decode(), given.password.decode()))
        return AuthResult(success=self.logins[-1] == self._login, handled=False)

    async def _shut(self):
        self._server.close()
        for session in self._sessions:
            if session.transport and not session.transport.is_closing():
                session.transport.abort()
        others = asyncio.all_tasks() - {asyncio.current_task()}
        for task in others:
            task.cancel()
        await asyncio.gather(*others, return_exceptions=True)
