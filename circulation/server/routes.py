"""A route for each declared operation."""

import asyncio
import time
from collections import defaultdict
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Any

from starlette.requests import ClientDisconnect
from starlette.types import Receive, Scope, Send

from circulation.operations.declaration import Access, Effect, Operation, declared
from circulation.operations.fleet import Heartbeat, IsPaused
from circulation.server import reading
from circulation.server.counter import SCANS, Call, Counter
from circulation.server.lanes import Lane, SharedLook
from circulation.server.limits import Gate
from circulation.server.protocol import Fault, FaultError, path_of
from circulation.server.replies import Reply
from circulation.server.reporting import Reporter
from circulation.server.settings import ServerSettings

#: Of one kiosk's requests of one kind. A kiosk sends one at a time, and its link another.
MOST_AT_ONCE = 64
MOST_LARGE_AT_ONCE = 4


@dataclass
class _Share:
    """What one kiosk has of one lane."""

    under_way: int = 0
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)


class Routes:
    """Plain ASGI: a look-up by path costs far less than trying a hundred patterns in turn."""

    def __init__(
        self, counter: Counter, settings: ServerSettings, reporter: Reporter, errands: Lane
    ) -> None:
        self._counter, self._reporter = counter, reporter
        threads = {"scans": settings.threads, "hashing": 1, "bulk": 2, "others": 2, "fleet": 1}
        self._lanes = {name: Lane(name, number) for name, number in threads.items()}
        self._gate = Gate(settings.requests_a_second, SharedLook(errands, counter.sessions.issued))
        self._routes = {path_of(each): (each, _lane_of(each)) for each in declared()}
        self._shares: dict[tuple[str, str, bool], _Share] = defaultdict(_Share)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        began, route = time.perf_counter(), self._routes.get(scope["path"])
        address, call = reading.address(scope), None
        try:
            if route is None:
                raise FaultError(Fault.UNKNOWN_ROUTE)
            if scope["method"] != "POST":
                raise FaultError(Fault.WRONG_METHOD, headers=((b"allow", b"POST"),))
            headers = dict(scope["headers"])
            token = reading.bearer(headers)
            await self._gate.admit(token, address)
            call = reading.read_head(route[0], token, headers)
            reply = await self._answer(call, route[1], receive)
        except ClientDisconnect:
            return
        except Exception as error:
            reply = self._reporter.explain(error)
        name = route[0].__name__ if route else ""
        self._reporter.report(reply, address, name, time.perf_counter() - began, call)
        await reply(scope, receive, send)

    def close(self) -> None:
        for lane in self._lanes.values():
            lane.close()

    async def _answer(self, call: Call, lane: str, receive: Receive) -> Reply:
        share = self._shares[call.token, lane, call.large]
        if share.under_way >= (MOST_LARGE_AT_ONCE if call.large else MOST_AT_ONCE):
            raise FaultError(Fault.TOO_FREQUENT)
        share.under_way += 1
        try:
            call.body = await reading.read_body(call.operation, receive)
            work = partial(self._counter.answer, call)
            if lane == "scans":
                return await self._lanes[lane].run(work)
            async with share.turn:  # so that kiosks take turns, however much one of them asks
                return await self._lanes[lane].run(work)
        finally:
            share.under_way -= 1


def _lane_of(operation: type[Operation[Any]]) -> str:
    if operation in SCANS:
        return "scans"
    if operation in (Heartbeat, IsPaused):  # a replica or a report must not silence a kiosk
        return "fleet"
    if any(not each.repr for each in fields(operation)):  # it may hold a PIN or a password
        return "hashing"
    by_staff = operation.access in (Access.LIBRARIAN, Access.ADMIN)
    heavy = operation.access is Access.KIOSK or (by_staff and operation.effect is Effect.BROWSES)
    return "bulk" if heavy else "others"
