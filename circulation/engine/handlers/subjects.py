from sqlalchemy import select

from circulation.engine import reindexing, rows
from circulation.engine.work import Work
from circulation.folding import same_name_key
from circulation.operations.subjects import (
    GetSubject,
    ListSubjects,
    RemoveSubject,
    SaveSubject,
    Subject,
)
from circulation.store.tables import subjects


def save_subject(work: Work, request: SaveSubject) -> Subject:
    subject = request.subject
    key = same_name_key(subject.name)
    rows.must_be_unique(work, subjects.c.name_key, key, subject.id, "name")
    rows.must_not_be_below(work, subjects.c.parent_id, subject.id, subject.parent_id)
    row = rows.save(work, subjects, subject, rows.to_values(subject) | {"name_key": key})
    if subject.id:
        reindexing.subject_changed(work, row.id)
    return rows.to_record(Subject, row)


def get_subject(work: Work, request: GetSubject) -> Subject:
    work.about("subjects", request.subject_id)
    return rows.to_record(Subject, rows.get(work, subjects, request.subject_id))


def list_subjects(work: Work, request: ListSubjects) -> tuple[Subject, ...]:
    below = select(subjects).where(subjects.c.parent_id == request.parent_id)
    return rows.listed(work, Subject, below.order_by(subjects.c.name_key), request)


def remove_subject(work: Work, request: RemoveSubject) -> None:
    rows.delete(work, subjects, request.subject_id)
