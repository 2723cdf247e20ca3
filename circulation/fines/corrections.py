"""Brings recorded fines into line with what was truly owed. No payment leaves the record.

A fine that was paid or waived beyond its true amount keeps an `amount` that covers its settlements
(I4), and has the smaller one in `true_amount`. Money paid beyond that is listed for review.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from sqlalchemy import ColumnElement, and_, bindparam, exists, func, or_, select

from circulation.engine.context import OperationContext
from circulation.fines.rules import SettlementShare, share_out, trim_to_total
from circulation.members.borrowers import OUTSTANDING
from circulation.notices import outbox
from circulation.refusals import Code
from circulation.store.prepared import read
from circulation.store.tables import (
    cards,
    copies,
    fines,
    loans,
    members,
    notices,
    reviews,
    settlements,
)
from circulation.terms import EventKind, FineReason, NoticeKind, SettlementKind


class _StoredFine(NamedTuple):
    """A fine as it is recorded, with `charge` as what it should truly cost."""

    id: int
    member_id: int
    loan_id: int
    reason: FineReason
    amount: int
    charge: int
    charged_on: date
    first_charged_on: date | None
    pay_by: date
    paid_whole: bool


_IN_ERROR = "Charged in error"
_IS_CORRECTION = (settlements.c.kind == SettlementKind.WAIVER) & (settlements.c.note == _IN_ERROR)
_CHARGE = func.coalesce(fines.c.true_amount, fines.c.amount)
_FINES = select(fines, _CHARGE.label("charge")).order_by(
    _CHARGE == 0, fines.c.charged_on, fines.c.id
)
_OVERPAID = reviews.c.reason == Code.MORE_THAN_OWED


def _settled_in_advance() -> ColumnElement[bool]:
    """Matches a fine that was settled beyond its true amount, for the `_LATER` loan's time."""
    refunded = exists().where(
        reviews.c.loan_id == loans.c.id, _OVERPAID, reviews.c.settled_at.is_not(None)
    )
    # An erased loan may have been theirs, and they get the benefit of the doubt.
    may_be_theirs = and_(
        loans.c.member_id.is_(None),
        loans.c.member_class == _LATER.c.member_class,
        ~members.c.keeps_history | bindparam("erases", type_=members.c.keeps_history.type),
    )
    return and_(
        fines.c.true_amount.is_not(None),
        fines.c.first_charged_on > _LATER.c.lent_on,
        or_(loans.c.member_id == _LATER.c.member_id, may_be_theirs),
        ~refunded,
    )


_LATER = loans.alias("later")
_SETTLED_IN_ADVANCE = (
    _FINES.add_columns(_LATER.c.id.label("later_id"))
    .select_from(_LATER)
    .join(members, members.c.id == _LATER.c.member_id)
    .join(loans, loans.c.copy_id == _LATER.c.copy_id)
    .join(fines, fines.c.loan_id == loans.c.id)
    .where(_LATER.c.id.in_(bindparam("loans", expanding=True)), _settled_in_advance())
)


def correct(
    ctx: OperationContext,
    loan_id: int,
    which: ColumnElement[bool],
    charges: Sequence[tuple[date, int]],
) -> None:
    """Makes these fines of a loan, all of one reason, into the true charges: a day and an amount.

    Together they never grow, even if the policy's prices have.
    """
    found = read(ctx.db, _StoredFine, _FINES.where(fines.c.loan_id == loan_id, which))
    amounts = trim_to_total((amount for _, amount in charges), sum(fine.charge for fine in found))
    true = [(day, amount) for (day, _), amount in zip(charges, amounts, strict=True) if amount]
    if true == [(fine.charged_on, fine.charge) for fine in found]:
        return
    paired = []
    for fine, charge in zip_longest(found, true):
        day, amount = charge or (fine.charged_on, 0)
        paired.append((fine or _add_like(ctx, found[0]), day, amount))
    _rewrite(ctx, paired)
    count_earlier_settlements(ctx, [loan_id])


def count_earlier_settlements(ctx: OperationContext, loan_ids: Collection[int]) -> None:
    """Counts toward these loans' new fines what was settled for the same cause and time before.

    That happens when a late event moved a due date, or showed that one loan was really two.
    """
    given = {"loans": list(loan_ids), "erases": ctx.policy.history.keep_days is not None}
    earlier = ctx.db.execute(_SETTLED_IN_ADVANCE, given).all()
    for loan_id, reason in sorted({(fine.later_id, fine.reason) for fine in earlier}):
        ids = [fine.id for fine in earlier if (fine.later_id, fine.reason) == (loan_id, reason)]
        owed = and_(fines.c.loan_id == loan_id, fines.c.reason == reason, OUTSTANDING > 0)
        found = read(ctx.db, _StoredFine, _FINES.where(fines.c.id.in_(ids) | owed))
        _rewrite(ctx, [(fine, fine.charged_on, fine.charge) for fine in found])


def settle(
    ctx: OperationContext, fine_id: int, kind: SettlementKind, amount: int, note: str
) -> None:
    """Records a payment or a waiver."""
    by = {"settled_at": ctx.now, "settled_by": ctx.caller.tag}
    ctx.db.execute(
        settlements.insert().values(fine_id=fine_id, kind=kind, amount=amount, note=note, **by)
    )


