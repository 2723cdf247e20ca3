"""Receipts and slips: on the desk's receipt printer, or else as a PDF."""

from pathlib import Path

from shiboken6 import isValid

from devices.printer import Outcome
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.paper import write_pdf
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.form import Values
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.saving import SaveForm
from kiosk.desk.widgets.text import Words
from kiosk.printing.receipts.papers import PaymentReceipt, Printable, VisitReceipt


def offer_receipt(desk: Desk, title: str, about: str, paper: PaymentReceipt | VisitReceipt) -> None:
    dialog = Dialog(desk, title, 520, leave="Done")
    dialog.body.addWidget(Words(about or "Would they like a receipt?", "soft"))
    words = desk.press.mail(paper)

    def write(ask: Ask, path: Path, values: Values) -> None:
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

    dialog.add_button("Receipt as PDF", save, "" if desk.press.configured else "primary")
    if desk.press.configured:
        dialog.first_focus = dialog.add_button(
            "Print receipt", lambda: desk.press.print(paper, printed)
        )
    desk.open(dialog)


def print_paper(desk: Desk, paper: Printable) -> None:
    def printed(outcome: Outcome) -> None:
        if not outcome.printed and isValid(desk):
            desk.tell(f"The slip was not printed. {outcome.detail}", Tone.CAREFUL)

    desk.press.print(paper, printed)
