from sqlalchemy import select

from circulation.engine import rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
from circulation.fines import charging, corrections
from circulation.members.borrowers import (
    CHARGED_AHEAD,
    OUTSTANDING,
    find_member,
    member_facts,
    member_row,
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
def list_fines(work: OperationContext, request: ListFines) -> tuple[Fine, ...]:
    theirs = _FINES.where(fines.c.member_id == find_member(work, request.member).id)
    return tuple(_fine(work, row) for row in rows.page(work, theirs, request))


def open_fines(work: OperationContext, member_id: int) -> tuple[Fine, ...]:
    theirs = _FINES.where(fines.c.member_id == member_id, OUTSTANDING > 0, ~CHARGED_AHEAD)
    return tuple(_fine(work, row) for row in work.db.execute(theirs, {"today": work.today}).all())


@handles(ChargeForDamage)
def charge_for_damage(work: OperationContext, request: ChargeForDamage) -> Fine:
    loan = rows.get(work, loans, request.loan_id)
    if loan.member_id is None:
        raise Refused(Code.NOT_FOUND, "The borrower has been removed, or their history erased.")
    fine_id = charging.charge(work, loan, FineReason.DAMAGE, request.amount)
    work.about("fines", fine_id)
    return _fine(work, _row(work, fine_id))


@handles(SettleFine)
def settle_fine(work: OperationContext, request: SettleFine) -> Fine:
    row = _row(work, rows.get(work, fines, request.fine_id).id)
    amount = request.amount or row.outstanding
    left = f"{work.policy.currency.decimal(row.outstanding)} is outstanding."
    if not 0 < amount <= row.outstanding:
        raise Refused(Code.MORE_THAN_OWED, left, field="amount")
    if row.paid_whole and request.kind is SettlementKind.PAYMENT and row.closed_at is None:
        raise Refused(Code.COPY_STILL_OUT, "This fine is paid once the copy is back or lost.")
    if row.paid_whole and amount != row.outstanding:
        raise Refused(Code.PAY_WHOLE, f"This fine is settled whole. {left}", field="amount")
    corrections.settle(work, row.id, request.kind, amount, request.note)
    charging.lift_exclusion_if_clear(work, row.member_id)
    work.about("fines", row.id, request.kind)
    return _fine(work, _row(work, row.id))


@handles(ListSanctions)
def list_sanctions(work: OperationContext, request: ListSanctions) -> tuple[Sanction, ...]:
    theirs = select(sanctions).where(sanctions.c.member_id == find_member(work, request.member).id)
    return rows.listed(work, Sanction, theirs.order_by(sanctions.c.id.desc()), request)


@handles(LiftSanction)
def lift_sanction(work: OperationContext, request: LiftSanction) -> None:
    row = rows.get(work, sanctions, request.sanction_id)
    charging.catch_up(work, member_facts(work, member_row(work, row.member_id)))
    rows.delete(work, sanctions, row.id)
    charging.close_up_suspensions(work, row.member_id)
    work.about("members", row.member_id, row.kind)


def _row(work: OperationContext, fine_id: int) -> rows.AnyRow:
    return work.db.execute(_FINES.where(fines.c.id == fine_id)).one()


def _fine(work: OperationContext, row: rows.AnyRow) -> Fine:
    its = select(settlements).where(settlements.c.fine_id == row.id).order_by(settlements.c.id)
    settled = tuple(rows.to_record(Settlement, each) for each in work.db.execute(its))
    return rows.to_record(Fine, row, settlements=settled)
