"""Gives each operation a route, and passes its requests to the service on worker threads.

Each kind of work has its own threads, so that none can starve lending.
"""

import asyncio
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from circulation import versions
from circulation.bootstrap import find_handler
from circulation.operations.declaration import Access, Effect, Operation, declared
from circulation.operations.fleet import Heartbeat, IsPaused
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.replica import GetTerms
from circulation.operations.signing_in import Identify, SignIn, SignOn, SignOut
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal
from circulation.server import messages
from circulation.server.limits import TokenFilter
from circulation.server.messages import HttpCall, ServerReply
from circulation.server.monitoring import RequestMonitor
from circulation.server.protocol import SESSION, FaultError, ServerFault, path_of, status_of
from circulation.service import LibraryService

#: A borrower stands waiting for these. `GetTerms` is how a kiosk learns that the server is there.
SCANS = Identify, Checkout, Renew, Return, SignOut, GetTerms
#: One kiosk may have this many requests of one kind under way, or that many with large bodies.
MOST_AT_ONCE = 64
MOST_LARGE_AT_ONCE = 4


@dataclass
class _KioskShare:
    """Counts one kiosk's requests to one pool of threads, and makes them take turns."""

    under_way: int = 0
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)


class OperationRoutes:
    """Answers `POST /v1/<operation>`, and shares the threads fairly between kiosks."""

    def __init__(
        self, service: LibraryService, monitor: RequestMonitor, tokens: TokenFilter, threads: int
    ) -> None:
        """Works on `threads` scans at once."""
        self._service, self._monitor, self._tokens = service, monitor, tokens
        sizes = {"scans": threads, "hashing": 1, "bulk": 2, "others": 2, "fleet": 1}
        self.pools = {name: ThreadPoolExecutor(size, name) for name, size in sizes.items()}
        self._shares: dict[tuple[str, str, bool], _KioskShare] = defaultdict(_KioskShare)

    def routes(self) -> list[Route]:
        """Lists the commonest operations first, because Starlette tries the routes in turn."""
        return [
            Route(path_of(each), partial(self._serve, each, _pool_for(each)), methods=["POST"])
            for each in dict.fromkeys((*SCANS, IsPaused, Heartbeat, *declared()))
        ]

    async def _serve(self, kind: type[Operation[Any]], pool: str, request: Request) -> Response:
        began, address, call = time.perf_counter(), messages.address(request), None
        try:
            token_hash = messages.bearer_hash(request)
            await self._tokens.admit(token_hash, address)
            call = messages.read_head(kind, token_hash, request)
            reply = await self._answer_in_turn(call, pool, request)
        except ClientDisconnect:
            return Response(status_code=400)  # nobody is there to read it
        except Exception as error:
            reply = self._monitor.reply_to(error)
        self._monitor.report(reply, address, kind.__name__, time.perf_counter() - began, call)
        return reply

    async def _answer_in_turn(self, call: HttpCall, pool: str, request: Request) -> ServerReply:
        share = self._shares[call.token_hash, pool, call.large]
        if share.under_way >= (MOST_LARGE_AT_ONCE if call.large else MOST_AT_ONCE):
            raise FaultError(ServerFault.TOO_FREQUENT)
        share.under_way += 1
        try:
            call.body = await messages.read_body(call.operation, request)
            # A kiosk queues one job at a time, so that others get a turn however much it asks.
            async with nullcontext() if pool == "scans" else share.turn:
                loop = asyncio.get_running_loop()
                return await loop.run_in_executor(self.pools[pool], answer, self._service, call)
        finally:
            share.under_way -= 1


def answer(service: LibraryService, call: HttpCall) -> ServerReply:
    """Puts one call to the service, and writes its answer in the client's protocol. It blocks."""
    kind = call.operation
    session = service.find_session(
        kind, call.token_hash, call.session_token, keep_others=call.many_sessions
    )
    caller = replace(session.caller, protocol=call.protocol, public_key=call.signer())
    session, call.kiosk_id = replace(session, caller=caller), caller.kiosk_id
    if kind.effect is Effect.CHANGES and not call.request_id:
        raise FaultError(ServerFault.ID_NEEDED)
    call.check_deadline()
    if kind.access in (Access.LIBRARIAN, Access.ADMIN) and not caller.staff_id:
        request = Refusal(Code.NOT_ALLOWED)  # before its body, which may be large, is parsed
    else:
        request = call.parse()
    if isinstance(request, Refusal):
        result, session = request, service.session_after(kind, request, session)
    else:
        result, session = service.run(request, session, call.request_id, call.check_deadline)
    body = versions.dump_answer(kind, result, call.protocol)
    if isinstance(result, Refusal):
        sent = Code(versions.older_value(Code, result.code, call.protocol))
        return ServerReply(body, status_of(sent), result.code)
    return ServerReply(body, headers={SESSION: session.token} if kind in (SignIn, SignOn) else None)


def warm_up() -> None:
    """Loads the scans' handlers and converters, so that the first scans do not wait for them."""
    for operation in *SCANS, SignIn:
        find_handler(operation)
        wire(operation).dump_answer(Refusal(Code.INVALID))
        _ = wire(operation).granted


def _pool_for(operation: type[Operation[Any]]) -> str:
    if operation in SCANS:
        return "scans"
    if operation in (Heartbeat, IsPaused):  # a replica or a report must not silence a kiosk
        return "fleet"
    if any(not each.repr for each in fields(operation)):  # it may hold a PIN or a password
        return "hashing"
    by_staff = operation.access in (Access.LIBRARIAN, Access.ADMIN)
    heavy = operation.access is Access.KIOSK or (by_staff and operation.effect is Effect.BROWSES)
    return "bulk" if heavy else "others"
