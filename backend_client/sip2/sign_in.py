"""Decides the parts of a sign-in that the kiosk keeps for itself: lockouts, eyes and linked IDs."""

from collections.abc import Callable
from typing import Any

from backend_client.sip2.labels import LabelClassifier
from backend_client.sip2.online.patrons import PatronRequests
from backend_client.sip2.storage import CredentialStore, any_member_id
from backend_client.sip2.sync import Sip2Sync
from backend_client.sip2.visit import Sip2Visit
from circulation.members.signin import documents
from circulation.members.signin.credentials import SHORTEST_ID, _readings_of
from circulation.members.signin.lockout import SLOWED
from circulation.operations.credentials import EnrolEye, EraseEye, GetCredentials, LinkId, UnlinkId
from circulation.operations.declaration import Operation
from circulation.operations.signing_in import Identified, SignedIn, SignIn
from circulation.refusals import Code, Refusal
from circulation.text import labels


class Sip2Authenticator:
    """Finds the card that a sign-in is for, and manages a member's eye and linked ID."""

    def __init__(
        self, sync: Sip2Sync, classifier: LabelClassifier, patrons: PatronRequests
    ) -> None:
        self._sync, self._classifier, self._patrons = sync, classifier, patrons
        self._cards, self._options = sync.cards, sync.options

    def by_id(self, label: str) -> Identified | None:
        """Gives the card that this label stands for, if it is a linked ID."""
        credentials = self._sync.credentials
        card = credentials.card_by_document(_readings_of(label)) if credentials else None
        return Identified(card, None, by_id=True) if card else None

    def sign_in(
        self, request: SignIn, admit: Callable[[Sip2Visit], SignedIn | Refusal]
    ) -> tuple[Sip2Visit, SignedIn] | Refusal:
        """Makes the kiosk's own checks, and then lets `admit` check the card and the PIN."""
        card = self._by_eye(request) if request.eye else self._by_card(request.card)
        if isinstance(card, Refusal):
            return card
        pin, credentials = None if request.eye else request.pin, self._sync.credentials
        if pin is None and self._options.pin_required and not request.eye:
            return Refusal(Code.WRONG_PIN, "This library asks for a PIN.", field="pin")
        wrong = self._cards.wrong_guesses(card)
        if refusal := self._refuse_unsent(pin, wrong):
            return refusal
        visit = Sip2Visit(
            credentials.member_id(card) if credentials else any_member_id(), card, pin
        )
        answer = admit(visit)
        if isinstance(answer, Refusal):
            return answer
        if wrong and pin:
            self._cards.reset_guesses(card)
        return visit, answer

    def manage_credentials(self, visit: Sip2Visit, request: Operation[Any]) -> object:
        """Carries out a member's own request about their eye or their ID."""
        credentials = self._sync.credentials
        assert credentials
        match request:
            case GetCredentials():
                return credentials.of_member(visit.member_id)
            case LinkId():
                return self._link_id(credentials, visit, request.document)
            case EnrolEye():
                return self._enrol(credentials, visit, request)
            case UnlinkId():
                credentials.unlink(visit.member_id)
            case EraseEye():
                credentials.erase_eye(visit.member_id)
        return None

    def _link_id(
        self, credentials: CredentialStore, visit: Sip2Visit, document: str
    ) -> Refusal | None:
        readings = _readings_of(document)
        if (
            not readings
            or len(readings[0]) < SHORTEST_ID
            or readings[0] == documents.LICENCE
            or "\N{REPLACEMENT CHARACTER}" in readings[0]
            or labels.is_publishers(readings[0])
            # A linked ID is looked for first, and so could stand in the way of a card or a book.
            or visit.is_member(readings[0])
            or isinstance(self._patrons.identify(document, assume_card=False), Identified)
        ):
            return Refusal(Code.NOT_AN_ID, "That is not the barcode of an ID.", field="document")
        return credentials.link(visit.member_id, visit.card, readings)

    def _enrol(
        self, credentials: CredentialStore, visit: Sip2Visit, request: EnrolEye
    ) -> Refusal | None:
        """Enrols an eye. It asks for the PIN again, in case someone else found the visit open."""
        system, pin = self._sync.system, request.pin or ""
        if not request.consent.strip():
            return Refusal(Code.NO_CONSENT, "An eye is enrolled only with the member's consent.")
        refusal = self._refuse_unsent(pin, self._cards.wrong_guesses(visit.card))
        if refusal := refusal or self._patrons.check_card_and_pin(
            visit.card, pin, system.patron(visit.card, pin)
        ):
            return refusal
        self._cards.reset_guesses(visit.card)
        credentials.enrol(
            visit.member_id, visit.card, request.templates, request.consent, system.now()
        )
        return None

    def _refuse_unsent(self, pin: str | None, wrong_guesses: int) -> Refusal | None:
        """Refuses a PIN before anything is sent, if it is locked out, empty or unsendable."""
        if self._cards.locks(wrong_guesses):
            return Refusal(Code.LOCKED_OUT)
        if pin and self._cards.must_wait():
            return SLOWED
        if pin is not None and not pin.strip():  # some servers would let it pass
            return Refusal(Code.WRONG_PIN, "The PIN is empty.", field="pin")
        if pin and not self._sync.client.can_send(pin):
            return Refusal(Code.INVALID, "pin: SIP2 cannot carry it.", field="pin")
        return None

    def _by_card(self, label: str) -> str | Refusal:
        return next(iter(self._classifier.as_card(label)), None) or Refusal(Code.UNKNOWN_CARD)

    def _by_eye(self, request: SignIn) -> str | Refusal:
        credentials, mode = self._sync.credentials, self._options.ways.eye
        if credentials is None or mode == "off" or (mode == "with_card" and not request.card):
            return Refusal(Code.NOT_ALLOWED, "This library does not sign members in that way.")
        card = credentials.card_by_eye(request.eye or 0)
        if card is None or (request.card and card not in labels.readings(request.card)):
            return Refusal(Code.UNKNOWN_EYE)
        return card
