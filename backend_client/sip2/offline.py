"""Lends and takes back copies while the server is away, as far as the library has chosen."""

from datetime import timedelta
from uuid import uuid4

from backend_client.offline.sync_service import PLAUSIBLE_BARCODE, UNAVAILABLE
from backend_client.sip2.labels import LabelClassifier, is_printed_isbn, no_such_item, no_such_label
from backend_client.sip2.online import standing
from backend_client.sip2.online.loans import FOR_STAFF
from backend_client.sip2.sync import Sip2Sync
from backend_client.sip2.visit import Sip2Visit
from circulation.operations.lending import Lent, LoanClosed
from circulation.operations.offline import Event
from circulation.operations.signing_in import Identified, SignedIn
from circulation.refusals import Code, Refusal
from circulation.sip2.records import ItemRecord
from circulation.terms import EventKind
from circulation.text import labels


class OfflineLending:
    """Decides from the journal and the cards that were verified here, and journals the result."""

    def __init__(self, sync: Sip2Sync, classifier: LabelClassifier) -> None:
        self._sync, self._system, self._options = sync, sync.system, sync.system.options
        self._cards, self._journal, self._classifier = sync.cards, sync.journal, classifier

    def identify(self, label: str, lends: bool) -> Identified | Refusal:
        if card := self._card(label):
            trusted = self._options.offline_cards == "any" or self._cards.verified_card(card)
            # Otherwise there is no use in asking for its PIN.
            return Identified(card, None) if lends and trusted else UNAVAILABLE
        copy = self._copy(label)
        return Identified(None, copy.item) if copy else no_such_label(label)

    def admit(self, visit: Sip2Visit) -> SignedIn | Refusal:
        """Signs a card in. A visit with no PIN came by eye, or its library asks for none."""
        verified = self._cards.verified_card(visit.card)
        if verified and verified.verifier and visit.pin is not None:
            if not self._cards.matches(verified, visit.pin):
                return self._cards.count_wrong(visit.card)
        elif self._options.offline_cards != "any" and not (verified and visit.pin is None):
            return UNAVAILABLE
        barred = self._barred(visit)
        if barred and barred.code is Code.CARD_LOST:
            return barred
        loans, currency = self._journal.loans(visit.card), self._system.currency()
        return SignedIn(visit.member_id, visit.card, "", "", loans, None, currency, barred)

    def checkout(self, visit: Sip2Visit, label: str) -> Lent | Refusal:
        copy = self._copy(label)
        if copy is None:
            return no_such_item(label)
        last = self._last_event(copy)
        if last and last.kind is EventKind.CHECKOUT:
            if visit.is_member(last.card):
                return Refusal(Code.ALREADY_YOURS, item=copy.item, due=last.due)
            return Refusal(Code.ON_LOAN_TO_OTHER, item=copy.item)
        if last is None and visit.loans.names(copy.barcode):
            known = visit.copies.get(copy.barcode, copy)
            return Refusal(Code.ALREADY_YOURS, item=known.item, due=known.due)
        if barred := self._barred(visit):
            return barred
        most = self._options.offline_loans_per_card
        if self._journal.loans(visit.card) >= most:
            return Refusal(Code.LIMIT_REACHED, item=copy.item, limit=most)
        now = self._sync.clock()
        due = self._system.today() + timedelta(self._options.offline_loan_days)
        event = Event(uuid4().hex, EventKind.CHECKOUT, now.wall, copy.barcode, visit.card, due)
        self._sync.record(event, now)
        visit.borrowed(copy := ItemRecord(copy.barcode, status="04", due=due))
        return Lent(0, copy.item, due)

    def checkin(self, visit: Sip2Visit | None, label: str) -> LoanClosed | Refusal:
        """Takes a copy back for the staff bin, because nobody knows yet whether it is held."""
        copy = self._copy(label)
        if copy is None:
            return no_such_item(label)
        last = self._last_event(copy)
        if last and last.kind is EventKind.RETURN:
            return Refusal(Code.NOT_ON_LOAN, item=copy.item, routing=FOR_STAFF)
        now = self._sync.clock()
        self._sync.record(Event(uuid4().hex, EventKind.RETURN, now.wall, copy.barcode), now)
        closed = LoanClosed(copy.item, routing=FOR_STAFF)
        return visit.returned(closed) if visit else closed

    def _barred(self, visit: Sip2Visit) -> Refusal | None:
        verified = self._cards.verified_card(visit.card)
        if verified is None or verified.refusal is None:
            return None
        own_words = Code.CARD_LOST, Code.MEMBERSHIP_EXPIRED
        return Refusal(verified.refusal) if verified.refusal in own_words else standing.blocked()

    def _card(self, label: str) -> str | None:
        readings = self._classifier.as_card(label)
        if known := next(filter(self._cards.verified_card, readings), None):
            return known
        if self._options.card_pattern or self._options.item_pattern:
            is_one = not (self._classifier.as_item(label) or is_printed_isbn(label))
        else:
            is_one = labels.looks_like_card(label)
        return readings[0] if readings and is_one else None

    def _copy(self, label: str) -> ItemRecord | None:
        """Takes any plausible label for a copy's, as there are no records to go by."""
        readings = self._classifier.as_item(label)
        if not readings or self._card(label):
            return None
        plausible = PLAUSIBLE_BARCODE.fullmatch(readings[0]) and not is_printed_isbn(label)
        return (
            ItemRecord(readings[0], status="03")
            if plausible or self._options.item_pattern
            else None
        )

    def _last_event(self, copy: ItemRecord) -> Event | None:
        entries = self._journal.about(copy.barcode)
        return entries[-1].event if entries else None
