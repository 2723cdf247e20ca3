"""Reads an HTTP request within its limits, and writes the reply."""

import json
import math
import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

from starlette.requests import Request
from starlette.responses import Response

from circulation.operations.declaration import Operation
from circulation.operations.wire import wire
from circulation.security import keys
from circulation.server import protocol
from circulation.server.protocol import FAULTS, SMALL_BODY, FaultError, ServerFault, longest_body
from circulation.versions import PROTOCOL, UNNAMED_PROTOCOL

#: Each optional header's form, and the fault and the words for one that is not in that form.
_FORMS = {
    protocol.REQUEST_ID: (re.compile(protocol.AN_ID), ServerFault.ID_NEEDED, ""),
    protocol.DEADLINE: (
        re.compile(r"[0-9]{1,12}(\.[0-9]{1,9})?"),
        ServerFault.MALFORMED,
        "seconds since 1970",
    ),
    protocol.UNDERSTANDS: (
        re.compile("[1-9][0-9]{0,5}"),
        ServerFault.MALFORMED,
        f"a number, such as {PROTOCOL}",
    ),
    protocol.SIGNATURE: (
        re.compile("([0-9a-f]{128} [0-9a-f]{128})?"),
        ServerFault.MALFORMED,
        "a key and a signature, in hex",
    ),
    protocol.SESSIONS: (re.compile("one|many"), ServerFault.MALFORMED, "one or many"),
    "Content-Type": (
        re.compile(r'application/json\s*(;\s*charset="?utf-?8"?)?', re.IGNORECASE | re.ASCII),
        ServerFault.NOT_JSON,
        "",
    ),
    "Content-Encoding": (re.compile("identity"), ServerFault.NOT_JSON, ""),
}
_AN_ADDRESS = re.compile(r"([0-9]{1,3}\.){3}[0-9]{1,3}|[0-9a-f]{0,4}:[0-9a-f:.]{1,40}")
_FAULT_HEADERS = {
    ServerFault.UNKNOWN_TOKEN: {"WWW-Authenticate": "Bearer"},
    ServerFault.SESSION_ENDED: {"WWW-Authenticate": "Bearer"},
    ServerFault.TOO_FREQUENT: {"Retry-After": "1"},
    ServerFault.STORE_FAULT: {"Retry-After": "1"},
}


@dataclass(repr=False)
class HttpCall:
    """One request for an operation, as its headers and its body gave it."""

    operation: type[Operation[Any]]
    token_hash: str
    request_id: str | None = None
    session_token: str = ""
    many_sessions: bool = False
    protocol: int = PROTOCOL
    #: The signature covers this as text, so it is kept as it came.
    deadline: str = ""
    signature: str = ""
    #: Whether its body may be longer than `SMALL_BODY`.
    large: bool = False
    body: bytes = b""
    #: This is filled in for the log, once the token has been looked up.
    kiosk_id: int | None = None

    def signer(self) -> str:
        """Gives the public key that has truly signed this call, or an empty string."""
        public, _, signature = self.signature.partition(" ")
        if not public:
            return ""
        path, request_id = protocol.path_of(self.operation), self.request_id or ""
        signed = protocol.signed_part(self.token_hash, path, request_id, self.deadline, self.body)
        return public if keys.is_signed(public, signature, signed) else ""

    def check_deadline(self) -> None:
        if time.time() > float(self.deadline or math.inf):
            raise FaultError(ServerFault.DEADLINE_PASSED)

    def parse(self) -> Any:
        """Gives the request in the body, or the refusal that names its wrong field."""
        try:
            values = json.loads(self.body.decode() or "{}", parse_constant=_not_a_number)
        except (ValueError, RecursionError):
            values = None
        if not isinstance(values, dict):
            raise FaultError(ServerFault.MALFORMED)
        kind: type = self.operation
        return wire(kind).checked(values)


class ServerReply(Response):
    """A response with the headers that every reply carries."""

    def __init__(
        self,
        body: bytes,
        status: int = 200,
        code: str = "ok",
        headers: Mapping[str, str] | None = None,
        media_type: str = "application/json",
    ) -> None:
        """`code` is for the log and the metrics: `ok`, or that of the refusal or the fault."""
        usual = {
            "Cache-Control": "no-store",
            protocol.TIME: f"{time.time():.3f}",
            protocol.UNDERSTANDS: str(PROTOCOL),
        }
        super().__init__(body, status, {**usual, **(headers or {})}, media_type)
        self.code = code


def address(request: Request) -> str:
    """Gives the client's IP address. A proxy may forward any text, which must not be logged."""
    host = request.client.host if request.client else ""
    return host if _AN_ADDRESS.fullmatch(host) else ""


def bearer_hash(request: Request) -> str:
    """Gives the hash of the bearer token, or an empty string if there is none."""
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    return keys.token_hash(token.strip(" \t")) if scheme.lower() == "bearer" else ""


def read_head(operation: type[Operation[Any]], token_hash: str, request: Request) -> HttpCall:
    """Checks a request's headers, and gives the call without its body."""
    headers = dict(request.headers.items())
    given = {name: headers[name.lower()] for name in _FORMS if name.lower() in headers}
    for name, value in given.items():
        form, fault, words = _FORMS[name]
        if not form.fullmatch(value):
            raise FaultError(fault, words and f"{name} should be {words}.")
    most, length = longest_body(operation), int(headers.get("content-length", "").lstrip("0") or 0)
    if length > most:
        raise _too_large(most)
    return HttpCall(
        operation,
        token_hash,
        given.get(protocol.REQUEST_ID),
        session_token=headers.get(protocol.SESSION.lower(), ""),
        many_sessions=given.get(protocol.SESSIONS) == "many",
        protocol=min(int(given.get(protocol.UNDERSTANDS, UNNAMED_PROTOCOL)), PROTOCOL),
        deadline=given.get(protocol.DEADLINE, ""),
        signature=given.get(protocol.SIGNATURE, ""),
        large=(most if "transfer-encoding" in headers else length) > SMALL_BODY,
    )


async def read_body(operation: type[Operation[Any]], request: Request) -> bytes:
    """Reads a body that is within the operation's limit. `LimitedConnection` ends a slow one."""
    body, most = bytearray(), longest_body(operation)
    async for part in request.stream():
        body += part
        if len(body) > most:
            raise _too_large(most)
    return bytes(body)


def as_json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def fault_reply(error: FaultError) -> ServerReply:
    body = as_json({"code": error.fault, "detail": error.detail})
    headers = _FAULT_HEADERS.get(error.fault, error.headers)
    return ServerReply(body, FAULTS[error.fault][0], error.fault, headers)


def _too_large(most: int) -> FaultError:
    return FaultError(ServerFault.TOO_LARGE, f"The body may have {most:,} bytes.")


def _not_a_number(name: str) -> NoReturn:
    raise ValueError(name)
