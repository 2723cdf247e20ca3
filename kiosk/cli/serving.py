"""`serve`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib.util import find_spec
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.cli.fleet import kiosk
from kiosk.cli.options import At, Data, Json, commands, installation
from kiosk.cli.output import answer

if TYPE_CHECKING:
    from starlette.types import ASGIApp

    from circulation.server.settings import ServerSettings
    from kiosk.installation.wiring import Installation, Now

app = commands()
app.add_typer(kiosk, name="kiosk")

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
    from circulation.errors import LendpointError
    from circulation.store.database import Store

    if missing := [name for name in _EXTRA if find_spec(name) is None]:
        raise LendpointError(
            f"The server needs {', '.join(missing)}. Install with: pip install 'lendpoint[server]'"
        )
    from circulation.server import running

    here = installation(data)
    settings = _with_options(
        here, port=port, host=host, workers=workers, cert_file=cert_file, key_file=key_file
    )
    _ = here.clock(at), here.settings.library.zone  # named here if wrong, not in each worker
    Store.open(here.database_url).close()  # any upgrade happens once, before workers start
    running.serve(
        partial(_application, here, settings, at),
        settings,
        lambda url: answer(in_json, {"url": url}, f"Serving the library at {url}"),
    )


def _with_options(here: Installation, **options: object) -> ServerSettings:
    from pydantic import ValidationError

    from circulation.errors import WrongCallError, problems
    from circulation.server.settings import ServerSettings

    given = {name: value for name, value in options.items() if value is not None}
    try:
        return ServerSettings.model_validate(dict(here.settings.server) | given)
    except ValidationError as error:
        key, why = problems(error)[0]
        raise WrongCallError(f"--{key.replace('_', '-')}: {why}") from None


def _application(here: Installation, settings: ServerSettings, at: str | None) -> ASGIApp:
    from circulation.server.app import application
    from circulation.store.database import Store

    clock = here.clock(at)
    return application(
        Store(here.database_url),
        settings,
        here.settings.library.zone,
        clock,
        pin_required=here.settings.signin.pin,
        ways=here.ways,
        upkeep=_upkeep(here, clock),
    )


@contextmanager
def _upkeep(here: Installation, clock: Now) -> Iterator[None]:
    from backend_client.upkeep import Upkeep
    from kiosk.installation.fleet import alerts

    upkeep = Upkeep(
        here.operator_backend(clock, "Server"),
        now=clock,
        zone=here.settings.library.zone,
        mail=here.settings.mail,
        templates_folder=here.templates_folder,
        library_name=here.settings.library.name,
    )
    with ExitStack() as running:
        upkeep.start()
        running.callback(upkeep.stop)
        if watch := alerts(here, clock):
            watch.start()
            running.callback(watch.stop)
        yield
