"""What may be read without a kiosk's token: health, time, metrics and the OpenAPI document."""

import asyncio
from functools import cache
from hmac import compare_digest

from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST

from circulation.errors import StoreError
from circulation.security.keys import token_hash
from circulation.server import openapi, reading
from circulation.server.counter import Counter
from circulation.server.lanes import Lane, SharedLook
from circulation.server.protocol import TIME_PATH, Fault, FaultError
from circulation.server.replies import Reply, json_reply
from circulation.server.reporting import Reporter
from circulation.server.settings import ServerSettings

_HEALTH_SECONDS = 3


def pages(
    counter: Counter, settings: ServerSettings, reporter: Reporter, errands: Lane, writing: Lane
) -> APIRouter:
    """`writing` never waits for the store, so metrics can be read while that hangs."""
    router = APIRouter()
    probe, counts = SharedLook(errands, counter.probe), SharedLook(writing, reporter.metrics.text)
    document = cache(lambda: json_reply(openapi.document()))

    @router.api_route("/health", methods=["GET", "HEAD"])
    async def health() -> Response:
        try:
            await asyncio.wait_for(probe(), _HEALTH_SECONDS)
        except TimeoutError:
            return response(reporter.explain(StoreError("The store does not answer.")))
        except StoreError as error:
            return response(reporter.explain(error))
        return response(json_reply({"status": "ok"}))

    @router.get(TIME_PATH)
    async def time() -> Response:
        return response(json_reply({}))

    @router.get("/metrics")
    async def metrics(request: Request) -> Response:
        needed = settings.metrics_token.get_secret_value()
        shown = reading.bearer(dict(request.scope["headers"]))
        if needed and not compare_digest(shown, token_hash(needed)):
            raise FaultError(Fault.UNKNOWN_TOKEN)
        return response(Reply(200, await counts(), media_type=CONTENT_TYPE_LATEST.encode()))

    @router.get("/openapi.json")
    async def described() -> Response:
        return response(await writing.run(document))

    return router


def response(reply: Reply) -> Response:
    made = Response(reply.body, reply.status)
    made.raw_headers = reply.all_headers()
    return made
