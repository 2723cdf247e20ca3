"""Adds, changes, lists and removes titles, and keeps the search index in step."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import func, select, text

from circulation.catalogue import availability
from circulation.catalogue.search import index, ranking, words
from circulation.engine import paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.holds import shelf
from circulation.operations.search import Found
from circulation.operations.titles import (
    DescribeTitle,
    GetTitle,
    ListParts,
    ListTitles,
    RemoveTitle,
    SaveTitle,
    Title,
    TitleInFull,
)
from circulation.refusals import Code
from circulation.store.tables import (
    NO_PLAIN_VOLUME,
    copies,
    isbns,
    subjects,
    title_subjects,
    titles,
)
from circulation.terms import CopyStatus, HoldEnding, TitleKind
from circulation.text.folding import fold


@handles(SaveTitle)
def save_title(ctx: OperationContext, request: SaveTitle) -> Title:
    title = request.title
    old = rows.get(ctx, titles, title.id) if title.id else None
    _check_kind(ctx, title, old.kind if old else None)
    if title.call_number not in ("", old and old.call_number) and not request.share_call_number:
        _check_call_number(ctx, title.call_number)
    numbers = sorted(set(filter(None, title.isbns)))
    _check_isbns(ctx, title.id, numbers)

    values = rows.to_values(title, without=("isbns", "subject_ids")) | {
        "authors": list(title.authors),
        "editors": list(title.editors),
        "name_key": words.name_key(title.name),
        "first_author_key": words.author_key(title.authors, title.editors),
    }
    row = rows.save(ctx, titles, title, values)
    _unlink(ctx, row.id)
    for number in numbers:
        ctx.db.execute(isbns.insert().values(isbn=number, title_id=row.id))
    for subject_id in set(title.subject_ids):
        rows.get(ctx, subjects, subject_id, "subject_ids")
        ctx.db.execute(title_subjects.insert().values(title_id=row.id, subject_id=subject_id))
    index.refresh(ctx.db, [row.id])
    return _load_title(ctx, row.id)


@handles(GetTitle)
def get_title(ctx: OperationContext, request: GetTitle) -> Title:
    ctx.audit_record("titles", request.title_id)
    return _load_title(ctx, request.title_id)


@handles(ListParts)
def list_parts(ctx: OperationContext, request: ListParts) -> tuple[Title, ...]:
    parts = select(titles.c.id).where(titles.c.part_of_id == request.title_id, ~titles.c.removed)
    found = paging.ids(ctx, parts.order_by(titles.c.name_key, titles.c.id), request)
    return tuple(_load_title(ctx, title_id) for title_id in found)


@handles(ListTitles)
def list_titles(ctx: OperationContext, request: ListTitles) -> tuple[Found, ...]:
    return availability.describe(ctx, _page_by_name(ctx, request))


@handles(DescribeTitle)
def describe_title(ctx: OperationContext, request: DescribeTitle) -> TitleInFull:
    title = _load_title(ctx, request.title_id)
    about = paging.filled(ctx, select(subjects), subjects.c.id, title.subject_ids)
    parts = select(func.count()).where(titles.c.part_of_id == title.id, ~titles.c.removed)
    return TitleInFull(
        title,
        subjects=tuple(subject.name for subject in about),
        part_of=rows.get(ctx, titles, title.part_of_id).name if title.part_of_id else "",
        parts=ctx.db.execute(parts).scalar_one(),
        found=availability.describe(ctx, [title.id])[0],
    )


@handles(RemoveTitle)
def remove_title(ctx: OperationContext, request: RemoveTitle) -> None:
    title_id = rows.get(ctx, titles, request.title_id).id
    if rows.exists(ctx, copies.c.title_id == title_id, copies.c.status != CopyStatus.WITHDRAWN):
        raise Refused(Code.IN_USE, "This title has copies that are not withdrawn.")
    if rows.exists(ctx, titles.c.part_of_id == title_id):
        raise Refused(Code.IN_USE, "Other titles are part of this one.")
    shelf.close(ctx, shelf.recorded_queue(ctx, title_id), HoldEnding.CANCELLED)
    _unlink(ctx, title_id)
    rows.change(ctx, titles, title_id, removed=True, source_key=None, part_of_id=None)
    index.refresh(ctx.db, [title_id])


def _check_kind(ctx: OperationContext, title: Title, old_kind: TitleKind | None) -> None:
    """Refuses fields that the title's kind does not have, and a change of kind under a hold."""
    if title.part_of_id and title.kind is not TitleKind.VOLUME:
        raise Refused(Code.INVALID, "Only a volume is part of another title.", field="part_of_id")
    if title.issues_a_volume and title.kind is not TitleKind.JOURNAL:
        raise Refused(Code.INVALID, "Only a journal has issues.", field="issues_a_volume")
    rows.must_not_be_below(ctx, titles.c.part_of_id, title.id, title.part_of_id)
    if old_kind not in (None, title.kind) and shelf.expire_lapsed(ctx, title.id)[1]:
        raise Refused(Code.IN_USE, "Its kind cannot change while it has holds.", field="kind")


def _check_call_number(ctx: OperationContext, call_number: str) -> None:
    if rows.exists(ctx, titles.c.call_number == call_number, ~titles.c.removed):
        why = "Another title has this call number."
        raise Refused(Code.CALL_NUMBER_IN_USE, why, field="call_number")


def _check_isbns(ctx: OperationContext, title_id: int, numbers: list[str]) -> None:
    for number in numbers:
        if rows.exists(ctx, isbns.c.isbn == number, isbns.c.title_id != title_id):
            raise Refused(Code.DUPLICATE, f"Another title has the ISBN {number}.", field="isbns")


def _unlink(ctx: OperationContext, title_id: int) -> None:
    """Deletes a title's ISBNs and its links to subjects."""
    for table in isbns, title_subjects:
        ctx.db.execute(table.delete().where(table.c.title_id == title_id))


def _load_title(ctx: OperationContext, title_id: int) -> Title:
    """Gives a title with its ISBNs and subjects, or refuses if there is none."""
    row = rows.get(ctx, titles, title_id)
    numbers = select(isbns.c.isbn).where(isbns.c.title_id == row.id)
    about = select(title_subjects.c.subject_id).where(title_subjects.c.title_id == row.id)
    return rows.to_record(
        Title,
        row,
        authors=tuple(row.authors),
        editors=tuple(row.editors),
        isbns=tuple(sorted(ctx.db.scalars(numbers))),
        subject_ids=tuple(sorted(ctx.db.scalars(about))),
    )


def _page_by_name(ctx: OperationContext, request: ListTitles) -> Sequence[int]:
    """Gives the ids of one page of the catalogue by name, without reading the titles before it."""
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
