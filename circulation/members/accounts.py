"""Gives a member's account, as staff and as the member see it, and lists loans."""

from collections.abc import Iterator, Mapping
from datetime import date

from sqlalchemy import bindparam, select

from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.fines.handlers import open_fines
from circulation.fines.rules import due_steps, overdue_fine
from circulation.holds.handlers import open_holds
from circulation.members import history_erasure
from circulation.members.borrowers import (
    CHARGED_AHEAD,
    OUTSTANDING,
    find_member,
    member_facts,
)
from circulation.members.rules import expiry, has_expired, loan_limit, standing
from circulation.operations.accounts import (
    Account,
    GetAccount,
    ListCopyLoans,
    ListMemberLoans,
    Loan,
)
from circulation.operations.self_service import (
    Awaited,
    Borrowed,
    Charge,
    GetOverview,
    KeepHistory,
    Overview,
)
from circulation.policies import facts
from circulation.store.tables import copies, fines, loans, members, titles
from circulation.terms import FineReason, HoldState

_LOANS = select(loans, *stock.ITEM_COLUMNS).select_from(loans.join(copies).join(titles))
_NEWEST_FIRST = _LOANS.order_by(loans.c.lent_at.desc(), loans.c.id.desc())
_OPEN_LOANS = (
    select(loans.c.id, loans.c.due, *stock.ITEM_COLUMNS)
    .select_from(loans.join(copies).join(titles))
    .where(loans.c.member_id == bindparam("member"), loans.c.closed_at.is_(None))
    .order_by(loans.c.due, loans.c.id)
)
# The joins are outer, because a replica does not know a fine's copy.
_UNPAID = (
    select(titles.c.name, fines.c.reason, OUTSTANDING, fines.c.pay_by)
    .select_from(fines.join(loans).outerjoin(copies).outerjoin(titles))
    .where(fines.c.member_id == bindparam("member"), OUTSTANDING > 0, ~CHARGED_AHEAD)
    .order_by(fines.c.id)
)


@handles(GetAccount)
def get_account(ctx: OperationContext, request: GetAccount) -> Account:
    row = find_member(ctx, request.member)
    member = member_facts(ctx, row)
    status = standing(member, ctx.rule_context)
    out = _LOANS.where(loans.c.member_id == row.id, loans.c.closed_at.is_(None))
    return Account(
        member_id=row.id,
        name=row.name,
        member_class=row.member_class,
        loan_limit=loan_limit(member, ctx.policy),
        expires=expiry(row.registered, row.expires, ctx.policy),
        expired=has_expired(member, ctx.rule_context),
        blocks=status.blocks,
        currency=ctx.policy.currency,
        owed=status.owed,
        loans=_load_loans(ctx, out.order_by(loans.c.due, loans.c.id)),
        holds=open_holds(ctx, row.id),
        fines=open_fines(ctx, row.id),
    )


@handles(ListMemberLoans)
def list_member_loans(ctx: OperationContext, request: ListMemberLoans) -> tuple[Loan, ...]:
    theirs = _NEWEST_FIRST.where(loans.c.member_id == find_member(ctx, request.member).id)
    return _load_loans(ctx, theirs.offset(request.start).limit(request.limit))


@handles(ListCopyLoans)
def list_copy_loans(ctx: OperationContext, request: ListCopyLoans) -> tuple[Loan, ...]:
    its = _NEWEST_FIRST.where(loans.c.copy_id == stock.find_copy(ctx, request.item).id)
    return _load_loans(ctx, its.offset(request.start).limit(request.limit))


@handles(GetOverview)
def get_overview(ctx: OperationContext, request: GetOverview) -> Overview:
    row = find_member(ctx, request.member)
    member = member_facts(ctx, row)
    status = standing(member, ctx.rule_context)
    out = ctx.db.execute(_OPEN_LOANS, {"member": row.id}).all()
    unpaid = ctx.db.execute(_UNPAID, {"member": row.id, "today": ctx.today})
    charged = [Charge(title or "", *rest) for title, *rest in unpaid]
    awaited = (
        Awaited(hold.id, hold.title, hold.state is HoldState.READY, hold.place, hold.pickup_by)
        for hold in open_holds(ctx, row.id)
    )
    return Overview(
        loans=tuple(Borrowed(stock.item(each), each.due, each.due < ctx.today) for each in out),
        holds=tuple(sorted(awaited, key=lambda each: (not each.ready, each.pickup_by or date.max))),
        charges=(*charged, *_growing_charges(ctx, member, {each.id: each.title for each in out})),
        owed=status.owed,
        currency=ctx.policy.currency,
        blocks=status.blocks,
        expires=expiry(row.registered, row.expires, ctx.policy),
        expired=has_expired(member, ctx.rule_context),
        keeps_history=row.keeps_history,
        history_days=ctx.policy.history.keep_days,
    )


@handles(KeepHistory)
def keep_history(ctx: OperationContext, request: KeepHistory) -> None:
    row = find_member(ctx, request.member)
    if row.keeps_history != request.keep:
        rows.change(ctx, members, row.id, keeps_history=request.keep)
    history_erasure.schedule(ctx, row.id)


def _load_loans(ctx: OperationContext, query: rows.AnySelect) -> tuple[Loan, ...]:
    return tuple(
        rows.to_record(
            Loan,
            row,
            item=stock.item(row),
            overdue_by=0 if row.closed_at else max(0, (ctx.today - row.due).days),
        )
        for row in ctx.db.execute(query).all()
    )


def _growing_charges(
    ctx: OperationContext, member: facts.MemberFacts, named: Mapping[int, str]
) -> Iterator[Charge]:
    """Yields what overdue loans have accrued, which counts as owed but is not yet charged."""
    late = [loan for loan in member.loans if loan.due < ctx.today]
    late.sort(key=lambda loan: (loan.due, loan.id))
    for each in due_steps(late, member.sanctions, ctx.rule_context):
        if each.step and each.step.fine:
            amount = ctx.policy.currency.minor(each.step.fine)
            yield Charge(named.get(each.loan.id, ""), FineReason.OVERDUE_STEP, amount, growing=True)
    for loan in late:
        if amount := overdue_fine(loan.due, ctx.today, ctx.policy):
            yield Charge(named.get(loan.id, ""), FineReason.LATE_DAYS, amount, growing=True)
