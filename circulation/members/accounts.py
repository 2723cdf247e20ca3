from sqlalchemy import select

from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.fines.handlers import open_fines
from circulation.holds.handlers import open_holds
from circulation.members.borrowers import find_member, member_facts
from circulation.members.rules import expiry, has_expired, loan_limit, standing
from circulation.operations.accounts import (
    Account,
    GetAccount,
    ListCopyLoans,
    ListMemberLoans,
    Loan,
)
from circulation.store.tables import copies, loans, titles

_LOANS = select(loans, *stock.ITEM_COLUMNS).select_from(loans.join(copies).join(titles))
_NEWEST_FIRST = _LOANS.order_by(loans.c.lent_at.desc(), loans.c.id.desc())


@handles(GetAccount)
def get_account(ctx: OperationContext, request: GetAccount) -> Account:
    row = find_member(ctx, request.member)
    member = member_facts(ctx, row)
    now = standing(member, ctx.day)
    out = _LOANS.where(loans.c.member_id == row.id, loans.c.closed_at.is_(None))
    return Account(
        member_id=row.id,
        name=row.name,
        member_class=row.member_class,
        loan_limit=loan_limit(member, ctx.policy),
        expires=expiry(row.registered, row.expires, ctx.policy),
        expired=has_expired(member, ctx.day),
        blocks=now.blocks,
        currency=ctx.policy.currency,
        owed=now.owed,
        loans=_loans(ctx, list(ctx.db.execute(out.order_by(loans.c.due, loans.c.id)))),
        holds=open_holds(ctx, row.id),
        fines=open_fines(ctx, row.id),
    )


@handles(ListMemberLoans)
def list_member_loans(ctx: OperationContext, request: ListMemberLoans) -> tuple[Loan, ...]:
    theirs = _NEWEST_FIRST.where(loans.c.member_id == find_member(ctx, request.member).id)
    return _loans(ctx, rows.page(ctx, theirs, request))


@handles(ListCopyLoans)
def list_copy_loans(ctx: OperationContext, request: ListCopyLoans) -> tuple[Loan, ...]:
    its = _NEWEST_FIRST.where(loans.c.copy_id == stock.find_copy(ctx, request.item).id)
    return _loans(ctx, rows.page(ctx, its, request))


def _loans(ctx: OperationContext, found: list[rows.AnyRow]) -> tuple[Loan, ...]:
    return tuple(
        rows.to_record(
            Loan,
            row,
            item=stock.item(row),
            overdue_by=0 if row.closed_at else max(0, (ctx.today - row.due).days),
        )
        for row in found
    )
