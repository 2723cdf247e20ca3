"""Orders the titles that a search's words find.

Titles are taken a rank at a time, best first, and only until the page is full. Scoring every match
would take as long as a word is common.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain

from sqlalchemy import ColumnElement, Connection, Integer, Text, bindparam, select

from circulation.catalogue.search import index
from circulation.catalogue.search.index import Shortlist, WordMatch
from circulation.catalogue.search.words import sought
from circulation.engine import bulk
from circulation.operations.search import MOST_FOUND
from circulation.store.prepared import Prepared
from circulation.store.tables import titles
from circulation.store.word_index import IndexPart
from circulation.text.folding import fold

# "hobbit" is as good as the whole of "The Hobbit".
_ARTICLES = (
    "the",
    "a",
    "an",
    "le",
    "la",
    "les",
    "l",
    "el",
    "los",
    "las",
    "il",
    "der",
    "die",
    "das",
)
# Each word costs the index time. Of many, the few longest nearly always leave a shortlist.
_MANY_WORDS, _LONGEST_WORDS = 7, 5
_FEW_WORDS = 3
_LAST_CHARACTER = "\U0010ffff"
_BY_NAME = select(titles.c.id).where(~titles.c.removed).order_by(titles.c.name_key, titles.c.id)
_BETWEEN = titles.c.name_key.between(bindparam("first", type_=Text), bindparam("last", type_=Text))
_NAMED_BETWEEN = Prepared(_BY_NAME.where(_BETWEEN).limit(bindparam("most", type_=Integer)))
_NAMES = select(titles.c.id, titles.c.name_key)


def ranked(db: Connection, text: str, parts: Sequence[IndexPart], most: int) -> Iterator[int]:
    """Yields title ids, some more than once. The first `most` distinct ones are in order."""
    if words := sought(text):
        yield from chain.from_iterable(_WordSearch(db, fold(text), words, parts, most).ranks())


def begins(column: ColumnElement[str], start: str) -> ColumnElement[bool]:
    """Matches the values that begin with `start`, as a range so that an index can answer."""
    return column.between(start, start + _LAST_CHARACTER)


class _WordSearch:
    """One search by words."""

    def __init__(
        self, db: Connection, phrase: str, words: list[str], parts: Sequence[IndexPart], most: int
    ) -> None:
        self._db, self._phrase, self._words = db, phrase, words
        self._parts, self._most = tuple(parts), most

    def ranks(self) -> Iterator[Sequence[int]]:
        """Yields the titles of each rank, best first: by name, by whole words, then by prefixes."""
        names = [self._phrase, *(f"{article} {self._phrase}" for article in _ARTICLES)]
        if IndexPart.NAME not in self._parts:
            names = []
        yield self._named(names)
        yield self._named([f"{name} " for name in names], _LAST_CHARACTER)

        loosest = WordMatch(self._words, self._parts, whole=False)
        candidates = cache(lambda: self._candidates(loosest))
        # PostgreSQL finds whole words far sooner than their starts, and they may fill the page.
        whole_first = self._db.dialect.name == "postgresql" and len(self._words) <= _MANY_WORDS
        scopes = dict.fromkeys([*((part,) for part in self._parts), self._parts])
        for whole in True, False:
            if not whole:
                yield self._named(names, _LAST_CHARACTER)
            at_all, shortlist = ([], None) if whole and whole_first else candidates()
            for match in (WordMatch(self._words, scope, whole) for scope in scopes):
                if match == loosest:
                    found = at_all
                elif shortlist:
                    found = shortlist.matching(match)
                elif whole or match.parts == (IndexPart.NAME,) or len(self._words) <= _FEW_WORDS:
                    found = index.matching(self._db, match, MOST_FOUND)
                else:  # too slow for what it adds, so these titles are left to the last rank
                    continue
                yield self._in_order(found, by_closeness=match.parts == (IndexPart.NAME,))

    def _candidates(self, loosest: WordMatch) -> tuple[list[int], Shortlist | None]:
        """Gives the first titles to match at all, and a shortlist if one can hold every match."""
        tries = [loosest]
        if len(self._words) > _MANY_WORDS:
            longest = sorted(self._words, key=len)[-_LONGEST_WORDS:]
            tries.insert(0, loosest._replace(words=longest))
        for match in tries:
            found = index.matching(self._db, match, MOST_FOUND)
            if len(found) < MOST_FOUND:
                shortlist = Shortlist(self._db, found)
                return found if match is loosest else shortlist.matching(loosest), shortlist
        return found, None

    def _named(self, starts: Sequence[str], up_to: str = "") -> list[int]:
        """Gives, for each start in turn, the titles named from it to it followed by `up_to`."""
        bounds = ({"first": each, "last": each + up_to, "most": self._most} for each in starts)
        asked = [_NAMED_BETWEEN.ask(self._db, each) for each in bounds]
        return [row.id for answer in asked for row in answer()]

    def _in_order(self, title_ids: list[int], *, by_closeness: bool) -> list[int]:
        """Sorts by name. `by_closeness` puts first the shortest with the words together."""
        if len(title_ids) < 2:
            return title_ids
        found = bulk.among(self._db, _NAMES, titles.c.id, title_ids)
        named = sorted((name, key) for key, name in found)
        if by_closeness:
            together = f" {self._phrase}"
            named.sort(key=lambda each: (together not in f" {each[0]}", each[0].count(" ")))
        return [title_id for _, title_id in named]