def _add_like(ctx: OperationContext, fine: _StoredFine) -> _StoredFine:
    """Adds a fine to take a part of this one. A late renewal can cut one lateness in two."""
    same = ("member_id", "loan_id", "reason", "charged_on", "pay_by", "paid_whole")
    added = fines.insert().values({name: getattr(fine, name) for name in same} | {"amount": 0})
    new_id = ctx.db.execute(added.returning(fines.c.id)).scalar_one()
    return fine._replace(id=new_id, amount=0, charge=0, first_charged_on=None)


def _rewrite(ctx: OperationContext, true: Sequence[tuple[_StoredFine, date, int]]) -> None:
    """Gives each fine its true day and amount, and shares their settlements out among them."""
    db = ctx.db
    before, after = _move_settlements(ctx, {fine.id: amount for fine, _, amount in true})
    for fine, day, amount in true:
        settled, this = after[fine.id], fines.c.id == fine.id
        if (day, amount, settled) == (fine.charged_on, fine.charge, before[fine.id]):
            continue
        letter = and_(
            notices.c.member_id == fine.member_id,
            notices.c.loan_id == fine.loan_id,
            notices.c.kind == NoticeKind.FINE,
            notices.c.dated == fine.charged_on,
            notices.c.amount == fine.charge,
            outbox.UNSENT,
        )
        if settled < amount:
            db.execute(notices.update().where(letter).values(dated=day, amount=amount))
        else:
            db.execute(notices.delete().where(letter))
        db.execute(settlements.delete().where(settlements.c.fine_id == fine.id, _IS_CORRECTION))
        if not (amount or settled):
            db.execute(fines.delete().where(this))
            continue
        recorded = max(amount or fine.amount, settled)
        db.execute(
            fines.update()
            .where(this)
            .values(amount=recorded, true_amount=amount if settled > amount else None)
            .values(charged_on=day, first_charged_on=fine.first_charged_on or fine.charged_on)
        )
        if not amount and recorded > settled:
            settle(ctx, fine.id, SettlementKind.WAIVER, recorded - settled, _IN_ERROR)
    for loan_id in sorted({fine.loan_id for fine, _, _ in true}):
        _list_overpayment(ctx, loan_id)


def _move_settlements(
    ctx: OperationContext, charges: dict[int, int]
) -> tuple[Counter[int], Counter[int]]:
    """Gives how much each fine had settled before, and has now. Payments count before waivers."""
    theirs = select(settlements).where(settlements.c.fine_id.in_(charges), ~_IS_CORRECTION)
    in_order = theirs.order_by(settlements.c.kind != SettlementKind.PAYMENT, settlements.c.id)
    found = {row.id: row for row in ctx.db.execute(in_order)}
    old = [SettlementShare(row.id, row.fine_id, row.amount) for row in found.values()]
    new = share_out(charges, old)
    placed = set()
    for share in new:
        values = {"fine_id": share.fine_id, "amount": share.amount}
        if share.settlement_id in placed:
            whole = found[share.settlement_id]._asdict()
            del whole["id"]
            ctx.db.execute(settlements.insert().values(whole | values))
        elif share not in old:
            this = settlements.c.id == share.settlement_id
            ctx.db.execute(settlements.update().where(this).values(values))
        placed.add(share.settlement_id)
    return _totals(old), _totals(new)


def _totals(shares: Sequence[SettlementShare]) -> Counter[int]:
    return sum((Counter({each.fine_id: each.amount}) for each in shares), Counter())


def _list_overpayment(ctx: OperationContext, loan_id: int) -> None:
    """Keeps one open review entry for what was overpaid on a loan and staff have not dealt with."""
    db = ctx.db
    paid = select(func.coalesce(func.sum(settlements.c.amount), 0)).where(
        settlements.c.fine_id == fines.c.id, settlements.c.kind == SettlementKind.PAYMENT
    )
    beyond = select(paid.scalar_subquery() - _CHARGE).where(fines.c.loan_id == loan_id)
    listed = reviews.c.loan_id == loan_id, _OVERPAID
    db.execute(reviews.delete().where(*listed, reviews.c.settled_at.is_(None)))
    dealt_with = sum(db.scalars(select(reviews.c.amount).where(*listed)))
    amount = sum(max(0, each) for each in db.scalars(beyond)) - dealt_with
    if amount <= 0:
        return
    newest = select(cards.c.barcode).where(cards.c.member_id == loans.c.member_id)
    card = newest.order_by(cards.c.id.desc()).limit(1).scalar_subquery()
    about = select(copies.c.barcode, card.label("card"), loans.c.closed_at).join_from(loans, copies)
    loan = db.execute(about.where(loans.c.id == loan_id)).one()
    money = ctx.policy.currency.decimal(amount)
    entry = reviews.insert().values(
        kiosk=ctx.caller.terminal,
        event=EventKind.RETURN if loan.closed_at else EventKind.RENEWAL,
        happened_at=ctx.now,
        card=loan.card or "",
        barcode=loan.barcode,
        loan_id=loan_id,
        reason=Code.MORE_THAN_OWED,
        detail=f"The member paid {money} more than this loan truly cost. It is theirs to get back.",
        amount=amount,
    )
    db.execute(entry)
