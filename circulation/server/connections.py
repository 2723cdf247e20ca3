"""Limits what a connection may send before it is a request, and spreads them over workers."""

import asyncio
import math
import os
import time
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path
from typing import Any

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from circulation.server.messages import fault_reply
from circulation.server.protocol import (
    LARGE_BODY,
    LONGEST_HEAD,
    SMALL_BODY,
    FaultError,
    ServerFault,
)

#: With fewer requests in hand than this, no kiosk would gain by moving.
BUSY = 8
SECONDS_BETWEEN_MOVES = 0.1
_MOST_PIPELINED = 16
# To close at once on a client that is still sending would reset it, and lose it the reply.
_LINGER_SECONDS = 1


class ConnectionBalancer:
    """Evens out the kiosks between workers.

    A connection stays with the worker that took it, and the first to start takes all that are
    waiting. So a busy worker with more than its share now and then asks a client to connect again.
    Each worker has a file whose size is its number of connections, so none needs a lock.
    """

    def __init__(self, folder: Path, workers: int) -> None:
        self._folder, self._workers = folder, workers
        self._next_look = 0.0

    def publish(self, connections: int) -> None:
        with suppress(OSError), (self._folder / f"{os.getpid()}.connections").open("ab") as file:
            file.truncate(connections)

    def should_move_one(self, connections: int, in_hand: int) -> bool:
        if in_hand < BUSY or time.monotonic() < self._next_look:
            return False
        self._next_look = time.monotonic() + SECONDS_BETWEEN_MOVES
        total = sum(map(_connections_in, self._folder.glob("*.connections")))
        return connections > math.ceil(total / self._workers) > 0


def _connections_in(file: Path) -> int:
    try:
        os.kill(int(file.stem), 0)  # only asks whether the worker is still there
        return file.stat().st_size
    except OSError:
        return 0


class LimitedConnection(HttpToolsProtocol):
    """Extends uvicorn's HTTP with limits on the size of a request and its time to arrive."""

    def __init__(
        self, *args: Any, balancer: ConnectionBalancer | None = None, **options: Any
    ) -> None:
        super().__init__(*args, **options)
        self._balancer = balancer
        self._seconds: float = self.app_state["arrival_seconds"]
        self._timer: asyncio.TimerHandle | None = None
        self._in_head, self._arriving, self._refused = True, False, False
        # These count the bytes of the arriving request, and the periods that it has taken.
        self._size = self._periods = 0

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        if self._balancer:
            self._balancer.publish(len(self.connections))
        self._timer = self.loop.call_later(self._seconds, self._time_is_up)

    def connection_lost(self, exc: Exception | None) -> None:
        self._stop_timer()
        super().connection_lost(exc)
        if self._balancer:
            self._balancer.publish(len(self.connections))

    def data_received(self, data: bytes) -> None:
        if self._refused:
            return
        self._arriving = True
        super().data_received(data)
        if self._refused or not self._arriving:
            return
        self._size += len(data)
        if self._in_head and self._size > LONGEST_HEAD:
            self._refuse(FaultError(ServerFault.HEAD_TOO_LARGE))
        elif self._size > 2 * LARGE_BODY:  # it was answered already, or is mostly chunk framing
            self._refuse(FaultError(ServerFault.TOO_LARGE))
        elif not self._timer:
            self._timer = self.loop.call_later(self._seconds, self._time_is_up)

    def on_message_begin(self) -> None:
        self._arriving = True
        super().on_message_begin()

    def on_headers_complete(self) -> None:
        if len(self.url) + sum(len(n) + len(v) + 4 for n, v in self.headers) > LONGEST_HEAD:
            self._refuse(FaultError(ServerFault.HEAD_TOO_LARGE))
        elif len(self.pipeline) >= _MOST_PIPELINED:
            self._refuse(FaultError(ServerFault.TOO_FREQUENT))
        elif self.parser.should_upgrade():  # the parser would pass over its body
            self._refuse(
                FaultError(ServerFault.MALFORMED, "The server speaks HTTP/1.1: no Upgrade.")
            )
        if self._refused:
            raise ValueError("refused")  # stops the parser
        super().on_headers_complete()
        if self._balancer and self._balancer.should_move_one(
            len(self.connections), len(self.tasks)
        ):
            self.cycle.keep_alive = False
        self._in_head = False

    def on_message_complete(self) -> None:
        self._stop_timer()
        self._in_head, self._arriving = True, False
        self._size = self._periods = 0
        super().on_message_complete()

    def send_400_response(self, msg: str) -> None:
        self._refuse(FaultError(ServerFault.MALFORMED))

    def _time_is_up(self) -> None:
        self._periods += 1
        if not self._arriving:
            self.transport.close()  # it has asked nothing, so it is owed no reply
        elif self._size >= self._periods * SMALL_BODY:
            self._timer = self.loop.call_later(self._seconds, self._time_is_up)
        else:
            self._refuse(FaultError(ServerFault.TOO_SLOW))

    def _refuse(self, error: FaultError) -> None:
        if self._refused:
            return
        self._refused, cycle = True, self.cycle
        if self._in_head:  # a reply now would be taken for that of a request still in hand
            owed = not cycle or cycle.response_complete
        else:
            owed = not cycle.response_started and not self.pipeline
        self.pipeline.clear()
        if cycle and not cycle.response_complete:
            cycle.disconnected = True
            cycle.message_event.set()
        reply = fault_reply(error)
        self.app_state["report"](reply, self.client[0] if self.client else "")
        self._stop_timer()
        if not owed:
            self.transport.abort()
            return
        lines = [f"HTTP/1.1 {reply.status_code} {HTTPStatus(reply.status_code).phrase}".encode()]
        lines += (b"%s: %s" % header for header in (*reply.raw_headers, (b"connection", b"close")))
        self.transport.write(b"\r\n".join((*lines, b"", reply.body)))
        if self.transport.can_write_eof():
            self.transport.write_eof()
        self._timer = self.loop.call_later(_LINGER_SECONDS, self.transport.abort)

    def _stop_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
