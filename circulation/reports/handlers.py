from sqlalchemy import select

from circulation.catalogue import stock
from circulation.engine import paging
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.members.borrowers import find_member
from circulation.operations.reports import (
    CopyAway,
    Dashboard,
    FineRow,
    GetDashboard,
    ListAway,
    ListBorrowers,
    ListLost,
    ListOpenFines,
    ListOpenLoans,
    ListOverdue,
    ListPopular,
    ListSettlements,
    ListStock,
    LoanRow,
    LostCopy,
    PopularTitle,
    SettlementRow,
    Stock,
)
from circulation.reports import dashboard, holdings, lent, owing, popular
from circulation.store.tables import copies, loans, titles
from circulation.terms import CopyStatus


@handles(ListOpenLoans)
def list_open_loans(ctx: OperationContext, request: ListOpenLoans) -> tuple[LoanRow, ...]:
    out = select(loans.c.id).where(lent.OPEN)
    if request.member is None:
        out = out.order_by(loans.c.due, loans.c.id)
    else:
        theirs = loans.c.member_id == find_member(ctx, request.member).id
        author = titles.c.first_author_key
        out = out.join(copies).join(titles).where(theirs)
        out = out.order_by(author == "", author, titles.c.name_key, loans.c.id)
    return lent.described(ctx, paging.ids(ctx, out, request))


@handles(ListOverdue)
def list_overdue(ctx: OperationContext, request: ListOverdue) -> tuple[LoanRow, ...]:
    return lent.described(ctx, lent.overdue(ctx, request))


@handles(ListBorrowers)
def list_borrowers(ctx: OperationContext, request: ListBorrowers) -> tuple[LoanRow, ...]:
    its = select(loans.c.id).where(
        loans.c.copy_id == stock.find_copy(ctx, request.item).id, lent.NOT_CANCELLED
    )
    newest_first = its.order_by(loans.c.lent_at.desc(), loans.c.id.desc())
    return lent.described(ctx, paging.ids(ctx, newest_first, request))


@handles(ListPopular)
def list_popular(ctx: OperationContext, request: ListPopular) -> tuple[PopularTitle, ...]:
    return popular.most_lent(ctx, request)


@handles(ListLost)
def list_lost(ctx: OperationContext, request: ListLost) -> tuple[LostCopy, ...]:
    return holdings.lost(ctx, request)


@handles(ListStock)
def list_stock(ctx: OperationContext, request: ListStock) -> tuple[Stock, ...]:
    if request.start >= len(CopyStatus):
        return ()
    return holdings.by_status(ctx)[request.start : request.start + request.limit]


@handles(ListAway)
def list_away(ctx: OperationContext, request: ListAway) -> tuple[CopyAway, ...]:
    return holdings.away(ctx, request)


@handles(ListOpenFines)
def list_open_fines(ctx: OperationContext, request: ListOpenFines) -> tuple[FineRow, ...]:
    return owing.open_fines(ctx, request)


@handles(ListSettlements)
def list_settlements(ctx: OperationContext, request: ListSettlements) -> tuple[SettlementRow, ...]:
    return owing.settled(ctx, request)


@handles(GetDashboard)
def get_dashboard(ctx: OperationContext, request: GetDashboard) -> Dashboard:
    return dashboard.figures(ctx, request)
