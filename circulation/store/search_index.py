"""The full-text index of titles, and all of search that is particular to SQLite.

It holds folded words, so FTS5 only has to split at spaces. Each word begins with the tag of its
part, so that looking for "the" among authors never reads through all the titles that have it.
"""

import json
from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

from sqlalchemy import Connection, Select, column, select, table

from circulation.store import search_words
from circulation.store.tables import subjects, title_subjects, titles

title_words = table(
    "title_words", column("rowid"), column("name"), column("people"), column("subjects")
)
_BATCH = 500
# A lone letter starts a word in half the catalogue, so each one is dear. Before the last few they
# are taken as whole words, as in "U.S.S.R." or "A B C D E".
_MOST_INITIALS = 3


class Part(StrEnum):
    """A part of a title's entry, and its tag."""

    NAME = "n"
    PEOPLE = "p"
    SUBJECTS = "s"


class Entry(NamedTuple):
    title_id: int
    name: str
    #: Authors and editors.
    people: Iterable[str]
    #: The title's subjects and all above them, so that a subject finds those below it.
    subjects: Iterable[str]


class Match(NamedTuple):
    """Every one of these words, each in any of these parts."""

    words: Sequence[str]
    parts: Sequence[Part]
    #: Otherwise the start of a word will do.
    whole: bool


def add(db: Connection, entries: Iterable[Entry]) -> None:
    """Indexes titles that are not in the index yet."""
    rows = [
        (
            entry.title_id,
            _tagged(Part.NAME, entry.name),
            _tagged(Part.PEOPLE, " ".join(entry.people)),
            _tagged(Part.SUBJECTS, " ".join(entry.subjects)),
        )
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


def matching(db: Connection, match: Match, most: int) -> list[int]:
    """The ids of the first titles to match, in the order that they were catalogued."""
    # A folded word holds no quote, so nothing that was typed is read as FTS5's syntax.
    query = " AND ".join(
        "(" + " OR ".join(f'"{part}{word}"{"" if whole else "*"}' for part in match.parts) + ")"
        for word, whole in _terms(match)
    )
    sql = "SELECT rowid FROM title_words WHERE title_words MATCH ? ORDER BY rowid LIMIT ?"
    return list(db.exec_driver_sql(sql, (query, most)).scalars().all())


class Shortlist:
    """A few titles' entries. To match among them is quicker than to ask the index again."""

    def __init__(self, db: Connection, title_ids: Sequence[int]) -> None:
        sql = (
            "SELECT title_words.rowid, ' ' || name || ' ' || people || ' ' || subjects || ' '"
            " FROM json_each(?) CROSS JOIN title_words ON title_words.rowid = value"
        )
        self._entries = db.exec_driver_sql(sql, (json.dumps(title_ids),)).all()

    def matching(self, match: Match) -> list[int]:
        left = self._entries
        for word, whole in _terms(match):
            forms = [f" {part}{word}{' ' if whole else ''}" for part in match.parts]
            left = [entry for entry in left if any(map(entry[1].__contains__, forms))]
        return [title_id for title_id, _ in left]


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


def _tagged(part: Part, text: str) -> str:
    words = search_words.indexed(text)
    return words and part + words.replace(" ", f" {part}")


def _terms(match: Match) -> list[tuple[str, bool]]:
    """Each word, and whether it must be found whole."""
    spelled_out = [word for word in match.words if len(word) == 1][:-_MOST_INITIALS]
    return [
        # A lone character of an unspaced script is indexed as the start of a pair.
        (word, (match.whole or word in spelled_out) and not search_words.is_unspaced(word))
        for word in match.words
    ]
