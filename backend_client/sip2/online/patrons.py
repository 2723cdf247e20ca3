"""Identifies and admits patrons. The server checks no PIN when it lends, so only this does."""

from backend_client.backend import RefusedError
from backend_client.sip2.labels import LabelClassifier, is_printed_isbn, no_such_label
from backend_client.sip2.online import standing
from backend_client.sip2.storage import CardStore
from backend_client.sip2.system import LibrarySystem
from backend_client.sip2.visit import LoanList, Sip2Visit
from circulation.operations.signing_in import Identified, SignedIn
from circulation.refusals import Code, Refusal
from circulation.sip2.records import (
    ItemRecord,
    PatronFlag,
    PatronList,
    PatronRecord,
    screen_message,
)
from circulation.text import labels


class PatronRequests:
    """Tells cards from copies, checks a card's PIN, and keeps the visit's list of loans current."""

    def __init__(
        self, system: LibrarySystem, classifier: LabelClassifier, cards: CardStore
    ) -> None:
        self._system, self._classifier, self._cards = system, classifier, cards
        self._lists_barcodes = False
        self._withheld = ""

    def identify(self, label: str, *, assume_card: bool) -> Identified | Refusal:
        """Tells a card from a copy, at no cost in PIN tries. A number that is both is a card.

        `assume_card` decides about a label that is no copy's, where only its PIN could tell more.
        """
        system, options = self._system, self._system.options
        as_card = self._classifier.as_card(label)
        as_item = self._classifier.as_item(label)
        if as_card and options.card_pattern and not as_item:
            return Identified(as_card[0], None)
        undecided = bool(as_card)
        if as_card and system.asks_without_pin and system.supports("63"):
            for card in as_card:
                patron = system.patron(card, None)
                if patron.known:
                    return Identified(card, None)
                if patron.withheld:
                    self._withheld = card
                    break
            undecided = patron.withheld or not patron.reply.get("BL")
        if copy := self.find_copy(as_item):
            return Identified(None, copy.item)
        if is_printed_isbn(label):
            return no_such_label(label)
        if undecided and (assume_card or labels.looks_like_card(label)):
            return Identified(as_card[0], None)
        if as_item and assume_card and not system.supports("17"):
            return Identified(None, ItemRecord(as_item[0]).item)
        return no_such_label(label)

    def find_copy(self, readings: tuple[str, ...]) -> ItemRecord | None:
        return next(filter(None, map(self._system.copy, readings)), None)

    def admit(self, visit: Sip2Visit) -> SignedIn | Refusal:
        """Checks the card (BL), the PIN (CQ) and then the flags. A refusal shows no details."""
        system, cards = self._system, self._cards
        patron = system.patron(visit.card, visit.pin, PatronList.CHARGED)
        if refusal := self.check_card_and_pin(visit.card, visit.pin, patron):
            return refusal
        if visit.card == self._withheld:  # so the look-up was taken for a wrong PIN: never again
            system.asks_without_pin = False
        barred = standing.barred(system, patron)
        cards.remember(visit.card, visit.pin, barred.code if barred else None)
        if patron.has(PatronFlag.CARD_LOST):
            return Refusal(Code.CARD_LOST)
        self._update_visit(visit, patron)
        return SignedIn(
            member_id=visit.member_id,
            card=visit.card,
            name=patron.reply.get("AE")[:200],
            message=screen_message(patron.reply),
            loans=max(patron.count(PatronList.CHARGED) or 0, len(visit.loans.entries)),
            loan_limit=patron.loan_limit,
            currency=system.currency(patron.reply),
            barred=barred,
            # Not its holds, which some systems count whether they are ready or not.
            overdue=patron.count(PatronList.OVERDUE) or 0,
        )

    def check_card_and_pin(
        self, card: str, pin: str | None, patron: PatronRecord
    ) -> Refusal | None:
        if not (patron.known or (patron.withheld and pin)):
            self._cards.forget(card)
            return Refusal(Code.UNKNOWN_CARD)
        if pin is not None and not (patron.known and patron.pin_is_right):
            self._cards.forget(card, if_pin_is=pin)  # it has been changed since
            return self._cards.count_wrong(card)
        return None

    def refresh(self, visit: Sip2Visit) -> PatronRecord:
        """Fetches the patron's record and loans again."""
        patron = self._system.patron(visit.card, visit.pin, PatronList.CHARGED)
        if not patron.known:
            raise RefusedError(Refusal(Code.DECLINED, "The server no longer knows this card."))
        self._update_visit(visit, patron)
        return patron

    def _update_visit(self, visit: Sip2Visit, patron: PatronRecord) -> None:
        system, card, pin = self._system, visit.card, visit.pin
        if not system.supports("63"):  # what was lent in this visit is all that is known
            visit.patron, visit.loans = patron, LoanList(list(visit.copies), by_barcode=True)
            return
        entries, count = (
            system.entries(card, pin, PatronList.CHARGED, patron),
            patron.count(PatronList.CHARGED),
        )
        if patron.count(PatronList.OVERDUE):  # not every server counts these among the charged
            late = system.listed(card, pin, PatronList.OVERDUE, patron)
            entries += [entry for entry in late if entry not in entries]
        whole = count is not None and len(entries) >= count
        visit.patron, visit.loans = patron, LoanList(entries, whole, self._are_barcodes(entries))

    def _are_barcodes(self, entries: list[str]) -> bool:
        """Tells whether a list holds barcodes. A title can look like one, so it asks once."""
        if any(" " in entry or len(entry) > labels.LONGEST_BARCODE for entry in entries):
            return False
        if entries and not self._lists_barcodes:
            if not self._system.supports("17"):
                return all(any(map(str.isdigit, entry)) for entry in entries)
            copy = self._system.copy(entries[0])
            self._lists_barcodes = bool(copy and copy.title != entries[0] and not copy.is_in)
        return self._lists_barcodes or not entries
