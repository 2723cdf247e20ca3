"""Renewals. One counts when its due date has moved, and none is ever sent twice."""

from dataclasses import replace

from backend_client.sip2.kept.intents import Intent
from backend_client.sip2.online import standing
from backend_client.sip2.online.account import Account
from backend_client.sip2.online.changes import Changes, Found
from backend_client.sip2.online.lending import lent
from backend_client.sip2.online.patrons import Patrons
from backend_client.sip2.protocol.codec import Message
from backend_client.sip2.protocol.records import Copy, Flag, words
from backend_client.sip2.protocol.system import System
from backend_client.sip2.scans import no_such_item
from backend_client.sip2.visit import Visit
from circulation.operations.lending import Lent
from circulation.refusals import Code, Refusal

_UNMOVED = "The due date has not changed."


class Renewing:
    def __init__(
        self, system: System, patrons: Patrons, account: Account, changes: Changes
    ) -> None:
        self._system, self._patrons = system, patrons
        self._account, self._changes = account, changes

    def renew(self, visit: Visit, readings: tuple[str, ...], accept_fee: bool) -> Lent | Refusal:
        system = self._system
        copy = self._patrons.find_copy(readings)
        if copy is None and system.supports("17"):
            return no_such_item(readings[0])
        before = after = copy or visit.copies.get(readings[0]) or Copy(readings[0], "", "01")
        if refusal := self._if_not_theirs(visit, before):
            return refusal

        def look() -> Found:
            nonlocal after
            if not (before.due_text and (now := system.copy(before.barcode))):
                return Found.CANNOT_TELL
            after = now
            return Found.DONE if _moved(before, after) else Found.NOT_DONE

        intent = Intent("renewal", system.now(), visit.card, before.barcode)
        request = system.renew(visit.card, visit.pin, before.barcode, accept_fee)
        reply = self._changes.make(intent, request, look, again=False)
        message = words(reply) if isinstance(reply, Message) else ""
        if isinstance(reply, Message):
            if not reply.ok:
                return self._refused(visit, before, reply, accept_fee)
            after = system.copy_in(reply, before.barcode, "04")
            if not (after.due and before.due):  # 18 and 30 may write the same day differently
                after = system.copy(before.barcode) or after
        # Older FOLIO says ok to a renewal that it has refused.
        if before.due_text and after.due_text and not _moved(before, after):
            return Refusal(
                Code.DECLINED, _UNMOVED, item=before.item, due=before.due, message=message
            )
        return lent(visit, replace(after, title=after.title or before.title), message)

    def renew_all(self, visit: Visit, accept_fee: bool) -> tuple[Lent | Refusal, ...] | Refusal:
        system = self._system
        self._patrons.refresh(visit)
        before = after = self._account.copies(visit)

        def look() -> Found:
            nonlocal after
            if not any(copy.due_text for copy in before):
                return Found.CANNOT_TELL
            after = self._account.copies(visit)
            return Found.DONE if any(map(_moved, before, after)) else Found.NOT_DONE

        intent = Intent("renewal", system.now(), visit.card)
        request = system.renew_all(visit.card, visit.pin, accept_fee)
        reply = self._changes.make(intent, request, look, again=False)
        if isinstance(reply, Found):
            after = self._account.copies(visit)  # it may have been half way through
            return tuple(
                _outcome(visit, old, new, "") for old, new in zip(before, after, strict=True)
            )
        message = words(reply)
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

    def _as_told(self, visit: Visit, entry: str, renewed: bool, message: str) -> Lent | Refusal:
        copy = self._account.described(entry)
        if renewed:
            return Lent(0, copy.item, copy.due, copy.unread_due)
        return Refusal(Code.DECLINED, item=copy.item, due=copy.due, message=message)

    def _if_not_theirs(self, visit: Visit, copy: Copy) -> Refusal | None:
        if not visit.loans.has(copy):
            self._patrons.refresh(visit)
        if visit.loans.has(copy):
            return None
        if copy.is_in:
            return Refusal(Code.NOT_ON_LOAN, item=copy.item)
        return Refusal(Code.NOT_YOUR_LOAN, item=copy.item) if visit.loans.whole else None

    def _refused(self, visit: Visit, copy: Copy, reply: Message, accept_fee: bool) -> Refusal:
        system, patron = self._system, self._patrons.refresh(visit)
        hindrance = standing.hindrance(system, patron)
        if hindrance and hindrance.code is Code.LIMIT_REACHED:
            hindrance = None  # a renewal adds no loan
        if patron.has(Flag.MAY_NOT_RENEW) and not patron.has(Flag.TOO_MANY_RENEWALS):
            refusal = hindrance or standing.blocked()
        elif fee := None if accept_fee else standing.fee_to_accept(system, reply, copy.item):
            refusal = fee
        elif copy.holds or copy.status == "07":
            refusal = Refusal(Code.HOLD_WAITING)
        elif patron.has(Flag.TOO_MANY_RENEWALS):
            refusal = Refusal(Code.RENEWAL_LIMIT)
        else:
            refusal = hindrance or Refusal(Code.DECLINED)
        due = copy.due if visit.loans.has(copy) else None
        return replace(refusal, item=copy.item, due=due, message=words(reply))


def _moved(before: Copy, after: Copy) -> bool:
    if before.due and after.due and before.due != after.due:
        return True
    # A loan of some hours can be renewed within the day.
    same_form = len(before.due_text) == len(after.due_text) or not (before.due and after.due)
    return same_form and bool(after.due_text) and before.due_text != after.due_text


def _outcome(
    visit: Visit, old: Copy, new: Copy, message: str, said: bool = False
) -> Lent | Refusal:
    if _moved(old, new) if old.due_text else said:
        return lent(visit, new)
    return Refusal(Code.DECLINED, _UNMOVED, item=old.item, due=old.due, message=message)
