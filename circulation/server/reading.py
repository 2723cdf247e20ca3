"""Reads a call's headers and body, within their limits."""

import math
import re
from typing import Any

from starlette.requests import ClientDisconnect
from starlette.types import Receive, Scope

from circulation.operations.declaration import Operation
from circulation.security.keys import token_hash
from circulation.server.counter import Call
from circulation.server.protocol import (
    AN_ID,
    DEADLINE,
    REQUEST_ID,
    SESSION,
    SIGNATURE,
    SMALL_BODY,
    UNDERSTANDS,
    Fault,
    FaultError,
    longest_body,
)
from circulation.versions import PROTOCOL, UNNAMED_PROTOCOL

Headers = dict[bytes, bytes]

_REQUEST_ID, _SESSION, _DEADLINE = (n.lower().encode() for n in (REQUEST_ID, SESSION, DEADLINE))
_UNDERSTANDS = UNDERSTANDS.lower().encode()
_SIGNATURE = SIGNATURE.lower().encode()
_A_SIGNATURE = re.compile(rb"[0-9a-f]{128} [0-9a-f]{128}")
_A_PROTOCOL = re.compile(rb"[1-9][0-9]{0,5}")
_AN_ID = re.compile(AN_ID.encode())
_A_MOMENT = re.compile(rb"[0-9]{1,12}(\.[0-9]{1,9})?")
_AN_ADDRESS = re.compile(r"([0-9]{1,3}\.){3}[0-9]{1,3}|[0-9a-f]{0,4}:[0-9a-f:.]{1,40}")
_JSON = re.compile(rb'application/json\s*(;\s*charset="?utf-?8"?)?', re.IGNORECASE)


def address(scope: Scope) -> str:
    """What a proxy forwards may be any text, and must not reach the log as it is."""
    host = scope["client"][0] if scope["client"] else ""
    return host if _AN_ADDRESS.fullmatch(host) else ""


def bearer(headers: Headers) -> str:
    """The hash of the token, or nothing."""
    scheme, _, token = headers.get(b"authorization", b"").partition(b" ")
    return token_hash(token.strip().decode("latin-1")) if scheme.lower() == b"bearer" else ""


def read_head(operation: type[Operation[Any]], token: str, headers: Headers) -> Call:
    request_id, deadline = headers.get(_REQUEST_ID), headers.get(_DEADLINE)
    if request_id is not None and not _AN_ID.fullmatch(request_id):
        raise FaultError(Fault.ID_NEEDED)
    if deadline is not None and not _A_MOMENT.fullmatch(deadline):
        raise FaultError(Fault.MALFORMED, f"{DEADLINE} should be seconds since 1970.")
    protocol = headers.get(_UNDERSTANDS)
    if protocol is not None and not _A_PROTOCOL.fullmatch(protocol):
        raise FaultError(Fault.MALFORMED, f"{UNDERSTANDS} should be a number, such as {PROTOCOL}.")
    signature = headers.get(_SIGNATURE, b"")
    if signature and not _A_SIGNATURE.fullmatch(signature):
        raise FaultError(Fault.MALFORMED, f"{SIGNATURE} should be a key and a signature, in hex.")
    if not _JSON.fullmatch(headers.get(b"content-type", b"application/json")):
        raise FaultError(Fault.NOT_JSON)
    if headers.get(b"content-encoding", b"identity") != b"identity":
        raise FaultError(Fault.NOT_JSON)
    most = longest_body(operation)
    length = int(headers.get(b"content-length", b"").lstrip(b"0") or 0)
    if length > most:
        raise _too_large(operation)
    session = headers.get(_SESSION)
    return Call(
        operation,
        token,
        token_hash(session.decode("latin-1")) if session else "",
        request_id.decode() if request_id else None,
        float(deadline) if deadline else math.inf,
        large=(most if b"transfer-encoding" in headers else length) > SMALL_BODY,
        protocol=min(int(protocol or UNNAMED_PROTOCOL), PROTOCOL),
        signature=signature.decode(),
        deadline_text=(deadline or b"").decode(),
    )


async def read_body(operation: type[Operation[Any]], receive: Receive) -> bytes:
    """`Connection` ends one that is too slow."""
    parts, size = [], 0
    while True:
        message = await receive()
        if message["type"] == "http.disconnect":
            raise ClientDisconnect
        parts.append(message["body"])
        size += len(message["body"])
        if size > longest_body(operation):
            raise _too_large(operation)
        if not message["more_body"]:
            return b"".join(parts)


def _too_large(operation: type[Operation[Any]]) -> FaultError:
    return FaultError(Fault.TOO_LARGE, f"The body may have {longest_body(operation):,} bytes.")
