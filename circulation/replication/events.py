"""Applies the events of a kiosk's journal. A replica replays events through here too."""

from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import bindparam, select

from circulation.catalogue import stock
from circulation.engine.context import OperationContext
from circulation.engine.rows import AnyRow
from circulation.fleet import kiosk_secrets
from circulation.holds import shelf
from circulation.lending.loans import StoredLoan, change_due, get_loan, shorten
from circulation.members import borrowers
from circulation.members.signin import lockout
from circulation.operations.offline import Event
from circulation.policies.facts import CopyScan
from circulation.refusals import Code
from circulation.replication import breaches
from circulation.replication.breaches import Breach, breach
from circulation.replication.offline_scans import LoanHistory
from circulation.store.prepared import Prepared
from circulation.store.tables import cards, copies, former_barcodes, scans
from circulation.terms import CardState, EventKind
from circulation.text import labels

# A destroyed card too, since its number is never given out again (I5).
_ANY_CARD = Prepared(select(cards).where(cards.c.barcode == bindparam("barcode")))
_FORMER = Prepared(
    select(former_barcodes.c.used_until, copies.c.barcode)
    .join_from(former_barcodes, copies)
    .where(former_barcodes.c.barcode == bindparam("barcode"))
    .order_by(former_barcodes.c.id)
)
_MAY_BE_BACK = (
    "The kiosk's clock was wrong, so this return may have been of the later loan. "
    "Look for the copy on the shelf."
)


def apply(ctx: OperationContext, event: Event) -> list[Breach]:
    """Applies an event that the server had not heard of, and gives the rules that it broke."""
    if event.kind is EventKind.RETRACTION:
        return []
    card = borrowers.card_numbered(ctx, event.card) if event.card else None
    if card:
        _count_pin(ctx, event, card)
    if event.kind in (EventKind.WRONG_PIN, EventKind.RIGHT_PIN):
        return []
    copy = _copy_scanned(ctx, event)
    if copy is None:
        return [breach(Code.UNKNOWN_ITEM)]
    copy, _ = shelf.with_queue(ctx, copy)
    return [each._replace(barcode=copy.barcode) for each in _add_scan(ctx, event, copy)]


def reconcile(ctx: OperationContext, event: Event, earlier: AnyRow) -> list[Breach]:
    """Makes a request whose reply was lost agree with what the kiosk then showed."""
    if earlier.loan_id is None:
        # The server said `already_yours`, where the kiosk went on to show a new due date.
        return apply(ctx, event) if event.kind is EventKind.CHECKOUT else []
    loan = get_loan(ctx, earlier.loan_id)
    history = LoanHistory(ctx, stock.copy_row(ctx, loan.copy_id))
    if event.kind is EventKind.RETRACTION and loan.lent_at == earlier.done_at:
        history.cancel(loan)
    elif event.kind is EventKind.RETRACTION:  # an earlier scan has made the loan real
        this_one = scans.c.copy_id == loan.copy_id, scans.c.scanned_at == earlier.done_at
        ctx.db.execute(scans.delete().where(*this_one))
    elif event.due and event.kind in (EventKind.CHECKOUT, EventKind.RENEWAL):
        as_made = event.kind is EventKind.CHECKOUT and not loan.renewals
        if as_made and loan.lent_on < event.due < loan.due:
            shorten(ctx, loan, event.due)
        elif event.due > loan.due:
            change_due(ctx, loan, event.due, earlier.done_at)
    return history.breaches


def _copy_scanned(ctx: OperationContext, event: Event) -> stock.StoredCopy | None:
    """Finds the copy that had this barcode at the time, or else the last one to have it."""
    at = min(max(event.at, event.not_before or event.at), ctx.now)
    for barcode in labels.readings(event.item):
        former = _FORMER.rows(ctx.db, {"barcode": barcode})
        had_it = next((each for each in former if each.used_until >= at), None)
        if had_it is None and (copy := stock.copy_numbered(ctx, barcode)):
            return copy
        if former:
            return stock.copy_numbered(ctx, (had_it or former[-1]).barcode)
    return None


