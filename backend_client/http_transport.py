"""Keeps one HTTP connection to the server, on which no request outlasts its deadline."""

import socket
import ssl
import threading
import time
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field
from typing import Any

import requests
from requests.adapters import HTTPAdapter
from urllib3 import HTTPConnectionPool
from urllib3.connection import HTTPConnection, HTTPSConnection
from urllib3.exceptions import HTTPError

from circulation.security.certificates import why_untrusted
from circulation.server.protocol import LONGEST_REPLY, TIME


@dataclass(frozen=True)
class HttpReply:
    """A reply's status, headers and body."""

    status: int
    headers: Mapping[str, str] = field(repr=False)
    #: It is left empty unless the reply is the server's own.
    body: bytes = field(repr=False)
    #: When the headers came, by the monotonic clock.
    at: float


class TransportError(Exception):
    """Says why no reply came, and whether the request may have been sent."""

    def __init__(self, why: str, *, sent: bool, stale: bool = False) -> None:
        super().__init__(why)
        #: Whether any of the request may have left this machine.
        self.sent = sent
        #: Whether a kept connection was closed with no reply, as happens to one that has been idle.
        self.stale = stale


class HttpTransport(HTTPAdapter):
    """Sends requests over one kept connection. It must be replaced after a TransportError.

    It is a bare adapter, so it follows no redirects and uses no cookies or proxies.
    """

    def __init__(self, ca_file: str) -> None:
        super().__init__(pool_connections=1, pool_maxsize=1)
        self._verify = ca_file or True
        self._system_trust: ssl.SSLContext | None = None
        self._lock = threading.Lock()
        self._socket: socket.socket | None = None
        self._given_up = self._sent = self._reused = False

    def exchange(
        self, method: str, url: str, headers: Mapping[str, str], body: bytes, until: float
    ) -> HttpReply:
        """Sends a request and reads its reply before `until`, by the monotonic clock.

        It uses a thread, because no socket timeout covers a name look-up or a reply that trickles
        in.
        """
        seconds = until - time.monotonic()
        if seconds <= 0:
            raise TransportError("it did not answer in time", sent=False)
        request = requests.PreparedRequest()
        request.method, request.url, request.body = method, url, body
        request.prepare_headers({**headers, "Content-Length": str(len(body))})
        self._sent = self._reused = False
        outcome: list[HttpReply | Exception] = []
        thread = threading.Thread(
            target=self._attempt, args=(request, seconds, outcome), name="http", daemon=True
        )
        thread.start()
        thread.join(seconds)
        if not outcome:
            self.close()
            raise TransportError("it did not answer in time", sent=self._sent)
        if isinstance(outcome[0], Exception):
            raise outcome[0]
        return outcome[0]

    def close(self) -> None:
        """Closes the connection. Nothing more is sent, even by a request that is connecting."""
        with self._lock:
            self._given_up = True
            if self._socket:
                with suppress(OSError):  # beneath any TLS, which another thread may be using
                    socket.socket.shutdown(self._socket, socket.SHUT_RDWR)
        super().close()

    def get_connection_with_tls_context(self, *args: Any, **options: Any) -> HTTPConnectionPool:
        pool = super().get_connection_with_tls_context(*args, **options)
        assert isinstance(pool, HTTPConnectionPool)
        pool.ConnectionCls = _WatchedTlsConnection if pool.scheme == "https" else _WatchedConnection
        pool.conn_kw["transport"] = self
        if pool.scheme == "https" and self._verify is True:
            # Alone, requests trusts only its own list, and not the system's authorities.
            self._system_trust = self._system_trust or ssl.create_default_context()
            pool.conn_kw["ssl_context"] = self._system_trust
        return pool

    def about_to_send(self, connected: socket.socket) -> None:
        """Notes that the request is about to leave, or raises if it has been given up."""
        with self._lock:
            if self._given_up:
                raise TimeoutError
            self._sent, self._reused, self._socket = True, connected is self._socket, connected

    def _attempt(
        self,
        request: requests.PreparedRequest,
        seconds: float,
        outcome: list[HttpReply | Exception],
    ) -> None:
        response = None
        try:
            response = self.send(request, stream=True, timeout=seconds, verify=self._verify)
            with closing(response):
                at = time.monotonic()
                body = _body(response) if TIME in response.headers else b""
            outcome.append(HttpReply(response.status_code, response.headers, body, at))
        except (OSError, HTTPError, ValueError) as error:
            cause = _first_cause(error)
            why = _why(cause) if response is None else "its reply was cut short"
            stale = self._reused and response is None and not isinstance(cause, TimeoutError)
            outcome.append(TransportError(why, sent=self._sent, stale=stale))
        except Exception as error:
            outcome.append(error)


class _WatchedConnection(HTTPConnection):
    """Tells its transport just before it sends a request."""

    def __init__(self, *args: Any, transport: HttpTransport, **options: Any) -> None:
        super().__init__(*args, **options)
        self._transport = transport

    def request(self, *args: Any, **options: Any) -> None:
        if self.sock is None:
            self.connect()
        self._transport.about_to_send(self.sock)
        super().request(*args, **options)


class _WatchedTlsConnection(_WatchedConnection, HTTPSConnection):
    """Does the same over TLS."""


def _body(response: requests.Response) -> bytes:
    parts, size = [], 0
    for part in response.raw.stream(1 << 18, decode_content=False):
        parts.append(part)
        size += len(part)
        if size > LONGEST_REPLY:
            raise TransportError(f"its reply is longer than {LONGEST_REPLY >> 20} MiB", sent=True)
    return b"".join(parts)


def _first_cause(error: BaseException) -> BaseException:
    while earlier := error.__cause__ or error.__context__:
        error = earlier
    return error


def _why(cause: BaseException) -> str:
    """Explains a failure in this machine's own words, never in the other end's."""
    if isinstance(cause, ssl.SSLCertVerificationError) and hasattr(cause, "verify_code"):
        return f"its certificate is not trusted ({why_untrusted(cause)}). See backend.ca_file"
    if type(cause).__module__ == "ssl":
        return f"TLS failed ({getattr(cause, 'reason', None) or type(cause).__name__})"
    if isinstance(cause, TimeoutError):
        return "it did not answer in time"
    if isinstance(cause, socket.gaierror):
        return "its name cannot be looked up"
    if isinstance(cause, OSError) and cause.strerror:
        return cause.strerror.lower()
    return "it gave no proper reply"
