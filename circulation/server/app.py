"""The web application of one server process."""

import asyncio
import gc
from collections.abc import AsyncIterator, Callable
from contextlib import AbstractContextManager, asynccontextmanager
from datetime import datetime, tzinfo
from typing import Any

from fastapi import FastAPI, Request, Response
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Receive, Scope, Send

from circulation.engine.capabilities import Capabilities
from circulation.server import reading
from circulation.server.counter import Counter
from circulation.server.lanes import Lane
from circulation.server.pages import pages, response
from circulation.server.protocol import PREFIX, Fault, FaultError
from circulation.server.reporting import Reporter
from circulation.server.routes import Routes
from circulation.server.settings import ServerSettings
from circulation.store.database import Store

_SWEEP_SECONDS = 60


def application(
    store: Store,
    settings: ServerSettings,
    zone: tzinfo,
    clock: Callable[[], datetime],
    *,
    pin_required: bool,
    ways: Capabilities,
    upkeep: AbstractContextManager[object],
) -> ASGIApp:
    """It closes the store when it stops."""
    counter = Counter(store, settings, zone, clock, pin_required=pin_required, ways=ways)
    reporter = Reporter(log_requests=settings.log_requests)
    errands, writing = Lane("errands", 1), Lane("pages", 1)
    routes = Routes(counter, settings, reporter, errands)

    async def keep_sweeping() -> None:
        while True:
            try:
                await errands.run(lambda: counter.sessions.sweep(clock()))
            except Exception as error:
                reporter.explain(error)
            await asyncio.sleep(_SWEEP_SECONDS)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[dict[str, Any]]:
        counter.warm_up()
        gc.freeze()  # or each full collection would stop every scan to walk the imported modules
        sweeping = asyncio.create_task(keep_sweeping())
        with upkeep:
            yield {"arrival_seconds": settings.arrival_seconds, "report": reporter.report}
        sweeping.cancel()
        for part in routes, errands, writing, store:
            part.close()

    async def refuse(request: Request, error: Exception) -> Response:
        if isinstance(error, HTTPException):
            allowed = tuple((b"allow", each.encode()) for each in (error.headers or {}).values())
            fault = Fault.WRONG_METHOD if error.status_code == 405 else Fault.UNKNOWN_ROUTE
            error = FaultError(fault, headers=allowed)
        reply = reporter.explain(error)
        reporter.report(reply, reading.address(request.scope))
        return response(reply)

    app = FastAPI(
        lifespan=lifespan,
        openapi_url=None,  # nor, then, its pages that load scripts from elsewhere
        redirect_slashes=False,
        exception_handlers=dict.fromkeys((HTTPException, FaultError, Exception), refuse),
    )
    app.include_router(pages(counter, settings, reporter, errands, writing))

    async def dispatch(scope: Scope, receive: Receive, send: Send) -> None:
        operation = scope["type"] == "http" and scope["path"].startswith(PREFIX)
        await (routes if operation else app)(scope, receive, send)

    return dispatch
