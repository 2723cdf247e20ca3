"""Opens a socket to a SIP2 server and reads its frames. Every wait has a deadline."""

import re
import socket
import ssl
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Literal
from urllib.parse import urlsplit

from backend_client.settings import BackendSettings
from backend_client.sip2.settings import Sip2Settings
from circulation.errors import LendpointError, WrongCallError
from circulation.security.certificates import why_untrusted
from circulation.sip2.codec import Sip2Charset, sendable

Stage = Literal["reach", "tls", "login", "status"]
_USUAL_PORT, _USUAL_TLS_PORT = 6001, 6443
#: A reply this long holds a list of a thousand titles.
LONGEST_REPLY = 300_000
LOGIN_PROMPT = re.compile(rb"(?i)(login|user ?(name|id)?) ?: *\Z")
_FRAME = re.compile(rb"\r")
# A frame has a delimiter or starts with a digit. So a value that ends like a prompt is none.
_FRAME_OR_PROMPT = re.compile(
    rb"(?i)\r|\A[^|0-9][^|]*(?:login|user ?(?:name|id)?) ?: *\Z|\Alogin: *\Z"
)


class Sip2Error(LendpointError):
    """A fault in reaching the library's system. Its message names the server and the cause."""

    def __init__(self, message: str, stage: Stage = "status") -> None:
        super().__init__(message)
        self.stage = stage


class NoAnswerError(Sip2Error):
    """Says that no usable answer came."""

    #: False only where the request has certainly not been carried out.
    maybe_applied = False


class ReplyTimeoutError(NoAnswerError):
    """Says that the time ran out."""


class NotUnderstoodError(NoAnswerError):
    """Says that the server keeps asking for the request again, and so has not run it."""


class LoginError(Sip2Error):
    """Says that the server refuses this kiosk. That is not an outage."""


@dataclass(frozen=True)
class Sip2Endpoint:
    """Says where the library's system is, and how this kiosk speaks to it."""

    backend: BackendSettings
    options: Sip2Settings
    host: str
    port: int
    tls: ssl.SSLContext | None

    @classmethod
    def of(cls, backend: BackendSettings, options: Sip2Settings, folder: Path) -> "Sip2Endpoint":
        """Checks the settings and sends nothing. Raises WrongCallError for one that cannot work."""
        if not backend.is_sip2:
            raise WrongCallError("backend.url: should be like sip2://library.example.org:6001")
        _check_sendable(backend, options)
        url = urlsplit(backend.url)
        tls = _tls(backend, options, folder) if url.scheme == "sip2s" else None
        port = url.port or (_USUAL_TLS_PORT if tls else _USUAL_PORT)
        return cls(backend, options, url.hostname or "", port, tls)

    def describe(self, did: str) -> str:
        """Makes a sentence which says that the library's system did this."""
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"The library system at {host}:{self.port} {did}."


def _check_sendable(backend: BackendSettings, options: Sip2Settings) -> None:
    encoding = Sip2Charset(options.encoding).name
    for key, value in {
        "backend.user": backend.user,
        "backend.password": backend.password.get_secret_value(),
        "backend.institution": backend.institution,
        "sip2.location": options.location,
        "sip2.branch": options.branch,
        "sip2.terminal_password": options.terminal_password.get_secret_value(),
    }.items():
        if not sendable(value, encoding, options.delimiter):
            raise WrongCallError(
                f"{key}: SIP2 cannot carry {options.delimiter}, a control character, "
                f"or a letter that {encoding} lacks (see sip2.encoding)."
            )


def _tls(backend: BackendSettings, options: Sip2Settings, folder: Path) -> ssl.SSLContext:
    def path(setting: str) -> Path | None:
        return folder / Path(setting).expanduser() if setting else None

    key = "backend.ca_file"
    try:
        context = ssl.create_default_context(cafile=path(backend.ca_file))
        key = "sip2.certificate_file and sip2.key_file"
        if certificate := path(options.certificate_file):
            # With no password given, OpenSSL would ask for one at the terminal.
            context.load_cert_chain(certificate, path(options.key_file), password="")
    except ssl.SSLError:
        raise WrongCallError(f"{key}: should be PEM, and not encrypted.") from None
    except OSError as error:
        raise WrongCallError(f"{key}: {error.strerror}.") from None
    return context


