"""The full-text index of titles. It holds folded words, so FTS5 only has to split at spaces."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, Select, column, select, table

from circulation.folding import fold
from circulation.store.tables import subjects, title_subjects, titles

title_words = table(
    "title_words", column("rowid"), column("name"), column("people"), column("subjects")
)
_BATCH = 500


class Entry(NamedTuple):
    title_id: int
    name: str
    #: Authors and editors.
    people: Iterable[str]
    #: The title's subjects and all above them, so that a subject finds those below it.
    subjects: Iterable[str]


def add(db: Connection, entries: Iterable[Entry]) -> None:
    """Indexes titles that are not in the index yet."""
    rows = [
        (entry.title_id, *map(fold, (entry.name, " ".join(entry.people), " ".join(entry.subjects))))
        for entry in entries
    ]
    if rows:
        db.exec_driver_sql(
            "INSERT INTO title_words (rowid, name, people, subjects) VALUES (?, ?, ?, ?)", rows
        )


def refresh(db: Connection, title_ids: Sequence[int]) -> None:
    """Indexes these titles afresh from their rows. Removed titles drop out."""
    for start in range(0, len(title_ids), _BATCH):
        batch = title_ids[start : start + _BATCH]
        db.execute(title_words.delete().where(title_words.c.rowid.in_(batch)))
        names = _subjects_and_above(db, batch)
        rows = db.execute(
            select(titles.c.id, titles.c.name, titles.c.authors, titles.c.editors).where(
                titles.c.id.in_(batch), ~titles.c.removed
            )
        ).all()
        add(db, (Entry(r.id, r.name, r.authors + r.editors, names.get(r.id, ())) for r in rows))


def subject_and_below(subject_id: int) -> Select[int]:
    tree = select(subjects.c.id).where(subjects.c.id == subject_id).cte(recursive=True)
    tree = tree.union(select(subjects.c.id).where(subjects.c.parent_id == tree.c.id))
    return select(tree.c.id)


def _subjects_and_above(db: Connection, title_ids: Collection[int]) -> dict[int, list[str]]:
    links = select(title_subjects).where(title_subjects.c.title_id.in_(title_ids))
    tree = links.cte(recursive=True)
    tree = tree.union(
        select(tree.c.title_id, subjects.c.parent_id).where(subjects.c.id == tree.c.subject_id)
    )
    names: dict[int, list[str]] = {}
    for title_id, name in db.execute(
        select(tree.c.title_id, subjects.c.name).where(subjects.c.id == tree.c.subject_id)
    ):
        names.setdefault(title_id, []).append(name)
    return names
