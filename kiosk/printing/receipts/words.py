"""The fixed words of receipts, which templates name as {word.card} and so on."""

from PySide6.QtCore import QCoreApplication


def fixed_words() -> dict[str, str]:
    """In the language of the translator that is installed at this moment."""
    return {
        "receipt": QCoreApplication.translate("Receipt", "Your receipt"),
        "card": QCoreApplication.translate("Receipt", "Library card"),
        "borrowed": QCoreApplication.translate("Receipt", "Borrowed"),
        "renewed": QCoreApplication.translate("Receipt", "Renewed"),
        "returned": QCoreApplication.translate("Receipt", "Returned"),
        "held": QCoreApplication.translate("Receipt", "Holds placed"),
        "failed": QCoreApplication.translate("Receipt", "Not completed"),
        "failed_advice": QCoreApplication.translate(
            "Receipt", "Please ask at the desk before you leave."
        ),
        "offline": QCoreApplication.translate(
            "Receipt",
            "The kiosk was offline. Your account will show this visit once it reconnects.",
        ),
        "thanks": QCoreApplication.translate("Receipt", "Thank you"),
        #: The heading of a slip for a book that somebody is waiting for.
        "hold": QCoreApplication.translate("Receipt", "ON HOLD"),
        #: The heading of a slip, above the name of a department or branch.
        "transfer": QCoreApplication.translate("Receipt", "SEND TO"),
        "staff": QCoreApplication.translate("Receipt", "FOR STAFF"),
        #: A date follows, on the next line.
        "pickup_by": QCoreApplication.translate("Receipt", "Collect by"),
        "barcode": QCoreApplication.translate("Receipt", "Barcode"),
        "call_number": QCoreApplication.translate("Receipt", "Call number"),
        "location": QCoreApplication.translate("Receipt", "Shelf"),
        "reference": QCoreApplication.translate("Receipt", "Reference"),
        "fines": QCoreApplication.translate("Receipt", "Fines"),
        "paid": QCoreApplication.translate("Receipt", "Paid"),
        "waived": QCoreApplication.translate("Receipt", "Waived"),
        "owed": QCoreApplication.translate("Receipt", "Still to pay"),
    }
