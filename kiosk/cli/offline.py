"""`sync`, `journal` and `review`: what a kiosk did without its server."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from dataclasses import asdict
from itertools import count as numbers
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.cli.options import At, Data, Json, commands, installation
from kiosk.cli.output import answer, complain, count, say

if TYPE_CHECKING:
    from backend_client.sip2.kept.reviews import KioskReview
    from circulation.operations.offline import Review
    from kiosk.installation.wiring import Installation

app = commands()

_A_PAGE = 1000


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
    from backend_client.offline.ownership import HELD_BACK_FIX
    from circulation.errors import LendpointError
    from kiosk.installation.logs import keep_log

    here = installation(data)
    clock, fault = here.running_clock(at), {}
    link = here.sip2_link(clock) if here.settings.backend.is_sip2 else here.link(clock)
    keep_log(here.folder)
    try:
        try:
            if same_library:
                link.journal.adopt_all()
            link.sync()
        except LendpointError as error:
            fault = {"error": str(error)}
        held_back, why = link.journal.held_back()
        pending = link.journal.pending() + held_back
        if why:
            fault = {"error": f"{fault.get('error', '')} {why} {HELD_BACK_FIX}".strip()}
    finally:
        link.stop()
    said = f"Sent {count(link.sent, 'event')}. {pending:,} still to send."
    answer(in_json, {"sent": link.sent, "pending": pending, **fault}, said)
    if untrusted := getattr(link, "untrusted", ""):
        complain(untrusted)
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
    from backend_client.offline.journal import TRANSACTIONS, Entry, Journal
    from backend_client.offline.koc import koc_lines
    from circulation.errors import StoreError, WrongCallError
    from kiosk.installation.backup import rescue

    def read(source: Installation) -> list[Entry]:
        with closing(Journal(source.folder)) as kept:
            return kept.entries() if kept.path.exists() else []

    here = installation(data)
    try:
        entries = read(here)
    except StoreError as error:  # its disk may be read-only or full
        with rescue.copy_of(here, error) as copy:
            entries = read(copy)
    zone = here.settings.library.zone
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


@app.command()
def review(
    settle: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="Take this entry off the list.")
    ] = None,
    note: Annotated[str, typer.Option(help="With --settle: what was done about it.")] = "",
    settled: Annotated[bool, typer.Option("--settled", help="List the settled entries.")] = False,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """List offline events that broke a rule, and need a member of staff."""
    here = installation(data)
    if settle is not None:
        _settle(here, settle, note, at)
        answer(in_json, {"outcome": "ok"}, f"Entry {settle} is settled.")
        return
    found = _reviews(here, settled, at)
    if in_json or not found:
        answer(in_json, list(map(asdict, found)), "There is nothing to review.")
        return
    zone = here.settings.library.zone
    for each in found:
        when = f"{each.happened_at.astimezone(zone):%Y-%m-%d %H:%M}"
        say(f"{each.id}. {when}, {each.event} at {each.kiosk}: {each.reason}")
        say(f"   {each.barcode} {each.title}" + f", card {each.card}" * bool(each.card))
        say(f"   {each.detail} {each.note}".rstrip())


def _settle(here: Installation, number: int, note: str, at: str | None) -> None:
    from backend_client.backend import granted
    from circulation.operations.offline import SettleReview

    if here.settings.backend.is_sip2:
        with closing(here.sip2_reviews()) as reviews:
            reviews.settle(number, note, here.clock(at)())
    else:
        with closing(here.operator_backend(here.clock(at))) as backend:
            granted(backend.call(SettleReview(number, note)))


def _reviews(here: Installation, settled: bool, at: str | None) -> Sequence[Review | KioskReview]:
    from backend_client.backend import granted
    from circulation.operations.offline import ListReviews

    if here.settings.backend.is_sip2:
        with closing(here.sip2_reviews()) as reviews:
            return reviews.listed(settled=settled)
    found: list[Review] = []
    with closing(here.operator_backend(here.clock(at))) as backend:
        for start in numbers(0, _A_PAGE):
            found += granted(backend.call(ListReviews(settled, start=start, limit=_A_PAGE)))
            if len(found) < start + _A_PAGE:
                break
    return found
