"""Uses the central server while it answers, and otherwise the same engine on the replica."""

from dataclasses import replace
from typing import Any, cast
from uuid import uuid4

from backend_client.backend import BackendStatus
from backend_client.http import (
    HttpBackend,
    OutageError,
    RevokedError,
    SessionEndedError,
)
from backend_client.offline.clock_correction import ClockReading
from backend_client.offline.replica import NoReplicaError
from backend_client.offline.server_sync import ServerSync
from backend_client.offline.sync_service import PLAUSIBLE_BARCODE, UNAVAILABLE
from circulation.engine.caller import Caller
from circulation.members.signin import visits
from circulation.operations.accounts import GetAccount
from circulation.operations.cards import SetPin
from circulation.operations.credentials import EnrolEye, EraseEye, LinkId, UnlinkId
from circulation.operations.declaration import Access, Effect, Operation, Result
from circulation.operations.lending import Checkout, Lent, LoanClosed, Renew, Return
from circulation.operations.library import GetPolicy, Probe
from circulation.operations.offline import Event
from circulation.operations.self_service import GetOverview
from circulation.operations.signing_in import (
    VISIT_ENDED,
    Identified,
    Identify,
    SignedIn,
    SignIn,
    SignOn,
    SignOut,
)
from circulation.refusals import Code, Item, Refusal
from circulation.server.protocol import ServerFault
from circulation.terms import CopyStatus, EventKind
from circulation.text import labels

_ALWAYS_OFFLINE = Identify, Return, SignOut, Probe
_OFFLINE_WHILE_FRESH = SignIn, Checkout, Renew, GetAccount, GetOverview, GetPolicy
_OWN_CREDENTIALS = SetPin, LinkId, UnlinkId, EnrolEye, EraseEye
# After these refusals the replica is refreshed, so that it does not go on to contradict them.
_REFRESH_AFTER = (
    Code.UNKNOWN_EYE,
    Code.CARD_LOST,
    Code.WRONG_PIN,
    Code.LOCKED_OUT,
    Code.MEMBER_BLOCKED,
)
_SERVER_TOO_OLD = Refusal(
    Code.OFFLINE_UNAVAILABLE, "The server cannot do that until it is upgraded."
)


