"""uvicorn's HTTP, with limits on what has not yet become a whole request."""

import asyncio
from http import HTTPStatus
from typing import Any

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from circulation.server.balance import Balance
from circulation.server.protocol import LARGE_BODY, LONGEST_HEAD, SMALL_BODY, Fault, FaultError
from circulation.server.replies import CLOSE, fault_reply

_MOST_PIPELINED = 16
# To close at once on a client that is still sending would reset it, and lose it the reply.
_LINGER_SECONDS = 1


class Connection(HttpToolsProtocol):
    def __init__(self, *args: Any, balance: Balance | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        self._balance = balance
        self._seconds: float = self.app_state["arrival_seconds"]
        self._timer: asyncio.TimerHandle | None = None
        self._in_head, self._arriving, self._refused = True, False, False
        # Of the request that is arriving.
        self._size = self._spells = 0

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        if self._balance:
            self._balance.publish(len(self.connections))
        self._timer = self.loop.call_later(self._seconds, self._time_is_up)

    def connection_lost(self, exc: Exception | None) -> None:
        self._stop_timer()
        super().connection_lost(exc)
        if self._balance:
            self._balance.publish(len(self.connections))

    def data_received(self, data: bytes) -> None:
        if self._refused:
            return
        self._arriving = True
        super().data_received(data)
        if self._refused or not self._arriving:
            return
        self._size += len(data)
        if self._in_head and self._size > LONGEST_HEAD:
            self._refuse(FaultError(Fault.HEAD_TOO_LARGE))
        elif self._size > 2 * LARGE_BODY:  # it has had its answer, or hides in chunks' trimmings
            self._refuse(FaultError(Fault.TOO_LARGE))
        elif not self._timer:
            self._timer = self.loop.call_later(self._seconds, self._time_is_up)

    def on_message_begin(self) -> None:
        self._arriving = True
        super().on_message_begin()

    def on_headers_complete(self) -> None:
        if len(self.url) + sum(len(n) + len(v) + 4 for n, v in self.headers) > LONGEST_HEAD:
            self._refuse(FaultError(Fault.HEAD_TOO_LARGE))
        elif len(self.pipeline) >= _MOST_PIPELINED:
            self._refuse(FaultError(Fault.TOO_FREQUENT))
        elif self.parser.should_upgrade():  # the parser would pass over its body
            self._refuse(FaultError(Fault.MALFORMED, "The server speaks HTTP/1.1: no Upgrade."))
        if self._refused:
            raise ValueError("refused")  # stops the parser
        super().on_headers_complete()
        if self._balance and self._balance.should_move_one(len(self.connections), len(self.tasks)):
            self.cycle.keep_alive = False
        self._in_head = False

    def on_message_complete(self) -> None:
        self._stop_timer()
        self._in_head, self._arriving = True, False
        self._size = self._spells = 0
        super().on_message_complete()

    def send_400_response(self, msg: str) -> None:
        self._refuse(FaultError(Fault.MALFORMED))

    def _time_is_up(self) -> None:
        self._spells += 1
        if not self._arriving:
            self.transport.close()  # it has asked nothing, so it is owed no reply
        elif self._size >= self._spells * SMALL_BODY:
            self._timer = self.loop.call_later(self._seconds, self._time_is_up)
        else:
            self._refuse(FaultError(Fault.TOO_SLOW))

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
        lines = [f"HTTP/1.1 {reply.status} {HTTPStatus(reply.status).phrase}".encode()]
        lines += (b"%s: %s" % header for header in (*reply.all_headers(), CLOSE))
        self.transport.write(b"\r\n".join((*lines, b"", reply.body)))
        if self.transport.can_write_eof():
            self.transport.write_eof()
        self._timer = self.loop.call_later(_LINGER_SECONDS, self.transport.abort)

    def _stop_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
