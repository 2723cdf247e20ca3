"""`labels` and `cards`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from kiosk.cli.options import Data, Json, as_operator, commands, installation
from kiosk.cli.output import answer, count
from kiosk.printing.sheets.stocks import CARD_STOCKS, LABEL_STOCKS, SheetStock

if TYPE_CHECKING:
    from backend_client.backend import Backend
    from circulation.operations.declaration import Operation, Result

app = commands()

_LONGEST_INPUT = 2_000_000

Out = Annotated[Path, typer.Option("--out", metavar="FILE", help="The PDF to write.")]
Barcodes = Annotated[
    list[str], typer.Argument(metavar="BARCODE...", help="Or - to read them, one a line.")
]
First = Annotated[int, typer.Option(min=1, help="The first free place on the sheet, along rows.")]
Symbology = Annotated[
    Literal["Code 128", "Codabar", "Code 39", "QR Code"] | None,
    typer.Option(case_sensitive=False, help="Unless given, the first that the camera accepts."),
]


@app.command()
def labels(
    barcodes: Barcodes,
    out: Out,
    stock: Annotated[str, typer.Option(help=", ".join(LABEL_STOCKS))] = "a4-21",
    first: First = 1,
    symbology: Symbology = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Write a PDF of labels for these copies."""
    from circulation.operations.copies import DescribeCopy
    from kiosk.printing.sheets.designs import Label, write_labels

    sheet = _stock(LABEL_STOCKS, stock, first)
    with as_operator(data) as backend:
        rows = [_asked(backend, DescribeCopy(each), each) for each in _given(barcodes)]
    things = [Label(row.copy.barcode, row.title, row.call_number) for row in rows]
    _write(write_labels, "label", out, things, sheet, first, symbology, data, in_json)


@app.command()
def cards(
    barcodes: Barcodes,
    out: Out,
    stock: Annotated[str, typer.Option(help=", ".join(CARD_STOCKS))] = "a4-plain",
    first: First = 1,
    symbology: Symbology = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Write a PDF of these members' cards."""
    from circulation.errors import LendpointError
    from circulation.labels import readings
    from circulation.operations.members import GetMember
    from kiosk.printing.sheets.designs import PrintedCard, write_cards

    sheet, things = _stock(CARD_STOCKS, stock, first), []
    with as_operator(data) as backend:
        for each in _given(barcodes):
            member = _asked(backend, GetMember(each), each)
            if member.card is None or member.card not in readings(each):
                raise LendpointError(f"{each}: This card was reported lost.")
            things.append(PrintedCard(member.card, member.name))
    _write(write_cards, "card", out, things, sheet, first, symbology, data, in_json)


def _stock(stocks: dict[str, SheetStock], name: str, first: int) -> SheetStock:
    from circulation.errors import WrongCallError

    if name not in stocks:
        known = "".join(f"\n  {each.name:14}{each.title}" for each in stocks.values())
        raise WrongCallError(f"--stock: should be one of{known}")
    if first > stocks[name].per_sheet:
        raise WrongCallError(f"--first: should be from 1 to {stocks[name].per_sheet}")
    return stocks[name]


def _given(barcodes: list[str]) -> list[str]:
    from circulation.errors import WrongCallError
    from kiosk.printing.sheets.pages import MOST_AT_ONCE

    text = sys.stdin.read(_LONGEST_INPUT) if barcodes == ["-"] else "\n".join(barcodes)
    given = [line.strip() for line in text.removeprefix("\ufeff").splitlines() if line.strip()]
    if len(text) >= _LONGEST_INPUT or not 1 <= len(given) <= MOST_AT_ONCE:
        raise WrongCallError(f"Give from 1 to {MOST_AT_ONCE:,} barcodes.")
    return given


def _asked(backend: Backend, request: Operation[Result], barcode: str) -> Result:
    from circulation.errors import LendpointError
    from circulation.refusals import Refusal
    from kiosk.cli.account import refusal_text

    got = backend.call(request)
    if isinstance(got, Refusal):
        raise LendpointError(f"{barcode[:80]}: {refusal_text(got)}")
    return got


def _write(
    write: Callable[..., int],
    kind: str,
    out: Path,
    things: Sequence[Any],
    stock: SheetStock,
    first: int,
    symbology: str | None,
    data: Path | None,
    in_json: bool,
) -> None:
    from kiosk.printing.sheets.symbols import usual_among
    from kiosk.ui.application import start_qt

    start_qt(offscreen=True)
    settings = installation(data).settings
    symbology = symbology or usual_among(settings.barcodes.symbologies)
    sheets = write(out, things, stock, first, settings.library.name, symbology)
    said = f"{count(len(things), kind)} on {count(sheets, 'sheet')}. Print {out} at actual size."
    answer(in_json, {"file": str(out), f"{kind}s": len(things), "sheets": sheets}, said)