class FallbackBackend:
    """The backend of a kiosk with a central server. What it does offline goes in the journal."""

    def __init__(self, server: HttpBackend, sync: ServerSync) -> None:
        self.sync_service = sync
        self._server = server
        self._member: SignedIn | None = None
        # Kept for the visit, so that one which began offline can go on at the server.
        self._signing_in: SignIn | None = None
        # The answer to all that a member asks in a visit that the library has ended.
        self._ended: Refusal | None = None

    @property
    def status(self) -> BackendStatus:
        return self.sync_service.status

    def call(self, request: Operation[Result]) -> Result | Refusal:
        self.sync_service.load()
        if isinstance(request, SignIn | SignOn | SignOut):
            # First, so that a fault leaves nobody signed in.
            self._member = self._signing_in = self._ended = None
        if self._ended and request.access is Access.OWN:
            return self._ended
        if self.sync_service.shut_out:
            self.sync_service.wake()  # it may have been given a new token
            raise RevokedError(self.sync_service.shut_out)
        # A refresh between a lost reply and its journal entry would let the change count twice.
        with self.sync_service.replica.lock:
            answer = self._answer(request, uuid4().hex, self.sync_service.clock())
        self._follow_visit(request, answer)
        return answer

    def offers(self, operation: type[Operation[Any]]) -> bool:
        online = not self.sync_service.offline
        if operation in _ALWAYS_OFFLINE or (online and self._server.offers(operation)):
            return True
        return operation in _OFFLINE_WHILE_FRESH and self.status.fresh

    def close(self) -> None:
        self.sync_service.stop()
        self._server.close()

    def _follow_visit(self, request: Operation[Any], answer: object) -> None:
        """Keeps what it takes to go on with the visit, offline or at the server."""
        if isinstance(request, SignIn) and isinstance(answer, SignedIn):
            self._member, self._signing_in = answer, replace(request, resuming=True)
        elif isinstance(answer, Refusal):
            if answer.field == VISIT_ENDED:
                self._end_visit(answer)
        elif isinstance(request, _OWN_CREDENTIALS) and self._member and self._signing_in:
            # The server has spared this visit, which neither the replica nor a sign-in would know.
            self._member = replace(self._member, visit="")
            if isinstance(request, SetPin):
                self._signing_in = SignIn(self._member.card, request.pin, resuming=True)

    def _answer(
        self, request: Operation[Result], request_id: str, now: ClockReading, *, again: bool = False
    ) -> Result | Refusal:
        """Asks the server if it should, or else answers from the replica and journals that."""
        sync, in_doubt = self.sync_service, False
        if self._is_for_the_server(request):
            sent = False
            try:
                if (refusal := self._resume()) and request.access is Access.OWN:
                    return refusal
                sent = True
                answer = sync.call(request, request_id=request_id, through=self._server)
            except SessionEndedError:
                if self._member is None:
                    raise
                if not again:  # the server is there, and may refuse what the replica would allow
                    return self._answer(request, request_id, now, again=True)
            except OutageError as error:
                lacked = (
                    sent and error.fault is ServerFault.UNKNOWN_ROUTE and not error.maybe_applied
                )
                if lacked and not _works_offline(request):
                    return _SERVER_TOO_OLD
                # An older server has no GetOverview. The replica answers it, and that is no outage.
                if not (lacked and isinstance(request, GetOverview)):
                    sync.go_offline(error)
                in_doubt = sent and error.maybe_applied
                if in_doubt and request.effect is Effect.CHANGES and not _works_offline(request):
                    raise
            else:
                event = self._event(request, answer, request_id, now)
                if event and isinstance(answer, Lent | LoanClosed):
                    sync.mirror_later(replace(event, at=sync.now()))
                elif request.effect is Effect.CHANGES and not _works_offline(request):
                    sync.wake()  # the replica needs the change, such as a new PIN
                elif isinstance(answer, Refusal) and answer.code in _REFRESH_AFTER:
                    sync.wake()
                return answer
        if isinstance(request, SignIn | SignOn | SignOut):
            self._server.forget_session()
        answer = cast("Result | Refusal", self._offline(request))
        event = self._event(request, answer, request_id, now)
        if event is None and in_doubt and isinstance(request, Checkout):
            event = Event(request_id, EventKind.RETRACTION, now.wall)
        if event:
            sync.record(self._dated(event), now)
        return answer

    def _resume(self) -> Refusal | None:
        """Opens the visit at the server, if it does not know of it."""
        if not (self._member and self._signing_in) or self._server.signed_in:
            return None
        answer = self.sync_service.call(self._signing_in, through=self._server)
        if isinstance(answer, SignedIn):
            began, now = self._member.visit, answer.visit
            if not (began and now and visits.epoch_of(began) < visits.epoch_of(now)):
                return None
            self._server.forget_session()
        lost = isinstance(answer, Refusal) and answer.code is Code.CARD_LOST
        self._end_visit(visits.ended(Code.CARD_LOST if lost else Code.NOT_ALLOWED))
        return self._ended

    def _end_visit(self, refusal: Refusal) -> None:
        self._member = self._signing_in = None
        self._ended = refusal
        self.sync_service.wake()

    def _is_for_the_server(self, request: Operation[Any]) -> bool:
        sync = self.sync_service
        if sync.offline:
            return False
        if not _works_offline(request):
            return True
        # The server could refuse what a return that is still in the journal would allow.
        return not (sync.status.fresh and sync.behind and sync.journal.pending())

    def _offline(self, request: Operation[Result]) -> object:
        """Answers from the replica, as far as its age allows."""
        sync = self.sync_service
        if isinstance(request, SignOut):
            return None
        if isinstance(request, Probe):
            sync.probe_journal()
            return None
        if sync.clock_refusal and request.needs_clock:
            return sync.clock_refusal
        sync.mirror()
        fresh = sync.status.fresh
        if not isinstance(request, _ALWAYS_OFFLINE + _OFFLINE_WHILE_FRESH * fresh):
            return UNAVAILABLE
        caller = Caller("here", kiosk_id=0)
        if self._member:
            caller = replace(caller, member_id=self._member.member_id, visit=self._member.visit)
        answer: object
        try:
            answer = sync.replica.run(request, caller, sync.now())
        except NoReplicaError:
            answer, fresh = UNAVAILABLE, False
        if isinstance(answer, Identified) and not (fresh or answer.item):
            return UNAVAILABLE  # a card, whose PIN there is no use in asking for
        code = answer.code if isinstance(answer, Refusal) else None
        if code in (Code.UNKNOWN_CARD, Code.UNKNOWN_ITEM, Code.OFFLINE_UNAVAILABLE) and not fresh:
            return _return_without_records(request) if isinstance(request, Return) else UNAVAILABLE
        if code is Code.UNKNOWN_CARD and isinstance(request, Checkout | Renew):
            return UNAVAILABLE  # they joined since the last refresh, and signed in online
        return answer

    def _event(
        self, request: Operation[Any], answer: object, event_id: str, now: ClockReading
    ) -> Event | None:
        """Makes the journal's event for what this answer says has happened, if anything has."""
        card = self._member.card if self._member else ""
        match request, answer:
            case Checkout() | Renew(), Lent(item=item, due=due):
                kind = EventKind.CHECKOUT if isinstance(request, Checkout) else EventKind.RENEWAL
                return Event(event_id, kind, now.wall, item.barcode, card, due)
            case Checkout(), Refusal(code=Code.ALREADY_YOURS, item=Item() as item, due=shown):
                return Event(event_id, EventKind.RESCAN, now.wall, item.barcode, card, shown)
            case Return(), LoanClosed(item=item) | Refusal(
                code=Code.NOT_ON_LOAN, item=Item() as item
            ):
                return Event(event_id, EventKind.RETURN, now.wall, item.barcode)
            case SignIn(card=label, pin=str()), Refusal(code=Code.WRONG_PIN):
                return Event(event_id, EventKind.WRONG_PIN, now.wall, card=labels.normalise(label))
            case SignIn(pin=str(), eye=None), SignedIn(card=number):
                return Event(event_id, EventKind.RIGHT_PIN, now.wall, card=number)
        return None

    def _dated(self, event: Event) -> Event:
        """Adds when the server last changed the copy, which the event cannot have come before."""
        try:
            return replace(event, not_before=self.sync_service.replica.server_since(event.item))
        except NoReplicaError:
            return event


def _works_offline(request: Operation[Any]) -> bool:
    return isinstance(request, _ALWAYS_OFFLINE + _OFFLINE_WHILE_FRESH)


def _return_without_records(request: Return) -> LoanClosed | Refusal:
    """Takes back any plausible label, as there are no records. The server sorts it out."""
    barcode = labels.normalise(request.item[: labels.LONGEST_LABEL + 1])
    if request.at:
        return Refusal(Code.NOT_ALLOWED)
    if labels.is_publishers(barcode):
        return Refusal(Code.ISBN_NOT_ITEM)
    if labels.looks_like_card(barcode) or not PLAUSIBLE_BARCODE.fullmatch(barcode):
        return Refusal(Code.UNKNOWN_ITEM)
    return LoanClosed(Item(barcode, barcode, (), CopyStatus.AVAILABLE))
