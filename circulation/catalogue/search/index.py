"""Keeps the full-text index of titles up to date, and matches words against it.

It holds folded words. Each begins with the tag of its part, so that looking for "the" among authors
never reads all the titles that have it in their name.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, Select, select

from circulation.catalogue.search.words import indexed, is_unspaced
from circulation.engine.context import OperationContext
from circulation.store.tables import subjects, title_subjects, titles, titles_to_index
from circulation.store.word_index import IndexPart, SearchTerms, word_index

_BATCH = 500
# A lone letter starts a word in half the catalogue, so each one is slow. All but the last few are
# taken as whole words, as in "U.S.S.R." or "A B C D E".
_MOST_INITIALS = 3
# PostgreSQL takes no word of more than 2 KB.
_LONGEST_WORD = 200


TITLES_A_BATCH = 200
_WAITING = select(titles_to_index.c.title_id)


class IndexEntry(NamedTuple):
    """The texts by which one title is found."""

    title_id: int
    name: str
    #: Authors and editors.
    people: Iterable[str]
    #: The title's subjects and all above them, so that a subject finds those below it.
    subjects: Iterable[str]


class WordMatch(NamedTuple):
    """Asks for the titles that have every one of these words, each in any of these parts."""

    words: Sequence[str]
    parts: Sequence[IndexPart]
    #: If false, the start of a word will do.
    whole: bool


def add(db: Connection, entries: Iterable[IndexEntry]) -> None:
    """Indexes titles that are not in the index yet."""
    rows = [
        (
            entry.title_id,
            _tagged(IndexPart.NAME, entry.name),
            _tagged(IndexPart.PEOPLE, " ".join(entry.people)),
            _tagged(IndexPart.SUBJECTS, " ".join(entry.subjects)),
        )
        for entry in entries
    ]
    if rows:
        word_index(db).add(rows)


def refresh(db: Connection, title_ids: Sequence[int]) -> None:
    """Indexes these titles afresh from their rows. Removed titles drop out."""
    for start in range(0, len(title_ids), _BATCH):
        batch = title_ids[start : start + _BATCH]
        word_index(db).remove(batch)
        names = _subjects_and_above(db, batch)
        rows = db.execute(
            select(titles.c.id, titles.c.name, titles.c.authors, titles.c.editors).where(
                titles.c.id.in_(batch), ~titles.c.removed
            )
        ).all()
        add(
            db, (IndexEntry(r.id, r.name, r.authors + r.editors, names.get(r.id, ())) for r in rows)
        )


def matching(db: Connection, match: WordMatch, most: int) -> list[int]:
    """Gives the ids of the first titles to match, in the order in which they were catalogued."""
    return word_index(db).matching(_terms(match), most)


class Shortlist:
    """The entries of a few titles. Matching among them is quicker than asking the index again."""

    def __init__(self, db: Connection, title_ids: Sequence[int]) -> None:
        self._entries = word_index(db).entries(title_ids)

    def matching(self, match: WordMatch) -> list[int]:
        left = self._entries
        for words, whole in _terms(match):
            forms = [f" {word}{' ' if whole else ''}" for word in words]
            left = [entry for entry in left if any(map(entry[1].__contains__, forms))]
        return [title_id for title_id, _ in left]


def subject_and_below(subject_id: int) -> Select[int]:
    """Selects the ids of a subject and of all the subjects below it."""
    tree = select(subjects.c.id).where(subjects.c.id == subject_id).cte(recursive=True)
    tree = tree.union(select(subjects.c.id).where(subjects.c.parent_id == tree.c.id))
    return select(tree.c.id)


def subject_changed(ctx: OperationContext, subject_id: int) -> None:
    """Queues the titles below a subject to be indexed again, and does the first batch.

    A title is indexed under its subjects and all above them. The nightly job does the other
    batches.
    """
    affected = select(title_subjects.c.title_id).where(
        title_subjects.c.subject_id.in_(subject_and_below(subject_id)),
        title_subjects.c.title_id.not_in(_WAITING),
    )
    ctx.db.execute(titles_to_index.insert().from_select(["title_id"], affected.distinct()))
    refresh_next_batch(ctx)


def refresh_next_batch(ctx: OperationContext) -> bool:
    """Indexes a batch of the queued titles again, and tells whether there were any."""
    title_ids = ctx.db.scalars(_WAITING.limit(TITLES_A_BATCH)).all()
    if title_ids:
        refresh(ctx.db, title_ids)
        ctx.db.execute(titles_to_index.delete().where(titles_to_index.c.title_id.in_(title_ids)))
    return bool(title_ids)


def _subjects_and_above(db: Connection, title_ids: Collection[int]) -> dict[int, list[str]]:
    """Gives, for each title, the names of its subjects and of all above them."""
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


def _tagged(part: IndexPart, text: str) -> str:
    """Gives a text's words as they are indexed, each with the part's tag before it."""
    words = indexed(text)
    if len(words) > _LONGEST_WORD:
        words = " ".join(word[:_LONGEST_WORD] for word in words.split())
    return words and part + words.replace(" ", f" {part}")


def _terms(match: WordMatch) -> SearchTerms:
    """Gives each word under the tag of each part, and whether it must be found whole."""
    spelled_out = [word for word in match.words if len(word) == 1][:-_MOST_INITIALS]
    return [
        (
            [part + word[:_LONGEST_WORD] for part in match.parts],
            # A lone character of an unspaced script is indexed as the start of a pair.
            (match.whole or word in spelled_out) and not is_unspaced(word),
        )
        for word in match.words
    ]
