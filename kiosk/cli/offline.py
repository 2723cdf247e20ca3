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
def sync(at: At = None, data: Data = None, in_json: Json = False) -> None:
    """On a kiosk: send the journal now, and refresh any replica."""
    from circulation.errors import LendpointError
    from kiosk.installation.logs import keep_log

    here = installation(data)
    clock, fault = here.running_clock(at), {}
    link = here.sip2_link(clock) if here.settings.backend.is_sip2 else here.link(clock)
    keep_log(here.folder)
    try:
        try:
            link.sync()
        except LendpointError as error:
            fault = {"error": str(error)}
        pending = link.journal.pending()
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
    data: Data = None,
    in_json: Json = False,
) -> None:
    """On a kiosk: list what the server has not been sent yet."""
    from backend_client.offline.journal import TRANSACTIONS, Journal
    from backend_client.offline.koc import koc_lines

    here = installation(data)
    with closing(Journal(here.folder)) as kept:
        entries = kept.entries() if kept.path.exists() else []
    zone = here.settings.library.zone
    if koc:
        for line in koc_lines(entries, zone):
            typer.echo(line)
        return
    events = [entry.event for entry in entries if entry.event.kind in TRANSACTIONS]
    rows = [
        {
            "event": e.kind,
            "at": e.at.astimezone(zone),
            "card": e.card,
            "barcode": e.item,
            "due": e.due,
        }
        for e in events
    ]
    lines = (
        f"{e.at.astimezone(zone):%Y-%m-%d %H:%M}  {e.kind:8}  {e.item}  {e.card}" for e in events
    )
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
