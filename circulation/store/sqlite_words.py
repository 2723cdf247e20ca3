"""The search index on SQLite. See `search_index`."""

import json
from collections.abc import Iterator, Sequence

from sqlalchemy import Connection


def add(db: Connection, rows: Sequence[tuple[int, str, str, str]]) -> None:
    sql = "INSERT INTO title_words (rowid, name, people, subjects) VALUES (?, ?, ?, ?)"
    db.exec_driver_sql(sql, list(rows))


def remove(db: Connection, title_ids: Sequence[int]) -> None:
    db.exec_driver_sql("DELETE FROM title_words WHERE rowid = ?", [(each,) for each in title_ids])


def entries(db: Connection, title_ids: Sequence[int]) -> Sequence[tuple[int, str]]:
    """Each title's words, with a space on either side of every one."""
    sql = (
        "SELECT title_words.rowid, ' ' || name || ' ' || people || ' ' || subjects || ' '"
        " FROM json_each(?) CROSS JOIN title_words ON title_words.rowid = value"
    )
    return [(key, words) for key, words in db.exec_driver_sql(sql, (json.dumps(title_ids),))]


def everything(db: Connection, a_batch: int) -> Iterator[list[tuple[int, str, str, str]]]:
    found = db.exec_driver_sql("SELECT rowid, name, people, subjects FROM title_words")
    return (
        [(row[0], row[1], row[2], row[3]) for row in rows] for rows in found.partitions(a_batch)
    )


def matching(db: Connection, terms: Sequence[tuple[list[str], bool]], most: int) -> list[int]:
    # A folded word holds no quote, so nothing that was typed is read as FTS5's syntax.
    query = " AND ".join(
        "(" + " OR ".join(f'"{word}"{"" if whole else "*"}' for word in words) + ")"
        for words, whole in terms
    )
    sql = "SELECT rowid FROM title_words WHERE title_words MATCH ? ORDER BY rowid LIMIT ?"
    return list(db.exec_driver_sql(sql, (query, most)).scalars().all())
