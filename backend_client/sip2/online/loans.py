"""Lends, renews and takes back copies over SIP2."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from backend_client.sip2.labels import no_such_item
from backend_client.sip2.online import standing
from backend_client.sip2.online.account import AccountRequests
from backend_client.sip2.online.changes import ChangeOutcome, ChangeSender
from backend_client.sip2.online.patrons import PatronRequests
from backend_client.sip2.storage import PendingChange
from backend_client.sip2.system import LibrarySystem
from backend_client.sip2.visit import Sip2Visit
from circulation.operations.lending import Lent, LoanClosed
from circulation.refusals import Code, Refusal, Routing
from circulation.sip2.codec import Sip2Message
from circulation.sip2.records import ItemRecord, PatronFlag, screen_message
from circulation.terms import RoutingReason

_REFUSAL_BY_STATUS = {
    **dict.fromkeys(("07", "08"), Code.HELD_FOR_OTHER),
    **dict.fromkeys(("02", "06", "10", "11", "12", "13"), Code.ITEM_UNAVAILABLE),
}
_SAME_DUE_DATE = "The due date has not changed."
FOR_STAFF = Routing(RoutingReason.STAFF)
_SHOWN_DIGITS = 4
_ROUTING_BY_ALERT = {
    **dict.fromkeys(("01", "02"), RoutingReason.HOLD),
    **dict.fromkeys(("03", "04"), RoutingReason.OTHER_DEPARTMENT),
}


def note_loan(visit: Sip2Visit, copy: ItemRecord, message: str = "") -> Lent:
    """Adds a loan to the visit, and gives the answer for it."""
    copy = replace(copy, status="04")
    visit.borrowed(copy)
    return Lent(0, copy.item, copy.due, copy.unread_due, message)


class CheckoutRequests:
    """Lends copies. It never sends a second checkout, which some servers take for a renewal."""

    def __init__(
        self,
        system: LibrarySystem,
        patrons: PatronRequests,
        changes: ChangeSender,
        on_loan: Callable[[date], None],
    ) -> None:
        self._system, self._patrons, self._changes = system, patrons, changes
        self._on_loan = on_loan

    def checkout(
        self, visit: Sip2Visit, readings: tuple[str, ...], accept_fee: bool
    ) -> Lent | Refusal:
        answer = self._checkout(visit, readings[0], accept_fee)
        unknown = isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM
        if unknown and (copy := self._patrons.find_copy(readings[1:])):
            answer = self._checkout(visit, copy.barcode, accept_fee)
        if isinstance(answer, Lent) and answer.due:
            self._on_loan(answer.due)
        return answer

    def _checkout(self, visit: Sip2Visit, barcode: str, accept_fee: bool) -> Lent | Refusal:
        system = self._system
        if refusal := self._refuse_early(visit, barcode):
            return refusal
        had, found = len(visit.loans.entries), ItemRecord(barcode, status="04")

        def find_outcome() -> ChangeOutcome:
            nonlocal found
            copy = system.copy(barcode)
            self._patrons.refresh(visit)
            loans, found = visit.loans, copy or found
            if loans.names(found.barcode) or (loans.has(found) and len(loans.entries) > had):
                found = found if found.on_loan else system.copy(barcode) or found
                return ChangeOutcome.DONE
            if not copy.on_loan if copy else system.supports("17") or loans.rules_out(barcode):
                return ChangeOutcome.NOT_DONE
            return ChangeOutcome.CANNOT_TELL

        change = PendingChange("checkout", system.now(), visit.card, barcode)
        request = system.checkout(visit.card, visit.pin, barcode, accept_fee)
        reply = self._changes.send(change, request, find_outcome, again=True)
        if isinstance(reply, ChangeOutcome):
            return note_loan(visit, found)
        if reply.ok:
            return note_loan(visit, system.copy_in(reply, barcode, "04"), screen_message(reply))
        return self._refused(visit, barcode, reply, accept_fee)

    def _refuse_early(self, visit: Sip2Visit, barcode: str) -> Refusal | None:
        """Refuses a copy that is on loan, or a barred patron, before anything is sent.

        It asks nothing while the list of their loans shows that this copy is not one of them.
        """
        system, doubted = self._system, barcode in self._changes.doubted
        self._changes.doubted.discard(barcode)
        suspect = doubted or barcode in visit.copies or not visit.loans.rules_out(barcode)
        if suspect or system.options.look_first:
            copy = system.copy(barcode)
            if copy is None and system.supports("17"):
                return no_such_item(barcode)
            copy = copy or visit.copies.get(barcode) or ItemRecord(barcode)
            if doubted or copy.on_loan != visit.loans.has(copy):
                self._patrons.refresh(visit)
            if refusal := self._if_on_loan(visit, copy):
                return refusal
        # A return may have lifted the block since they signed in.
        if visit.patron and standing.barred(system, visit.patron):
            patron = self._patrons.refresh(visit)
            if refusal := standing.barred(system, patron):
                return replace(refusal, message=screen_message(patron.reply))
        return None

    def _if_on_loan(self, visit: Sip2Visit, copy: ItemRecord) -> Refusal | None:
        if visit.loans.has(copy) or (copy.on_loan and copy.barcode in visit.copies):
            visit.copies[copy.barcode] = copy = replace(copy, status="04")
            return Refusal(Code.ALREADY_YOURS, item=copy.item, due=copy.due)
        if not copy.on_loan:
            return None
        if visit.loans.whole:
            return Refusal(Code.ON_LOAN_TO_OTHER, item=copy.item)
        why = "It is on loan, and the server does not say to whom."
        return Refusal(Code.DECLINED, why, item=copy.item)

    def _refused(
        self, visit: Sip2Visit, barcode: str, reply: Sip2Message, accept_fee: bool
    ) -> Refusal:
        """Finds the reason for a refusal by the flags alone, as sites edit the server's words."""
        system, message = self._system, screen_message(reply)
        copy = system.copy(barcode)
        if copy is None:
            if system.supports("17") or not reply.get("AJ"):
                return no_such_item(barcode, message)
            copy = system.copy_in(reply, barcode, "01")
        patron = self._patrons.refresh(visit)
        refusal = (
            self._if_on_loan(visit, copy)
            or standing.barred(system, patron)
            or (None if accept_fee else standing.fee_to_accept(system, reply, copy.item))
            or (
                Refusal(_REFUSAL_BY_STATUS[copy.status])
                if copy.status in _REFUSAL_BY_STATUS
                else None
            )
            or standing.likely_reason(system, patron)
            or Refusal(Code.DECLINED)
        )
        return replace(refusal, item=copy.item, message=message)


