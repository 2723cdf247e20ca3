"""The journal as a Koha offline circulation file, version 1.0."""

from collections.abc import Iterable, Iterator
from datetime import tzinfo
from importlib.metadata import version

from backend_client.offline.journal import TRANSACTIONS, Entry
from circulation.terms import EventKind


def koc_lines(entries: Iterable[Entry], zone: tzinfo) -> Iterator[str]:
    """The format has no renewal: Koha renews when a book is issued to whoever has it."""
    yield f"Version=1.0\tGenerator=Lendpoint\tGeneratorVersion={version('lendpoint')}"
    for number, entry in enumerate((e for e in entries if e.event.kind in TRANSACTIONS), 1):
        event = entry.event
        at = (event.at - entry.clock_error).astimezone(zone)
        what = ["return"] if event.kind is EventKind.RETURN else ["issue", event.card]
        yield "\t".join([f"{at:%Y-%m-%d %H:%M:%S} {number}", *what, event.item])
