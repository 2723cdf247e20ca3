"""Adds, changes, lists and removes subjects, which form a tree."""

from sqlalchemy import func, select

from circulation.catalogue.search import index, ranking
from circulation.engine import paging, rows
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.operations.subjects import (
    FindSubjects,
    GetSubject,
    ListSubjects,
    RemoveSubject,
    SaveSubject,
    Subject,
    SubjectRow,
)
from circulation.store.tables import subjects
from circulation.text.folding import same_name_key

_PARENT, _CHILD = subjects.alias(), subjects.alias()
# For EXISTS, PostgreSQL would read the whole table for each row.
_A_CHILD = select(func.min(_CHILD.c.parent_id)).where(_CHILD.c.parent_id == subjects.c.id)
_ROWS = select(
    subjects,
    func.coalesce(_PARENT.c.name, "").label("parent"),
    _A_CHILD.scalar_subquery().is_not(None).label("has_children"),
).outerjoin_from(subjects, _PARENT, _PARENT.c.id == subjects.c.parent_id)


@handles(SaveSubject)
def save_subject(ctx: OperationContext, request: SaveSubject) -> Subject:
    subject = request.subject
    key = same_name_key(subject.name)
    rows.must_be_unique(ctx, subjects.c.name_key, key, subject.id, "name")
    rows.must_not_be_below(ctx, subjects.c.parent_id, subject.id, subject.parent_id)
    row = rows.save(ctx, subjects, subject, rows.to_values(subject) | {"name_key": key})
    if subject.id:
        index.subject_changed(ctx, row.id)
    return rows.to_record(Subject, row)


@handles(GetSubject)
def get_subject(ctx: OperationContext, request: GetSubject) -> Subject:
    ctx.audit_record("subjects", request.subject_id)
    return rows.to_record(Subject, rows.get(ctx, subjects, request.subject_id))


@handles(ListSubjects)
def list_subjects(ctx: OperationContext, request: ListSubjects) -> tuple[Subject, ...]:
    below = select(subjects).where(subjects.c.parent_id == request.parent_id)
    return rows.listed(ctx, Subject, below.order_by(subjects.c.name_key), request)


@handles(FindSubjects)
def find_subjects(ctx: OperationContext, request: FindSubjects) -> tuple[SubjectRow, ...]:
    wanted = select(subjects.c.id).order_by(subjects.c.name_key)
    if request.name:
        wanted = wanted.where(ranking.begins(subjects.c.name_key, same_name_key(request.name)))
    if request.below is not None:
        wanted = wanted.where(subjects.c.parent_id == (request.below or None))
    return tuple(
        rows.to_record(SubjectRow, row, subject=rows.to_record(Subject, row))
        for row in paging.page(ctx, wanted, _ROWS, request)
    )


@handles(RemoveSubject)
def remove_subject(ctx: OperationContext, request: RemoveSubject) -> None:
    rows.delete(ctx, subjects, request.subject_id)