def _add_scan(ctx: OperationContext, event: Event, copy: stock.StoredCopy) -> list[Breach]:
    history = LoanHistory(ctx, copy)
    at = _moment(ctx, event, history)
    if event.kind is EventKind.RETURN:
        if event.not_after:
            at = _date_return(history, event.not_before, min(event.not_after, ctx.now)) or at
        history.add(CopyScan(at, None, None, ctx.caller.tag, ctx.caller.terminal))
        return history.breaches
    card = _ANY_CARD.first(ctx.db, {"barcode": event.card})
    if card is None or card.member_id is None:
        return [breach(Code.UNKNOWN_CARD)]
    if event.due is None:
        return [breach(Code.INVALID)]
    by = replace(ctx.caller, member_id=card.member_id).tag
    scan = CopyScan(at, card.member_id, event.due, by, ctx.caller.terminal)
    if event.kind is EventKind.RENEWAL:
        _renew(history, scan)
    elif not (event.kind is EventKind.RESCAN and _is_erased(history.around(at)[0])):
        history.add(scan)
    was_lost = card.state is not CardState.ACTIVE and (card.lost_at is None or card.lost_at <= at)
    return [breach(Code.CARD_LOST)] * was_lost + history.breaches


def _date_return(history: LoanHistory, since: datetime | None, until: datetime) -> datetime | None:
    """Gives the first moment between these at which the copy was out, so that nobody overpays."""
    running, following = history.around(since or until)
    if (loan := running or following) is None or loan.lent_at >= until:
        return None
    last, _ = history.around(until)
    if last and last.id != loan.id and last.closed_at is None:
        history.breaches.append(Breach(Code.WRONG_CLOCK, _MAY_BE_BACK, last.id))
    return max(since or loan.lent_at, loan.lent_at + timedelta(microseconds=1))


def _count_pin(ctx: OperationContext, event: Event, card: borrowers.StoredCard) -> None:
    """Counts a PIN that was given offline.

    A 0.2.0 kiosk reports no right PIN, but whatever it lent shows that there was one.
    """
    # A replica counts PINs as they are typed, and guesses at a lost card harm no other.
    if ctx.caller.kiosk_id is None or card.state is not CardState.ACTIVE:
        return
    member, at = borrowers.member_row(ctx, card.member_id), min(event.at, ctx.now)
    if event.kind is EventKind.WRONG_PIN:
        lockout.record_late_wrong(ctx, member, at)
        return
    shows_right_pin = event.kind is EventKind.RIGHT_PIN or ctx.pin_required
    # Only a machine that is given PINs can have checked one. A copy of a claimed token could
    # otherwise clear the count with false events, and go on guessing.
    if shows_right_pin and kiosk_secrets.trust(ctx).gets_secrets:
        lockout.record_late_right(ctx, member, at)


def _renew(history: LoanHistory, scan: CopyScan) -> None:
    ctx, then = history.ctx, history.ctx.as_of(scan.at)
    loan, _ = history.around(scan.at)
    if loan is None or loan.member_id not in (scan.member_id, None) or scan.due is None:
        history.breaches.append(breach(Code.NOT_ON_LOAN))
    else:
        if loan.member_id and loan.closed_at is None and scan.due > loan.due:
            member = borrowers.load_member(then, loan.member_id)
            queue = shelf.recorded_queue(ctx, history.copy.title_id)
            broken = breaches.of_renewal(
                breaches.member_then(then, member),
                stock.copy_facts(history.copy),
                [hold for hold in queue if hold.placed_at <= scan.at],
                then.rule_context,
            )
            history.breaches += (breach(code, loan.id) for code in broken)
        change_due(ctx, loan, scan.due, scan.at, renewal=True)


def _is_erased(loan: StoredLoan | None) -> bool:
    """Says whether a loan's borrower was erased, so that the kiosk's word for it must stand."""
    return loan is not None and loan.member_id is None


def _moment(ctx: OperationContext, event: Event, history: LoanHistory) -> datetime:
    """Whatever a clock says, a scan is not in the future, nor before what the kiosk knew of."""
    at = min(event.at, ctx.now)
    if event.not_before and event.not_before > at:
        return min(event.not_before, max(ctx.now, history.status_since()))
    return at
