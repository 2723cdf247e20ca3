"""Prints receipts and slips, and saves letters, labels and cards as PDF."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QLocale, QMarginsF, QRectF, Qt
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter
from shiboken6 import isValid

from circulation.operations.copies import CopyRow
from circulation.operations.members import Member
from devices.printer import Outcome
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import ChoiceField, NumberField
from kiosk.desk.forms.form import Values, field_error
from kiosk.desk.forms.saving import SaveForm
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.style import Tint, font
from kiosk.desk.widgets.text import WrappedLabel
from kiosk.printing.receipts.papers import PaymentReceipt, Printable, VisitReceipt
from kiosk.printing.sheets.stocks import CARD_STOCKS, LABEL_STOCKS, SheetStock

#: Writes a PDF, given its path, the stock, the first place, the library's name and a symbology, and
#: counts the sheets. What draws them is slow to load, so the worker imports it.
_WriteSheets = Callable[[Path, SheetStock, int, str, str], int]
_MARGIN_MM = 22


def offer_receipt(desk: Desk, title: str, about: str, paper: PaymentReceipt | VisitReceipt) -> None:
    """Reports what was done, and offers its receipt on paper or as a PDF."""
    dialog = Dialog(desk, title, 520, leave="Done")
    dialog.body.addWidget(WrappedLabel(about or "Would they like a receipt?", "soft"))
    words = desk.print_service.mail(paper)

    def write(ask: AskLibrary, path: Path, values: Values) -> None:
        write_pdf(path, words.subject, [words.text])

    def save() -> None:
        dialog.finish()
        desk.open(SaveForm(desk, "Save the receipt", f"receipt {paper.moment:%H%M%S}.pdf", write))

    def printed(outcome: Outcome) -> None:
        if not isValid(dialog):
            return
        if outcome.printed:
            dialog.finish()
            desk.tell("The receipt was printed.")
        else:
            dialog.banner.say(f"It was not printed. {outcome.detail}")

    dialog.add_button("Receipt as PDF", save, "" if desk.print_service.configured else "primary")
    if desk.print_service.configured:
        dialog.first_focus = dialog.add_button(
            "Print receipt", lambda: desk.print_service.print(paper, printed)
        )
    desk.open(dialog)


def print_paper(desk: Desk, paper: Printable) -> None:
    def printed(outcome: Outcome) -> None:
        if not outcome.printed and isValid(desk):
            desk.tell(f"The slip was not printed. {outcome.detail}", Tint.CAREFUL)

    desk.print_service.print(paper, printed)


def print_labels(desk: Desk, copies: Sequence[CopyRow]) -> None:
    def write(path: Path, stock: SheetStock, first: int, library: str, symbology: str) -> int:
        from kiosk.printing.sheets.designs import Label, write_labels

        labels = [Label(row.copy.barcode, row.title, row.call_number) for row in copies]
        return write_labels(path, labels, stock, first, library, symbology)

    desk.fetch(
        partial(_symbologies, desk),
        partial(_ask_for_sheet, desk, "label", len(copies), LABEL_STOCKS, write),
    )


def print_cards(desk: Desk, members: Sequence[Member]) -> None:
    def write(path: Path, stock: SheetStock, first: int, library: str, symbology: str) -> int:
        from kiosk.printing.sheets.designs import PrintedCard, write_cards

        cards = [PrintedCard(member.card, member.name) for member in members if member.card]
        return write_cards(path, cards, stock, first, library, symbology)

    desk.fetch(
        partial(_symbologies, desk),
        partial(_ask_for_sheet, desk, "card", len(members), CARD_STOCKS, write),
    )


def _symbologies(desk: Desk, ask: AskLibrary) -> Sequence[str]:
    """Lists the symbologies, with one that this library's cameras read first."""
    from kiosk.printing.sheets.symbols import SYMBOLOGIES, usual_among

    usual = usual_among(desk.installation.settings.barcodes.symbologies)
    return sorted(SYMBOLOGIES, key=lambda each: each != usual)


def _ask_for_sheet(
    desk: Desk,
    noun: str,
    number: int,
    stocks: Mapping[str, SheetStock],
    write: _WriteSheets,
    symbologies: Sequence[str],
) -> None:
    def job(ask: AskLibrary, path: Path, values: Values) -> str:
        stock, first = values["stock"], 1 if values["first"] is None else values["first"]
        if not 1 <= first <= stock.per_sheet:
            raise field_error("first", f"This sheet has places 1 to {stock.per_sheet}.")
        sheets = write(
            path, stock, first, desk.installation.settings.library.name, values["symbology"]
        )
        return f"{wording.counted(sheets, 'sheet')}. Print at actual size, not fitted to the page."

    fields = [
        ChoiceField("stock", "Paper", [(stock, stock.title) for stock in stocks.values()], span=2),
        ChoiceField("symbology", "Symbology", zip(symbologies, symbologies, strict=True)),
        NumberField("first", "Start at place", "To use up a sheet that has been started."),
    ]
    title = f"Print {wording.counted(number, noun)}"
    desk.open(SaveForm(desk, title, f"{noun}s.pdf", job, fields, start={"first": 1}))


def write_pdf(path: Path, title: str, letters: Iterable[str]) -> None:
    """Writes a PDF in which each letter starts a sheet. Any thread may call it."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setResolution(300)
    american = QLocale.system().measurementSystem() is QLocale.MeasurementSystem.ImperialUSSystem
    writer.setPageSize(QPageSize.PageSizeId.Letter if american else QPageSize.PageSizeId.A4)
    writer.setPageMargins(QMarginsF(*[_MARGIN_MM] * 4), QPageLayout.Unit.Millimeter)
    lettering = font()
    lettering.setPointSize(11)
    with QPainter(writer) as painter:
        painter.setFont(lettering)
        for number, letter in enumerate(letters):
            if number:
                writer.newPage()
            _write_letter(painter, writer, letter)
    path.write_bytes(buffer.data().data())


def _write_letter(painter: QPainter, writer: QPdfWriter, letter: str) -> None:
    top, flags = 0.0, Qt.TextFlag.TextWordWrap
    for line in letter.splitlines():
        height = painter.boundingRect(QRectF(0, 0, writer.width(), 0), flags, line or " ").height()
        if top + height > writer.height():
            writer.newPage()
            top = 0
        painter.drawText(QRectF(0, top, writer.width(), height), flags, line)
        top += height * 1.1
