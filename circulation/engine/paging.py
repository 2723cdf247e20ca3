"""Reads pages of long lists. Skipping rows is cheap only in an index, so joins come later."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement

from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.engine.rows import AnyRow, AnySelect
from circulation.operations.declaration import Listing


def ids(ctx: OperationContext, in_order: AnySelect, request: Listing[Any]) -> Sequence[int]:
    """Gives the ids on the requested page."""
    return ctx.db.scalars(in_order.offset(request.start).limit(request.limit)).all()


def filled(
    ctx: OperationContext, query: AnySelect, column: ColumnElement[int], wanted: Sequence[int]
) -> list[AnyRow]:
    """Gives the query's row for each of these ids, in their order."""
    found = {row._mapping[column]: row for row in bulk.among(ctx.db, query, column, wanted)}
    return [found[each] for each in wanted]


def page(
    ctx: OperationContext, in_order: AnySelect, query: AnySelect, request: Listing[Any]
) -> list[AnyRow]:
    """Reads a page. `in_order` selects only ids, and `query` all that is wanted of each."""
    return filled(ctx, query, in_order.selected_columns[0], ids(ctx, in_order, request))
