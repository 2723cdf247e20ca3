"""Checkouts. On some servers a second one is a renewal, whatever the request says."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from backend_client.sip2.kept.intents import Intent
from backend_client.sip2.online import standing
from backend_client.sip2.online.changes import Changes, Found
from backend_client.sip2.online.patrons import Patrons
from backend_client.sip2.protocol.codec import Message
from backend_client.sip2.protocol.records import Copy, words
from backend_client.sip2.protocol.system import System
from backend_client.sip2.scans import no_such_item
from backend_client.sip2.visit import Visit
from circulation.operations.lending import Lent
from circulation.refusals import Code, Refusal

_BY_STATUS = {
    **dict.fromkeys(("07", "08"), Code.HELD_FOR_OTHER),
    **dict.fromkeys(("02", "06", "10", "11", "12", "13"), Code.ITEM_UNAVAILABLE),
}


def lent(visit: Visit, copy: Copy, message: str = "") -> Lent:
    copy = replace(copy, status="04")
    visit.borrowed(copy)
    return Lent(0, copy.item, copy.due, copy.unread_due, message)


class Lending:
    def __init__(
        self, system: System, patrons: Patrons, changes: Changes, on_loan: Callable[[date], None]
    ) -> None:
        self._system, self._patrons, self._changes = system, patrons, changes
        self._on_loan = on_loan

    def checkout(self, visit: Visit, readings: tuple[str, ...], accept_fee: bool) -> Lent | Refusal:
        answer = self._checkout(visit, readings[0], accept_fee)
        unknown = isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM
        if unknown and (copy := self._patrons.find_copy(readings[1:])):
            answer = self._checkout(visit, copy.barcode, accept_fee)
        if isinstance(answer, Lent) and answer.due:
            self._on_loan(answer.due)
        return answer

    def _checkout(self, visit: Visit, barcode: str, accept_fee: bool) -> Lent | Refusal:
        system = self._system
        if refusal := self._before(visit, barcode):
            return refusal
        had, found = len(visit.loans.entries), Copy(barcode, "", "04")

        def look() -> Found:
            nonlocal found
            copy = system.copy(barcode)
            self._patrons.refresh(visit)
            loans, found = visit.loans, copy or found
            if loans.names(found.barcode) or (loans.has(found) and len(loans.entries) > had):
                found = found if found.on_loan else system.copy(barcode) or found
                return Found.DONE
            if not copy.on_loan if copy else system.supports("17") or loans.rules_out(barcode):
                return Found.NOT_DONE
            return Found.CANNOT_TELL

        intent = Intent("checkout", system.now(), visit.card, barcode)
        request = system.checkout(visit.card, visit.pin, barcode, accept_fee)
        reply = self._changes.make(intent, request, look, again=True)
        if isinstance(reply, Found):
            return lent(visit, found)
        if reply.ok:
            return lent(visit, system.copy_in(reply, barcode, "04"), words(reply))
        return self._refused(visit, barcode, reply, accept_fee)

    def _before(self, visit: Visit, barcode: str) -> Refusal | None:
        """Asks nothing while the list of their loans shows that this is not one."""
        system, doubted = self._system, barcode in self._changes.doubted
        self._changes.doubted.discard(barcode)
        suspect = doubted or barcode in visit.copies or not visit.loans.rules_out(barcode)
        if suspect or system.options.look_first:
            copy = system.copy(barcode)
            if copy is None and system.supports("17"):
                return no_such_item(barcode)
            copy = copy or visit.copies.get(barcode) or Copy(barcode, "", "01")
            if doubted or copy.on_loan != visit.loans.has(copy):
                self._patrons.refresh(visit)
            if refusal := self._if_on_loan(visit, copy):
                return refusal
        # A return may have lifted the block since they signed in.
        if visit.patron and standing.barred(system, visit.patron):
            patron = self._patrons.refresh(visit)
            if refusal := standing.barred(system, patron):
                return replace(refusal, message=words(patron.reply))
        return None

    def _if_on_loan(self, visit: Visit, copy: Copy) -> Refusal | None:
        if visit.loans.has(copy) or (copy.on_loan and copy.barcode in visit.copies):
            visit.copies[copy.barcode] = copy = replace(copy, status="04")
            return Refusal(Code.ALREADY_YOURS, item=copy.item, due=copy.due)
        if not copy.on_loan:
            return None
        if visit.loans.whole:
            return Refusal(Code.ON_LOAN_TO_OTHER, item=copy.item)
        why = "It is on loan, and the server does not say to whom."
        return Refusal(Code.DECLINED, why, item=copy.item)

    def _refused(self, visit: Visit, barcode: str, reply: Message, accept_fee: bool) -> Refusal:
        """By the flags alone: sites edit and translate the server's words."""
        system, message = self._system, words(reply)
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
            or (Refusal(_BY_STATUS[copy.status]) if copy.status in _BY_STATUS else None)
            or standing.hindrance(system, patron)
            or Refusal(Code.DECLINED)
        )
        return replace(refusal, item=copy.item, message=message)
