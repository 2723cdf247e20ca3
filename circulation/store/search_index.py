"""The full-text index of titles: FTS5 on SQLite, and a tsvector on PostgreSQL.

It holds folded words, so neither has more to do than split at spaces. Each word begins with the
tag of its part, so that looking for "the" among authors never reads all the titles that have it.
"""

from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple, Protocol

from sqlalchemy import Connection, Select, select

from circulation.store import search_words, sqlite_words
from circulation.store.postgresql import words as postgresql_words
from circulation.store.tables import subjects, title_subjects, titles

_BATCH = 500
# A lone letter starts a word in half the catalogue, so each one is dear. Before the last few they
# are taken as whole words, as in "U.S.S.R." or "A B C D E".
_MOST_INITIALS = 3
# PostgreSQL takes no word of more than 2 KB.
_LONGEST_WORD = 200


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


class _Index(Protocol):
    def add(self, db: Connection, rows: Sequence[tuple[int, str, str, str]]) -> None: ...
    def remove(self, db: Connection, title_ids: Sequence[int]) -> None: ...
    def entries(self, db: Connection, title_ids: Sequence[int]) -> Sequence[tuple[int, str]]: ...
    def matching(
        self, db: Connection, terms: Sequence[tuple[list[str], bool]], most: int
    ) -> list[int]: ...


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
        _index(db).add(db, rows)


def refresh(db: Connection, title_ids: Sequence[int]) -> None:
    """Indexes these titles afresh from their rows. Removed titles drop out."""
    for start in range(0, len(title_ids), _BATCH):
        batch = title_ids[start : start + _BATCH]
        _index(db).remove(db, batch)
        names = _subjects_and_above(db, batch)
        rows = db.execute(
            select(titles.c.id, titles.c.name, titles.c.authors, titles.c.editors).where(
                titles.c.id.in_(batch), ~titles.c.removed
            )
        ).all()
        add(db, (Entry(r.id, r.name, r.authors + r.editors, names.get(r.id, ())) for r in rows))


def matching(db: Connection, match: Match, most: int) -> list[int]:
    """The ids of the first titles to match, in the order that they were catalogued."""
    return _index(db).matching(db, _terms(match), most)


class Shortlist:
    """A few titles' entries. To match among them is quicker than to ask the index again."""

    def __init__(self, db: Connection, title_ids: Sequence[int]) -> None:
        self._entries = _index(db).entries(db, title_ids)

    def matching(self, match: Match) -> list[int]:
        left = self._entries
        for words, whole in _terms(match):
            forms = [f" {word}{' ' if whole else ''}" for word in words]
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
    if len(words) > _LONGEST_WORD:
        words = " ".join(word[:_LONGEST_WORD] for word in words.split())
    return words and part + words.replace(" ", f" {part}")


def _terms(match: Match) -> list[tuple[list[str], bool]]:
    """Each word under the tag of each part, and whether it must be found whole."""
    spelled_out = [word for word in match.words if len(word) == 1][:-_MOST_INITIALS]
    return [
        (
            [part + word[:_LONGEST_WORD] for part in match.parts],
            # A lone character of an unspaced script is indexed as the start of a pair.
            (match.whole or word in spelled_out) and not search_words.is_unspaced(word),
        )
        for word in match.words
    ]


def _index(db: Connection) -> _Index:
    return postgresql_words if db.dialect.name == "postgresql" else sqlite_words
