"""Brings search up to date after a subject changes, a batch of its titles at a time."""

from sqlalchemy import select

from circulation.engine.context import OperationContext
from circulation.store import search_index
from circulation.store.tables import title_subjects, titles_to_index

TITLES_A_BATCH = 200
_WAITING = select(titles_to_index.c.title_id)


def subject_changed(ctx: OperationContext, subject_id: int) -> None:
    """A title is indexed under its subjects and all above them. The nightly job does the rest."""
    affected = select(title_subjects.c.title_id).where(
        title_subjects.c.subject_id.in_(search_index.subject_and_below(subject_id)),
        title_subjects.c.title_id.not_in(_WAITING),
    )
    ctx.db.execute(titles_to_index.insert().from_select(["title_id"], affected.distinct()))
    next_batch(ctx)


def next_batch(ctx: OperationContext) -> bool:
    """Whether there was anything to do."""
    title_ids = ctx.db.scalars(_WAITING.limit(TITLES_A_BATCH)).all()
    if title_ids:
        search_index.refresh(ctx.db, title_ids)
        ctx.db.execute(titles_to_index.delete().where(titles_to_index.c.title_id.in_(title_ids)))
    return bool(title_ids)
