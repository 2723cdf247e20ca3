"""Pages of long lists. Skipping rows is cheap only in an index, so joins come afterwards."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement

from circulation.engine import bulk
from circulation.engine.rows import AnyRow, AnySelect
from circulation.engine.work import OperationContext
from circulation.operations.declaration import Listing


def ids(work: OperationContext, in_order: AnySelect, request: Listing[Any]) -> Sequence[int]:
    return work.db.scalars(in_order.offset(request.start).limit(request.limit)).all()


def filled(
    work: OperationContext, query: AnySelect, column: ColumnElement[int], wanted: Sequence[int]
) -> list[AnyRow]:
    """The query's row for each of these ids, in their order."""
    found = {row._mapping[column]: row for row in bulk.among(work.db, query, column, wanted)}
    return [found[each] for each in wanted]


def page(
    work: OperationContext, in_order: AnySelect, query: AnySelect, request: Listing[Any]
) -> list[AnyRow]:
    """`in_order` selects only ids, and `query` all that is wanted of each."""
    return filled(work, query, in_order.selected_columns[0], ids(work, in_order, request))