class Sip2Transport:
    """One socket to the server, with or without TLS. Its deadlines are by the monotonic clock."""

    def __init__(self, endpoint: Sip2Endpoint, deadline: float) -> None:
        self._endpoint = endpoint
        self._buffer = b""
        with self._explaining_errors("reach"):
            self._socket = _connect(endpoint.host, endpoint.port, deadline)
        if endpoint.tls:
            with self._explaining_errors("tls"), self._socket as plain:
                plain.settimeout(_seconds_left(deadline))
                self._socket = endpoint.tls.wrap_socket(plain, server_hostname=endpoint.host)

    @property
    def certificate_expires(self) -> datetime | None:
        if isinstance(self._socket, ssl.SSLSocket) and (shown := self._socket.getpeercert()):
            return datetime.fromtimestamp(ssl.cert_time_to_seconds(str(shown["notAfter"])), UTC)
        return None

    def send(self, data: bytes, deadline: float) -> None:
        with self._explaining_errors("status"):
            self._socket.settimeout(_seconds_left(deadline))
            self._socket.sendall(data)

    def read_frame(self, deadline: float, *, or_prompt: bool = False) -> bytes:
        """Reads up to the next CR. An LF that follows is left to start the next frame."""
        return self.read_through(_FRAME_OR_PROMPT if or_prompt else _FRAME, deadline)

    def read_through(self, end: re.Pattern[bytes], deadline: float) -> bytes:
        with self._explaining_errors("status"):
            while not (found := end.search(self._buffer, 0, LONGEST_REPLY + 1)):
                if len(self._buffer) > LONGEST_REPLY:
                    raise NoAnswerError(self._endpoint.describe("sent a reply with no end"))
                self._socket.settimeout(_seconds_left(deadline))
                if not (data := self._socket.recv(65536)):
                    raise NoAnswerError(self._endpoint.describe("closed the connection"))
                self._buffer += data
            _seconds_left(deadline + 1)  # a server that never pauses must not keep this going
        data, self._buffer = self._buffer[: found.end()], self._buffer[found.end() :]
        return data

    def is_idle(self) -> bool:
        """Tells whether it is open, with nothing waiting that could be taken for the next reply."""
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
    def _explaining_errors(self, stage: Stage) -> Iterator[None]:
        """Turns the socket's errors into a NoAnswerError that says what happened."""
        describe = self._endpoint.describe
        try:
            yield
        except TimeoutError:
            raise ReplyTimeoutError(describe("did not answer in time"), stage) from None
        except ssl.SSLCertVerificationError as error:
            cause = why_untrusted(error)
            raise NoAnswerError(
                describe(f"has a certificate that is not trusted ({cause})"), "tls"
            ) from None
        except ssl.SSLError as error:
            cause = (error.reason or "no reason given").lower().replace("_", " ")
            raise NoAnswerError(describe(f"broke off TLS ({cause})"), "tls") from None
        except OSError as error:
            did = "cannot be reached" if stage == "reach" else "dropped the connection"
            raise NoAnswerError(describe(f"{did}: {error.strerror or error}"), stage) from None


def _seconds_left(deadline: float) -> float:
    left = deadline - time.monotonic()
    if left <= 0:
        raise TimeoutError
    return left


def _connect(host: str, port: int, deadline: float) -> socket.socket:
    addresses = _look_up(host, port).result(_seconds_left(deadline))
    failure = OSError("its name has no address")
    for tried, (family, kind, protocol, _, address) in enumerate(addresses):
        wait = _seconds_left(deadline) / (len(addresses) - tried)
        connection = None
        try:
            connection = socket.socket(family, kind, protocol)
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            connection.settimeout(wait)
            connection.connect(address)
        except OSError as error:
            failure = error
            if connection:
                connection.close()
        else:
            return connection
    raise failure


def _look_up(host: str, port: int) -> Future[Any]:
    """Resolves a name on a thread of its own, because the resolver takes no timeout."""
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
