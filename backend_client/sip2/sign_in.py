"""What the kiosk itself decides of a sign-in: locks, eyes and linked IDs."""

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
    def __init__(self, sync: Sip2Sync, scans: LabelClassifier, patrons: PatronRequests) -> None:
        self._sync, self._scans, self._patrons = sync, scans, patrons
        self._cards, self._options = sync.cards, sync.options

    def by_id(self, label: str) -> Identified | None:
        links = self._sync.links
        card = links.card_by_document(_readings_of(label)) if links else None
        return Identified(card, None, by_id=True) if card else None

    def sign_in(
        self, request: SignIn, admit: Callable[[Sip2Visit], SignedIn | Refusal]
    ) -> tuple[Sip2Visit, SignedIn] | Refusal:
        card = self._by_eye(request) if request.eye else self._by_card(request.card)
        if isinstance(card, Refusal):
            return card
        pin, links = None if request.eye else request.pin, self._sync.links
        if pin is None and self._options.pin_required and not request.eye:
            return Refusal(Code.WRONG_PIN, "This library asks for a PIN.", field="pin")
        wrong = self._cards.wrong_guesses(card)
        if refusal := self._unfit(pin, wrong):
            return refusal
        visit = Sip2Visit(links.member_id(card) if links else any_member_id(), card, pin)
        answer = admit(visit)
        if isinstance(answer, Refusal):
            return answer
        if wrong and pin:
            self._cards.forgive(card)
        return visit, answer

    def choose(self, visit: Sip2Visit, request: Operation[Any]) -> object:
        """A member's own choices about their eye and their ID."""
        links = self._sync.links
        assert links
        match request:
            case GetCredentials():
                return links.credentials(visit.member_id)
            case LinkId():
                return self._link_id(links, visit, request.document)
            case EnrolEye():
                return self._enrol(links, visit, request)
            case UnlinkId():
                links.unlink(visit.member_id)
            case EraseEye():
                links.erase_eye(visit.member_id)
        return None

    def _link_id(self, links: CredentialStore, visit: Sip2Visit, document: str) -> Refusal | None:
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
        return links.link(visit.member_id, visit.card, readings)

    def _enrol(self, links: CredentialStore, visit: Sip2Visit, request: EnrolEye) -> Refusal | None:
        """Whoever found their visit open must not add an eye, so the PIN is asked for again."""
        system, pin = self._sync.system, request.pin or ""
        if not request.consent.strip():
            return Refusal(Code.NO_CONSENT, "An eye is enrolled only with the member's consent.")
        refusal = self._unfit(pin, self._cards.wrong_guesses(visit.card))
        if refusal := refusal or self._patrons.judge(
            visit.card, pin, system.patron(visit.card, pin)
        ):
            return refusal
        self._cards.forgive(visit.card)
        links.enrol(visit.member_id, visit.card, request.templates, request.consent, system.now())
        return None

    def _unfit(self, pin: str | None, wrong_guesses: int) -> Refusal | None:
        """What is refused before anything is sent."""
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
        return next(iter(self._scans.as_card(label)), None) or Refusal(Code.UNKNOWN_CARD)

    def _by_eye(self, request: SignIn) -> str | Refusal:
        links, mode = self._sync.links, self._options.ways.eye
        if links is None or mode == "off" or (mode == "with_card" and not request.card):
            return Refusal(Code.NOT_ALLOWED, "This library does not sign members in that way.")
        card = links.card_by_eye(request.eye or 0)
        if card is None or (request.card and card not in labels.readings(request.card)):
            return Refusal(Code.UNKNOWN_EYE)
        return card
