"""Reads a serial or HID scanner's port on a thread, and reopens it after an unplug."""

import errno
import os
import select
import socket
import time
from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from typing import Protocol

from devices.health import Health, port_fault
from devices.scanner.base import Chunk, Scanner, ScannerSettings
from devices.scanner.framing import Framer
from devices.threads import DriverThread


class Port(Protocol):
    """An open device that can be polled."""

    def fileno(self) -> int: ...


class Decoder(Protocol):
    """Turns what is read from a port into labels, as `Framer` does."""

    def feed(self, data: bytes) -> list[str]: ...

    def flush(self) -> list[str]: ...


class PortScanner(Scanner, ABC):
    """The base of the scanners that are read through a port."""

    read_size = 4096
    retry_ms = 250

    def __init__(self, settings: ScannerSettings) -> None:
        super().__init__(settings)
        self._reader: tuple[DriverThread, socket.socket] | None = None

    @abstractmethod
    def _connect(self) -> AbstractContextManager[Port]:
        """Opens the device without blocking, or raises OSError."""

    def _decoder(self) -> Decoder:
        return Framer(self.settings)

    def _contents(self, raw: bytes) -> bytes:
        return raw

    def _fault(self, error: OSError) -> Health:
        return port_fault("scanner", self.settings.port, error)

    def _open(self) -> None:
        # Closing one end of the pair wakes the thread from its wait on the port.
        running, stopped = socket.socketpair()
        thread = DriverThread("scanner", lambda: self._connect_and_read(stopped), stopped.close)
        self._reader = thread, running
        thread.start()

    def _close(self) -> None:
        reader, self._reader = self._reader, None
        if reader:
            thread, running = reader
            thread.stop()
            running.close()
            thread.join()

    def _connect_and_read(self, stopped: socket.socket) -> float:
        try:
            with self._connect() as port:
                self._report(Health(True))
                self._read(port, stopped)
        except OSError as error:
            self._report(self._fault(error))
        return self.retry_ms / 1000

    def _read(self, port: Port, stopped: socket.socket) -> None:
        decoder = self._decoder()  # a new one, so that half a scan does not outlive an unplug
        timeout_ms, read_at = None, 0.0
        while stopped.fileno() not in (ready := _wait_for([port, stopped], timeout_ms)):
            if ready:
                read_at = time.perf_counter()
                if not (data := os.read(port.fileno(), self.read_size)):
                    raise OSError(errno.ENODEV, "end of file")
                if self._on_chunk:
                    self._overhear(Chunk(data, read_at, self._contents(data)))
                labels, timeout_ms = decoder.feed(data), self.settings.gap_ms
            else:
                # Silence is an empty port, not a late read: a busy host splits no scan.
                labels, timeout_ms = decoder.flush(), None
            self._deliver_each(labels, read_at)


def _wait_for(ports: list[Port], timeout_ms: int | None) -> list[int]:
    """Waits, and returns the descriptors that have data or have hung up."""
    poll = select.poll()
    for port in ports:
        poll.register(port, select.POLLIN)
    return [descriptor for descriptor, _ in poll.poll(timeout_ms)]
