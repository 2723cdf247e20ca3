from datetime import UTC, datetime

from kiosk.printing.receipts.papers import ReceiptEntry, VisitReceipt

MOMENT = datetime(2027, 2, 28, 23, 30, tzinfo=UTC)
CARD = "21234000000018"


def visit(*titles, language="en", **more):
    borrowed = tuple(ReceiptEntry(title, "30007007467409", "Due soon") for title in titles)
    return VisitReceipt(MOMENT, CARD, language, borrowed, **more)
