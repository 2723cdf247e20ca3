"""The commands for a kiosk's connection to its library: `sync`, `journal` and `sip2`."""

import json
import sys
from collections.abc import Iterator
from contextlib import closing
from dataclasses import asdict, replace
from getpass import getpass
from typing import Annotated

import typer
from pydantic import ValidationError

from backend_client.offline.ownership import HELD_BACK_FIX
from backend_client.settings import BackendSettings
from backend_client.sip2.probe import ProbeReport
from backend_client.sip2.probe import probe as probe_server
from circulation.errors import LendpointError, StoreError, WrongCallError
from circulation.text.labels import normalise
from kiosk.cli.options import At, Data, Json, command_group, load_installation
from kiosk.cli.output import answer, complain, count
from kiosk.installation.logs import keep_log
from kiosk.installation.wiring import Installation, Sip2Connection

app = command_group()
sip2 = command_group("Work with the library's own system, over SIP2.")
app.add_typer(sip2, name="sip2")


@app.command()
def sync(
    same_library: Annotated[
        bool,
        typer.Option("--same-library", help="Send what was kept for another library too."),
    ] = False,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """On a kiosk: send the journal now, and refresh any replica."""
    installation = load_installation(data)
    clock, fault = installation.running_clock(at), {}
    service = installation.connection.sync_service(clock)
    keep_log(installation.folder)
    try:
        try:
            if same_library:
                service.journal.adopt_all()
            service.sync()
        except LendpointError as error:
            fault = {"error": str(error)}
        pending, why = service.backlog()
        if why:
            fault = {"error": f"{fault.get('error', '')} {why} {HELD_BACK_FIX}".strip()}
    finally:
        service.stop()
    said = f"Sent {count(service.sent, 'event')}. {pending:,} still to send."
    answer(in_json, {"sent": service.sent, "pending": pending, **fault}, said)
    if service.warning:
        complain(service.warning)
    if fault or pending:
        complain(fault.get("error", "Some events were not taken. `lendpoint journal` lists them."))
        raise typer.Exit(1)


@app.command()
def journal(
    koc: Annotated[
        bool, typer.Option("--koc", help="Write it as a Koha offline circulation file.")
    ] = False,
    library: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Of several libraries' events, only this one's."),
    ] = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """On a kiosk: list what the server has not been sent yet."""
    from backend_client.offline.journal import TRANSACTIONS, Journal, JournalEntry, koc_lines
    from kiosk.installation.backup import rescue

    def read(source: Installation) -> list[JournalEntry]:
        with closing(Journal(source.folder)) as kept:
            return kept.entries() if kept.path.exists() else []

    installation = load_installation(data)
    try:
        entries = read(installation)
    except StoreError as error:  # its disk may be read-only or full
        with rescue.copy_of(installation, error) as copy:
            entries = read(copy)
    zone = installation.settings.library.zone
    entries = [entry for entry in entries if entry.event.kind in TRANSACTIONS]
    names = list(dict.fromkeys(entry.library for entry in entries))
    if (koc and len(names) > 1 and library is None) or library not in (None, *names):
        choices = ", ".join(map(repr, names)) or "none"
        raise WrongCallError(f"--library should name one library in the journal: {choices}.")
    entries = [entry for entry in entries if library in (None, entry.library)]
    if koc:
        for line in koc_lines(entries, zone):
            typer.echo(line)
        return
    rows, lines = [], []
    for entry in entries:
        e, at = entry.event, entry.event.at.astimezone(zone)
        whose = {"library": entry.library} if len(names) > 1 else {}
        row = {"event": e.kind, "at": at, "card": e.card, "barcode": e.item, "due": e.due}
        rows.append(row | whose)
        cells = f"{at:%Y-%m-%d %H:%M}", f"{e.kind:8}", e.item, e.card, *whose.values()
        lines.append("  ".join(cells))
    answer(in_json, rows, "\n".join(lines) or "There is nothing to send.")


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
    installation = _with_backend_url(load_installation(data), url)
    if pin and not card:
        raise WrongCallError("--pin needs --card.")
    endpoint, typed = Sip2Connection(installation).endpoint(), _read_pin() if pin else None
    if typed == "":
        raise WrongCallError("The PIN is empty.")
    report = probe_server(endpoint, installation.settings.library.zone, card, typed, item)
    answer(
        in_json, {"ok": not report.error, **asdict(report)}, "\n".join(_probe_lines(report)).strip()
    )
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
    from backend_client.sip2.storage import CredentialStore

    barcode = normalise(card or "")
    if bool(barcode) == everyone:
        raise WrongCallError("Give either a card or --all.")
    installation = load_installation(data)
    service = Sip2Connection(installation).sync_service(installation.running_clock(None))
    key = installation.ways.key
    assert key
    with closing(service.file):
        # Whatever sip2.keep_links says now: it may have been on before.
        links = CredentialStore(service.file, key)
        if everyone:
            links.erase_all()
        else:
            service.cards.reset_guesses(barcode)
            service.cards.forget(barcode)
            links.erase_card(barcode)
    answer(in_json, {"outcome": "ok"}, "Erased from this kiosk.")


def _with_backend_url(installation: Installation, url: str | None) -> Installation:
    if url is None:
        return installation
    try:
        given = installation.settings.backend.model_dump(exclude_unset=True)
        backend = BackendSettings.model_validate(given | {"url": url})
    except ValidationError:
        raise WrongCallError("The URL should be like sip2://library.example.org:6001") from None
    return replace(
        installation, settings=installation.settings.model_copy(update={"backend": backend})
    )


def _read_pin() -> str:
    return (getpass("PIN: ") if sys.stdin.isatty() else sys.stdin.readline(1000)).strip()


def _probe_lines(report: ProbeReport) -> Iterator[str]:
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