class RenewalRequests:
    """Renews loans. A renewal counts when the due date has moved, and is never sent twice."""

    def __init__(
        self,
        system: LibrarySystem,
        patrons: PatronRequests,
        account: AccountRequests,
        changes: ChangeSender,
    ) -> None:
        self._system, self._patrons = system, patrons
        self._account, self._changes = account, changes

    def renew(
        self, visit: Sip2Visit, readings: tuple[str, ...], accept_fee: bool
    ) -> Lent | Refusal:
        system = self._system
        copy = self._patrons.find_copy(readings)
        if copy is None and system.supports("17"):
            return no_such_item(readings[0])
        before = after = copy or visit.copies.get(readings[0]) or ItemRecord(readings[0])
        if refusal := self._if_not_theirs(visit, before):
            return refusal

        def find_outcome() -> ChangeOutcome:
            nonlocal after
            if not (before.due_text and (now := system.copy(before.barcode))):
                return ChangeOutcome.CANNOT_TELL
            after = now
            return ChangeOutcome.DONE if _moved(before, after) else ChangeOutcome.NOT_DONE

        change = PendingChange("renewal", system.now(), visit.card, before.barcode)
        request = system.renew(visit.card, visit.pin, before.barcode, accept_fee)
        reply = self._changes.send(change, request, find_outcome, again=False)
        message = screen_message(reply) if isinstance(reply, Sip2Message) else ""
        if isinstance(reply, Sip2Message):
            if not reply.ok:
                return self._refused(visit, before, reply, accept_fee)
            after = system.copy_in(reply, before.barcode, "04")
            if not (after.due and before.due):  # 18 and 30 may write the same day differently
                after = system.copy(before.barcode) or after
        # Older FOLIO says ok to a renewal that it has refused.
        if before.due_text and after.due_text and not _moved(before, after):
            return Refusal(
                Code.DECLINED, _SAME_DUE_DATE, item=before.item, due=before.due, message=message
            )
        return note_loan(visit, replace(after, title=after.title or before.title), message)

    def renew_all(self, visit: Sip2Visit, accept_fee: bool) -> tuple[Lent | Refusal, ...] | Refusal:
        system = self._system
        self._patrons.refresh(visit)
        before = after = self._account.copies(visit)

        def find_outcome() -> ChangeOutcome:
            nonlocal after
            if not any(copy.due_text for copy in before):
                return ChangeOutcome.CANNOT_TELL
            after = self._account.copies(visit)
            return ChangeOutcome.DONE if any(map(_moved, before, after)) else ChangeOutcome.NOT_DONE

        change = PendingChange("renewal", system.now(), visit.card)
        request = system.renew_all(visit.card, visit.pin, accept_fee)
        reply = self._changes.send(change, request, find_outcome, again=False)
        if isinstance(reply, ChangeOutcome):
            after = self._account.copies(visit)  # it may have been half way through
            return tuple(
                _outcome(visit, old, new, "") for old, new in zip(before, after, strict=True)
            )
        message = screen_message(reply)
        if not (reply.ok and reply.all("BM")):
            fee = None if accept_fee else standing.fee_to_accept(system, reply, None)
            if fee or not reply.ok:
                return fee or Refusal(Code.DECLINED, message=message)
        named = [(entry, tag == "BM") for tag in ("BM", "BN") for entry in reply.all(tag)]
        if named and not visit.loans.by_barcode:  # unlike its list of loans, these are barcodes
            return tuple(self._as_told(visit, *each, message) for each in named)
        after = self._account.copies(visit)
        renewed = [entry for entry, done in named if done]
        return tuple(
            _outcome(visit, old, new, message, said=old.barcode in renewed)
            for old, new in zip(before, after, strict=True)
        )

    def _as_told(self, visit: Sip2Visit, entry: str, renewed: bool, message: str) -> Lent | Refusal:
        """Gives the answer for one loan of a renew-all, as the reply named it."""
        copy = self._account.described(entry)
        if renewed:
            return Lent(0, copy.item, copy.due, copy.unread_due)
        return Refusal(Code.DECLINED, item=copy.item, due=copy.due, message=message)

    def _if_not_theirs(self, visit: Sip2Visit, copy: ItemRecord) -> Refusal | None:
        if not visit.loans.has(copy):
            self._patrons.refresh(visit)
        if visit.loans.has(copy):
            return None
        if copy.is_in:
            return Refusal(Code.NOT_ON_LOAN, item=copy.item)
        return Refusal(Code.NOT_YOUR_LOAN, item=copy.item) if visit.loans.whole else None

    def _refused(
        self, visit: Sip2Visit, copy: ItemRecord, reply: Sip2Message, accept_fee: bool
    ) -> Refusal:
        system, patron = self._system, self._patrons.refresh(visit)
        likely_reason = standing.likely_reason(system, patron)
        if likely_reason and likely_reason.code is Code.LIMIT_REACHED:
            likely_reason = None  # a renewal adds no loan
        if patron.has(PatronFlag.MAY_NOT_RENEW) and not patron.has(PatronFlag.TOO_MANY_RENEWALS):
            refusal = likely_reason or standing.blocked()
        elif fee := None if accept_fee else standing.fee_to_accept(system, reply, copy.item):
            refusal = fee
        elif copy.holds or copy.status == "07":
            refusal = Refusal(Code.HOLD_WAITING)
        elif patron.has(PatronFlag.TOO_MANY_RENEWALS):
            refusal = Refusal(Code.RENEWAL_LIMIT)
        else:
            refusal = likely_reason or Refusal(Code.DECLINED)
        due = copy.due if visit.loans.has(copy) else None
        return replace(refusal, item=copy.item, due=due, message=screen_message(reply))


