"""Tells which library a kiosk's settings point at, and which one a 0.2.0 journal was kept for.

A journal names a server's library by its uid, and a SIP2 system by its address. A server that has
not yet answered is named by the kiosk's token and URL, until it does.
"""

import json
import sqlite3
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from backend_client.settings import BackendSettings
from circulation.security.keys import token_hash

#: A 0.2.0 journal does not say which SIP2 system it was kept for.
_SOME_SIP2 = "a SIP2 system"
_UNCONFIRMED = "unconfirmed"


@dataclass(frozen=True)
class JournalDestination:
    """Identifies the library that the settings send a journal to."""

    url: str
    #: Part of the hash of a server's token. Empty for SIP2.
    token: str = ""

    @classmethod
    def of(cls, backend: BackendSettings) -> "JournalDestination":
        if not backend.is_sip2:
            return cls.server(backend.url, backend.token.get_secret_value())
        return cls(f"{backend.url.strip().lower()}/{backend.institution}".rstrip("/"))

    @classmethod
    def server(cls, url: str, token: str) -> "JournalDestination":
        return cls(url, token_hash(token)[:16])

    @property
    def note(self) -> str:
        """The journal note that names this library. A token outlasts a change of address."""
        return f"library of {self.token or self.url}"

    @property
    def name_until_confirmed(self) -> str:
        return f"{_UNCONFIRMED} {self.token} {self.url}" if self.token else self.url

    def inherits(self, library: str) -> bool:
        """Tells whether events that were kept under this provisional name are for here."""
        if not self.token:
            return library == _SOME_SIP2
        kind, *parts = library.split(" ", 2)
        return kind == _UNCONFIRMED and not {self.token, self.url}.isdisjoint(parts)

    def is_confirmed(self, notes: Mapping[str, str]) -> bool:
        """Tells whether it is known which library this is. A server must have answered first."""
        return not self.token or self.note in notes

    def held_back(self, counts: Mapping[str, int], notes: Mapping[str, str]) -> str:
        """Tells staff of the events that are not for here, given each library's count of them."""
        here = notes.get(self.note, self.name_until_confirmed)
        others = [name for name in counts if name not in ("", here) and not self.inherits(name)]
        if not others:
            return ""
        where = sorted({notes.get(f"address of {name}", "") for name in others} - {""})
        which = "another library" if self.is_confirmed(notes) else "what may be another library"
        which += f", at {' and '.join(where)}" if where else ""
        total = sum(counts[name] for name in others)
        events = "1 event" if total == 1 else f"{total:,} events"
        return f"The journal keeps {events} for {which}, and sends none to {self.url}."


HELD_BACK_FIX = (
    "Set backend.url and backend.token as they were, and run `lendpoint sync`. If it is the same "
    "library after all, run `lendpoint sync --same-library`."
)


def library_of_unmarked(folder: Path, heard_over_sip2: str) -> str:
    """Gives the library that 0.2.0 last worked with here, or nothing if it left no sign of one."""
    found: list[tuple[float, str]] = []
    with suppress(ValueError):
        found.append((datetime.fromisoformat(heard_over_sip2).timestamp(), _SOME_SIP2))
    replica = f"{(folder / 'replica.db').absolute().as_uri()}?mode=rw"
    with (
        suppress(sqlite3.Error, ValueError, LookupError, TypeError),
        closing(sqlite3.connect(replica, uri=True)) as db,
    ):
        state = json.loads(db.execute("SELECT state FROM replica_state").fetchone()[0])
        found.append((float(state["refreshed"]), state["library"]))
    return max(found)[1] if found else ""


def is_a_server(library: str) -> bool:
    return bool(library) and library != _SOME_SIP2
