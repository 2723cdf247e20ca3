"""Each driver with something that stands for its hardware: a pty, a FIFO, or key events."""

import os
import pty
import queue
import tty

from devices.scanner import ScannerSettings, open_scanner
from devices.scanner.wedge import KeyPress
from tests.devices.waiting import wait_until
from tests.xvfb import CTRL, SHIFT, us_key


class Bench:
    """Unless a test shortens it, the gap is so long that only a suffix ends a scan in time."""

    kind = "simulated"

    def __init__(self, folder):
        self.port = folder / "scanner"
        self.scans = queue.SimpleQueue()
        self.reports = []
        self.scanner = None

    def start(self, scanner=None, **settings):
        settings = {"kind": self.kind, "port": str(self.port), "gap_ms": 2000} | settings
        self.scanner = scanner or open_scanner(ScannerSettings(**settings))
        self.scanner.retry_ms, self.scanner.watch_seconds = 5, 0.005
        self.scanner.start(self.scans.put, self.reports.append)
        wait_until(lambda: self.reports)
        return self

    def wait_for_health(self, ok):
        wait_until(lambda: self.reports[-1].ok == ok)
        return self.reports[-1]

    def next_label(self):
        return self.scans.get(timeout=10).labels[0]

    def send(self, data):
        self.scanner.send(data)

    def fall_silent(self):
        """Drivers with a clock of their own notice by themselves."""

    def plug(self):
        if self.scanner:
            self.scanner.mend()

    def unplug(self):
        self.scanner.fail("unplug")

    def close(self):
        if self.scanner:
            self.scanner.stop()


class FileBench(Bench):
    descriptor = None

    def send(self, data):
        while data:
            data = data[os.write(self.descriptor, data) :]

    def unplug(self):
        self.port.unlink()  # first, or the driver might open a pty since given to someone else
        os.close(self.descriptor)
        self.descriptor = None

    def close(self):
        super().close()
        if self.descriptor is not None:
            self.unplug()


class SerialBench(FileBench):
    kind = "serial"

    def plug(self):
        self.descriptor, far_end = pty.openpty()
        tty.setraw(far_end)
        self.port.symlink_to(os.ttyname(far_end))
        os.close(far_end)


class HidBench(FileBench):
    kind = "hid"

    def plug(self):
        # Put in place only once it has a writer, whose leaving is then an unplug.
        fifo = self.port.with_suffix(".new")
        os.mkfifo(fifo)
        self.descriptor = os.open(fifo, os.O_RDWR)
        fifo.rename(self.port)

    def send(self, data):
        self.send_reports(*reports(data))

    def send_reports(self, *reports):
        for report in reports:
            super().send(report)


def reports(data, aim=b"\0\0\0", *, late=False):
    for start in range(0, len(data), 56):
        part = data[start : start + 56]
        head = bytes([2, len(part)]) + b"\0" * late + aim
        yield (head + part).ljust(63, b"\0") + bytes([start + 56 < len(data)])


class WedgeBench(Bench):
    kind = "wedge"

    def send(self, data):
        for key in keys(data.decode(errors="replace")):
            self.scanner.press(key)

    def fall_silent(self):
        self.scanner.pause()

    def plug(self):
        self.port.touch()

    def unplug(self):
        self.port.unlink()


def keys(text, by_host=None, start_ms=0, gap_ms=1):
    """A US scanner's presses, and what the host made of each."""
    for index, (character, host) in enumerate(zip(text, by_host or text, strict=True)):
        modifier, code = us_key(character) if character < "\x7f" else (None, 0)
        at_ms = (start_ms + index * gap_ms) % 2**32
        yield KeyPress(host, at_ms, code, shift=modifier == SHIFT, ctrl=modifier == CTRL)
