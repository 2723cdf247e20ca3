"""Answers searches by words, ISBN or barcode, and lists titles by author and by subject."""

import re
from collections.abc import Iterator, Sequence

from sqlalchemy import select

from circulation.catalogue import availability
from circulation.catalogue.search import ranking
from circulation.catalogue.search.index import subject_and_below
from circulation.engine import bulk, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.operations.search import (
    MOST_FOUND,
    Found,
    ListByAuthor,
    ListBySubject,
    Search,
    SearchBy,
)
from circulation.refusals import Code
from circulation.store.tables import copies, isbns, subjects, title_subjects, titles
from circulation.store.word_index import IndexPart
from circulation.text import labels
from circulation.text.folding import fold, same_name_key

_PARTS = {
    SearchBy.ANY: tuple(IndexPart),
    SearchBy.TITLE: (IndexPart.NAME,),
    SearchBy.AUTHOR: (IndexPart.PEOPLE,),
    SearchBy.SUBJECT: (IndexPart.SUBJECTS,),
}
_ISBN_CAPTION = re.compile(r"^\s*ISBN(?:-1[03]\b)?:?", re.IGNORECASE)
_NOT_REMOVED = select(titles.c.id).where(~titles.c.removed)
# If a subject has more titles than this, reading the catalogue in order beats sorting them.
_MOST_TO_SORT = 4000


@handles(Search)
def search(ctx: OperationContext, request: Search) -> tuple[Found, ...]:
    most = min(request.start + request.limit, MOST_FOUND)
    found = best_titles(ctx, request.text, request.by, most)
    return availability.describe(ctx, found[request.start :])


def best_titles(ctx: OperationContext, text: str, by: SearchBy, most: int) -> list[int]:
    """Gives the ids of at most `most` titles that match, the best first."""
    found: dict[int, None] = {}
    for title_id in _best_first(ctx, text, by, most):
        found[title_id] = None
        if len(found) == most:
            break
    return list(found)


def titles_with_isbn(ctx: OperationContext, text: str) -> Sequence[int]:
    """Gives the titles whose ISBN the text may be, as it was typed or scanned."""
    spellings = {_ISBN_CAPTION.sub("", text), *labels.readings(text)}
    if numbers := set(filter(None, map(labels.isbn_13, spellings))):
        return ctx.db.scalars(_NOT_REMOVED.join(isbns).where(isbns.c.isbn.in_(numbers))).all()
    return ()


@handles(ListByAuthor)
def list_by_author(ctx: OperationContext, request: ListByAuthor) -> tuple[Found, ...]:
    author, start = titles.c.first_author_key, fold(request.author)
    theirs = _NOT_REMOVED.where(ranking.begins(author, start) if start else author > "")
    page = rows.page(ctx, theirs.order_by(author, titles.c.name_key, titles.c.id), request)
    return availability.describe(ctx, [row.id for row in page])


@handles(ListBySubject)
def list_by_subject(ctx: OperationContext, request: ListBySubject) -> tuple[Found, ...]:
    tree = subject_and_below(_subject_id(ctx, request.subject))
    linked = select(title_subjects.c.title_id).where(title_subjects.c.subject_id.in_(tree))
    few = ctx.db.scalars(linked.limit(_MOST_TO_SORT)).all()
    if len(few) == _MOST_TO_SORT:
        # Written so that no database makes a join of it: each title's few subjects are tried
        # against the tree, and not the reverse.
        in_tree = (title_subjects.c.subject_id + 0).in_(tree).is_(True)
        its_link = select(1).where(title_subjects.c.title_id == titles.c.id, in_tree).limit(1)
        about = _NOT_REMOVED.where(its_link.scalar_subquery().is_not(None))
    else:
        about = _NOT_REMOVED.where(bulk.one_of(ctx.db, titles.c.id, few))
    page = rows.page(ctx, about.order_by(titles.c.name_key, titles.c.id), request)
    return availability.describe(ctx, [row.id for row in page])


def _best_first(ctx: OperationContext, text: str, by: SearchBy, most: int) -> Iterator[int]:
    """Yields the matches by barcode, then by ISBN, then by words. An id may come twice."""
    readings = labels.readings(text)
    if by in (SearchBy.ANY, SearchBy.BARCODE):
        labelled = _NOT_REMOVED.add_columns(copies.c.barcode).join(copies)
        found = ctx.db.execute(labelled.where(copies.c.barcode.in_(readings))).all()
        if found:
            yield min(found, key=lambda row: readings.index(row.barcode)).id
    if by in (SearchBy.ANY, SearchBy.ISBN):
        yield from titles_with_isbn(ctx, text)
    if by in _PARTS:
        yield from ranking.ranked(ctx.db, text, _PARTS[by], most)


def _subject_id(ctx: OperationContext, subject: int | str) -> int:
    if isinstance(subject, int):
        return int(rows.get(ctx, subjects, subject, "subject").id)
    found = ctx.db.scalar(
        select(subjects.c.id).where(subjects.c.name_key == same_name_key(subject))
    )
    if found is None:
        raise Refused(Code.NOT_FOUND, "No subject has this name.", field="subject")
    return int(found)
