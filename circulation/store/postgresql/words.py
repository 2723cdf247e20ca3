"""The search index on PostgreSQL. See `search_index`."""

from collections.abc import Sequence

from sqlalchemy import Connection

_ADD = (
    "INSERT INTO title_words SELECT id, array_to_tsvector(string_to_array(words, ' '))"
    " FROM unnest(%s::integer[], %s::text[]) AS given (id, words)"
)
_ENTRIES = (
    "SELECT title_id, ' ' || array_to_string(tsvector_to_array(words), ' ') || ' '"
    " FROM title_words WHERE title_id = ANY(%s::integer[]) ORDER BY title_id"
)
_MATCHING = "SELECT title_id FROM title_words WHERE words @@ %s::tsquery"
_ANY_PLAN = f"{_MATCHING} ORDER BY title_id LIMIT %s"
# No index gives the order of "+ 0". Otherwise the planner takes common words to come together
# often, and goes through every title to find that they do not. ts_match_vq is @@ with no index.
_BY_INDEX = f"{_MATCHING} AND ts_match_vq(words, %s::tsquery) ORDER BY title_id + 0 LIMIT %s"
# With its tag. A shorter start is so common that the index is dearer than trying each title found.
_TELLING_START = 5


def add(db: Connection, rows: Sequence[tuple[int, str, str, str]]) -> None:
    words = [" ".join(filter(None, row[1:])) for row in rows]
    db.exec_driver_sql(_ADD, ([row[0] for row in rows], words))


def remove(db: Connection, title_ids: Sequence[int]) -> None:
    sql = "DELETE FROM title_words WHERE title_id = ANY(%s::integer[])"
    db.exec_driver_sql(sql, (list(title_ids),))


def entries(db: Connection, title_ids: Sequence[int]) -> Sequence[tuple[int, str]]:
    """Each title's words, with a space on either side of every one."""
    return [(key, words) for key, words in db.exec_driver_sql(_ENTRIES, (list(title_ids),))]


def matching(db: Connection, terms: Sequence[tuple[list[str], bool]], most: int) -> list[int]:
    telling = [(words, whole) for words, whole in terms if whole or len(words[0]) >= _TELLING_START]
    if telling and len(terms) > 1:
        found = db.exec_driver_sql(_BY_INDEX, (_query(telling), _query(terms), most))
    else:
        found = db.exec_driver_sql(_ANY_PLAN, (_query(terms), most))
    return list(found.scalars().all())


def _query(terms: Sequence[tuple[list[str], bool]]) -> str:
    # A folded word holds no quote or backslash, so nothing that was typed is read as syntax.
    return " & ".join(
        "(" + " | ".join(f"'{word}'{'' if whole else ':*'}" for word in words) + ")"
        for words, whole in terms
    )
