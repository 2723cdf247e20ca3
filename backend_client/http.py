"""Reaches a library on a central server, over HTTP."""

import json
import math
import re
import ssl
import time
from contextlib import suppress
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import Any
from uuid import uuid4

from urllib3.util import parse_url

from backend_client.backend import is_built_in
from backend_client.http_transport import HttpReply, HttpTransport, TransportError
from backend_client.offline.ownership import JournalDestination
from circulation import versions
from circulation.errors import LendpointError, StoreError, WrongCallError
from circulation.operations.credentials import ListEyes, ReadEyes
from circulation.operations.declaration import Effect, Operation, Result
from circulation.operations.kiosks import ClaimToken
from circulation.operations.library import GetPolicy
from circulation.operations.offline import RecordEvents
from circulation.operations.replica import Changes, GetTerms, ReadChanges, ReadRows, Rows, Terms
from circulation.operations.signing_in import SignIn, SignOn, SignOut
from circulation.operations.wire import wire
from circulation.policies.other_releases import for_this_release
from circulation.refusals import Code, Refusal
from circulation.security.keys import KioskKey, load_or_create_key, token_hash
from circulation.server import protocol
from circulation.server.protocol import ServerFault
from circulation.terms import EventKind

_A_TOKEN = re.compile(r"[!-~]{1,256}")
_A_NUMBER = re.compile(r"[0-9]{1,6}")
_SIGNED = ClaimToken, GetTerms, ReadRows, ReadChanges, ListEyes, ReadEyes, RecordEvents
# How long a server is believed to lack an operation. It may have been upgraded by then.
_UNSUPPORTED_SECONDS = 600


class OutageError(LendpointError):
    """Says that no answer from the server itself came in time."""

    def __init__(
        self, message: str, *, maybe_applied: bool = False, fault: ServerFault | None = None
    ) -> None:
        super().__init__(message)
        #: False only where the request has certainly not been carried out, and never will be.
        self.maybe_applied = maybe_applied
        #: The server's own reason, if it gave one.
        self.fault = fault


class RevokedError(LendpointError):
    """Says that the server does not know this kiosk's token, or has revoked it. It is no outage."""


class SessionEndedError(LendpointError):
    """Says that the visit or sign-on has ended at the server. Nothing was applied."""


