"""One connection. Every wait has a deadline, by the monotonic clock, on the whole of it."""

import re
import socket
import ssl
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from typing import Any

from backend_client.sip2.protocol.endpoint import Endpoint
from backend_client.sip2.protocol.faults import AwayError, SilenceError, Stage
from circulation.certificates import why_untrusted

#: A list of a thousand titles fits.
LONGEST_REPLY = 300_000
LOGIN_PROMPT = re.compile(rb"(?i)(login|user ?(name|id)?) ?: *\Z")
_FRAME = re.compile(rb"\r")
# A frame has a delimiter or starts with a digit. So a value that ends like a prompt is none.
_FRAME_OR_PROMPT = re.compile(
    rb"(?i)\r|\A[^|0-9][^|]*(?:login|user ?(?:name|id)?) ?: *\Z|\Alogin: *\Z"
)


class Line:
    def __init__(self, endpoint: Endpoint, deadline: float) -> None:
        self._endpoint = endpoint
        self._buffer = b""
        with self._explained("reach"):
            self._socket = _connect(endpoint.host, endpoint.port, deadline)
        if endpoint.tls:
            with self._explained("tls"), self._socket as plain:
                plain.settimeout(_left(deadline))
                self._socket = endpoint.tls.wrap_socket(plain, server_hostname=endpoint.host)

    @property
    def certificate_expires(self) -> datetime | None:
        if isinstance(self._socket, ssl.SSLSocket) and (shown := self._socket.getpeercert()):
            return datetime.fromtimestamp(ssl.cert_time_to_seconds(str(shown["notAfter"])), UTC)
        return None

    def send(self, data: bytes, deadline: float) -> None:
        with self._explained("status"):
            self._socket.settimeout(_left(deadline))
            self._socket.sendall(data)

    def frame(self, deadline: float, *, or_prompt: bool = False) -> bytes:
        """Up to the next CR. An LF that follows is left to start the next frame."""
        return self.read_through(_FRAME_OR_PROMPT if or_prompt else _FRAME, deadline)

    def read_through(self, end: re.Pattern[bytes], deadline: float) -> bytes:
        with self._explained("status"):
            while not (found := end.search(self._buffer, 0, LONGEST_REPLY + 1)):
                if len(self._buffer) > LONGEST_REPLY:
                    raise AwayError(self._endpoint.that("sent a reply with no end"))
                self._socket.settimeout(_left(deadline))
                if not (data := self._socket.recv(65536)):
                    raise AwayError(self._endpoint.that("closed the connection"))
                self._buffer += data
            _left(deadline + 1)  # a server that never pauses must not keep this going
        data, self._buffer = self._buffer[: found.end()], self._buffer[found.end() :]
        return data

    def is_clear(self) -> bool:
        """Still open, and with nothing unasked for that could be taken for the next reply."""
        try:
            self._socket.setblocking(False)
            while len(self._buffer) < 100 and (data := self._socket.recv(100)):
                self._buffer += data
        except (BlockingIOError, ssl.SSLWantReadError):
            unasked, self._buffer = self._buffer.strip(b"\r\n\0 "), b""
            return not unasked
        except OSError:
            pass
        return False

    def hang_up(self) -> None:
        """Makes a wait on another thread fail now."""
        with suppress(OSError):
            socket.socket.shutdown(self._socket, socket.SHUT_RDWR)  # beneath TLS, which is in use

    def close(self) -> None:
        self._socket.close()

    @contextmanager
    def _explained(self, stage: Stage) -> Iterator[None]:
        that = self._endpoint.that
        try:
            yield
        except TimeoutError:
            raise SilenceError(that("did not answer in time"), stage) from None
        except ssl.SSLCertVerificationError as error:
            cause = why_untrusted(error)
            raise AwayError(
                that(f"has a certificate that is not trusted ({cause})"), "tls"
            ) from None
        except ssl.SSLError as error:
            cause = (error.reason or "no reason given").lower().replace("_", " ")
            raise AwayError(that(f"broke off TLS ({cause})"), "tls") from None
        except OSError as error:
            did = "cannot be reached" if stage == "reach" else "dropped the connection"
            raise AwayError(that(f"{did}: {error.strerror or error}"), stage) from None


def _left(deadline: float) -> float:
    left = deadline - time.monotonic()
    if left <= 0:
        raise TimeoutError
    return left


def _connect(host: str, port: int, deadline: float) -> socket.socket:
    addresses = _look_up(host, port).result(_left(deadline))
    failure = OSError("its name has no address")
    for tried, (family, kind, protocol, _, address) in enumerate(addresses):
        wait = _left(deadline) / (len(addresses) - tried)
        line = None
        try:
            line = socket.socket(family, kind, protocol)
            line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            line.settimeout(wait)
            line.connect(address)
        except OSError as error:
            failure = error
            if line:
                line.close()
        else:
            return line
    raise failure


def _look_up(host: str, port: int) -> Future[Any]:
    """On a thread of its own, because the resolver takes no timeout."""
    found: Future[Any] = Future()

    def ask() -> None:
        try:
            found.set_result(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        except OSError as error:
            found.set_exception(error)
        except UnicodeError:
            found.set_exception(OSError("that is not a host's name"))

    threading.Thread(target=ask, name="resolver", daemon=True).start()
    return found
