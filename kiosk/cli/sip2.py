"""`sip2`: test a library's own system, and erase what this kiosk has linked to its cards."""

from __future__ import annotations

import json
import sys
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.cli.options import Data, Json, commands, installation
from kiosk.cli.output import answer, complain

if TYPE_CHECKING:
    from collections.abc import Iterator

    from backend_client.sip2.probe import Report
    from kiosk.installation.wiring import Installation

app = commands()
sip2 = commands("Work with the library's own system, over SIP2.")
app.add_typer(sip2, name="sip2")


@sip2.command()
def probe(
    url: Annotated[
        str | None, typer.Argument(metavar="[URL]", help="In place of backend.url.")
    ] = None,
    card: Annotated[str, typer.Option(metavar="BARCODE", help="A card to look up.")] = "",
    pin: Annotated[bool, typer.Option("--pin", help="Ask for its PIN, and test that.")] = False,
    item: Annotated[str, typer.Option(metavar="BARCODE", help="A book to look up.")] = "",
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Test the server without changing anything, and suggest settings."""
    from backend_client.sip2 import probe as probing
    from circulation.errors import WrongCallError

    here = _pointed_at(installation(data), url)
    if pin and not card:
        raise WrongCallError("--pin needs --card.")
    endpoint, typed = here.sip2_endpoint(), _typed_pin() if pin else None
    if typed == "":
        raise WrongCallError("The PIN is empty.")
    report = probing.probe(endpoint, here.settings.library.zone, card, typed, item)
    answer(in_json, {"ok": not report.error, **asdict(report)}, "\n".join(_lines(report)).strip())
    if report.error:
        complain(report.error)
        raise typer.Exit(1)


@sip2.command()
def forget(
    card: Annotated[str | None, typer.Argument(metavar="[CARD]")] = None,
    everyone: Annotated[bool, typer.Option("--all", help="Every eye and linked ID.")] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Erase a card's eye, linked ID and offline PIN from this kiosk, and unlock it here."""
    from contextlib import closing

    from backend_client.sip2.kept.links import Links
    from circulation.errors import WrongCallError
    from circulation.labels import normalise

    barcode = normalise(card or "")
    if bool(barcode) == everyone:
        raise WrongCallError("Give either a card or --all.")
    here = installation(data)
    link, key = here.sip2_link(here.running_clock(None)), here.ways.key
    assert key
    with closing(link.file):
        # Whatever sip2.keep_links says now: it may have been on before.
        links = Links(link.file, key)
        if everyone:
            links.erase_all()
        else:
            link.cards.forgive(barcode)
            link.cards.forget(barcode)
            links.erase_card(barcode)
    answer(in_json, {"outcome": "ok"}, "Erased from this kiosk.")


def _pointed_at(here: Installation, url: str | None) -> Installation:
    from pydantic import ValidationError

    from backend_client.settings import BackendSettings
    from circulation.errors import WrongCallError

    if url is None:
        return here
    try:
        given = here.settings.backend.model_dump(exclude_unset=True)
        backend = BackendSettings.model_validate(given | {"url": url})
    except ValidationError:
        raise WrongCallError("The URL should be like sip2://library.example.org:6001") from None
    return replace(here, settings=here.settings.model_copy(update={"backend": backend}))


def _typed_pin() -> str:
    from getpass import getpass

    return (getpass("PIN: ") if sys.stdin.isatty() else sys.stdin.readline(1000)).strip()


def _lines(report: Report) -> Iterator[str]:
    yield from report.exchange
    yield ""
    for heading, wanted in ("Offered", True), ("Not offered", False):
        if names := [name for name, offered in report.supported.items() if offered is wanted]:
            yield f"{heading}: {', '.join(names)}."
    yield from ["", *report.findings] if report.findings else []
    if report.suggested:
        yield "\nSuggested for lendpoint.toml:"
    section = ""
    for name, value in sorted(report.suggested.items()):
        its_section, _, key = name.partition(".")
        if its_section != section:
            yield f"  [{(section := its_section)}]"
        yield f"  {key} = {json.dumps(value)}"
