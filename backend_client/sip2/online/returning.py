"""Returns, and where each book goes next."""

from backend_client.sip2.kept.intents import Intent
from backend_client.sip2.online.changes import Changes, Found
from backend_client.sip2.online.patrons import Patrons
from backend_client.sip2.protocol.codec import Message
from backend_client.sip2.protocol.records import Copy, words
from backend_client.sip2.protocol.system import System
from backend_client.sip2.scans import no_such_item
from backend_client.sip2.visit import Visit
from circulation.operations.lending import LoanClosed
from circulation.refusals import Code, Refusal, Routing
from circulation.terms import RoutingReason

FOR_STAFF = Routing(RoutingReason.STAFF)
_SHOWN_DIGITS = 4
_BY_ALERT = {
    **dict.fromkeys(("01", "02"), RoutingReason.HOLD),
    **dict.fromkeys(("03", "04"), RoutingReason.OTHER_DEPARTMENT),
}


class Returning:
    def __init__(self, system: System, patrons: Patrons, changes: Changes) -> None:
        self._system, self._patrons, self._changes = system, patrons, changes

    def take_back(self, visit: Visit | None, readings: tuple[str, ...]) -> LoanClosed | Refusal:
        answer = self._take_back(readings[0])
        unknown = isinstance(answer, Refusal) and answer.code is Code.UNKNOWN_ITEM
        if unknown and (copy := self._patrons.find_copy(readings[1:])):
            answer = self._take_back(copy.barcode)
        if visit and isinstance(answer, LoanClosed):
            return visit.returned(answer)
        return answer

    def _take_back(self, barcode: str) -> LoanClosed | Refusal:
        system = self._system
        found: Copy | None = None

        def look() -> Found:
            nonlocal found
            system.client.connect()
            found = system.copy(barcode)
            # Unlike a second checkout, a second check-in does no harm.
            return Found.DONE if found and found.is_in else Found.NOT_DONE

        intent = Intent("return", system.now(), barcode=barcode)
        reply = self._changes.make(intent, system.checkin(barcode), look, again=True)
        if isinstance(reply, Found):
            assert found
            return LoanClosed(found.item, routing=routing_by_status(found))
        way, message = routing(system, reply), words(reply)
        if reply.ok:
            status = "08" if way and way.reason is RoutingReason.HOLD else "03"
            item = system.copy_in(reply, barcode, status).item
            return LoanClosed(item, routing=way, message=message)
        copy = system.copy(barcode)
        if copy is None and (system.supports("17") or not reply.get("AJ")):
            return no_such_item(barcode, message)
        copy = copy or system.copy_in(reply, barcode, "01")
        if copy.is_in:
            return Refusal(Code.NOT_ON_LOAN, item=copy.item, routing=way, message=message)
        return Refusal(Code.DECLINED, item=copy.item, routing=way or FOR_STAFF, message=message)


def routing(system: System, reply: Message) -> Routing | None:
    """The result, the alert and its type are each read by themselves."""
    alert, kind, where = reply.fixed[3] == "Y", reply.get("CV").zfill(2), reply.get("CT")[:100]
    here = system.options.branch, reply.get("AO")
    reason = _BY_ALERT.get(kind)
    if reason is RoutingReason.HOLD:
        card = reply.get("CY")
        shown = card[len(card) - min(_SHOWN_DIGITS, len(card) // 2) :]
        return Routing(reason, "" if kind == "01" else where, shown, system.day(reply.get("CM")))
    if reason or (where and where not in here):
        return Routing(RoutingReason.OTHER_DEPARTMENT, where)
    # Koha raises the alert for every book that was not on loan, and may send 00 on success.
    return FOR_STAFF if kind != "00" or (alert and reply.ok) else None


def routing_by_status(copy: Copy) -> Routing | None:
    """For when the reply that would have said is lost."""
    if copy.status == "08":
        return Routing(RoutingReason.HOLD, pickup_by=copy.pickup_by)
    return None if copy.status in ("03", "09") and not copy.holds else FOR_STAFF
