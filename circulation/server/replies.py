"""A reply, and the headers that every one carries."""

import json
import time
from dataclasses import dataclass, field

from starlette.types import Receive, Scope, Send

from circulation.server.protocol import FAULTS, TIME, UNDERSTANDS, Fault, FaultError, Header
from circulation.versions import PROTOCOL

_TIME = TIME.lower().encode()
_PROTOCOL = UNDERSTANDS.lower().encode(), b"%d" % PROTOCOL
CLOSE = (b"connection", b"close")
_HEADERS: dict[Fault, tuple[Header, ...]] = {
    Fault.UNKNOWN_TOKEN: ((b"www-authenticate", b"Bearer"),),
    Fault.SESSION_ENDED: ((b"www-authenticate", b"Bearer"),),
    Fault.TOO_FREQUENT: ((b"retry-after", b"1"),),
    Fault.STORE_FAULT: ((b"retry-after", b"1"),),
}


@dataclass
class Reply:
    status: int
    body: bytes = field(repr=False)
    #: `ok`, or the code of the refusal or the fault.
    code: str = "ok"
    headers: tuple[Header, ...] = field(default=(), repr=False)
    media_type: bytes = b"application/json"

    def all_headers(self) -> list[Header]:
        return [
            (b"content-type", self.media_type),
            (b"content-length", b"%d" % len(self.body)),
            (b"cache-control", b"no-store"),
            (_TIME, b"%.3f" % time.time()),
            _PROTOCOL,
            *self.headers,
        ]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = self.all_headers()
        await send({"type": "http.response.start", "status": self.status, "headers": headers})
        await send({"type": "http.response.body", "body": self.body})


def json_reply(value: object, status: int = 200) -> Reply:
    return Reply(status, json.dumps(value, separators=(",", ":")).encode())


def fault_reply(error: FaultError) -> Reply:
    reply = json_reply({"code": error.fault, "detail": error.detail}, FAULTS[error.fault][0])
    reply.code, reply.headers = error.fault, _HEADERS.get(error.fault, error.headers)
    return reply
