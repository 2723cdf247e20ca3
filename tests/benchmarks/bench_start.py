"""The real `lendpoint run` on an X server, watched from outside through the screen's pixels."""

import mmap
import re
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import median

from kiosk.ui.theme import Colour
from tests.benchmarks.figures import Figure, timed
from tests.benchmarks.lobby import PIN, QUICK, WHOLE, Stocked
from tests.library import LENDPOINT, environment
from tests.xvfb import virtual_display

MOST_TIMES, HELP_MS, MOST_MB, MOST_IDLE = 2.5, 150, 200, 0.01
WIDTH, HEIGHT = 1920, 1080
BARE = f"""
from PySide6.QtWidgets import QApplication, QLabel
application = QApplication([])
window = QLabel("Hello", styleSheet="background: {Colour.ACCENT}")
window.setGeometry(0, 0, {WIDTH}, {HEIGHT})
window.show()
application.exec()
"""


class Screen:
    def __init__(self, path):
        with path.open("rb") as file:
            self._pixels = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    def shows(self, colour):
        """Whether there is a patch of it down the left, where Borrow and each result are."""
        wanted, start = bytes.fromhex(colour[1:])[::-1], len(self._pixels) - 4 * WIDTH * HEIGHT
        places = (start + 4 * (y * WIDTH + 90) for y in range(200, 900, 20))
        return sum(self._pixels[at : at + 3] == wanted for at in places) >= 5

    def wait_for(self, colour, *, gone=False):
        deadline = time.monotonic() + 30
        while self.shows(colour) == gone:
            assert time.monotonic() < deadline, f"{colour} never {'went' if gone else 'came'}"
            time.sleep(0.002)


@contextmanager
def started(command, env, screen):
    """Gives the process and the moment that it began, once its window is painted."""
    began = time.perf_counter()
    with subprocess.Popen(command, env=env, stderr=subprocess.DEVNULL) as process:
        try:
            screen.wait_for(Colour.ACCENT)
            yield process, began
        finally:
            process.terminate()
    screen.wait_for(Colour.ACCENT, gone=True)


def at_rest(process, seconds):
    """Its resident megabytes, and its share of one core."""

    def busy():
        threads = Path(f"/proc/{process.pid}/task").glob("*/schedstat")
        return sum(int(each.read_text().split()[0]) for each in threads) / 1e9

    before = busy()
    time.sleep(seconds)
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"VmRSS:\s+(\d+)", status)[1]) / 1024, (busy() - before) / seconds


def run(folder, quick):
    size, rounds, rest = (QUICK, 3, 3) if quick else (WHOLE, 11, 60)
    with closing(Stocked(folder / "library", size)) as library:
        card, book = library.reader(), library.copy()
    with virtual_display(f"{WIDTH}x{HEIGHT}", "-fbdir", str(folder)) as display:
        screen, bare, welcome, answered = Screen(folder / "Xvfb_screen0"), [], [], []
        env = environment(library.folder) | display.environment
        floor, kiosk = [sys.executable, "-c", BARE], [LENDPOINT, "run"]
        for _ in range(rounds):
            with started(floor, env, screen) as (_, began):
                bare.append((time.perf_counter() - began) * 1000)
            with started(kiosk, env, screen) as (_, began):
                welcome.append((time.perf_counter() - began) * 1000)
                display.scan(card)  # the moment that it shows, so none may be lost
                screen.wait_for(Colour.ACCENT, gone=True)
                answered.append((time.perf_counter() - began) * 1000)
        with started(floor, env, screen) as (process, _):
            bare_mb, bare_idle = at_rest(process, 1)
        library.rows("UPDATE library SET nightly_through = NULL")
        with started(kiosk, env, screen) as (process, _):
            time.sleep(4 if quick else 8)  # it makes its other pages and loads every language
            while library.rows("SELECT nightly_through FROM library") == [None]:
                time.sleep(0.5)
            display.scan(card)
            screen.wait_for(Colour.ACCENT, gone=True)
            time.sleep(0.5)
            display.scan(PIN, gap_ms=300)  # by hand
            display.scan(book)
            screen.wait_for(Colour.GREEN)
            display.scan("29999999999999")
            screen.wait_for(Colour.ACCENT)
            megabytes, idle = at_rest(process, rest)
    assert not (library.folder / "logs/lendpoint.log").read_text()

    ratio = median(welcome) / median(bare)
    yield Figure(
        f"Start to a welcome screen that takes scans, {library.copies:,} copies",
        f"{median(welcome):.0f} ms, a bare window {median(bare):.0f} ms: {ratio:.2f} times",
        f"{MOST_TIMES} times",
        ratio <= MOST_TIMES,
    )
    yield Figure("Start to the answer to a card scanned at once", f"{median(answered):.0f} ms")
    ratio = megabytes / bare_mb
    measured = f"{megabytes:.0f} MB, a bare window {bare_mb:.0f} MB: {ratio:.1f} times"
    yield Figure("Memory after a visit", measured, f"{MOST_MB} MB", megabytes <= MOST_MB)
    measured = f"{idle:.2%} of a core, a bare window {bare_idle:.2%}"
    yield Figure("Processor when idle", measured, f"{MOST_IDLE:.0%}", idle < MOST_IDLE)

    def quietly(*command):
        return median(
            timed(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True))
            for _ in range(rounds)
        )

    python, helped = quietly(sys.executable, "-c", ""), quietly(LENDPOINT, "--help")
    measured = f"{helped:.0f} ms, bare Python {python:.0f} ms"
    yield Figure("lendpoint --help", measured, f"{HELP_MS} ms", helped <= HELP_MS)
