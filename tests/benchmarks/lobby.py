"""A kiosk with a serial scanner, on a copy of the large library."""

import gc
import os
import shutil
import sqlite3
import time
from contextlib import closing, contextmanager

from kiosk.installation.clock import Clock
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from kiosk.rig.bench import Bench
from kiosk.ui.application import start_qt
from tests.benchmarks.big_library import NOW, built
from tests.end_to_end.rigs import Cable, RigHere
from tests.library import Library

PIN = "4821"
#: The sizes of a quick run and of a whole one.
QUICK, WHOLE = 0.02, 1


class Stocked(Library):
    def __init__(self, folder, size):
        shutil.copytree(built(size), folder)
        os.sync()
        super().__init__(folder, create=lambda *_: None)
        self.now, self.copies = NOW, round(size * 1_000_000)
        # Spread over the whole table, and each of a title that nobody has or holds.
        self.on_shelf = iter(
            self.rows(
                "SELECT barcode FROM copies WHERE id % 2 = 0 AND status = 'available' "
                "AND title_id NOT IN (SELECT title_id FROM holds WHERE state != 'closed') "
                "ORDER BY id * 7919 % 10007 LIMIT 2000"
            )
        )

    def reader(self):
        return self.member(pin=PIN, loan_limit=100)

    def rows(self, sql, *values):
        with closing(sqlite3.connect(self.folder / "library.db")) as db, db:
            return [row[0] for row in db.execute(sql, values)]


class Lobby(RigHere):
    def __init__(self, bench, cable):
        super().__init__(bench)
        self._cable = cable

    def scan(self, label):
        """Milliseconds from its last byte to the painted result."""
        time.sleep(0.03)  # nobody scans faster, and a rested processor is the slower one
        self._cable.send(f"{label}\r".encode())
        return self("listen", "expect outcome ok")["ms"]


@contextmanager
def lobby(folder, **sections):
    start_qt(offscreen=not os.environ.get("DISPLAY"))
    cable, clock = Cable(folder / "scanner"), Clock()
    clock.set(NOW)
    scanner = {"kind": "serial", "port": str(cable.path)}
    settings = Settings(library={"timezone": "UTC"}, scanner=scanner, **sections)
    bench = Bench(Installation(folder, settings), clock, (1920, 1080))
    with bench.running():
        bench.station.screens.get_ahead()
        gc.freeze()  # as `lendpoint run` does
        kiosk = Lobby(bench, cable)
        kiosk("wait 0")  # for the nightly job. `nightly` measures a scan while that runs.
        yield kiosk
    cable.unplug()
