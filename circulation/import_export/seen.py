"""Remembers what a file has given so far, on disk, so that memory does not grow with it."""

import pickle
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from hashlib import blake2b
from itertools import islice
from typing import Any, Generic, TypeVar

_EntryT = TypeVar("_EntryT")
_KEYS_PER_QUERY = 900


class SeenEntries(Generic[_EntryT]):
    """Finds a file's repeated keys and, in a dry run, the earlier entries that affect a batch."""

    def __init__(self, keys: Callable[[_EntryT], Iterable[str]]) -> None:
        """Takes `keys`, which gives everything by which one entry could affect another."""
        self._keys = keys
        # With no name, SQLite makes a private file and unlinks it at once.
        self._db = sqlite3.connect("")
        self._db.executescript(
            """
            PRAGMA journal_mode = OFF;
            CREATE TABLE claims (key TEXT PRIMARY KEY, place TEXT) WITHOUT ROWID;
            CREATE TABLE entries (id INTEGER PRIMARY KEY, gist BLOB UNIQUE, entry BLOB);
            CREATE TABLE keys (key TEXT, id INTEGER, PRIMARY KEY (key, id)) WITHOUT ROWID;
            """
        )

    def claim(self, claims: Sequence[tuple[str, str]]) -> Iterator[str | None]:
        """Records each key with its place, and yields the place that had the key before, if any."""
        keys = {key for key, _ in claims}
        first = dict(self._among("SELECT key, place FROM claims WHERE key", keys))
        earlier: list[str | None] = []
        for key, place in claims:
            earlier.append(first.get(key))
            first.setdefault(key, place)
        self._db.executemany("INSERT OR IGNORE INTO claims VALUES (?, ?)", claims)
        return iter(earlier)

    def keep(self, entry: _EntryT, gist: str) -> None:
        """Keeps an entry for a dry run, whose batches leave no trace in the library.

        Of entries with the same `gist`, only the first is kept.
        """
        digest = blake2b(gist.encode(), digest_size=16).digest()
        sql = "INSERT OR IGNORE INTO entries (gist, entry) VALUES (?, ?)"
        added = self._db.execute(sql, (digest, pickle.dumps(entry)))
        if added.rowcount:
            rows = [(key, added.lastrowid) for key in set(self._keys(entry))]
            self._db.executemany("INSERT INTO keys VALUES (?, ?)", rows)

    def related(self, entries: Iterable[_EntryT], most: int) -> tuple[_EntryT, ...]:
        """Returns the kept entries that share a key with these or each other, in file order."""
        query = "SELECT id, entry FROM keys JOIN entries USING (id) WHERE key"
        found: dict[int, _EntryT] = {}
        asked: set[str] = set()
        while keys := {key for entry in entries for key in self._keys(entry)} - asked:
            asked |= keys
            rows = (row for row in self._among(query, keys) if row[0] not in found)
            new = {number: pickle.loads(kept) for number, kept in islice(rows, most - len(found))}
            found |= new
            entries = new.values()
        return tuple(found[number] for number in sorted(found))

    def close(self) -> None:
        self._db.close()

    def _among(self, query: str, keys: set[str]) -> Iterator[Any]:
        wanted = sorted(keys)
        for start in range(0, len(wanted), _KEYS_PER_QUERY):
            some = wanted[start : start + _KEYS_PER_QUERY]
            yield from self._db.execute(f"{query} IN ({','.join('?' * len(some))})", some)
