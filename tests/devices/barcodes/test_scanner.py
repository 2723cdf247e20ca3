import sys
import threading

import numpy as np
import pytest

from devices.barcodes.codes import BarcodeSettings
from devices.barcodes.scanner import CameraScanner
from devices.camera import CameraSettings, open_camera
from tests.devices.barcodes.photos import LICENCE, drawn
from tests.devices.waiting import wait_until

BOOK = "A30234000517861B"


class Bench:
    """Its clock goes half a second for each frame read."""

    def __init__(self, clock=None):
        self.camera = open_camera(CameraSettings(kind="simulated"))
        self.scans, self.healths, self.previews = [], [], []
        self.scanner = CameraScanner(
            self.camera,
            BarcodeSettings(),
            self.previews.append,
            clock or (lambda: self.scanner.frames_read / 2),
        )

    def __enter__(self):
        self.scanner.start(lambda scan: self.scans.append(scan.labels), self.healths.append)
        return self

    def __exit__(self, *_):
        self.scanner.stop()

    def show(self, picture, frames=6):
        self.camera.hold(picture)
        enough = self.scanner.frames_read + frames
        wait_until(lambda: self.scanner.frames_read >= enough)


def test_a_book_is_one_scan_each_time_it_is_shown():
    with Bench() as bench:
        bench.show(drawn(BOOK, "Codabar"))
        assert bench.scans == [(BOOK,)]
        bench.show(np.zeros((48, 64), np.uint8))
        bench.show(drawn(BOOK, "Codabar"))
        assert bench.scans == [(BOOK,)] * 2


@pytest.mark.parametrize(
    ("symbology", "labels"), [("PDF417", (LICENCE,)), ("UPC-A", ("036000291452", "0036000291452"))]
)
def test_a_scan_holds_the_text_as_encoded(symbology, labels):
    with Bench() as bench:
        bench.show(drawn(labels[0], symbology))
        assert bench.scans == [labels]


def test_the_preview_is_small_and_in_rgb():
    with Bench() as bench:
        bench.show(np.full((720, 1280, 3), (255, 0, 0), np.uint8))
        assert bench.previews[-1].shape == (270, 480, 3)
        assert bench.previews[-1][0, 0].tolist() == [0, 0, 255]


def test_a_slow_read_neither_stalls_the_preview_nor_reaches_the_next_screen():
    reading, free = threading.Event(), threading.Event()
    bench = Bench(clock=lambda: (reading.set(), free.wait(10), 0)[-1])
    bench.camera.hold(drawn("21234000000018", "Code 128"))
    with bench:
        assert reading.wait(10)
        wait_until(lambda: len(bench.previews) > 3)
    bench.camera.take_away()
    with bench:
        free.set()
        wait_until(lambda: bench.scanner.frames_read >= 2)
        assert bench.scans == []
        bench.show(drawn("21234000000018", "Code 128"))
    assert bench.scans == [("21234000000018",)]


def test_it_has_its_cameras_health_and_stops_it():
    with Bench() as bench:
        wait_until(lambda: bench.scanner.health.ok)
        bench.camera.fail("unplug")
        wait_until(lambda: "unplugged" in bench.scanner.health.detail)
        bench.camera.mend()
        bench.show(drawn(BOOK, "Codabar"))
        assert bench.scans == [(BOOK,)]
    assert not bench.camera.health.ok


def test_without_zbar_it_says_so_once_and_reads_on(monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "pyzbar.pyzbar", None)
    with Bench() as bench:
        bench.show(drawn(BOOK, "Codabar"))
        assert bench.scans == [(BOOK,)]
    (health,) = bench.healths
    assert health.ok
    assert "libzbar0" in health.detail
    assert caplog.text.count("libzbar0") == 1
