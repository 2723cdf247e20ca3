"""Defines what the server and its clients agree on: paths, headers, limits and faults."""

import re
from collections.abc import Mapping
from enum import StrEnum, auto
from typing import Any

from circulation.operations.declaration import Access, Operation
from circulation.refusals import Code

PREFIX = "/v1/"
TIME_PATH = "/time"

REQUEST_ID = "Idempotency-Key"
AN_ID = "[0-9A-Za-z_-]{16,64}"
SESSION = "Lendpoint-Session"
#: A sign-in with `many` here leaves the token's other sessions open.
SESSIONS = "Lendpoint-Sessions"
#: The deadline is in seconds since 1970 by the server's clock, like `TIME`.
DEADLINE = "Lendpoint-Deadline"
#: Every reply has this, so it also tells the server's own from a proxy's or a portal's.
TIME = "Lendpoint-Time"
#: This names the newest protocol that the sender knows. See `circulation.versions`.
UNDERSTANDS = "Lendpoint-Protocol"
#: This holds a kiosk's public key, a space, and its signature of `signed_part`, in hexadecimal.
SIGNATURE = "Lendpoint-Signature"

LONGEST_HEAD = 16 * 1024
SMALL_BODY = 512 * 1024
LARGE_BODY = 8 * 1024 * 1024
LONGEST_REPLY = 128 * 1024 * 1024

_REFUSAL_STATUS = {Code.NOT_ALLOWED: 403, Code.INVALID: 422}
REFUSED = 403, 409, 422


class ServerFault(StrEnum):
    """Says why a request was not put to the library. Codes are added, never renamed."""

    MALFORMED = auto()
    ID_NEEDED = auto()
    UNKNOWN_TOKEN = auto()
    SESSION_ENDED = auto()
    UNKNOWN_ROUTE = auto()
    WRONG_METHOD = auto()
    TOO_SLOW = auto()
    DEADLINE_PASSED = auto()
    TOO_LARGE = auto()
    NOT_JSON = auto()
    TOO_FREQUENT = auto()
    HEAD_TOO_LARGE = auto()
    SERVER_FAULT = auto()
    STORE_FAULT = auto()


FAULTS = {
    ServerFault.MALFORMED: (400, "The request should be HTTP with one JSON object, in UTF-8."),
    ServerFault.ID_NEEDED: (
        400,
        f"A change needs an {REQUEST_ID} of 16 to 64 letters, digits, - or _.",
    ),
    ServerFault.UNKNOWN_TOKEN: (401, "The token is missing, unknown or revoked."),
    ServerFault.SESSION_ENDED: (401, "The visit or sign-on has ended. Sign in again."),
    ServerFault.UNKNOWN_ROUTE: (404, "There is no such route. See /openapi.json."),
    ServerFault.WRONG_METHOD: (405, "This route takes another method."),
    ServerFault.TOO_SLOW: (408, "The request did not arrive in time."),
    ServerFault.DEADLINE_PASSED: (
        412,
        "The request's deadline has passed. It was not carried out.",
    ),
    ServerFault.TOO_LARGE: (413, "The body is larger than this route takes."),
    ServerFault.NOT_JSON: (415, "The body should be application/json, not compressed."),
    ServerFault.TOO_FREQUENT: (429, "Too many requests. Wait a second."),
    ServerFault.HEAD_TOO_LARGE: (431, f"The path and headers may have {LONGEST_HEAD:,} bytes."),
    ServerFault.SERVER_FAULT: (500, "Lendpoint met a fault of its own. See the server's log."),
    ServerFault.STORE_FAULT: (503, "The server cannot use its store. See the server's log."),
}


class FaultError(Exception):
    """Ends a request with a fault."""

    def __init__(
        self, fault: ServerFault, detail: str = "", headers: Mapping[str, str] | None = None
    ) -> None:
        self.fault, self.headers = fault, headers
        #: This may replace the usual words, but never quotes the request.
        self.detail = detail or FAULTS[fault][1]


def path_of(operation: type[Operation[Any]]) -> str:
    return PREFIX + re.sub(r"(?<=.)(?=[A-Z])", "-", operation.__name__).lower()


def longest_body(operation: type[Operation[Any]]) -> int:
    return SMALL_BODY if operation.access in (Access.ANYONE, Access.OWN) else LARGE_BODY


def signed_part(token_hash: str, path: str, request_id: str, deadline: str, body: bytes) -> bytes:
    """Gives what a kiosk signs, so that a signature serves for no other request."""
    return f"{token_hash}\n{path}\n{request_id}\n{deadline}\n".encode() + body


def status_of(code: Code) -> int:
    return _REFUSAL_STATUS.get(code, 409)
