"""Puts the server together: the store, the service, its HTTP front and the background work."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from circulation.engine.caller import Caller
from circulation.errors import LendpointError
from circulation.fleet.alerts import AlertOptions, Alerts
from circulation.fleet.sessions import SessionStore
from circulation.notices.settings import MailSettings
from circulation.server.settings import ServerSettings
from circulation.service import LibraryConfig, LibraryService, LocalTerminal
from circulation.store.database import Store
from circulation.upkeep.scheduler import Upkeep

if TYPE_CHECKING:
    from starlette.types import ASGIApp

_EXTRA = "httptools", "prometheus_client", "starlette", "uvicorn", "uvloop"


@dataclass(frozen=True)
class ServerConfig:
    """Holds all that a server is made from. It is pickled for each worker process."""

    settings: ServerSettings
    library: LibraryConfig
    library_name: str
    mail: MailSettings
    templates_folder: Path
    alerts: AlertOptions | None = None


def serve(config: ServerConfig, listening: Callable[[str], None]) -> None:
    """Serves the library until SIGTERM or SIGINT. `listening` is told the server's URL."""
    if missing := [name for name in _EXTRA if find_spec(name) is None]:
        raise LendpointError(
            f"The server needs {', '.join(missing)}. Install with: pip install 'lendpoint[server]'"
        )
    from circulation.server.processes import run_workers  # needs the extra

    # Any upgrade happens once, before the workers start.
    Store.open(config.library.url, config.library.data_folder).close()
    run_workers(partial(_make_app, config), config.settings, listening)


def _make_app(config: ServerConfig) -> ASGIApp:
    # prometheus_client must not be imported until `run_workers` has set its environment.
    from circulation.server.app import make_app

    settings, store = config.settings, Store(config.library.url)
    sessions = SessionStore(store, settings.visit_minutes, settings.staff_minutes)
    service = LibraryService(store, config.library, sessions)
    return make_app(service, settings, _background_work(config))


@contextmanager
def _background_work(config: ServerConfig) -> Iterator[None]:
    """Runs the nightly job, the outbox and the alerts, on connections that no scan needs."""
    library = config.library
    upkeep = Upkeep(
        LocalTerminal(library, Caller("Server", operator=True)),
        now=library.now,
        zone=library.zone,
        mail=config.mail,
        templates_folder=config.templates_folder,
        library_name=config.library_name,
    )
    with ExitStack() as running:
        upkeep.start()
        running.callback(upkeep.stop)
        if config.alerts:
            alerts = Alerts(LocalTerminal(library, Caller("Alerts", operator=True)), config.alerts)
            alerts.start()
            running.callback(alerts.stop)
        yield