class HttpBackend:
    """Sends each operation to the central server. It has no offline mode of its own."""

    def __init__(
        self,
        url: str,
        token: str,
        *,
        timeout: float = 1.5,
        ca_file: str = "",
        key_file: Path | None = None,
    ) -> None:
        """Checks the settings and sends nothing. Raises WrongCallError for one that cannot work.

        `key_file` holds this machine's key. It is made when `ClaimToken` is first called.
        """
        self._key_file = key_file
        self._url = _checked_url(url)
        if not _A_TOKEN.fullmatch(token):
            raise WrongCallError("backend.token: should be what `lendpoint kiosk add` printed.")
        self._token, self._timeout, self._ca_file = token, timeout, _checked_ca(ca_file)
        self._session = ""
        # The backend whose session this one calls in, if that is not its own.
        self._original: HttpBackend | None = None
        self._transport: HttpTransport | None = None
        # The server's clock less this machine's monotonic one. If anything, it is too small.
        self._clock_offset: float | None = None
        # The newest protocol that the server knows, as it last said.
        self._protocol = versions.UNNAMED_PROTOCOL
        # Whether the call in hand may have been carried out.
        self._in_doubt = False
        # Operations that the server lacks, and until when to believe it.
        self._unsupported: dict[type, float] = {}

    @property
    def destination(self) -> JournalDestination:
        return JournalDestination.server(self._url, self._token)

    @property
    def signed_in(self) -> bool:
        """Whether it holds a member's or a member of staff's session."""
        return bool(self._session)

    def call(
        self,
        request: Operation[Result],
        *,
        request_id: str | None = None,
        timeout: float | None = None,
    ) -> Result | Refusal:
        """Sends a request. The server applies a change only once for each `request_id`."""
        until = time.monotonic() + (self._timeout if timeout is None else timeout)
        kind: type = type(request)
        session = "" if kind in (SignIn, SignOn) else (self._original or self)._session
        if kind in (SignIn, SignOn, SignOut):
            self.forget_session()  # first, so that a fault leaves nobody signed in
        checked = wire(kind).checked(request)
        if isinstance(checked, Refusal):
            return checked
        body = wire(kind).dump_request(checked)
        if len(body) > (most := protocol.longest_body(kind)):
            return Refusal(Code.INVALID, f"The server takes {most:,} bytes at a time.")
        headers = {
            "Authorization": f"Bearer {self._token}",
            "Content-Type": "application/json",
            protocol.UNDERSTANDS: str(versions.PROTOCOL),
        }
        if session:
            headers[protocol.SESSION] = session
        if request.effect is Effect.CHANGES:
            headers[protocol.REQUEST_ID] = request_id or uuid4().hex
        self._in_doubt = False
        if self._clock_offset is None and request.effect in (Effect.CHANGES, Effect.UPKEEP):
            self._exchange("GET", protocol.TIME_PATH, {}, b"", until)
        if isinstance(checked, RecordEvents):
            body = wire(kind).dump_request(_for_server(checked, self._protocol))
        key = self._key_for(request)
        reply = self._exchange("POST", protocol.path_of(kind), headers, body, until, key)
        if _fault(reply) is ServerFault.DEADLINE_PASSED:  # with time left, so a clock has been set
            reply = self._exchange("POST", protocol.path_of(kind), headers, body, until, key)
        answer: Result | Refusal = self._answer(kind, reply)
        return _unsealed(answer, key) if key else answer

    def for_another_thread(self) -> "HttpBackend":
        """Gives a backend with a connection of its own, which calls in this one's session."""
        other = copy(self)
        other._transport, other._original = None, self
        return other

    def forget_session(self) -> None:
        self._session = ""

    def offers(self, operation: type[Operation[Any]]) -> bool:
        return (
            is_built_in(operation)
            and self._unsupported.get(operation, -math.inf) < time.monotonic()
        )

    def close(self) -> None:
        transport, self._transport = self._transport, None
        if transport:
            transport.close()

    def _key_for(self, request: Operation[Any]) -> KioskKey | None:
        """Gives the key if the request needs it. Scans are not signed, so they are no slower."""
        by_eye = isinstance(request, SignIn) and request.eye
        if self._key_file and (by_eye or isinstance(request, _SIGNED)):
            with suppress(StoreError, OSError):  # doctor tells of a key that cannot be used
                if isinstance(request, ClaimToken) or self._key_file.exists():
                    return KioskKey(load_or_create_key(self._key_file))
        return None

    def _exchange(
        self,
        method: str,
        path: str,
        headers: dict[str, str],
        body: bytes,
        until: float,
        key: KioskKey | None = None,
    ) -> HttpReply:
        """Makes one HTTP request. Raises OutageError unless the server itself replies."""
        if self._clock_offset is not None:
            headers = headers | {protocol.DEADLINE: f"{until + self._clock_offset:.3f}"}
        if key:
            request_id = headers.get(protocol.REQUEST_ID, "")
            deadline = headers.get(protocol.DEADLINE, "")
            signed = protocol.signed_part(token_hash(self._token), path, request_id, deadline, body)
            headers = headers | {protocol.SIGNATURE: f"{key.public} {key.sign(signed)}"}
        while True:
            transport = self._transport = self._transport or HttpTransport(self._ca_file)
            try:
                reply = transport.exchange(method, self._url + path, headers, body, until)
                break
            except TransportError as error:
                closed_here = self._transport is None
                self.close()
                self._in_doubt |= error.sent and method == "POST"
                if closed_here or not error.stale:
                    raise self._outage(str(error)) from None
        server_time = _server_time(reply)
        if server_time is None:
            self.close()
            self._in_doubt |= method == "POST"  # a proxy may have passed it on
            raise self._outage(f"something else answered, with status {reply.status}")
        self._clock_offset = server_time - reply.at
        named = reply.headers.get(protocol.UNDERSTANDS, "")
        self._protocol = int(named) if _A_NUMBER.fullmatch(named) else versions.UNNAMED_PROTOCOL
        return reply

    def _answer(self, kind: type, reply: HttpReply) -> Any:
        """Turns a reply into a result or a refusal, or raises the fault that it names."""
        if _is_refusal(reply):
            self._unsupported.pop(kind, None)
            return versions.load_refusal(reply.body)
        if reply.status == 200:
            try:
                answer = versions.load_result(kind, reply.body)
            except ValueError:
                self._in_doubt = True
                raise self._outage("its answer cannot be read") from None
            self._unsupported.pop(kind, None)
            if kind in (SignIn, SignOn):
                self._session = reply.headers.get(protocol.SESSION, "")
            return for_this_release(answer) if kind is GetPolicy else answer
        fault = _fault(reply)
        if fault is ServerFault.UNKNOWN_TOKEN:
            self.forget_session()
            raise RevokedError(
                f"The server at {self._url} does not know this kiosk's token, or has revoked it."
            )
        if fault is ServerFault.UNKNOWN_ROUTE:
            self._unsupported[kind] = time.monotonic() + _UNSUPPORTED_SECONDS
        if fault is ServerFault.SESSION_ENDED:
            self.forget_session()
            if not self._in_doubt:
                raise SessionEndedError("The visit or sign-on has ended. Sign in again.")
        self._in_doubt |= fault is None or reply.status >= 500
        raise self._outage(f"it answered {reply.status} {fault or ''}".rstrip(), fault)

    def _outage(self, why: str, fault: ServerFault | None = None) -> OutageError:
        return OutageError(
            f"Cannot use the server at {self._url}: {why}.",
            maybe_applied=self._in_doubt,
            fault=fault,
        )


