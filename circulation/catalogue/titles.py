from sqlalchemy import func, select

from circulation.catalogue import availability, title_list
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
from circulation.store import search_index, title_keys
from circulation.store.tables import copies, isbns, subjects, title_subjects, titles
from circulation.terms import CopyStatus, HoldEnding, TitleKind


@handles(SaveTitle)
def save_title(ctx: OperationContext, request: SaveTitle) -> Title:
    title = request.title
    old = rows.get(ctx, titles, title.id) if title.id else None
    _check_kind(ctx, title, old)
    if (
        title.call_number not in ("", old and old.call_number)
        and not request.share_call_number
        and rows.exists(ctx, titles.c.call_number == title.call_number, ~titles.c.removed)
    ):
        why = "Another title has this call number."
        raise Refused(Code.CALL_NUMBER_IN_USE, why, field="call_number")
    numbers = sorted(set(filter(None, title.isbns)))
    for number in numbers:
        if rows.exists(ctx, isbns.c.isbn == number, isbns.c.title_id != title.id):
            raise Refused(Code.DUPLICATE, f"Another title has the ISBN {number}.", field="isbns")
    values = rows.to_values(title, without=("isbns", "subject_ids")) | {
        "authors": list(title.authors),
        "editors": list(title.editors),
        "name_key": title_keys.name_key(title.name),
        "first_author_key": title_keys.author_key(title.authors, title.editors),
    }
    row = rows.save(ctx, titles, title, values)
    _unlink(ctx, row.id)
    for number in numbers:
        ctx.db.execute(isbns.insert().values(isbn=number, title_id=row.id))
    for subject_id in set(title.subject_ids):
        rows.get(ctx, subjects, subject_id, "subject_ids")
        ctx.db.execute(title_subjects.insert().values(title_id=row.id, subject_id=subject_id))
    search_index.refresh(ctx.db, [row.id])
    return _title(ctx, row)


@handles(GetTitle)
def get_title(ctx: OperationContext, request: GetTitle) -> Title:
    ctx.about("titles", request.title_id)
    return _title(ctx, rows.get(ctx, titles, request.title_id))


@handles(ListParts)
def list_parts(ctx: OperationContext, request: ListParts) -> tuple[Title, ...]:
    parts = select(titles).where(titles.c.part_of_id == request.title_id, ~titles.c.removed)
    found = rows.page(ctx, parts.order_by(titles.c.name_key, titles.c.id), request)
    return tuple(_title(ctx, row) for row in found)


@handles(ListTitles)
def list_titles(ctx: OperationContext, request: ListTitles) -> tuple[Found, ...]:
    return availability.describe(ctx, title_list.page(ctx, request))


@handles(DescribeTitle)
def describe_title(ctx: OperationContext, request: DescribeTitle) -> TitleInFull:
    title = _title(ctx, rows.get(ctx, titles, request.title_id))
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
    search_index.refresh(ctx.db, [title_id])


def _check_kind(ctx: OperationContext, title: Title, old: rows.AnyRow | None) -> None:
    if title.part_of_id and title.kind is not TitleKind.VOLUME:
        raise Refused(Code.INVALID, "Only a volume is part of another title.", field="part_of_id")
    if title.issues_a_volume and title.kind is not TitleKind.JOURNAL:
        raise Refused(Code.INVALID, "Only a journal has issues.", field="issues_a_volume")
    rows.must_not_be_below(ctx, titles.c.part_of_id, title.id, title.part_of_id)
    if old and old.kind != title.kind and shelf.catch_up(ctx, old.id)[1]:
        raise Refused(Code.IN_USE, "Its kind cannot change while it has holds.", field="kind")


def _unlink(ctx: OperationContext, title_id: int) -> None:
    for table in isbns, title_subjects:
        ctx.db.execute(table.delete().where(table.c.title_id == title_id))


def _title(ctx: OperationContext, row: rows.AnyRow) -> Title:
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
