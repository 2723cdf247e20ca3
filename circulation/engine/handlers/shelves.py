from sqlalchemy import select

from circulation.engine import stock
from circulation.engine.work import Work
from circulation.operations.shelves import ListShelved, Shelved
from circulation.rules.copies import for_use_in_library
from circulation.store.tables import copies, titles
from circulation.terms import CopyStatus


def list_shelved(work: Work, request: ListShelved) -> tuple[Shelved, ...]:
    query = (
        select(*stock.ITEM_COLUMNS, *copies.c["id", "title_id", "loan_days"], titles.c.kind)
        .join_from(copies, titles)
        .where(copies.c.title_id == request.title_id, copies.c.status != CopyStatus.WITHDRAWN)
        .order_by(copies.c.status != CopyStatus.AVAILABLE, copies.c.id)
    )
    rows = work.db.execute(query.offset(request.start).limit(request.limit))
    return tuple(
        Shelved(stock.item(row), for_use_in_library(stock.copy_facts(row))) for row in rows
    )
