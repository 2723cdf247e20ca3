from sqlalchemy import select

from circulation.catalogue import stock
from circulation.catalogue.rules import for_use_in_library
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.operations.shelves import ListShelved, Shelved
from circulation.store.tables import copies, titles
from circulation.terms import CopyStatus


@handles(ListShelved)
def list_shelved(ctx: OperationContext, request: ListShelved) -> tuple[Shelved, ...]:
    query = (
        select(*stock.ITEM_COLUMNS, *copies.c["id", "title_id", "loan_days"], titles.c.kind)
        .join_from(copies, titles)
        .where(copies.c.title_id == request.title_id, copies.c.status != CopyStatus.WITHDRAWN)
        .order_by(copies.c.status != CopyStatus.AVAILABLE, copies.c.id)
    )
    rows = ctx.db.execute(query.offset(request.start).limit(request.limit))
    return tuple(
        Shelved(stock.item(row), for_use_in_library(stock.copy_facts(row))) for row in rows
    )
