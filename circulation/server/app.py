"""Makes one server process's web application: its routes, its pages and its lifespan."""

import asyncio
import gc
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, asynccontextmanager
from functools import cache
from hmac import compare_digest
from typing import Any

from prometheus_client import CONTENT_TYPE_LATEST
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.routing import Route

from circulation.engine.caller import Caller
from circulation.errors import StoreError
from circulation.operations.library import Probe
from circulation.security.keys import token_hash
from circulation.server import messages, openapi
from circulation.server.limits import CoalescedCall, TokenFilter
from circulation.server.messages import ServerReply, as_json
from circulation.server.monitoring import RequestMonitor
from circulation.server.protocol import TIME_PATH, FaultError, ServerFault
from circulation.server.routes import OperationRoutes, warm_up
from circulation.server.settings import ServerSettings
from circulation.service import LibraryService, Session

_SWEEP_SECONDS = 60
_HEALTH_SECONDS = 3


def make_app(
    service: LibraryService, settings: ServerSettings, background: AbstractContextManager[object]
) -> Starlette:
    """Makes the application. It runs `background` while it serves, and then closes the service."""
    monitor = RequestMonitor(log_requests=settings.log_requests)
    # The pages' thread never waits for the store, so metrics can be read while that hangs.
    store_thread, page_thread = ThreadPoolExecutor(1, "store"), ThreadPoolExecutor(1, "pages")
    tokens = CoalescedCall(store_thread, service.sessions.token_hashes)
    operations = OperationRoutes(
        service, monitor, TokenFilter(settings.requests_a_second, tokens), settings.threads
    )

    async def keep_sweeping() -> None:
        while True:
            try:
                sweep = store_thread.submit(service.sessions.sweep, service.config.now())
                await asyncio.wrap_future(sweep)
            except Exception as error:
                monitor.reply_to(error)
            await asyncio.sleep(_SWEEP_SECONDS)

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[dict[str, Any]]:
        warm_up()
        gc.freeze()  # or each full collection would stop every scan to walk the imported modules
        sweeping = asyncio.create_task(keep_sweeping())
        with background:
            yield {"arrival_seconds": settings.arrival_seconds, "report": monitor.report}
        sweeping.cancel()
        for pool in store_thread, page_thread, *operations.pools.values():
            pool.shutdown(wait=False, cancel_futures=True)
        service.close()

    async def refuse(request: Request, error: Exception) -> ServerReply:
        if isinstance(error, HTTPException):
            fault = (
                ServerFault.WRONG_METHOD if error.status_code == 405 else ServerFault.UNKNOWN_ROUTE
            )
            error = FaultError(fault, headers=error.headers)
        reply = monitor.reply_to(error)
        monitor.report(reply, messages.address(request))
        return reply

    pages = _pages(service, settings, monitor, store_thread, page_thread)
    app = Starlette(
        routes=[*operations.routes(), *pages],
        lifespan=lifespan,
        exception_handlers=dict.fromkeys((HTTPException, FaultError, Exception), refuse),
    )
    app.router.redirect_slashes = False
    return app


def _pages(
    service: LibraryService,
    settings: ServerSettings,
    monitor: RequestMonitor,
    store_thread: ThreadPoolExecutor,
    page_thread: ThreadPoolExecutor,
) -> list[Route]:
    """Makes the routes that need no kiosk's token: health, time, metrics and OpenAPI."""
    probe = CoalescedCall(store_thread, lambda: service.run(Probe(), Session(Caller("Server"))))
    read_metrics = CoalescedCall(page_thread, monitor.metrics)
    document = cache(lambda: as_json(openapi.document()))

    async def health(_: Request) -> ServerReply:
        try:
            await asyncio.wait_for(probe(), _HEALTH_SECONDS)
        except TimeoutError:
            return monitor.reply_to(StoreError("The store does not answer."))
        except StoreError as error:
            return monitor.reply_to(error)
        return ServerReply(as_json({"status": "ok"}))

    async def time(_: Request) -> ServerReply:
        return ServerReply(as_json({}))

    async def metrics(request: Request) -> ServerReply:
        needed = settings.metrics_token.get_secret_value()
        if needed and not compare_digest(messages.bearer_hash(request), token_hash(needed)):
            raise FaultError(ServerFault.UNKNOWN_TOKEN)
        return ServerReply(await read_metrics(), media_type=CONTENT_TYPE_LATEST)

    async def describe(_: Request) -> ServerReply:
        return ServerReply(await asyncio.wrap_future(page_thread.submit(document)))

    return [
        Route("/health", health),
        Route(TIME_PATH, time),
        Route("/metrics", metrics),
        Route("/openapi.json", describe),
    ]