def _moved(before: ItemRecord, after: ItemRecord) -> bool:
    """Tells whether the due date has changed."""
    if before.due and after.due and before.due != after.due:
        return True
    # A loan of some hours can be renewed within the day.
    same_form = len(before.due_text) == len(after.due_text) or not (before.due and after.due)
    return same_form and bool(after.due_text) and before.due_text != after.due_text


def _outcome(
    visit: Sip2Visit, old: ItemRecord, new: ItemRecord, message: str, said: bool = False
) -> Lent | Refusal:
    if _moved(old, new) if old.due_text else said:
        return note_loan(visit, new)
    return Refusal(Code.DECLINED, _SAME_DUE_DATE, item=old.item, due=old.due, message=message)


class ReturnRequests:
    """Takes copies back, and says where each one goes next."""

    def __init__(
        self, system: LibrarySystem, patrons: PatronRequests, changes: ChangeSender
    ) -> None:
        self._system, self._patrons, self._changes = system, patrons, changes

    def checkin(self, visit: Sip2Visit | None, readings: tuple[str, ...]) -> LoanClosed | Refusal:
        answer = self._checkin(readings[0])
        unknown = isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM
        if unknown and (copy := self._patrons.find_copy(readings[1:])):
            answer = self._checkin(copy.barcode)
        if visit and isinstance(answer, LoanClosed):
            return visit.returned(answer)
        return answer

    def _checkin(self, barcode: str) -> LoanClosed | Refusal:
        system = self._system
        found: ItemRecord | None = None

        def find_outcome() -> ChangeOutcome:
            nonlocal found
            system.client.connect()
            found = system.copy(barcode)
            # Unlike a second checkout, a second check-in does no harm.
            return ChangeOutcome.DONE if found and found.is_in else ChangeOutcome.NOT_DONE

        change = PendingChange("return", system.now(), barcode=barcode)
        reply = self._changes.send(change, system.checkin(barcode), find_outcome, again=True)
        if isinstance(reply, ChangeOutcome):
            assert found
            return LoanClosed(found.item, routing=routing_by_status(found))
        route, message = routing(system, reply), screen_message(reply)
        if reply.ok:
            status = "08" if route and route.reason is RoutingReason.HOLD else "03"
            item = system.copy_in(reply, barcode, status).item
            return LoanClosed(item, routing=route, message=message)
        copy = system.copy(barcode)
        if copy is None and (system.supports("17") or not reply.get("AJ")):
            return no_such_item(barcode, message)
        copy = copy or system.copy_in(reply, barcode, "01")
        if copy.is_in:
            return Refusal(Code.NOT_ON_LOAN, item=copy.item, routing=route, message=message)
        return Refusal(Code.DECLINED, item=copy.item, routing=route or FOR_STAFF, message=message)


def routing(system: LibrarySystem, reply: Sip2Message) -> Routing | None:
    """Reads where a returned copy goes. The result, the alert and its type each count alone."""
    alert, kind, where = reply.fixed[3] == "Y", reply.get("CV").zfill(2), reply.get("CT")[:100]
    here = system.options.branch, reply.get("AO")
    reason = _ROUTING_BY_ALERT.get(kind)
    if reason is RoutingReason.HOLD:
        card = reply.get("CY")
        shown = card[len(card) - min(_SHOWN_DIGITS, len(card) // 2) :]
        return Routing(reason, "" if kind == "01" else where, shown, system.day(reply.get("CM")))
    if reason or (where and where not in here):
        return Routing(RoutingReason.OTHER_DEPARTMENT, where)
    # Koha raises the alert for every book that was not on loan, and may send 00 on success.
    return FOR_STAFF if kind != "00" or (alert and reply.ok) else None


def routing_by_status(copy: ItemRecord) -> Routing | None:
    """Tells where a copy goes from its status, for when the check-in's reply was lost."""
    if copy.status == "08":
        return Routing(RoutingReason.HOLD, pickup_by=copy.pickup_by)
    return None if copy.status in ("03", "09") and not copy.holds else FOR_STAFF
