"""Tells cards from copies by their labels, as far as that can be done without the server."""

import re
import unicodedata

from backend_client.sip2.client import Sip2Client
from circulation.members.signin import documents
from circulation.refusals import Code, Refusal
from circulation.text import labels


class LabelClassifier:
    """Sorts a label's readings by `sip2.card_pattern` and `sip2.item_pattern`."""

    def __init__(self, client: Sip2Client) -> None:
        self._client = client
        options = client.endpoint.options
        self._card = re.compile(options.card_pattern) if options.card_pattern else None
        self._item = re.compile(options.item_pattern) if options.item_pattern else None

    def as_card(self, label: str) -> tuple[str, ...]:
        """Gives each card number that the label may stand for, the most literal first."""
        return self._fitting(label, self._card, self._item)

    def as_item(self, label: str) -> tuple[str, ...]:
        return self._fitting(label, self._item, self._card)

    def readings(self, label: str) -> tuple[str, ...]:
        """Gives a label's readings, or none for a licence, a delimiter or a control character."""
        if len(label) > labels.LONGEST_LABEL or documents.is_licence(
            documents.reduce_licence(label)
        ):
            return ()
        if not label.isprintable() and any(unicodedata.category(c) in ("Cc", "Cs") for c in label):
            return ()
        found = labels.readings(label)
        sendable = tuple(filter(self._client.can_send, found))
        return sendable if sendable[:1] == found[:1] else ()

    def _fitting(
        self, label: str, own: re.Pattern[str] | None, other: re.Pattern[str] | None
    ) -> tuple[str, ...]:
        readings = self.readings(label)
        if own:
            return tuple(filter(own.fullmatch, readings))
        return () if other and any(map(other.fullmatch, readings)) else readings


def is_printed_isbn(label: str) -> bool:
    """Tells whether a label is an ISBN's barcode, which is always the long form.

    One ten-digit number in eleven would pass for the short form.
    """
    return len(label) > 10 and labels.is_publishers(label)


def no_such_item(label: str, message: str = "") -> Refusal:
    if labels.is_publishers(label):
        return Refusal(Code.ISBN_NOT_ITEM)
    return Refusal(Code.UNKNOWN_ITEM, message=message)


def no_such_label(label: str) -> Refusal:
    if documents.is_licence(documents.reduce_licence(label)):
        return Refusal(Code.UNKNOWN_CARD, "No member has linked this ID.", field="document")
    return Refusal(Code.ISBN_NOT_ITEM if labels.is_publishers(label) else Code.UNKNOWN_CARD)
