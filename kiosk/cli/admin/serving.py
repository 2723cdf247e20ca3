"""`serve` runs the central server."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib.util import find_spec
from typing import TYPE_CHECKING, Annotated

import typer
from pydantic import ValidationError

from circulation.errors import LendpointError, WrongCallError, problems
from circulation.server.settings import ServerSettings
from kiosk.cli.options import At, Data, Json, command_group, load_installation
from kiosk.cli.output import answer
from kiosk.installation.wiring import Installation, Now

if TYPE_CHECKING:
    from starlette.types import ASGIApp


app = command_group()

_EXTRA = "fastapi", "httptools", "prometheus_client", "uvicorn", "uvloop"


@app.command()
def serve(
    port: Annotated[int | None, typer.Option(metavar="N", help="Or set server.port.")] = None,
    host: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Loopback, unless given or set.")
    ] = None,
    workers: Annotated[int | None, typer.Option(metavar="N", help="Processes to run.")] = None,
    cert_file: Annotated[
        str | None, typer.Option(metavar="PEM", help="Serve TLS with this certificate chain.")
    ] = None,
    key_file: Annotated[str | None, typer.Option(metavar="PEM", help="Its private key.")] = None,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Run the central server, until it is interrupted."""
    from circulation.store.database import Store

    if missing := [name for name in _EXTRA if find_spec(name) is None]:
        raise LendpointError(
            f"The server needs {', '.join(missing)}. Install with: pip install 'lendpoint[server]'"
        )
    from circulation.server import running

    installation = load_installation(data)
    settings = _with_options(
        installation, port=port, host=host, workers=workers, cert_file=cert_file, key_file=key_file
    )
    # A wrong moment or time zone is reported once here, and not by each worker.
    _ = installation.clock(at), installation.settings.library.zone
    # Any upgrade happens once, before the workers start.
    Store.open(installation.database_url, installation.folder).close()
    running.serve(
        partial(_application, installation, settings, at),
        settings,
        lambda url: answer(in_json, {"url": url}, f"Serving the library at {url}"),
    )


def _with_options(installation: Installation, **options: object) -> ServerSettings:
    given = {name: value for name, value in options.items() if value is not None}
    try:
        return ServerSettings.model_validate(dict(installation.settings.server) | given)
    except ValidationError as error:
        key, why = problems(error)[0]
        raise WrongCallError(f"--{key.replace('_', '-')}: {why}") from None


def _application(installation: Installation, settings: ServerSettings, at: str | None) -> ASGIApp:
    from circulation.server.app import application
    from circulation.store.database import Store

    clock = installation.clock(at)
    return application(
        Store(installation.database_url),
        settings,
        installation.settings.library.zone,
        clock,
        pin_required=installation.settings.signin.pin,
        ways=installation.ways,
        upkeep=_upkeep(installation, clock),
    )


@contextmanager
def _upkeep(installation: Installation, clock: Now) -> Iterator[None]:
    from circulation.upkeep.scheduler import Upkeep
    from kiosk.installation.fleet import alerts

    upkeep = Upkeep(
        installation.operator_backend(clock, "Server"),
        now=clock,
        zone=installation.settings.library.zone,
        mail=installation.settings.mail,
        templates_folder=installation.templates_folder,
        library_name=installation.settings.library.name,
    )
    with ExitStack() as running:
        upkeep.start()
        running.callback(upkeep.stop)
        if watch := alerts(installation, clock):
            watch.start()
            running.callback(watch.stop)
        yield
