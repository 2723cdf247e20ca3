"""The options that commands share, and the ways in which they open the library."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from backend_client.backend import Backend
    from kiosk.installation.wiring import Installation


Data = Annotated[
    Path | None,
    typer.Option(
        "--data", metavar="DIR", help="The folder of settings and store. Or set LENDPOINT_DATA."
    ),
]
Card = Annotated[str, typer.Argument(metavar="CARD", help="The barcode on the member's card.")]
Json = Annotated[bool, typer.Option("--json", help="Answer in JSON.")]
At = Annotated[
    str | None,
    typer.Option("--at", metavar="MOMENT", help="Act as of this moment, such as 2027-03-01T10:00."),
]


def command_group(description: str | None = None) -> typer.Typer:
    """Makes a group of commands. Its help is plain, which starts faster and reads no markup."""
    return typer.Typer(
        help=description,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def load_installation(data: Path | None) -> Installation:
    # `--help` and `decode` need no settings, and `doctor` must start though a library is missing.
    from kiosk.installation.wiring import Installation

    return Installation.load(data)


@contextmanager
def as_operator(data: Path | None, at: str | None = None) -> Iterator[Backend]:
    """Opens this machine's own library, with all of an admin's rights."""
    installation = load_installation(data)
    with closing(installation.operator_backend(installation.clock(at))) as backend:
        yield backend


@contextmanager
def as_anyone(data: Path | None, at: str | None = None) -> Iterator[Backend]:
    """Opens the library for work that needs no rights. On a kiosk, that is through its server."""
    with closing(load_installation(data).connection.public_backend(at)) as backend:
        yield backend
