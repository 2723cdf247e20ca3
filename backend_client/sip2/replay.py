"""Tells the server what happened without it, and finds out what became of what was in doubt."""

from collections.abc import Callable
from datetime import date, timedelta

from backend_client.offline.journal import TRANSACTIONS, Journal
from backend_client.sip2.online.changes import ChangeOutcome, ChangeSender, InDoubtError
from backend_client.sip2.online.loans import routing, routing_by_status
from backend_client.sip2.storage import PendingChange, ReviewStore
from backend_client.sip2.system import LibrarySystem
from backend_client.sip2.transport import NotUnderstoodError
from backend_client.sip2.visit import LoanList
from circulation.operations.offline import Event
from circulation.refusals import Code, Routing
from circulation.sip2.codec import Sip2Message, UnsendableError
from circulation.sip2.records import ItemRecord, PatronList, screen_message
from circulation.terms import EventKind, RoutingReason

#: Why an event needs staff, if it does.
_Finding = tuple[Code, str] | None
_MOST_PERIODS = 12
_UNKNOWN = Code.UNKNOWN_ITEM, "The server does not know this barcode."


class JournalReplay:
    """Use it within a turn at the client."""

    def __init__(
        self, system: LibrarySystem, changes: ChangeSender, journal: Journal, reviews: ReviewStore
    ) -> None:
        self._system, self._changes = system, changes
        self._journal, self._reviews = journal, reviews
        self._periods: list[int] | None = None

    def saw_loan(self, due: date) -> None:
        """A loan's length tells later whether a book has been lent again since its return."""
        periods, days = self._known_periods(), (due - self._system.today()).days
        if self._system.options.offline != "off" and days not in periods:
            periods[:] = [*periods, days][-_MOST_PERIODS:]
            self._journal.save_note("loan days", " ".join(map(str, periods)))

    def send(self, event: Event) -> bool:
        """It leaves the journal only once it is done, or on the review list."""
        intent = PendingChange(event.kind, event.at, event.card, event.item, event.id)
        with self._changes.slot():
            if not self._journal.holds(event.id):  # another process has sent it
                return False
            if event.kind in TRANSACTIONS:
                copy = self._system.copy(event.item)
                if finding := self._finding(intent, event.due, copy):
                    self._reviews.add(intent, *finding, title=copy.title if copy else "")
            self._journal.confirm([event.id])
        return event.kind in TRANSACTIONS

    def look_up(self, intent: PendingChange, story: str) -> None:
        """Sends no change: the borrower has gone, and may or may not have taken the book."""
        copy = self._system.copy(intent.barcode) if intent.barcode else None
        if intent.event == "return" and copy and copy.is_in and not routing_by_status(copy):
            self._reviews.withdraw(intent)
            return
        if copy is None:
            found = "Look it up in the library system."
        elif intent.event == "checkout" and self._has(intent.card, copy):
            found = "The loan was made. If the book was left behind, check it in."
        elif intent.event == "checkout" and not copy.on_loan:
            found = "No loan was made. If the book has gone, lend it to this card."
        elif copy.on_loan:
            found = f"It is on loan, due {copy.due or copy.due_text or 'on no given day'}."
        else:
            found = "It is not on loan."
        title = copy.title if copy else ""
        self._reviews.add(intent, Code.OUTCOME_UNKNOWN, f"{story} {found}", title)

    def _finding(
        self, intent: PendingChange, due: date | None, copy: ItemRecord | None
    ) -> _Finding:
        if copy is None and self._system.supports("17"):
            return _UNKNOWN
        copy = copy or ItemRecord(intent.barcode, "", "01")
        try:
            if intent.event == EventKind.RETURN:
                return self._return(intent, copy)
            if intent.event == EventKind.CHECKOUT and due:
                return self._checkout(intent, due, copy)
        except InDoubtError as error:
            if error.outage:
                raise error.outage from None
            return Code.OUTCOME_UNKNOWN, str(error)
        except (NotUnderstoodError, UnsendableError) as error:
            return Code.DECLINED, str(error)
        return Code.DECLINED, "It was made for a Lendpoint server. Enter it by hand."

    def _checkout(self, intent: PendingChange, due: date, copy: ItemRecord) -> _Finding:
        system, card = self._system, intent.card
        if self._has(card, copy):  # sent before, or theirs all along
            return _other_date(due, copy)
        if copy.on_loan:
            return Code.ON_LOAN_TO_OTHER, "It is on loan already, so this loan was not sent."
        if copy.status == "10" or (
            copy.status == "08" and not self._has(card, copy, PatronList.HOLDS)
        ):
            why = "It is in transit or held, and may have come back since. The loan was not sent."
            return Code.ITEM_UNAVAILABLE, why

        def look() -> ChangeOutcome:
            nonlocal copy
            copy = system.copy(intent.barcode) or copy
            if self._has(card, copy):
                return ChangeOutcome.DONE
            return (
                ChangeOutcome.CANNOT_TELL
                if copy.on_loan or copy.status == "01"
                else ChangeOutcome.NOT_DONE
            )

        request = system.past_checkout(card, intent.barcode, intent.at, due)
        reply = self._attempt(intent, request, look)
        if isinstance(reply, ChangeOutcome):
            return _other_date(due, copy)
        if not reply.ok:
            return Code.DECLINED, f"The server refused the loan. {screen_message(reply)}".strip()
        return _other_date(due, system.copy_in(reply, intent.barcode, "04"))

    def _return(self, intent: PendingChange, before: ItemRecord) -> _Finding:
        system, copy = self._system, before
        if self._lent_since(intent, before):
            why = f"Its loan, due {before.due}, seems to have begun since. The return was not sent."
            return Code.ON_LOAN_TO_OTHER, why

        def look() -> ChangeOutcome:
            nonlocal copy
            system.client.connect()
            copy = system.copy(intent.barcode) or copy
            return ChangeOutcome.DONE if copy.is_in and not before.is_in else ChangeOutcome.NOT_DONE

        try:
            reply = self._attempt(intent, system.checkin(intent.barcode, intent.at, True), look)
        except InDoubtError as error:
            if error.outage:
                raise
            # A server with no code for a no-block return hangs up, yet backdates an ordinary one.
            reply = self._attempt(intent, system.checkin(intent.barcode, intent.at), look)
        if isinstance(reply, ChangeOutcome):
            return _to_fetch(routing_by_status(copy), "")
        if reply.ok or before.is_in:
            return _to_fetch(routing(system, reply), screen_message(reply))
        return Code.DECLINED, f"The server refused the return. {screen_message(reply)}".strip()

    def _attempt(
        self, intent: PendingChange, request: Sip2Message, look: Callable[[], ChangeOutcome]
    ) -> Sip2Message | ChangeOutcome:
        self._system.client.prepare()
        return self._changes.attempt(intent, request, look, again=True)

    def _lent_since(self, intent: PendingChange, copy: ItemRecord) -> bool:
        """SIP2 gives no loan's start. A due date that fits a later day than the return must do."""
        returned, today = intent.at.astimezone(self._system.zone).date(), self._system.today()
        due = copy.due if copy.on_loan else None
        return bool(
            due and any(returned < due - timedelta(days) <= today for days in self._known_periods())
        )

    def _has(self, card: str, copy: ItemRecord, kind: PatronList = PatronList.CHARGED) -> bool:
        system = self._system
        if not (system.asks_without_pin and system.supports("63")):
            return False
        entries = system.entries(card, None, kind, system.patron(card, None, kind))
        return LoanList(entries).has(copy)

    def _known_periods(self) -> list[int]:
        if self._periods is None:
            noted = self._journal.note("loan days") if self._journal.path.exists() else ""
            self._periods = list(map(int, noted.split()))
        return self._periods


def _other_date(shown: date, copy: ItemRecord) -> _Finding:
    if copy.due and copy.due < shown:
        return (
            Code.CHANGED_BY_OTHER,
            f"It is lent, but due {copy.due}. The borrower was told {shown}.",
        )
    return None


def _to_fetch(way: Routing | None, message: str) -> _Finding:
    if way is None:
        return None
    held, where = way.reason is RoutingReason.HOLD, way.destination
    what = "It is held for a reader" if held else "It needs handling"
    code = Code.HELD_FOR_OTHER if held else Code.WRONG_STATUS
    return code, f"Returned. {what}{f', at {where}' if where else ''}. {message}".strip()
