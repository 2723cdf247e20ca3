"""The commands that write sheets to print: `labels` and `cards`."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from backend_client.backend import Backend
from circulation.errors import LendpointError, WrongCallError
from circulation.operations.copies import DescribeCopy
from circulation.operations.declaration import Operation, Result
from circulation.operations.members import GetMember
from circulation.refusals import Refusal
from circulation.text.labels import readings
from circulation.text.refusal_wording import refusal_text
from kiosk.cli.options import Data, Json, as_operator, command_group, load_installation
from kiosk.cli.output import answer, count
from kiosk.printing.sheets.stocks import CARD_STOCKS, LABEL_STOCKS, SheetStock

app = command_group()

_MAX_INPUT_LENGTH = 2_000_000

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
    from kiosk.printing.sheets.designs import Label, write_labels

    sheet = _stock(LABEL_STOCKS, stock, first)
    with as_operator(data) as backend:
        rows = [_look_up(backend, DescribeCopy(each), each) for each in _read_barcodes(barcodes)]
    entries = [Label(row.copy.barcode, row.title, row.call_number) for row in rows]
    _write_pdf(write_labels, "label", out, entries, sheet, first, symbology, data, in_json)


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
    from kiosk.printing.sheets.designs import PrintedCard, write_cards

    sheet, entries = _stock(CARD_STOCKS, stock, first), []
    with as_operator(data) as backend:
        for each in _read_barcodes(barcodes):
            member = _look_up(backend, GetMember(each), each)
            if member.card is None or member.card not in readings(each):
                raise LendpointError(f"{each}: This card was reported lost.")
            entries.append(PrintedCard(member.card, member.name))
    _write_pdf(write_cards, "card", out, entries, sheet, first, symbology, data, in_json)


def _stock(stocks: dict[str, SheetStock], name: str, first: int) -> SheetStock:
    if name not in stocks:
        known = "".join(f"\n  {each.name:14}{each.title}" for each in stocks.values())
        raise WrongCallError(f"--stock: should be one of{known}")
    if first > stocks[name].per_sheet:
        raise WrongCallError(f"--first: should be from 1 to {stocks[name].per_sheet}")
    return stocks[name]


def _read_barcodes(barcodes: list[str]) -> list[str]:
    from kiosk.printing.sheets.pages import MOST_AT_ONCE

    text = sys.stdin.read(_MAX_INPUT_LENGTH) if barcodes == ["-"] else "\n".join(barcodes)
    given = [line.strip() for line in text.removeprefix("\ufeff").splitlines() if line.strip()]
    if len(text) >= _MAX_INPUT_LENGTH or not 1 <= len(given) <= MOST_AT_ONCE:
        raise WrongCallError(f"Give from 1 to {MOST_AT_ONCE:,} barcodes.")
    return given


def _look_up(backend: Backend, request: Operation[Result], barcode: str) -> Result:
    got = backend.call(request)
    if isinstance(got, Refusal):
        raise LendpointError(f"{barcode[:80]}: {refusal_text(got)}")
    return got


def _write_pdf(
    write: Callable[..., int],
    kind: str,
    out: Path,
    entries: Sequence[Any],
    stock: SheetStock,
    first: int,
    symbology: str | None,
    data: Path | None,
    in_json: bool,
) -> None:
    from kiosk.printing.sheets.symbols import usual_among
    from kiosk.ui.application import start_qt

    start_qt(offscreen=True)
    settings = load_installation(data).settings
    symbology = symbology or usual_among(settings.barcodes.symbologies)
    sheets = write(out, entries, stock, first, settings.library.name, symbology)
    said = f"{count(len(entries), kind)} on {count(sheets, 'sheet')}. Print {out} at actual size."
    answer(in_json, {"file": str(out), f"{kind}s": len(entries), "sheets": sheets}, said)
