"""A page of the whole catalogue by name, found without reading the titles before it."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import func, select, text

from circulation.catalogue.search import ranking
from circulation.engine import paging
from circulation.engine.context import OperationContext
from circulation.folding import fold
from circulation.operations.titles import ListTitles
from circulation.store.tables import titles
from circulation.store.tables.catalogue import NO_PLAIN_VOLUME
from circulation.terms import TitleKind


def page(ctx: OperationContext, request: ListTitles) -> Sequence[int]:
    name, start = titles.c.name_key, fold(request.name)
    named = [ranking.begins(name, start)] if start else []
    wanted = select(titles.c.id).where(*named, ~titles.c.removed).order_by(name, titles.c.id)
    if request.kind:
        wanted = wanted.where(titles.c.kind == request.kind)
    if request.kind in (TitleKind.JOURNAL, TitleKind.SERIES):
        return paging.ids(ctx, wanted.where(text(NO_PLAIN_VOLUME)), request)
    # Skips in the index of all names, and then allows for the few that this list leaves out.
    skipping = select(name).where(*named).order_by(name).offset(request.start).limit(1)
    if (reached := ctx.db.scalar(skipping)) is None:
        return ()
    before = select(func.count()).where(name >= start, name < reached)
    by_row = name + ""  # so that the small index is used
    left_out = select(func.count()).where(text(NO_PLAIN_VOLUME), by_row >= start, by_row < reached)
    if not request.kind:
        left_out = left_out.where(titles.c.removed)
    skipped = ctx.db.execute(before).scalar_one() - ctx.db.execute(left_out).scalar_one()
    rest = replace(request, start=request.start - skipped)
    return paging.ids(ctx, wanted.where(name >= reached), rest)
