"""From a scan's last byte on a pty to its painted result, with a durable commit between."""

import sqlite3
from contextlib import closing
from statistics import median

from tests.benchmarks.figures import Figure, p99, timed
from tests.benchmarks.lobby import PIN, QUICK, WHOLE, Stocked, lobby
from tests.serving import add_kiosk, serving

BOOKS, MANY_BOOKS = 10, 70
MEDIAN_MS, P99_MS, REMOTE_MS, MOST_SLOWER = 16, 50, 25, 1.3


def borrow(kiosk, library, card, count=BOOKS):
    """Gives each book with its milliseconds."""
    kiosk.scan(card)
    kiosk(f"pin {PIN}")
    books = [next(library.on_shelf) for _ in range(count)]
    times = {book: kiosk.scan(book) for book in books}
    kiosk("tap finish", "tap done")
    return times


def give_back(kiosk, books):
    kiosk("tap return")
    times = [kiosk.scan(book) for book in books]
    kiosk("tap finish", "tap done")
    return times


def durable_commit_ms(folder):
    with closing(sqlite3.connect(folder / "floor.db", isolation_level=None)) as db:
        db.executescript("PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; CREATE TABLE t (n)")
        return median(timed(lambda: db.execute("INSERT INTO t VALUES (1)")) for _ in range(100))


def repaint_ms(kiosk, library):
    kiosk.scan(library.reader())
    kiosk(f"pin {PIN}")
    kiosk.scan(next(library.on_shelf))
    screens = kiosk.bench.station.screens
    return median(timed(lambda: screens.update() or kiosk.bench.settle()) for _ in range(50))


def run(folder, quick):
    size, visits = (QUICK, 3) if quick else (WHOLE, 40)
    with closing(Stocked(folder / "small", size / 10)) as small, lobby(small.folder) as kiosk:
        lent = [borrow(kiosk, small, small.reader()) for _ in range(visits)]
        smaller = median(ms for visit in lent for ms in visit.values())
    with closing(Stocked(folder / "large", size)) as library:
        yield from locally(library, visits, smaller)
        yield from remotely(library, visits // 2, folder / "branch")


def locally(library, visits, smaller):
    with lobby(library.folder) as kiosk:
        done = [borrow(kiosk, library, library.reader()) for _ in range(visits)]
        returned = [ms for visit in done for ms in give_back(kiosk, visit)]
        long = [borrow(kiosk, library, library.reader(), MANY_BOOKS) for _ in done[::8]]
        repaint = repaint_ms(kiosk, library)
    commit, lent = durable_commit_ms(library.folder), [ms for each in done for ms in each.values()]
    yield Figure("Floor", f"a durable commit {commit:.2f} ms, a whole repaint {repaint:.1f} ms")
    for name, times in ("Checkout", lent), ("Return", returned):
        yield Figure(
            f"{name}, scan to painted result, {library.copies:,} copies, {len(times)} scans",
            f"median {median(times):.1f} ms, p99 {p99(times):.1f} ms, first {times[0]:.1f} ms; "
            f"{median(times) / (commit + repaint):.1f} times the floor",
            f"median {MEDIAN_MS} ms, p99 {P99_MS} ms",
            median(times) <= MEDIAN_MS and p99(times) <= P99_MS,
        )
    crowded = median(ms for each in long for ms in [*each.values()][MANY_BOOKS - BOOKS :])
    for work, ms, base in (
        ("Checkout, against a library a tenth of the size", median(lent), smaller),
        ("With 60 loans on screen, against fewer than 10", crowded, median(lent)),
    ):
        measured = f"{ms:.1f} ms against {base:.1f} ms: {ms / base:.2f} times"
        yield Figure(work, measured, f"{MOST_SLOWER} times", ms / base <= MOST_SLOWER)


def remotely(library, visits, folder):
    folder.mkdir()
    cards = {way: [library.reader() for _ in range(visits)] for way in ("up", "down")}
    with serving(library, "--at", library.now) as server:
        backend = {"url": server.url, "token": add_kiosk(library)}
        with lobby(folder, backend=backend) as kiosk:
            for way, work in ("up", "through a server on loopback"), ("down", "offline"):
                kiosk(f"network {way}")
                done = [borrow(kiosk, library, card) for card in cards[way]]
                assert kiosk("wait 0")["offline"] == (way == "down")
                times = [ms for visit in done for ms in visit.values()]
                yield Figure(
                    f"Checkout {work}, {len(times)} scans",
                    f"median {median(times):.1f} ms, p99 {p99(times):.1f} ms",
                    f"median {REMOTE_MS} ms",
                    median(times) <= REMOTE_MS,
                )
