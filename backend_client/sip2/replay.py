"""Tells the server what happened while it was away, and looks up the changes that are in doubt."""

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
    """Sends journal events as SIP2 requests. Use it within a turn at the client."""

    def __init__(
        self, system: LibrarySystem, changes: ChangeSender, journal: Journal, reviews: ReviewStore
    ) -> None:
        self._system, self._changes = system, changes
        self._journal, self._reviews = journal, reviews
        self._periods: list[int] | None = None

    def note_loan_length(self, due: date) -> None:
        """Notes a loan's length, which later shows whether a returned book was lent again."""
        periods, days = self._known_periods(), (due - self._system.today()).days
        if self._system.options.offline != "off" and days not in periods:
            periods[:] = [*periods, days][-_MOST_PERIODS:]
            self._journal.save_note("loan days", " ".join(map(str, periods)))

    def send(self, event: Event) -> bool:
        """Sends one event, and returns whether it counts as a transaction.

        The event leaves the journal only once it is done, or on the review list.
        """
        change = PendingChange(event.kind, event.at, event.card, event.item, event.id)
        with self._changes.lock_pending():
            if not self._journal.holds(event.id):  # another process has sent it
                return False
            if event.kind in TRANSACTIONS:
                copy = self._system.copy(event.item)
                if finding := self._finding(change, event.due, copy):
                    self._reviews.add(change, *finding, title=copy.title if copy else "")
            self._journal.confirm([event.id])
        return event.kind in TRANSACTIONS

    def look_up(self, change: PendingChange, detail: str) -> None:
        """Tells staff what became of a change in doubt.

        It sends no change, because the borrower has gone, and may or may not have taken the book.
        """
        copy = self._system.copy(change.barcode) if change.barcode else None
        if change.event == "return" and copy and copy.is_in and not routing_by_status(copy):
            self._reviews.withdraw(change)
            return
        if copy is None:
            found = "Look it up in the library system."
        elif change.event == "checkout" and self._has(change.card, copy):
            found = "The loan was made. If the book was left behind, check it in."
        elif change.event == "checkout" and not copy.on_loan:
            found = "No loan was made. If the book has gone, lend it to this card."
        elif copy.on_loan:
            found = f"It is on loan, due {copy.due or copy.due_text or 'on no given day'}."
        else:
            found = "It is not on loan."
        title = copy.title if copy else ""
        self._reviews.add(change, Code.OUTCOME_UNKNOWN, f"{detail} {found}", title)

    def _finding(
        self, change: PendingChange, due: date | None, copy: ItemRecord | None
    ) -> _Finding:
        """Sends a loan or a return, and gives the reason why it needs staff, if it does."""
        if copy is None and self._system.supports("17"):
            return _UNKNOWN
        copy = copy or ItemRecord(change.barcode)
        try:
            if change.event == EventKind.RETURN:
                return self._return(change, copy)
            if change.event == EventKind.CHECKOUT and due:
                return self._checkout(change, due, copy)
        except InDoubtError as error:
            if error.outage:
                raise error.outage from None
            return Code.OUTCOME_UNKNOWN, str(error)
        except (NotUnderstoodError, UnsendableError) as error:
            return Code.DECLINED, str(error)
        return Code.DECLINED, "It was made for a Lendpoint server. Enter it by hand."

    def _checkout(self, change: PendingChange, due: date, copy: ItemRecord) -> _Finding:
        system, card = self._system, change.card
        if self._has(card, copy):  # sent before, or theirs all along
            return _other_date(due, copy)
        if copy.on_loan:
            return Code.ON_LOAN_TO_OTHER, "It is on loan already, so this loan was not sent."
        if copy.status == "10" or (
            copy.status == "08" and not self._has(card, copy, PatronList.HOLDS)
        ):
            why = "It is in transit or held, and may have come back since. The loan was not sent."
            return Code.ITEM_UNAVAILABLE, why

        def find_outcome() -> ChangeOutcome:
            nonlocal copy
            copy = system.copy(change.barcode) or copy
            if self._has(card, copy):
                return ChangeOutcome.DONE
            return (
                ChangeOutcome.CANNOT_TELL
                if copy.on_loan or copy.status == "01"
                else ChangeOutcome.NOT_DONE
            )

        request = system.past_checkout(card, change.barcode, change.at, due)
        reply = self._attempt(change, request, find_outcome)
        if isinstance(reply, ChangeOutcome):
            return _other_date(due, copy)
        if not reply.ok:
            return Code.DECLINED, f"The server refused the loan. {screen_message(reply)}".strip()
        return _other_date(due, system.copy_in(reply, change.barcode, "04"))

    def _return(self, change: PendingChange, before: ItemRecord) -> _Finding:
        system, copy = self._system, before
        if self._lent_since(change, before):
            why = f"Its loan, due {before.due}, seems to have begun since. The return was not sent."
            return Code.ON_LOAN_TO_OTHER, why

        def find_outcome() -> ChangeOutcome:
            nonlocal copy
            system.client.connect()
            copy = system.copy(change.barcode) or copy
            return ChangeOutcome.DONE if copy.is_in and not before.is_in else ChangeOutcome.NOT_DONE

        try:
            reply = self._attempt(
                change, system.checkin(change.barcode, change.at, True), find_outcome
            )
        except InDoubtError as error:
            if error.outage:
                raise
            # A server with no code for a no-block return hangs up, yet backdates an ordinary one.
            reply = self._attempt(change, system.checkin(change.barcode, change.at), find_outcome)
        if isinstance(reply, ChangeOutcome):
            return _to_fetch(routing_by_status(copy), "")
        if reply.ok or before.is_in:
            return _to_fetch(routing(system, reply), screen_message(reply))
        return Code.DECLINED, f"The server refused the return. {screen_message(reply)}".strip()

    def _attempt(
        self, change: PendingChange, request: Sip2Message, find_outcome: Callable[[], ChangeOutcome]
    ) -> Sip2Message | ChangeOutcome:
        self._system.client.ensure_alive()
        return self._changes.attempt(change, request, find_outcome, again=True)

    def _lent_since(self, change: PendingChange, copy: ItemRecord) -> bool:
        """Guesses from its due date whether a copy was lent again. SIP2 gives no start date."""
        returned, today = change.at.astimezone(self._system.zone).date(), self._system.today()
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


def _to_fetch(route: Routing | None, message: str) -> _Finding:
    """Tells staff to fetch a returned copy that must not go back on the shelf."""
    if route is None:
        return None
    held, where = route.reason is RoutingReason.HOLD, route.destination
    what = "It is held for a reader" if held else "It needs handling"
    code = Code.HELD_FOR_OTHER if held else Code.WRONG_STATUS
    return code, f"Returned. {what}{f', at {where}' if where else ''}. {message}".strip()
