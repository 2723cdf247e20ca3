"""The flows of the summary at a visit's end, and of its receipt."""

from circulation.operations.self_service import MailReceipt
from devices.sound import Cue
from kiosk.borrower.visit import lending
from kiosk.borrower.visit.flow import (
    DONE,
    SILENT,
    TAPPED,
    Flow,
    InputOutcome,
    PrintReceipt,
    TapEvent,
    WaitFor,
)
from kiosk.borrower.visit.state import ReceiptOffer, Visit, VisitContext
from kiosk.borrower.visit.view import ReceiptState, Screen


def finish(context: VisitContext, tap: TapEvent) -> Flow[InputOutcome]:
    """Signs out and shows the summary, with a receipt if anything was done."""
    member, results = context.visit.member, context.visit.results
    summary = Visit(Screen.SUMMARY, results=results)
    if any(not result.failed for result in results):
        summary.state = offer = ReceiptOffer()
        if member:
            offer.card, offer.mail_to = member.card, member.member_id if member.has_email else None
    yield from lending.replace_visit(context, summary)
    if context.ports.paperwork.printer.receipts == "always":
        return (yield from print_receipt(context, tap))
    return TAPPED


def print_receipt(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    visit, offer = context.visit, context.visit.state
    if not isinstance(offer, ReceiptOffer) or offer.receipt is ReceiptState.PRINTING:
        return TAPPED
    offer.receipt = ReceiptState.PRINTING
    came_out = yield WaitFor(PrintReceipt(offer.card, list(visit.results)), TAPPED)
    if offer.receipt is ReceiptState.PRINTING:  # unless it has been mailed meanwhile
        offer.receipt = ReceiptState.PRINTED if came_out else ReceiptState.NOT_PRINTED
    return SILENT


def mail_receipt(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    visit, offer = context.visit, context.visit.state
    if not (isinstance(offer, ReceiptOffer) and offer.mail_to):
        return TAPPED
    member, offer.mail_to = offer.mail_to, None
    subject, text = context.ports.paperwork.mail(offer.card, list(visit.results))
    refusal = yield MailReceipt(member, subject, text)
    offer.receipt = ReceiptState.NOT_MAILED if refusal else ReceiptState.MAILED
    return InputOutcome(refusal.code, cue=Cue.REFUSED) if refusal else DONE