def _unsealed(answer: Any, key: KioskKey) -> Any:
    """Decrypts what the server has sealed to this key, and puts it back in its place."""
    if isinstance(answer, Changes):
        return replace(answer, rows=[_unsealed(page, key) for page in answer.rows])
    if not (isinstance(answer, Terms | Rows) and answer.sealed):
        return answer
    text = key.open(answer.sealed)
    if text is None:
        raise LendpointError("What the server sealed to this kiosk's key cannot be opened.")
    if isinstance(answer, Terms):
        return replace(answer, key=text, sealed="")
    place = answer.columns.index("pin_hash")
    for row, verifier in zip(answer.rows, json.loads(text), strict=True):
        row[place] = verifier
    return replace(answer, sealed="")


def _for_server(request: RecordEvents, known: int) -> RecordEvents:
    """Leaves out or renames the kinds of event that a server of this protocol would refuse."""
    kinds = [(event, versions.stand_in(EventKind, event.kind, known)) for event in request.events]
    return replace(request, events=tuple(replace(e, kind=EventKind(k)) for e, k in kinds if k))


def _is_refusal(reply: HttpReply) -> bool:
    """Counts any 4xx that is no known fault as a refusal. In an outage, a kiosk would lend."""
    return reply.status in protocol.REFUSED or (400 <= reply.status < 500 and not _fault(reply))


def _server_time(reply: HttpReply) -> float | None:
    try:
        seconds = float(reply.headers.get(protocol.TIME, ""))
    except ValueError:
        return None
    return seconds if math.isfinite(seconds) else None


def _fault(reply: HttpReply) -> ServerFault | None:
    try:
        return None if reply.status == 200 else ServerFault(json.loads(reply.body)["code"])
    except (ValueError, LookupError, TypeError, RecursionError):
        return None


def _checked_url(url: str) -> str:
    try:
        parts = parse_url(url)
        extras = parts.auth or parts.query or parts.fragment
        if parts.scheme in ("http", "https") and parts.host and not extras:
            return parts.url.rstrip("/")
    except ValueError:
        pass
    raise WrongCallError("backend.url: should be like https://library.example.org:8470")


def _checked_ca(path: str) -> str:
    try:
        if path:
            ssl.create_default_context(cafile=path)
    except (OSError, ValueError):
        raise WrongCallError(f"backend.ca_file: {path} should be a readable PEM file.") from None
    return path
