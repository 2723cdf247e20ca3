"""What the summary says: what was done, what was not, and what came of the receipt."""

from dataclasses import replace

from PySide6.QtCore import QObject

from kiosk.borrower.visit.results import Task
from kiosk.borrower.visit.view import Feature, Receipt, View
from kiosk.borrower.window.words.messages import Messages
from kiosk.ui.art import Icon
from kiosk.ui.message import Message
from kiosk.ui.theme import Tone


def may_print(view: View) -> bool:
    wanted = view.receipt not in (None, Receipt.PRINTING, Receipt.PRINTED)
    return wanted and view.printer.receipts != "never" and view.printer.ready


def may_mail(view: View) -> bool:
    return view.has_email and Feature.EMAIL in view.features


class Farewell(QObject):
    def __init__(self, messages: Messages) -> None:
        super().__init__()
        self._messages = messages

    def message(self, view: View) -> Message:
        failed = [result.task for result in view.results if result.failed]
        scans = len(failed) - failed.count(Task.RENEW)
        receipt = self._receipt(view)
        if scans:
            advice = self.tr("If a book has a cross beside it, take it to the desk.")
            return Message(
                Tone.BAD,
                Icon.ALERT,
                self.tr("Before you go"),
                tally=self.tr("%n scan(s) did not work", "", scans),
                statement=self.tr("Check your books against the list."),
                advice=advice if view.receipt is Receipt.OFFERED else f"{advice} {receipt}",
            )
        tally, thanks = self._messages.tally(view.results), self.tr("Thank you. See you soon.")
        message = Message(
            Tone.GOOD if tally else Tone.CALM,
            Icon.TICK if tally else Icon.INFO,
            self.tr("All done"),
            tally=tally or self.tr("Nothing was borrowed or returned"),
            statement=receipt or thanks,
            advice=self.tr("Remember to take your card and your things."),
        )
        if failed:
            tally = self.tr("%n book(s) not renewed", "", len(failed))
            verdict = self.tr("Before you go")
            return replace(
                message, tone=Tone.CAREFUL, icon=Icon.ALERT, verdict=verdict, tally=tally
            )
        return message

    def _receipt(self, view: View) -> str:
        broken = view.printer.receipts != "never" and not view.printer.ready
        match view.receipt:
            case Receipt.PRINTING:
                return self.tr("Printing your receipt…")
            case Receipt.PRINTED:
                return self.tr("Please take your receipt.")
            case Receipt.MAILED:
                return self.tr("Your receipt is on its way by e-mail.")
            case Receipt.NOT_MAILED:
                return self.tr("The e-mail could not be sent, but all is recorded.")
            case Receipt.NOT_PRINTED | Receipt.OFFERED if (
                broken or view.receipt is not Receipt.OFFERED
            ):
                if may_mail(view):
                    return self.tr("The printer is not working. Shall we e-mail your receipt?")
                return self.tr("The printer is not working, but all is recorded.")
            case Receipt.OFFERED if may_print(view) or may_mail(view):
                return self.tr("Would you like a receipt?")
        return ""
