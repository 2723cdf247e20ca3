"""Sheets of labels and cards, to print. What draws them is slow to load, so the worker loads it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from circulation.operations.copies import CopyRow
from circulation.operations.members import Member
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.fields import Choice, Number
from kiosk.desk.widgets.form import Values, wrong
from kiosk.desk.widgets.saving import SaveForm
from kiosk.printing.sheets.stocks import CARD_STOCKS, LABEL_STOCKS, SheetStock

#: Given a path, a stock, the first place, the library's name and a symbology. Gives the sheets.
_Write = Callable[[Path, SheetStock, int, str, str], int]


def print_labels(desk: Desk, copies: Sequence[CopyRow]) -> None:
    def write(path: Path, stock: SheetStock, first: int, library: str, symbology: str) -> int:
        from kiosk.printing.sheets.designs import Label, write_labels

        labels = [Label(row.copy.barcode, row.title, row.call_number) for row in copies]
        return write_labels(path, labels, stock, first, library, symbology)

    desk.fetch(
        partial(_symbologies, desk), partial(_ask, desk, "label", len(copies), LABEL_STOCKS, write)
    )


def print_cards(desk: Desk, members: Sequence[Member]) -> None:
    def write(path: Path, stock: SheetStock, first: int, library: str, symbology: str) -> int:
        from kiosk.printing.sheets.designs import PrintedCard, write_cards

        cards = [PrintedCard(member.card, member.name) for member in members if member.card]
        return write_cards(path, cards, stock, first, library, symbology)

    desk.fetch(
        partial(_symbologies, desk), partial(_ask, desk, "card", len(members), CARD_STOCKS, write)
    )


def _symbologies(desk: Desk, ask: Ask) -> Sequence[str]:
    """One that this library's cameras read comes first."""
    from kiosk.printing.sheets.symbols import SYMBOLOGIES, usual_among

    usual = usual_among(desk.here.settings.barcodes.symbologies)
    return sorted(SYMBOLOGIES, key=lambda each: each != usual)


def _ask(
    desk: Desk,
    noun: str,
    number: int,
    stocks: Mapping[str, SheetStock],
    write: _Write,
    symbologies: Sequence[str],
) -> None:
    def job(ask: Ask, path: Path, values: Values) -> str:
        stock, first = values["stock"], 1 if values["first"] is None else values["first"]
        if not 1 <= first <= stock.per_sheet:
            raise wrong("first", f"This sheet has places 1 to {stock.per_sheet}.")
        sheets = write(path, stock, first, desk.here.settings.library.name, values["symbology"])
        return f"{wording.counted(sheets, 'sheet')}. Print at actual size, not fitted to the page."

    fields = [
        Choice("stock", "Paper", [(stock, stock.title) for stock in stocks.values()], span=2),
        Choice("symbology", "Symbology", zip(symbologies, symbologies, strict=True)),
        Number("first", "Start at place", "To use up a sheet that has been started."),
    ]
    title = f"Print {wording.counted(number, noun)}"
    desk.open(SaveForm(desk, title, f"{noun}s.pdf", job, fields, start={"first": 1}))
