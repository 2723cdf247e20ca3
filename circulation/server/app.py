"""The web application of one server process."""

from collections.abc import AsyncIterator, Callable
from contextlib import AbstractContextManager, asynccontextmanager
from datetime import datetime, tzinfo

from fastapi import FastAPI
from starlette.routing import Route

from circulation.server.counter import Counter
from circulation.server.lanes import Lane
from circulation.server.metrics import Metrics
from circulation.server.protocol import PREFIX, TIME_PATH
from circulation.server.replies import json_reply
from circulation.server.routes import Routes
from circulation.server.settings import ServerSettings
from circulation.store.database import Store


def application(
    store: Store,
    settings: ServerSettings,
    zone: tzinfo,
    clock: Callable[[], datetime],
    *,
    pin_required: bool,
    upkeep: AbstractContextManager[object],
) -> FastAPI:
    counter = Counter(store, settings, zone, clock, pin_required=pin_required)
    metrics, errands = Metrics(), Lane("errands", 1)
    routes = Routes(counter, settings, metrics, errands)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with upkeep:
            yield
        routes.close()
        errands.close()
        store.close()

    app = FastAPI(lifespan=lifespan, openapi_url=None, redirect_slashes=False)
    app.router.routes.append(Route(PREFIX + "{operation:path}", routes))
    app.router.routes.append(Route(TIME_PATH, json_reply({})))
    app.router.routes.append(Route("/health", json_reply({})))
    return app
