"""Shows a borrower's loans, holds and charges, and places and cancels their holds."""

from dataclasses import replace
from datetime import date

from backend_client.sip2.labels import no_such_item
from backend_client.sip2.online import standing
from backend_client.sip2.online.changes import ChangeOutcome, ChangeSender
from backend_client.sip2.online.patrons import PatronRequests
from backend_client.sip2.storage import PendingChange
from backend_client.sip2.system import LibrarySystem
from backend_client.sip2.visit import LoanList, Sip2Visit
from circulation.operations.holds import Hold
from circulation.operations.self_service import Awaited, Borrowed, Charge, Overview
from circulation.refusals import Code, Refusal
from circulation.sip2.codec import Sip2Message
from circulation.sip2.records import (
    ItemRecord,
    PatronFlag,
    PatronList,
    PatronRecord,
    read_number,
    screen_message,
)
from circulation.terms import HoldState
from circulation.text.labels import LONGEST_BARCODE

# Each book takes a request of its own. With less of the turn left, it is listed without details.
_SPARE_SECONDS = 12


class AccountRequests:
    """Builds a borrower's account from the server's lists, and changes their holds."""

    def __init__(
        self, system: LibrarySystem, patrons: PatronRequests, changes: ChangeSender
    ) -> None:
        self._system, self._patrons, self._changes = system, patrons, changes

    def overview(self, visit: Sip2Visit) -> Overview:
        system, patron = self._system, self._patrons.refresh(visit)
        late = system.listed(visit.card, visit.pin, PatronList.OVERDUE, patron)
        fines = system.listed(visit.card, visit.pin, PatronList.FINES, patron)
        held = self._held(visit, patron)
        holds = [self._awaited(visit, entry, available) for entry, available in held]
        loans = [
            Borrowed(
                copy.item,
                copy.due,
                entry in late or bool(copy.due and copy.due < system.today()),
                copy.unread_due,
            )
            for entry, copy in zip(list(visit.loans.entries), self.copies(visit), strict=True)
        ]
        barred, expires = standing.barred(system, patron), standing.expiry(system, patron)
        return Overview(
            loans=tuple(sorted(loans, key=lambda loan: (not loan.overdue, loan.due or date.max))),
            holds=tuple(sorted(holds, key=lambda hold: not hold.ready)),
            charges=tuple(Charge(entry[:500], None, None) for entry in fines),
            owed=standing.owed(system, patron),
            currency=system.currency(patron.reply),
            blocks=barred.blocks if barred else (),
            expires=expires,
            expired=bool(expires and expires < system.today()),
            message=screen_message(patron.reply),
        )

    def copies(self, visit: Sip2Visit) -> list[ItemRecord]:
        """Gives a copy for each entry in their list of loans."""
        loans = visit.loans
        copies = [
            replace(self.described(entry), status="04")
            if loans.by_barcode
            else ItemRecord("", entry, "04")
            for entry in loans.entries
        ]
        visit.copies |= {copy.barcode: copy for copy in copies if copy.due_text}
        return copies

    def described(self, entry: str) -> ItemRecord:
        """Looks up an entry of a list, which is a barcode or else a title."""
        if " " in entry or len(entry) > LONGEST_BARCODE:
            return ItemRecord("", entry, "")
        if self._system.supports("17") and self._system.client.seconds_left > _SPARE_SECONDS:
            return self._system.copy(entry) or ItemRecord("", entry, "")
        return ItemRecord(entry, "", "")

    def place(self, visit: Sip2Visit, readings: tuple[str, ...]) -> Hold | Refusal:
        system = self._system
        copy = self._patrons.find_copy(readings)
        if copy is None and system.supports("17"):
            return no_such_item(readings[0])
        copy = copy or ItemRecord(readings[0])
        patron = self._patrons.refresh(visit)
        before = [entry for entry, _ in self._held(visit, patron)]
        if visit.loans.names(copy.barcode):
            return Refusal(Code.ALREADY_YOURS, item=copy.item, due=copy.due)
        if LoanList(before).names(copy.barcode):
            return Refusal(Code.DUPLICATE_HOLD, item=copy.item)

        request = system.hold(visit.card, visit.pin, copy.barcode)
        reply = self._change(visit, "hold", copy.barcode, request, len(before) + 1)
        if isinstance(reply, Refusal):
            if patron.has(PatronFlag.MAY_NOT_HOLD):
                reply = replace(standing.blocked(), message=reply.message)
            return replace(reply, item=copy.item)
        return Hold(
            id=visit.hold_id(copy.barcode, copy.title),
            member_id=visit.member_id,
            title_id=0,
            title=copy.item.title,
            barcode=copy.barcode,
            placed_at=system.now(),
            state=HoldState.WAITING,
            place=read_number(reply.get("BR")) or None,
            pickup_by=None,
            ending=None,
        )

    def cancel(self, visit: Sip2Visit, hold_id: int) -> Refusal | None:
        system = self._system
        if not 0 < hold_id <= len(visit.holds):
            return Refusal(Code.NOT_FOUND)
        barcode, title = visit.holds[hold_id - 1]
        request = system.cancel_hold(visit.card, visit.pin, barcode, title)
        before = self._held(visit, self._patrons.refresh(visit))
        reply = self._change(visit, "cancellation", barcode, request, len(before) - 1)
        return reply if isinstance(reply, Refusal) else None

    def _change(
        self, visit: Sip2Visit, event: str, barcode: str, request: Sip2Message, holds_after: int
    ) -> Sip2Message | Refusal:
        """Sends a change to their holds. If its reply is lost, their number tells the outcome."""

        def find_outcome() -> ChangeOutcome:
            if not self._system.supports("63"):
                return ChangeOutcome.CANNOT_TELL
            held = self._held(visit, self._patrons.refresh(visit))
            return ChangeOutcome.DONE if len(held) == holds_after else ChangeOutcome.NOT_DONE

        change = PendingChange(event, self._system.now(), visit.card, barcode)
        reply = self._changes.send(change, request, find_outcome, again=False)
        if isinstance(reply, Sip2Message):
            return reply if reply.ok else Refusal(Code.DECLINED, message=screen_message(reply))
        if reply is ChangeOutcome.DONE:
            return Sip2Message("16")
        return Refusal(Code.DECLINED, "Its reply was lost, and the holds are as they were.")

    def _held(self, visit: Sip2Visit, patron: PatronRecord) -> list[tuple[str, bool]]:
        """Lists each hold, and whether the server counts it as available."""
        system, waiting = self._system, []
        if system.options.list_unavailable_holds:
            waiting = system.listed(visit.card, visit.pin, PatronList.UNAVAILABLE_HOLDS, patron)
        listed = system.listed(visit.card, visit.pin, PatronList.HOLDS, patron)
        return [(e, True) for e in listed if e not in waiting] + [(e, False) for e in waiting]

    def _awaited(self, visit: Sip2Visit, entry: str, available: bool) -> Awaited:
        copy = self.described(entry)
        # Some servers list every hold as available, so the copy's own status comes first.
        ready = available and copy.status in ("08", "")
        hold_id = visit.hold_id(copy.barcode, copy.title)
        return Awaited(hold_id, copy.item.title, ready, None, copy.pickup_by if ready else None)
