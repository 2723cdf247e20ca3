"""What a file has given so far. It is kept on disk, so that memory does not grow with the file."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Generic, TypeVar

Entry = TypeVar("Entry")
_KEYS_A_QUERY = 900


class Ledger(Generic[Entry]):
    def __init__(self) -> None:
        # With no name, SQLite makes a private file and unlinks it at once.
        self._db = sqlite3.connect("")
        self._db.executescript(
            """
            PRAGMA journal_mode = OFF;
            CREATE TABLE claims (key TEXT PRIMARY KEY, place TEXT) WITHOUT ROWID;
            CREATE TABLE entries (id INTEGER PRIMARY KEY, entry BLOB);
            CREATE TABLE keys (key TEXT PRIMARY KEY, id INTEGER) WITHOUT ROWID;
            """
        )

    def claim(self, claims: Sequence[tuple[str, str]]) -> Iterator[str | None]:
        """For each key and place: the place that claimed this key before, if any did."""
        keys = {key for key, _ in claims}
        first = dict(self._among("SELECT key, place FROM claims WHERE key", keys))
        earlier: list[str | None] = []
        for key, place in claims:
            earlier.append(first.get(key))
            first.setdefault(key, place)
        self._db.executemany("INSERT OR IGNORE INTO claims VALUES (?, ?)", claims)
        return iter(earlier)

    def keep(self, entry: Entry, keys: Iterable[str]) -> None:
        """Keeps the entry if it is the first with any of these keys."""
        (number,) = self._db.execute("SELECT coalesce(max(id), 0) + 1 FROM entries").fetchone()
        rows = [(key, number) for key in keys]
        if self._db.executemany("INSERT OR IGNORE INTO keys VALUES (?, ?)", rows).rowcount > 0:
            self._db.execute("INSERT INTO entries VALUES (?, ?)", (number, pickle.dumps(entry)))

    def kept(self, keys: Iterable[str]) -> tuple[Entry, ...]:
        """The entries that were kept under these keys, in the order of the file."""
        query = "SELECT id, entry FROM keys JOIN entries USING (id) WHERE key"
        found = dict(self._among(query, set(keys)))
        return tuple(pickle.loads(found[number]) for number in sorted(found))

    def close(self) -> None:
        self._db.close()

    def _among(self, query: str, keys: set[str]) -> Iterator[Any]:
        wanted = sorted(keys)
        for start in range(0, len(wanted), _KEYS_A_QUERY):
            some = wanted[start : start + _KEYS_A_QUERY]
            yield from self._db.execute(f"{query} IN ({','.join('?' * len(some))})", some)
