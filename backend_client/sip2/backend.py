"""Uses the library's own system as a backend: online while it answers, and offline if so chosen."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, cast

from backend_client.backend import RefusedError, RenewAll
from backend_client.offline.sync_service import UNAVAILABLE
from backend_client.sip2.labels import LabelClassifier, no_such_item
from backend_client.sip2.mail import ReceiptMailer
from backend_client.sip2.offline import OfflineLending
from backend_client.sip2.online.account import AccountRequests
from backend_client.sip2.online.changes import InDoubtError
from backend_client.sip2.online.loans import (
    FOR_STAFF,
    CheckoutRequests,
    RenewalRequests,
    ReturnRequests,
)
from backend_client.sip2.online.patrons import PatronRequests
from backend_client.sip2.sign_in import Sip2Authenticator
from backend_client.sip2.sync import TURN_SECONDS, Sip2Sync
from backend_client.sip2.transport import LoginError, NoAnswerError, NotUnderstoodError
from backend_client.sip2.visit import Sip2Visit
from circulation.operations import credentials
from circulation.operations.declaration import Access, Operation, Result
from circulation.operations.holds import CancelHold, HoldCopy
from circulation.operations.lending import Checkout, Lent, LoanClosed, Renew, Return
from circulation.operations.library import Probe
from circulation.operations.self_service import GetOverview, MailReceipt
from circulation.operations.signing_in import Identify, SignedIn, SignIn, SignOut
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal
from circulation.sip2.codec import UnsendableError
from circulation.sip2.records import ItemRecord

_NOT_OFFERED = Refusal(Code.NOT_ALLOWED, "The library's system does not offer that.")


class Sip2Backend:
    """The backend of a kiosk whose library speaks SIP2. It routes each operation to its handler."""

    def __init__(self, sync: Sip2Sync, mailer: ReceiptMailer | None = None) -> None:
        self.sync_service, self._mailer = sync, mailer
        system, changes = sync.system, sync.changes
        self._classifier = classifier = LabelClassifier(sync.client)
        self._patrons = patrons = PatronRequests(system, classifier, sync.cards)
        self._authenticator = Sip2Authenticator(sync, classifier, patrons)
        self._checkouts = CheckoutRequests(system, patrons, changes, sync.replay.note_loan_length)
        self._returns = ReturnRequests(system, patrons, changes)
        self._account = AccountRequests(system, patrons, changes)
        self._renewals = RenewalRequests(system, patrons, self._account, changes)
        self._offline = OfflineLending(sync, classifier)
        self._visit: Sip2Visit | None = None
        self._last_unknown_item = ""

    def call(self, request: Operation[Result]) -> Result | Refusal:
        visit = self._visit
        if isinstance(request, SignIn | SignOut):
            self._visit = None  # first, so that a fault leaves nobody signed in
            self._end_visit(visit)
        kind: type = type(request)
        checked = wire(kind).checked(request)
        try:
            answer = checked if isinstance(checked, Refusal) else self._answer(checked)
        except RefusedError as error:
            answer = error.refusal
        if isinstance(request, Checkout | Return):
            unknown = isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM
            self._last_unknown_item = request.item if unknown else ""
        return cast("Result | Refusal", answer)

    def offers(self, operation: type[Operation[Any]]) -> bool:
        return offered(self.sync_service, self._visit, mails=bool(self._mailer)).get(
            operation, False
        )

    def close(self) -> None:
        self.sync_service.stop()
        if self._mailer:
            self._mailer.stop()

    def _answer(self, request: Operation[Any]) -> object:
        sync = self.sync_service
        match request:
            case SignOut():
                return None
            case MailReceipt():
                return self._mailer.post(request) if self._mailer else _NOT_OFFERED
            case credentials.ListEyes() | credentials.ReadEyes():
                return sync.read_locally(cast("Operation[object]", request))
        sync.load()
        if not self._is_allowed(request):
            return Refusal(Code.NOT_ALLOWED)
        with sync.offline_lock:
            if sync.offline:
                return self._answer_offline(request)
        try:
            with sync.client.turn(TURN_SECONDS):
                answer = self._answer_online(request)
        except (NotUnderstoodError, UnsendableError) as error:
            if isinstance(request, Probe):
                raise
            return Refusal(Code.DECLINED, str(error))
        except InDoubtError as error:
            return self._in_doubt(request, error)
        except (NoAnswerError, LoginError) as error:
            with sync.offline_lock:
                sync.go_offline(error)
                if not sync.offline:
                    raise
                return self._answer_offline(request)
        sync.note_contact()
        return answer

    def _is_allowed(self, request: Operation[Any]) -> bool:
        """Checks access: a member acts only for themselves, and only staff choose dates."""
        if getattr(request, "days", None) is not None or getattr(request, "at", None):
            return False
        visit = self._visit
        if request.access is Access.OWN:
            return bool(visit and visit.is_member(getattr(request, "member", visit.member_id)))
        return True

    def _answer_online(self, request: Operation[Any]) -> object:
        sync, visit = self.sync_service, self._visit
        if isinstance(request, Probe):
            sync.client.check()
            with sync.changes.lock_pending() as pending:
                pending.clear()
            sync.probe_journal()
            return None
        sync.client.connect()
        if not self.offers(type(request)) and not (isinstance(request, Renew) and self._renews):
            return _NOT_OFFERED
        if visit and visit.patron is None and request.access is Access.OWN:
            admitted = self._patrons.admit(visit)  # it began offline, or went on there
            if isinstance(admitted, Refusal):
                self._visit = None
                return admitted
        match request:
            case Identify(label=label):
                own = self._authenticator.by_id(label)
                return own or self._patrons.identify(
                    label, assume_card=label != self._last_unknown_item
                )
            case SignIn():
                return self._sign_in(request, self._patrons.admit)
            case Checkout() | Renew() | Return() | HoldCopy():
                return self._answer_about_copy(request)
        assert visit
        match request:
            case GetOverview():
                return self._account.overview(visit)
            case RenewAll():
                return self._renewals.renew_all(visit, request.accept_fee)
            case CancelHold():
                return self._account.cancel(visit, request.hold_id)
        return self._authenticator.manage_credentials(visit, request)

    @property
    def _renews(self) -> bool:
        """Whether a book in the hand can be renewed, even if the list of loans has no barcodes."""
        return offered(self.sync_service, None, mails=False).get(Renew, False)

    def _answer_about_copy(self, request: Checkout | Renew | Return | HoldCopy) -> object:
        visit, readings = self._visit, self._classifier.as_item(request.item)
        if not readings or self._authenticator.by_id(request.item):
            return no_such_item(request.item)
        answer: object
        if isinstance(request, Return):
            answer = self._returns.checkin(visit, readings)
        elif visit is None:
            answer = Refusal(Code.NOT_ALLOWED)
        elif isinstance(request, Checkout):
            answer = self._checkouts.checkout(visit, readings, request.accept_fee)
        elif isinstance(request, Renew):
            answer = self._renewals.renew(visit, readings, request.accept_fee)
        else:
            answer = self._account.place(visit, readings)
        if isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM:
            return no_such_item(request.item, answer.message)
        return answer

    def _answer_offline(self, request: Operation[Any]) -> object:
        sync, visit = self.sync_service, self._visit
        if sync.shut_out:
            sync.wake()
            raise LoginError(sync.shut_out, "login")
        if visit:
            visit.patron = None
        if not self.offers(type(request)):
            return UNAVAILABLE
        match request:
            case Identify(label=label):
                own = self._authenticator.by_id(label)
                known = self._offline.identify(own.card or "" if own else label, sync.status.fresh)
                return own if own and not isinstance(known, Refusal) else known
            case SignIn():
                return self._sign_in(request, self._offline.admit)
            case Checkout() | Return() if self._authenticator.by_id(request.item):
                return no_such_item(request.item)
            case Checkout() if visit:
                return self._offline.checkout(visit, request.item)
            case Return():
                return self._offline.checkin(visit, request.item)
        sync.probe_journal()
        return None

    def _in_doubt(self, request: Operation[Any], error: InDoubtError) -> object:
        """Answers for a change whose outcome is unknown.

        Offline, the journal takes it over. Its replay looks before it sends, so the change counts
        once.
        """
        sync, change = self.sync_service, error.change
        with sync.offline_lock:
            if error.outage:
                sync.go_offline(error.outage)
            if sync.offline and not sync.shut_out and isinstance(request, Checkout | Return):
                answer = self._answer_offline(request)
                if isinstance(answer, Lent | LoanClosed):
                    sync.reviews.withdraw(change)
                    return answer
        refusal = Refusal(Code.OUTCOME_UNKNOWN, str(error))
        if change.barcode:
            refusal = replace(refusal, item=ItemRecord(change.barcode).item)
        return replace(refusal, routing=FOR_STAFF) if isinstance(request, Return) else refusal

    def _sign_in(
        self, request: SignIn, admit: Callable[[Sip2Visit], SignedIn | Refusal]
    ) -> SignedIn | Refusal:
        answer = self._authenticator.sign_in(request, admit)
        if isinstance(answer, Refusal):
            return answer
        self._visit, signed_in = answer
        reaches = bool(self._mailer and self._mailer.begin(self._visit))
        return replace(signed_in, has_email=reaches)

    def _end_visit(self, visit: Sip2Visit | None) -> None:
        sync, self._last_unknown_item = self.sync_service, ""
        if visit and self._mailer:
            self._mailer.end()
        if visit and visit.patron and not sync.offline:
            with sync.client.turn(TURN_SECONDS):
                sync.system.end_session(visit.card, visit.pin)


def offered(
    sync: Sip2Sync, visit: Sip2Visit | None, *, mails: bool
) -> dict[type[Operation[Any]], bool]:
    """Says which operations are offered, by the server's status and the library's settings."""
    status, service = sync.status, sync.client.service
    keeps_credentials = sync.credentials is not None
    eyes = keeps_credentials and sync.options.ways.eye != "off"
    always = {
        **dict.fromkeys((Identify, SignOut, Probe), True),
        **dict.fromkeys((credentials.ListEyes, credentials.ReadEyes), eyes),
        MailReceipt: mails,
    }
    if status.offline:
        return always | {Return: True, SignIn: status.fresh, Checkout: status.fresh}
    if service is None:  # until it has answered
        return always | dict.fromkeys((Return, SignIn, Checkout), True)
    lists = service.supports("63")
    # A loan that is known only by its title cannot be named in a 29.
    by_title = bool(visit and visit.loans.entries and not visit.loans.by_barcode)
    return always | {
        SignIn: lists or service.supports("23"),
        Checkout: service.lends,
        Return: service.takes_back,
        Renew: service.renews and service.supports("29") and not by_title,
        RenewAll: service.renews and service.supports("65"),
        GetOverview: lists,
        HoldCopy: service.supports("15"),
        CancelHold: service.supports("15") and lists,
        credentials.EnrolEye: eyes,
        **dict.fromkeys((credentials.GetCredentials, credentials.EraseEye), keeps_credentials),
        **dict.fromkeys((credentials.LinkId, credentials.UnlinkId), keeps_credentials),
    }
