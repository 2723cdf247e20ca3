"""The desk's pages in the large library, from the key or click to the painted rows.

Alone: python -m tests.benchmarks.bench_desk [--size 0.1] [--cpu]
"""

import argparse
import os
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from statistics import median

from PySide6.QtCore import QEventLoop, Qt, QTimer

from kiosk.desk.context import Place
from kiosk.desk.sections import SECTIONS
from kiosk.desk.widgets.page import Tabs
from kiosk.desk.widgets.table import Table
from kiosk.desk.window import open_desk
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from kiosk.ui.application import start_qt
from tests.benchmarks.bench_reports import LIST_MS, REPORT_MS, copy_of
from tests.benchmarks.bench_search import barcode
from tests.benchmarks.big_library import LOGIN, NOW, PASSWORD, card
from tests.benchmarks.figures import Figure
from tests.kiosk.desk.clerk import Clerk

AGAIN = 3
_TICK_MS = 5


class Stopwatch:
    def __init__(self, clerk, timer):
        self._window, self._timer = clerk.window, timer
        self.longest_stall = 0

    def ms(self, action):
        """Until every answer has come and been painted. Meanwhile it looks for stalls."""
        window, loop, ticks = self._window, QEventLoop(), [time.perf_counter()]
        tick = QTimer(interval=_TICK_MS, timerType=Qt.TimerType.PreciseTimer)
        tick.timeout.connect(lambda: ticks.append(time.perf_counter()))
        tick.start()
        window.calls.went_idle.connect(loop.quit)
        began = self._timer()
        action()
        while window.calls.busy:
            loop.exec()
        loop.processEvents()
        took = (self._timer() - began) * 1000
        ticks.append(time.perf_counter())
        window.calls.went_idle.disconnect(loop.quit)
        self.longest_stall = max(self.longest_stall, *((b - a) * 1000 for a, b in pairwise(ticks)))
        return took


def measure(folder, size, timer=time.perf_counter):
    url = copy_of(size, folder)
    start_qt(offscreen=not os.environ.get("DISPLAY"))
    settings = Settings(library={"timezone": "UTC"}, database={"url": url}, sound={"kind": "off"})
    clerk = Clerk(open_desk(Installation(Path(folder), settings), lambda: NOW), (1920, 1080))
    clerk.sign_on(LOGIN, PASSWORD)
    watch, shell = Stopwatch(clerk, timer), clerk.shell

    def opening(name, action, target):
        times = []
        for _ in range(1 + AGAIN):
            watch.ms(lambda: shell.go(Place.RETURN))
            times.append(watch.ms(action))
        tables = clerk.shown(Table)
        assert not any(table.model.trouble for table in tables), name
        rows = "".join(f", {len(table.model.rows)} rows" for table in tables)
        said = f"first {times[0]:.0f} ms, then median {median(times[1:]):.0f} ms{rows}"
        return Figure(name, said, f"under {target} ms", max(times) < target)

    for section in SECTIONS:
        unseen = section.make(shell.desk)
        target = REPORT_MS if section.place in (Place.TODAY, Place.REPORTS) else LIST_MS
        for tab in unseen.names if isinstance(unseen, Tabs) else [""]:
            name = f"{section.name}: {tab}" if tab not in ("", section.name) else section.name
            yield opening(name, lambda p=section.place, t=tab: shell.go(p, t), target)
    yield opening("A scanned card", lambda: shell.search.enter(card(7)), LIST_MS)
    yield opening("A scanned copy", lambda: shell.search.enter(barcode(1)), LIST_MS)
    yield opening("A title", lambda: shell.go(Place.TITLE, 7), LIST_MS)
    yield Figure("The window's longest stall in all that", f"{watch.longest_stall:.0f} ms")
    yield _importing(clerk, watch, Path(folder), max(2000, round(100_000 * size)))
    clerk.leave()


def _importing(clerk, watch, folder, rows):
    lines = (f"NEW{number:08},A History of Harbour {number}\n" for number in range(rows))
    (path := folder / "catalogue.csv").write_text("barcode,title\n" + "".join(lines))
    clerk.go("Library", "Import and export")
    clerk.press("Import a catalogue")
    clerk.fill({"File": path})
    watch.longest_stall = 0
    preview, real = (watch.ms(clerk.dialog.submit) / 1000 for _ in range(2))
    assert f"Copies: {rows:,} added" in clerk.text, clerk.text
    said = (
        f"preview {preview:.1f} s, import {real:.1f} s, longest stall {watch.longest_stall:.0f} ms"
    )
    return Figure(f"Importing {rows:,} copies", said)


def run(folder, quick):
    yield from measure(folder, 0.1 if quick else 1)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--size", type=float, default=1)
    parser.add_argument("--cpu", action="store_true", help="this process's time, not the clock's")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix=".bench-", dir=Path(__file__).parents[2]) as folder:
        timer = time.process_time if options.cpu else time.perf_counter
        for figure in measure(folder, options.size, timer):
            print(f"{figure.work}: {figure.measured}", "MISSED" * (figure.met is False), flush=True)


if __name__ == "__main__":
    main()
