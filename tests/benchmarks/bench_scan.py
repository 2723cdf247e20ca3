"""From a scan's last byte on a pty to its painted result, with a durable commit between."""

import os
import sqlite3
import time
from contextlib import closing
from statistics import median, quantiles

from circulation.labels import library_number
from kiosk.rig.bench import Bench
from kiosk.rig.steps import Steps
from kiosk.settings import Settings
from kiosk.visit.clock import Clock
from kiosk.window.application import start_qt
from kiosk.wiring import Installation
from tests.benchmarks.figures import Figure
from tests.end_to_end.rigs import Cable
from tests.library import Library

TARGET_MS = 16
BOOKS_A_VISIT = 20


def barcode(number):
    return library_number(f"30001{number:08}")


def stocked(folder, copies):
    library = Library(folder)
    catalogue = folder / "catalogue.csv"
    with catalogue.open("w") as file:
        file.write("barcode,title,author\n")
        for number in range(copies):
            title = number // 2
            file.write(f"{barcode(number)},A History of Harbour {title} in Winter,Author {title}\n")
    assert library.run("import", "catalog", catalogue, "--json").json["added"] == copies
    return library


def durable_commit_ms(folder):
    with closing(sqlite3.connect(folder / "floor.db", isolation_level=None)) as db:
        db.executescript("PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; CREATE TABLE t (n)")
        return median(timed(lambda: db.execute("INSERT INTO t VALUES (1)")) for _ in range(100))


def timed(action):
    started = time.perf_counter()
    action()
    return (time.perf_counter() - started) * 1000


def run(folder, quick):
    copies, visits = (10_000, 3) if quick else (100_000, 20)
    library = stocked(folder, copies)
    cards = [library.member(f"Reader {number}", pin="4821") for number in range(visits)]
    library.close()
    os.sync()
    cable = Cable(folder / "scanner")
    start_qt(offscreen=not os.environ.get("DISPLAY"))
    settings = Settings(scanner={"kind": "serial", "port": str(cable.path)})
    bench = Bench(Installation(folder, settings), Clock(), (1920, 1080))
    books = [barcode(number * 241 % copies) for number in range(visits * BOOKS_A_VISIT)]
    lent, returned, signed_in = [], [], []
    with bench.running():
        steps = Steps(bench)

        def scan(label):
            time.sleep(0.05)  # nobody scans faster, and a rested processor is the slower one
            cable.send(f"{label}\r".encode())
            answer = steps.answer("listen")
            assert answer["outcome"] == "ok", answer
            return answer["ms"]

        for number, card in enumerate(cards):
            scan(card)
            signed_in.append(steps.answer("pin 4821")["ms"])
            lent += map(scan, books[number::visits])
        repaint = median(
            timed(lambda: bench.station.screens.update() or bench.settle()) for _ in range(50)
        )
        steps.answer("tap finish")
        for number in range(visits):
            steps.answer("tap return")
            returned += map(scan, books[number::visits])
            steps.answer("tap finish")
    cable.unplug()

    commit = durable_commit_ms(folder)
    for name, times in ("Checkout", lent), ("Return", returned):
        middle, p99 = median(times), quantiles(times, n=100, method="inclusive")[98]
        yield Figure(
            f"{name}, scan to painted result, {copies:,} copies, {len(times)} scans",
            f"median {middle:.1f} ms, p99 {p99:.1f} ms, first {times[0]:.1f} ms, "
            f"{middle / (commit + repaint):.1f} times the floor",
            f"median {TARGET_MS} ms",
            middle <= TARGET_MS,
        )
    yield Figure("Floor", f"a durable commit {commit:.2f} ms, a whole repaint {repaint:.1f} ms")
    yield Figure("OK on the PIN pad to the borrow screen", f"median {median(signed_in):.0f} ms")
