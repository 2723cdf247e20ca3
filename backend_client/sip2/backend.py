"""The library's own system as a backend: online while it answers, and offline if so chosen."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, cast
from uuid import uuid4

from backend_client.backend import RefusedError
from backend_client.renew_all import RenewAll
from backend_client.sip2.gate import Gate
from backend_client.sip2.link import TURN_SECONDS, Sip2Link
from backend_client.sip2.mail import Mailer
from backend_client.sip2.offering import offered
from backend_client.sip2.offline import UNAVAILABLE, Offline
from backend_client.sip2.online.account import Account
from backend_client.sip2.online.changes import InDoubtError
from backend_client.sip2.online.lending import Lending
from backend_client.sip2.online.patrons import Patrons
from backend_client.sip2.online.renewing import Renewing
from backend_client.sip2.online.returning import FOR_STAFF, Returning
from backend_client.sip2.protocol.codec import UnsendableError
from backend_client.sip2.protocol.faults import AwayError, LoginError, NotUnderstoodError
from backend_client.sip2.protocol.records import Copy
from backend_client.sip2.scans import Scans, no_such_item
from backend_client.sip2.visit import Visit
from circulation.operations import credentials
from circulation.operations.declaration import Access, Operation, Result
from circulation.operations.holds import CancelHold, HoldCopy
from circulation.operations.lending import Checkout, Lent, LoanClosed, Renew, Return
from circulation.operations.library import Probe
from circulation.operations.self_service import GetOverview, MailReceipt
from circulation.operations.signing_in import Identify, SignedIn, SignIn, SignOut
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal

_NOT_OFFERED = Refusal(Code.NOT_ALLOWED, "The library's system does not offer that.")


class Sip2Backend:
    def __init__(self, link: Sip2Link, mailer: Mailer | None = None) -> None:
        self.link, self._mailer = link, mailer
        system, changes = link.system, link.changes
        self._scans = scans = Scans(link.client)
        self._patrons = patrons = Patrons(system, scans, link.cards)
        self._gate = Gate(link, scans, patrons)
        self._lending = Lending(system, patrons, changes, link.replay.saw_loan)
        self._returning = Returning(system, patrons, changes)
        self._account = Account(system, patrons, changes)
        self._renewing = Renewing(system, patrons, self._account, changes)
        self._offline = Offline(system, scans, link.cards, link.journal, link.clock)
        self._visit: Visit | None = None
        self._no_book = ""

    def call(self, request: Operation[Result]) -> Result | Refusal:
        visit = self._visit
        if isinstance(request, SignIn | SignOut):
            self._visit = None  # first, so that a fault leaves nobody signed in
            self._end(visit)
        kind: type = type(request)
        checked = wire(kind).checked(request)
        try:
            answer = checked if isinstance(checked, Refusal) else self._answer(checked)
        except RefusedError as error:
            answer = error.refusal
        if isinstance(request, Checkout | Return):
            unknown = isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM
            self._no_book = request.item if unknown else ""
        return cast("Result | Refusal", answer)

    def offers(self, operation: type[Operation[Any]]) -> bool:
        return offered(self.link, self._visit, mails=bool(self._mailer)).get(operation, False)

    def close(self) -> None:
        self.link.stop()
        if self._mailer:
            self._mailer.stop()

    def _answer(self, request: Operation[Any]) -> object:
        link = self.link
        match request:
            case SignOut():
                return None
            case MailReceipt():
                return self._mailer.post(request) if self._mailer else _NOT_OFFERED
            case credentials.ListEyes() | credentials.ReadEyes():
                return link.from_replica(cast("Operation[object]", request))
        link.recall()
        if not self._may(request):
            return Refusal(Code.NOT_ALLOWED)
        with link.switch:
            if link.offline:
                return self._without_the_server(request)
        try:
            with link.client.turn(TURN_SECONDS):
                answer = self._with_the_server(request)
        except (NotUnderstoodError, UnsendableError) as error:
            if isinstance(request, Probe):
                raise
            return Refusal(Code.DECLINED, str(error))
        except InDoubtError as error:
            return self._in_doubt(request, error)
        except (AwayError, LoginError) as error:
            with link.switch:
                link.lost(error)
                if not link.offline:
                    raise
                return self._without_the_server(request)
        link.heard()
        return answer

    def _may(self, request: Operation[Any]) -> bool:
        """A member acts only for themselves, and only staff choose dates."""
        if getattr(request, "days", None) is not None or getattr(request, "at", None):
            return False
        visit = self._visit
        if request.access is Access.OWN:
            return bool(visit and visit.is_member(getattr(request, "member", visit.member_id)))
        return True

    def _with_the_server(self, request: Operation[Any]) -> object:
        link, visit = self.link, self._visit
        if isinstance(request, Probe):
            link.client.check()
            with link.changes.slot() as slot:
                slot.clear()
            link.journal.keep_note("probe", uuid4().hex)
            return None
        link.client.connect()
        if not self.offers(type(request)) and not (isinstance(request, Renew) and self._renews):
            return _NOT_OFFERED
        if visit and visit.patron is None and request.access is Access.OWN:
            admitted = self._patrons.admit(visit)  # it began offline, or went on there
            if isinstance(admitted, Refusal):
                self._visit = None
                return admitted
        match request:
            case Identify(label=label):
                own = self._gate.by_id(label)
                return own or self._patrons.identify(label, assume_card=label != self._no_book)
            case SignIn():
                return self._sign_in(request, self._patrons.admit)
            case Checkout() | Renew() | Return() | HoldCopy():
                return self._about_a_book(request)
        assert visit
        match request:
            case GetOverview():
                return self._account.overview(visit)
            case RenewAll():
                return self._renewing.renew_all(visit, request.accept_fee)
            case CancelHold():
                return self._account.cancel(visit, request.hold_id)
        return self._gate.choose(visit, request)

    @property
    def _renews(self) -> bool:
        """A book in the hand can be renewed, even where the list of loans has no barcodes."""
        return offered(self.link, None, mails=False).get(Renew, False)

    def _about_a_book(self, request: Checkout | Renew | Return | HoldCopy) -> object:
        visit, readings = self._visit, self._scans.as_item(request.item)
        if not readings or self._gate.by_id(request.item):
            return no_such_item(request.item)
        answer: object
        if isinstance(request, Return):
            answer = self._returning.take_back(visit, readings)
        elif visit is None:
            answer = Refusal(Code.NOT_ALLOWED)
        elif isinstance(request, Checkout):
            answer = self._lending.checkout(visit, readings, request.accept_fee)
        elif isinstance(request, Renew):
            answer = self._renewing.renew(visit, readings, request.accept_fee)
        else:
            answer = self._account.place(visit, readings)
        if isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM:
            return no_such_item(request.item, answer.message)
        return answer

    def _without_the_server(self, request: Operation[Any]) -> object:
        link, visit = self.link, self._visit
        if link.shut_out:
            link.wake()
            raise LoginError(link.shut_out, "login")
        if visit:
            visit.patron = None
        if not self.offers(type(request)):
            return UNAVAILABLE
        match request:
            case Identify(label=label):
                own = self._gate.by_id(label)
                known = self._offline.identify(own.card or "" if own else label, link.status.fresh)
                return own if own and not isinstance(known, Refusal) else known
            case SignIn():
                return self._sign_in(request, self._offline.admit)
            case Checkout() | Return() if self._gate.by_id(request.item):
                return no_such_item(request.item)
            case Checkout() if visit:
                answer: object = self._offline.checkout(visit, request.item)
            case Return():
                answer = self._offline.take_back(visit, request.item)
            case _:
                link.journal.keep_note("probe", uuid4().hex)
                return None
        link.journalled()
        return answer

    def _in_doubt(self, request: Operation[Any], error: InDoubtError) -> object:
        """Offline, the journal takes it over: its replay looks first, so it counts once."""
        link, intent = self.link, error.intent
        with link.switch:
            if error.outage:
                link.lost(error.outage)
            if link.offline and not link.shut_out and isinstance(request, Checkout | Return):
                answer = self._without_the_server(request)
                if isinstance(answer, Lent | LoanClosed):
                    link.reviews.withdraw(intent)
                    return answer
        refusal = Refusal(Code.OUTCOME_UNKNOWN, str(error))
        if intent.barcode:
            refusal = replace(refusal, item=Copy(intent.barcode, "", "01").item)
        return replace(refusal, routing=FOR_STAFF) if isinstance(request, Return) else refusal

    def _sign_in(
        self, request: SignIn, admit: Callable[[Visit], SignedIn | Refusal]
    ) -> SignedIn | Refusal:
        answer = self._gate.sign_in(request, admit)
        if isinstance(answer, Refusal):
            return answer
        self._visit, signed_in = answer
        reaches = bool(self._mailer and self._mailer.begin(self._visit))
        return replace(signed_in, has_email=reaches)

    def _end(self, visit: Visit | None) -> None:
        link, self._no_book = self.link, ""
        if visit and self._mailer:
            self._mailer.end()
        if visit and visit.patron and not link.offline:
            with link.client.turn(TURN_SECONDS):
                link.system.end_session(visit.card, visit.pin)
