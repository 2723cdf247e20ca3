"""What the commands share: their common options, and their way to the library."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from backend_client.backend import Backend
    from kiosk.installation.wiring import Installation


def _as_if_set(folder: Path | None) -> Path | None:
    # A store on PostgreSQL knows only its address, and looks here for where to back itself up.
    if folder:
        os.environ["LENDPOINT_DATA"] = str(folder.absolute())
    return folder


Data = Annotated[
    Path | None,
    typer.Option(
        "--data",
        metavar="DIR",
        help="The folder of settings and store. Or set LENDPOINT_DATA.",
        callback=_as_if_set,
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Answer in JSON.")]
At = Annotated[
    str | None,
    typer.Option("--at", metavar="MOMENT", help="Act as of this moment, such as 2027-03-01T10:00."),
]


def commands(description: str | None = None) -> typer.Typer:
    """A group of commands. Plain help starts faster, and never takes text for markup."""
    return typer.Typer(
        help=description,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def installation(data: Path | None) -> Installation:
    from kiosk.installation.wiring import Installation

    return Installation.load(data)


@contextmanager
def as_operator(data: Path | None, at: str | None = None) -> Iterator[Backend]:
    here = installation(data)
    with closing(here.operator_backend(here.clock(at))) as backend:
        yield backend


@contextmanager
def as_anyone(data: Path | None, at: str | None = None) -> Iterator[Backend]:
    """For what needs no rights, and so also works on a kiosk, through its server."""
    here = installation(data)
    # The server keeps its own time.
    remote = here.settings.backend.url and at is None
    with closing(here.server() if remote else here.operator_backend(here.clock(at))) as backend:
        yield backend
