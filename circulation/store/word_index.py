"""The SQL of the `title_words` table, which is FTS5 on SQLite and a tsvector on PostgreSQL.

`catalogue.search.index` decides what goes into it. The words are folded already, so a database only
splits them at spaces, and no word holds a quote or a backslash that it could read as syntax.
"""

import json
from collections.abc import Iterator, Sequence
from enum import StrEnum

from sqlalchemy import Connection

#: A title's id, and its words for each `IndexPart`.
IndexRow = tuple[int, str, str, str]
#: For each word of a search, the tagged forms of which one must be found, and whether whole.
SearchTerms = Sequence[tuple[list[str], bool]]


class IndexPart(StrEnum):
    """A part of a title's entry. Its value is the tag with which each of its words begins."""

    NAME = "n"
    PEOPLE = "p"
    SUBJECTS = "s"


class SqliteWords:
    """The index of an embedded store."""

    def __init__(self, db: Connection) -> None:
        self._run = db.exec_driver_sql

    def add(self, rows: Sequence[IndexRow]) -> None:
        sql = "INSERT INTO title_words (rowid, name, people, subjects) VALUES (?, ?, ?, ?)"
        self._run(sql, list(rows))

    def remove(self, title_ids: Sequence[int]) -> None:
        self._run("DELETE FROM title_words WHERE rowid = ?", [(each,) for each in title_ids])

    def entries(self, title_ids: Sequence[int]) -> list[tuple[int, str]]:
        """Gives each title's words, with a space on either side of every one."""
        sql = (
            "SELECT title_words.rowid, ' ' || name || ' ' || people || ' ' || subjects || ' '"
            " FROM json_each(?) CROSS JOIN title_words ON title_words.rowid = value"
        )
        return [(key, words) for key, words in self._run(sql, (json.dumps(title_ids),))]

    def matching(self, terms: SearchTerms, most: int) -> list[int]:
        """Gives the lowest ids of the titles that match every term."""
        query = " AND ".join(
            "(" + " OR ".join(f'"{word}"{"" if whole else "*"}' for word in words) + ")"
            for words, whole in terms
        )
        sql = "SELECT rowid FROM title_words WHERE title_words MATCH ? ORDER BY rowid LIMIT ?"
        return list(self._run(sql, (query, most)).scalars().all())

    def batches(self, size: int) -> Iterator[list[IndexRow]]:
        """Gives the whole index, to be copied."""
        found = self._run("SELECT rowid, name, people, subjects FROM title_words")
        return ([(r[0], r[1], r[2], r[3]) for r in rows] for rows in found.partitions(size))


_MATCHING = "SELECT title_id FROM title_words WHERE words @@ %s::tsquery"
_ANY_PLAN = f"{_MATCHING} ORDER BY title_id LIMIT %s"
# No index gives the order of "+ 0". Otherwise the planner takes common words to come together
# often, and goes through every title to find that they do not. ts_match_vq is @@ with no index.
_BY_INDEX = f"{_MATCHING} AND ts_match_vq(words, %s::tsquery) ORDER BY title_id + 0 LIMIT %s"
# Counts the tag. A shorter prefix is so common that testing each title found beats the index.
_SELECTIVE_PREFIX = 5


class PostgresqlWords:
    """The index of a store on PostgreSQL. Its methods do what those of `SqliteWords` do."""

    def __init__(self, db: Connection) -> None:
        self._run = db.exec_driver_sql

    def add(self, rows: Sequence[IndexRow]) -> None:
        sql = (
            "INSERT INTO title_words SELECT id, array_to_tsvector(string_to_array(words, ' '))"
            " FROM unnest(%s::integer[], %s::text[]) AS given (id, words)"
        )
        words = [" ".join(filter(None, row[1:])) for row in rows]
        self._run(sql, ([row[0] for row in rows], words))

    def remove(self, title_ids: Sequence[int]) -> None:
        self._run("DELETE FROM title_words WHERE title_id = ANY(%s::integer[])", (list(title_ids),))

    def entries(self, title_ids: Sequence[int]) -> list[tuple[int, str]]:
        sql = (
            "SELECT title_id, ' ' || array_to_string(tsvector_to_array(words), ' ') || ' '"
            " FROM title_words WHERE title_id = ANY(%s::integer[]) ORDER BY title_id"
        )
        return [(key, words) for key, words in self._run(sql, (list(title_ids),))]

    def matching(self, terms: SearchTerms, most: int) -> list[int]:
        selective = [(w, whole) for w, whole in terms if whole or len(w[0]) >= _SELECTIVE_PREFIX]
        if selective and len(terms) > 1:
            found = self._run(_BY_INDEX, (_tsquery(selective), _tsquery(terms), most))
        else:
            found = self._run(_ANY_PLAN, (_tsquery(terms), most))
        return list(found.scalars().all())


def word_index(db: Connection) -> SqliteWords | PostgresqlWords:
    """Gives the index in the form that this database has."""
    return PostgresqlWords(db) if db.dialect.name == "postgresql" else SqliteWords(db)


def _tsquery(terms: SearchTerms) -> str:
    return " & ".join(
        "(" + " | ".join(f"'{word}'{'' if whole else ':*'}" for word in words) + ")"
        for words, whole in terms
    )
