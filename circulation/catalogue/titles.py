from sqlalchemy import func, select

from circulation.catalogue import availability, title_list
from circulation.engine import paging, rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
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
def save_title(work: OperationContext, request: SaveTitle) -> Title:
    title = request.title
    old = rows.get(work, titles, title.id) if title.id else None
    _check_kind(work, title, old)
    if (
        title.call_number not in ("", old and old.call_number)
        and not request.share_call_number
        and rows.exists(work, titles.c.call_number == title.call_number, ~titles.c.removed)
    ):
        why = "Another title has this call number."
        raise Refused(Code.CALL_NUMBER_IN_USE, why, field="call_number")
    numbers = sorted(set(filter(None, title.isbns)))
    for number in numbers:
        if rows.exists(work, isbns.c.isbn == number, isbns.c.title_id != title.id):
            raise Refused(Code.DUPLICATE, f"Another title has the ISBN {number}.", field="isbns")
    values = rows.to_values(title, without=("isbns", "subject_ids")) | {
        "authors": list(title.authors),
        "editors": list(title.editors),
        "name_key": title_keys.name_key(title.name),
        "first_author_key": title_keys.author_key(title.authors, title.editors),
    }
    row = rows.save(work, titles, title, values)
    _unlink(work, row.id)
    for number in numbers:
        work.db.execute(isbns.insert().values(isbn=number, title_id=row.id))
    for subject_id in set(title.subject_ids):
        rows.get(work, subjects, subject_id, "subject_ids")
        work.db.execute(title_subjects.insert().values(title_id=row.id, subject_id=subject_id))
    search_index.refresh(work.db, [row.id])
    return _title(work, row)


@handles(GetTitle)
def get_title(work: OperationContext, request: GetTitle) -> Title:
    work.about("titles", request.title_id)
    return _title(work, rows.get(work, titles, request.title_id))


@handles(ListParts)
def list_parts(work: OperationContext, request: ListParts) -> tuple[Title, ...]:
    parts = select(titles).where(titles.c.part_of_id == request.title_id, ~titles.c.removed)
    found = rows.page(work, parts.order_by(titles.c.name_key, titles.c.id), request)
    return tuple(_title(work, row) for row in found)


@handles(ListTitles)
def list_titles(work: OperationContext, request: ListTitles) -> tuple[Found, ...]:
    return availability.describe(work, title_list.page(work, request))


@handles(DescribeTitle)
def describe_title(work: OperationContext, request: DescribeTitle) -> TitleInFull:
    title = _title(work, rows.get(work, titles, request.title_id))
    about = paging.filled(work, select(subjects), subjects.c.id, title.subject_ids)
    parts = select(func.count()).where(titles.c.part_of_id == title.id, ~titles.c.removed)
    return TitleInFull(
        title,
        subjects=tuple(subject.name for subject in about),
        part_of=rows.get(work, titles, title.part_of_id).name if title.part_of_id else "",
        parts=work.db.execute(parts).scalar_one(),
        found=availability.describe(work, [title.id])[0],
    )


@handles(RemoveTitle)
def remove_title(work: OperationContext, request: RemoveTitle) -> None:
    title_id = rows.get(work, titles, request.title_id).id
    if rows.exists(work, copies.c.title_id == title_id, copies.c.status != CopyStatus.WITHDRAWN):
        raise Refused(Code.IN_USE, "This title has copies that are not withdrawn.")
    if rows.exists(work, titles.c.part_of_id == title_id):
        raise Refused(Code.IN_USE, "Other titles are part of this one.")
    shelf.close(work, shelf.recorded_queue(work, title_id), HoldEnding.CANCELLED)
    _unlink(work, title_id)
    rows.change(work, titles, title_id, removed=True, source_key=None, part_of_id=None)
    search_index.refresh(work.db, [title_id])


def _check_kind(work: OperationContext, title: Title, old: rows.AnyRow | None) -> None:
    if title.part_of_id and title.kind is not TitleKind.VOLUME:
        raise Refused(Code.INVALID, "Only a volume is part of another title.", field="part_of_id")
    if title.issues_a_volume and title.kind is not TitleKind.JOURNAL:
        raise Refused(Code.INVALID, "Only a journal has issues.", field="issues_a_volume")
    rows.must_not_be_below(work, titles.c.part_of_id, title.id, title.part_of_id)
    if old and old.kind != title.kind and shelf.catch_up(work, old.id)[1]:
        raise Refused(Code.IN_USE, "Its kind cannot change while it has holds.", field="kind")


def _unlink(work: OperationContext, title_id: int) -> None:
    for table in isbns, title_subjects:
        work.db.execute(table.delete().where(table.c.title_id == title_id))


def _title(work: OperationContext, row: rows.AnyRow) -> Title:
    numbers = select(isbns.c.isbn).where(isbns.c.title_id == row.id)
    about = select(title_subjects.c.subject_id).where(title_subjects.c.title_id == row.id)
    return rows.to_record(
        Title,
        row,
        authors=tuple(row.authors),
        editors=tuple(row.editors),
        isbns=tuple(sorted(work.db.scalars(numbers))),
        subject_ids=tuple(sorted(work.db.scalars(about))),
    )
