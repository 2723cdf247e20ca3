"""Erases again what a restore has brought back of removed members and of borrowing history."""

from datetime import datetime, time

from sqlalchemy import select

from circulation.engine.context import OperationContext
from circulation.fines import corrections
from circulation.holds import shelf
from circulation.lending.handlers import return_copy
from circulation.members import history_erasure
from circulation.members.borrowers import OUTSTANDING
from circulation.members.handlers import remove_member
from circulation.operations.lending import Return
from circulation.operations.members import RemoveMember
from circulation.store.tables import copies, fines, loans, members
from circulation.terms import SettlementKind
from circulation.upkeep.revocations import ERASED_HISTORY, AccessList


def finish(ctx: OperationContext, applied: AccessList) -> None:
    """Erases what must follow `withdrawals.apply`. The store must have this release's format."""
    for (table, key), access in applied.items():
        if table != members.name:
            continue
        if access["removed"] == "1":
            _remove(ctx, int(key))
            continue
        if access["left_on"]:
            shelf.cancel_all_of(ctx, int(key))
        if ERASED_HISTORY in access:
            history_erasure.erase_all(ctx, int(key))
        history_erasure.schedule(ctx, int(key))
    history_erasure.run_scheduled(ctx)


def _remove(ctx: OperationContext, member_id: int) -> None:
    """Removes a member. They had no loans and owed nothing when they were removed before (M3)."""
    is_open = loans.c.closed_at.is_(None)
    out = select(copies.c.barcode, loans.c.lent_at, loans.c.due).join_from(loans, copies)
    for loan in ctx.db.execute(out.where(loans.c.member_id == member_id, is_open)).all():
        in_time = min(ctx.now, datetime.combine(loan.due, time(12), ctx.zone))
        at = max(in_time, loan.lent_at)
        return_copy(ctx.as_of(max(at, ctx.now)), Return(loan.barcode, at))
    owed = select(fines.c.id, OUTSTANDING).where(fines.c.member_id == member_id, OUTSTANDING > 0)
    for fine_id, amount in ctx.db.execute(owed).all():
        corrections.settle(ctx, fine_id, SettlementKind.WAIVER, amount, "")
    remove_member(ctx, RemoveMember(member_id))
