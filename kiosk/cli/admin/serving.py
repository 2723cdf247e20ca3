"""`serve` runs the central server."""

from typing import Annotated

import typer
from pydantic import ValidationError

from circulation.errors import WrongCallError, problems
from circulation.server import assembly
from circulation.server.settings import ServerSettings
from circulation.service import LibraryConfig
from kiosk.cli.options import At, Data, Json, command_group, load_installation
from kiosk.cli.output import answer
from kiosk.installation.wiring import Installation

app = command_group()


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
    installation = load_installation(data)
    settings = installation.settings
    server = _with_options(
        installation, port=port, host=host, workers=workers, cert_file=cert_file, key_file=key_file
    )
    library = LibraryConfig(
        installation.database_url,
        settings.library.zone,
        settings.signin.pin,
        installation.ways,
        installation.clock(at),
        installation.folder,
    )
    config = assembly.ServerConfig(
        server,
        library,
        settings.library.name,
        settings.mail,
        installation.templates_folder,
        installation.alert_options,
    )
    assembly.serve(
        config, lambda url: answer(in_json, {"url": url}, f"Serving the library at {url}")
    )


def _with_options(installation: Installation, **options: object) -> ServerSettings:
    given = {name: value for name, value in options.items() if value is not None}
    try:
        return ServerSettings.model_validate(dict(installation.settings.server) | given)
    except ValidationError as error:
        key, why = problems(error)[0]
        raise WrongCallError(f"--{key.replace('_', '-')}: {why}") from None
