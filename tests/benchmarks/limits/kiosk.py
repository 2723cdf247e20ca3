"""The limits of a visit, a scan and the journal."""

import sqlite3
from contextlib import closing
from pathlib import Path

from backend_client.offline.journal import Journal
from circulation.errors import LendpointError
from circulation.operations.offline import Event
from circulation.terms import EventKind
from devices.scanner import ScannerSettings
from devices.scanner.framing import Framer
from kiosk.installation.clock import Clock
from tests.benchmarks.limits.trial import limit
from tests.kiosk.borrower.visit.test_machine import Counter
from tests.library import Library

CARD, BOOKS = "21234", 1200


def _library():
    return Library(Path.cwd(), create=lambda *_: None)


def _kept(size, most, count):
    """Says "cut" only if it is cut to the limit exactly."""
    return "cut" if count == most < size else f"{count} of {size}"


@limit("scanners: bytes in a scan", 4096, "cut", 2_000_000)
def _(size):
    framer = Framer(ScannerSettings())
    return lambda: _kept(size, 4096, len("".join(framer.feed(b"7" * size + b"\r"))))


@limit("kiosk: characters in a barcode", 64, "unknown_", 1_000_000)
def _(size):
    counter = Counter(_library())
    _library().copy(barcode="7" * 64)

    def scan():
        counter.scan("7" * size)
        counter.settle()
        return counter.machine.outcome

    return scan


@limit("kiosk: digits of a PIN", 12, "cut", 5000)
def _(size):
    counter = Counter(_library())
    counter.machine._context.pin_required = True
    counter.scan(CARD)
    counter.settle()

    def press():
        for _ in range(size):
            counter.machine.tap("7")
        return _kept(size, 12, counter.machine.view.pin_length)

    return press


@limit("kiosk: scans waiting on a slow store", 200, "cut", 100_000)
def _(size):
    counter = Counter(_library())

    def flood():
        counter.scan(*["?"] * size)
        return _kept(size, 200, size - counter.cues.count("refused"))

    return flood


def _scan_books(counter, size):
    for number in range(size):
        counter.scan(f"3{number:05}")
        counter.settle()
        counter.views.clear()
    return counter.machine.view


@limit("kiosk: books scanned before choosing", 100, "cut", BOOKS)
def _(size):
    counter = Counter(_library())
    return lambda: _kept(size, 100, len(_scan_books(counter, size).waiting))


@limit("kiosk: lines in a visit's list", 1000, "cut", within=False)
def _(size):
    counter = Counter(_library())
    counter.machine.tap("return")
    return lambda: _kept(size, 1000, len(_scan_books(counter, size).results))


@limit("offline: events in the journal", 200_000, "journal is full, with 200,000")
def _(size):
    journal, clock = Journal(Path.cwd()), Clock()

    def append(name):
        try:
            journal.append(Event(name * 32, EventKind.RETURN, clock.now(), "41"), clock.reading())
        except LendpointError as error:
            return error

    append("a")
    with closing(sqlite3.connect("journal.db")) as db, db:
        names = [row[1] for row in db.execute("PRAGMA table_info(entries)")][1:]
        values = ("hex(randomblob(16))" if name == "id" else name for name in names)
        db.execute(
            f"WITH RECURSIVE n(i) AS (SELECT 3 UNION ALL SELECT i + 1 FROM n WHERE i < {size}) "
            f"INSERT INTO entries ({', '.join(names)}) SELECT {', '.join(values)} FROM entries, n"
        )
    return lambda: append("b")
