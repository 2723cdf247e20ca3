"""A route for each declared operation."""

import collections
import logging
import time
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

from starlette.types import Receive, Scope, Send

from circulation.errors import StoreError
from circulation.operations.declaration import Access, Effect, Operation, declared
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.replica import GetTerms
from circulation.operations.signing_in import Identify, SignOut
from circulation.server import reading
from circulation.server.counter import Call, Counter
from circulation.server.lanes import Lane
from circulation.server.limits import Gate
from circulation.server.metrics import Metrics
from circulation.server.protocol import Fault, FaultError, path_of
from circulation.server.replies import Reply, fault_reply
from circulation.server.settings import ServerSettings

#: Of one kiosk's requests in one lane. A kiosk sends one at a time, and its link another.
MOST_AT_ONCE = 8

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Route:
    name: str
    operation: type[Operation[Any]]
    lane: Lane


class Routes:
    """Plain ASGI: a look-up by path costs far less than trying a hundred patterns in turn."""

    def __init__(
        self, counter: Counter, settings: ServerSettings, metrics: Metrics, errands: Lane
    ) -> None:
        self._counter, self._settings, self._metrics = counter, settings, metrics
        self._lanes = {
            "lending": Lane("lending", settings.threads),
            "hashing": Lane("hashing", 1),
            "bulk": Lane("bulk", 2),
            "others": Lane("others", 2),
        }
        self._gate = Gate(settings.requests_a_second, lambda: errands.run(counter.sessions.issued))
        self._routes = {
            path_of(each): _Route(each.__name__, each, self._lanes[_lane_of(each)])
            for each in declared()
        }
        self._under_way: collections.Counter[tuple[str, Lane]] = collections.Counter()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        began, route = time.perf_counter(), self._routes.get(scope["path"])
        address, call = scope["client"][0] if scope["client"] else "", None
        try:
            if route is None:
                raise FaultError(Fault.UNKNOWN_ROUTE)
            if scope["method"] != "POST":
                raise FaultError(Fault.WRONG_METHOD)
            headers = dict(scope["headers"])
            if not (token := reading.bearer(headers)):
                raise self._gate.stranger(address)
            await self._gate.admit(token, address)
            call = reading.read_head(route.operation, token, headers)
            reply = await self._answer(call, route.lane, receive)
        except Exception as error:
            reply = _explained(error)
        await reply(scope, receive, send)
        name, seconds = route.name if route else "", time.perf_counter() - began
        self._metrics.count(name, reply.status, reply.code, seconds)
        faulty = isinstance(reply.code, Fault)
        if faulty or self._settings.log_requests:
            facts = {
                "operation": name,
                "status": reply.status,
                "code": reply.code,
                "ms": round(seconds * 1000, 1),
                "kiosk": call and call.kiosk_id,
                "id": call and call.request_id,
                "address": address,
            }
            _log.log(logging.WARNING if faulty else logging.INFO, "request", extra={"facts": facts})

    def close(self) -> None:
        for lane in self._lanes.values():
            lane.close()

    async def _answer(self, call: Call, lane: Lane, receive: Receive) -> Reply:
        key = call.token, lane
        if self._under_way[key] >= MOST_AT_ONCE:
            raise FaultError(Fault.TOO_FREQUENT)
        self._under_way[key] += 1
        try:
            seconds = self._settings.arrival_seconds
            call.body = await reading.read_body(call.operation, receive, seconds)
            return await lane.run(partial(self._counter.answer, call))
        finally:
            self._under_way[key] -= 1


def _lane_of(operation: type[Operation[Any]]) -> str:
    if any(not each.repr for each in fields(operation)):  # it holds a PIN or a password
        return "hashing"
    if operation in (Identify, Checkout, Renew, Return, SignOut, GetTerms):
        return "lending"
    by_staff = operation.access in (Access.LIBRARIAN, Access.ADMIN)
    heavy = operation.access is Access.KIOSK or (by_staff and operation.effect is Effect.READS)
    return "bulk" if heavy else "others"


def _explained(error: Exception) -> Reply:
    if isinstance(error, FaultError):
        reply = fault_reply(error)
        if error.fault is Fault.WRONG_METHOD:
            reply.headers = ((b"allow", b"POST"),)
        return reply
    if isinstance(error, StoreError):
        _log.error("%s", error)
        return fault_reply(FaultError(Fault.STORE_FAULT))
    _log.error("Lendpoint met a fault of its own.", exc_info=error)
    return fault_reply(FaultError(Fault.SERVER_FAULT))
