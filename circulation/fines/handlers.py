"""Handles payments, waivers, charges for damage, and the lists of fines and sanctions."""

from sqlalchemy import select

from circulation.engine import locks, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.fines import charging, corrections
from circulation.lending.loans import get_loan
from circulation.members.borrowers import (
    CHARGED_AHEAD,
    OUTSTANDING,
    find_member,
    load_member,
)
from circulation.operations.fines import (
    ChargeForDamage,
    Fine,
    LiftSanction,
    ListFines,
    ListSanctions,
    Sanction,
    SettleFine,
    Settlement,
)
from circulation.refusals import Code
from circulation.store.tables import copies, fines, loans, sanctions, settlements, titles
from circulation.terms import FineReason, SettlementKind

_FINES = (
    select(fines, OUTSTANDING.label("outstanding"), titles.c.name.label("title"), loans.c.closed_at)
    .select_from(fines.join(loans).join(copies).join(titles))
    .order_by(fines.c.id.desc())
)


@handles(ListFines)
def list_fines(ctx: OperationContext, request: ListFines) -> tuple[Fine, ...]:
    theirs = _FINES.where(fines.c.member_id == find_member(ctx, request.member).id)
    return tuple(_fine(ctx, row) for row in rows.page(ctx, theirs, request))


def open_fines(ctx: OperationContext, member_id: int) -> tuple[Fine, ...]:
    theirs = _FINES.where(fines.c.member_id == member_id, OUTSTANDING > 0, ~CHARGED_AHEAD)
    return tuple(_fine(ctx, row) for row in ctx.db.execute(theirs, {"today": ctx.today}).all())


@handles(ChargeForDamage, uses_row_locks=True)
def charge_for_damage(ctx: OperationContext, request: ChargeForDamage) -> Fine:
    locks.owners(ctx, loans.c.member_id, request.loan_id)
    loan = get_loan(ctx, request.loan_id).facts
    if loan.member_id is None:
        raise Refused(Code.NOT_FOUND, "The borrower has been removed, or their history erased.")
    fine_id = charging.charge(ctx, loan, FineReason.DAMAGE, request.amount)
    ctx.audit_record("fines", fine_id)
    return _fine(ctx, _row(ctx, fine_id))


@handles(SettleFine, uses_row_locks=True)
def settle_fine(ctx: OperationContext, request: SettleFine) -> Fine:
    locks.owners(ctx, fines.c.member_id, request.fine_id)
    row = _row(ctx, rows.get(ctx, fines, request.fine_id).id)
    amount = request.amount or row.outstanding
    left = f"{ctx.policy.currency.decimal(row.outstanding)} is outstanding."
    if not 0 < amount <= row.outstanding:
        raise Refused(Code.MORE_THAN_OWED, left, field="amount")
    if row.paid_whole and request.kind is SettlementKind.PAYMENT and row.closed_at is None:
        raise Refused(Code.COPY_STILL_OUT, "This fine is paid once the copy is back or lost.")
    if row.paid_whole and amount != row.outstanding:
        raise Refused(Code.PAY_WHOLE, f"This fine is settled whole. {left}", field="amount")
    corrections.settle(ctx, row.id, request.kind, amount, request.note)
    charging.lift_exclusion_if_clear(ctx, row.member_id)
    ctx.audit_record("fines", row.id, request.kind)
    return _fine(ctx, _row(ctx, row.id))


@handles(ListSanctions)
def list_sanctions(ctx: OperationContext, request: ListSanctions) -> tuple[Sanction, ...]:
    theirs = select(sanctions).where(sanctions.c.member_id == find_member(ctx, request.member).id)
    return rows.listed(ctx, Sanction, theirs.order_by(sanctions.c.id.desc()), request)


@handles(LiftSanction, uses_row_locks=True)
def lift_sanction(ctx: OperationContext, request: LiftSanction) -> None:
    locks.owners(ctx, sanctions.c.member_id, request.sanction_id)
    row = rows.get(ctx, sanctions, request.sanction_id)
    if not ctx.doubted:
        charging.record_due_steps(ctx, load_member(ctx, row.member_id))
    rows.delete(ctx, sanctions, row.id)
    charging.close_up_suspensions(ctx, row.member_id)
    ctx.audit_record("members", row.member_id, row.kind)


def _row(ctx: OperationContext, fine_id: int) -> rows.AnyRow:
    return ctx.db.execute(_FINES.where(fines.c.id == fine_id)).one()


def _fine(ctx: OperationContext, row: rows.AnyRow) -> Fine:
    its = select(settlements).where(settlements.c.fine_id == row.id).order_by(settlements.c.id)
    settled = tuple(rows.to_record(Settlement, each) for each in ctx.db.execute(its))
    return rows.to_record(Fine, row, settlements=settled)
