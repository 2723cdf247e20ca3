"""Each driver, with the simulator's mechanism at the far end of its kind of connection."""

import errno
import os
import select
import socket
import threading
import tty
from array import array
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from types import SimpleNamespace

import usb.backend
import usb.core

from devices.printer import Fault, PrinterSettings, open_printer
from devices.printer.page import Text
from devices.printer.simulated import PrinterMechanism
from tests.devices.waiting import wait_until


class Bench:
    """The simulator, which needs nothing at the far end."""

    kind, port = "simulated", ""

    def __init__(self, folder, monkeypatch):
        self.mechanism = PrinterMechanism()
        self.heard = []
        self.printer = None

    def start(self, poll_seconds=0.02, **settings):
        values = {"kind": self.kind, "port": self.port, "baud": 921_600} | settings
        self.printer = open_printer(PrinterSettings(**values))
        self.printer.mechanism = self.mechanism  # which only the simulator looks at
        self.printer.poll_seconds, self.printer.dots_a_second = poll_seconds, 100_000
        self.printer.start(self.heard.append)
        wait_until(lambda: self.heard)
        return self.printer

    def print(self, *page):
        outcomes = SimpleQueue()
        self.printer.print([Text(b) if isinstance(b, str) else b for b in page], outcomes.put)
        return outcomes.get(timeout=20)

    def lines(self):
        sheets = list(self.mechanism.sheets)
        return [mark.text for sheet in sheets for mark in sheet if isinstance(mark, Text)]

    def becomes(self, fault):
        wait_until(lambda: self.printer.status.fault == fault)

    def unplug(self):
        self.mechanism.fail(Fault.UNPLUGGED)

    def plug(self):
        self.mechanism.mend()

    def close(self):
        if self.printer:
            self.printer.stop()
        self.unplug()


class Served(Bench):
    """A thread passes bytes between a descriptor and the mechanism."""

    thread = None
    deaf = False

    def plug(self):
        self.plugged_in = True
        self.thread = threading.Thread(target=self.serve, args=self.connect(), daemon=True)
        self.thread.start()

    def unplug(self):
        self.plugged_in = False
        self.thread.join()

    def relay(self, number):
        while self.plugged_in:
            if select.select([] if self.deaf else [number], [], [], 0.01)[0]:
                if not (data := os.read(number, 4096)):
                    return
                os.write(number, self.mechanism.receive(data))


class SerialBench(Served):
    kind = "serial"

    def __init__(self, folder, monkeypatch):
        super().__init__(folder, monkeypatch)
        self.port = str(folder / "printer")
        self.plug()

    def connect(self):
        master, slave = os.openpty()
        tty.setraw(slave)
        Path(self.port).symlink_to(os.ttyname(slave))
        return master, slave

    def serve(self, master, slave):
        self.relay(master)
        Path(self.port).unlink()
        os.close(master)
        os.close(slave)


class FileBench(SerialBench):
    kind = "file"


class NetworkBench(Served):
    """One connection at a time, as a real printer takes."""

    kind = "network"

    def __init__(self, folder, monkeypatch):
        super().__init__(folder, monkeypatch)
        self.reserved = socket.socket()  # so that the port stays ours while it is unplugged
        self.reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        self.reserved.bind(("127.0.0.1", 0))
        self.port = "{}:{}".format(*self.reserved.getsockname())
        self.plug()

    def connect(self):
        return [socket.create_server(self.reserved.getsockname(), reuse_port=True)]

    def serve(self, listener):
        with listener:
            while self.plugged_in:
                if select.select([listener], [], [], 0.01)[0]:
                    with listener.accept()[0] as connection, suppress(ConnectionError):
                        self.relay(connection.fileno())

    def close(self):
        super().close()
        self.reserved.close()


class Descriptor(SimpleNamespace):
    def __getattr__(self, name):
        return 0


class UsbBench(Bench, usb.backend.IBackend):
    """Stands in for libusb, beneath the real pyusb. A keyboard is on the bus too."""

    kind = "usb"

    def __init__(self, folder, monkeypatch):
        super().__init__(folder, monkeypatch)
        monkeypatch.setattr("usb.backend.libusb1.get_backend", lambda: self)
        self.answers, self.kernel_has_it, self.refusal = b"", True, None
        self.endpoints = [0x81, 0x03]

    def enumerate_devices(self):
        return ["keyboard"] + ["printer"] * (self.mechanism.fault != Fault.UNPLUGGED)

    def get_device_descriptor(self, device):
        product = 0x0E28 if device == "printer" else 1
        return Descriptor(idVendor=0x04B8, idProduct=product, bNumConfigurations=1)

    def get_configuration_descriptor(self, device, configuration):
        return Descriptor(bNumInterfaces=1, bConfigurationValue=1)

    def get_interface_descriptor(self, device, interface, alternate, configuration):
        if alternate:
            raise IndexError
        kind = 7 if device == "printer" else 3
        return Descriptor(bInterfaceClass=kind, bNumEndpoints=len(self.endpoints))

    def get_endpoint_descriptor(self, device, endpoint, *_):
        address = self.endpoints[endpoint]
        return Descriptor(bEndpointAddress=address, bmAttributes=2, wMaxPacketSize=64)

    def open_device(self, device):
        if self.refusal:
            raise usb.core.USBError("refused", errno=self.refusal)
        return device

    def close_device(self, handle):
        self.answers = b""

    def get_configuration(self, handle):
        return 1

    def is_kernel_driver_active(self, handle, interface):
        return self.kernel_has_it

    def detach_kernel_driver(self, handle, interface):
        self.kernel_has_it = False

    def claim_interface(self, handle, interface):
        if self.kernel_has_it:
            raise usb.core.USBError("busy", errno=errno.EBUSY)

    def release_interface(self, handle, interface):
        pass

    def bulk_write(self, handle, endpoint, interface, data, timeout):
        self.check(handle, timeout)
        self.answers += self.mechanism.receive(data.tobytes())
        return len(data)

    def bulk_read(self, handle, endpoint, interface, buffer, timeout):
        self.check(handle, timeout)
        answers, self.answers = self.answers, b""
        if not answers:
            threading.Event().wait(timeout / 1000)
            raise usb.core.USBTimeoutError("timed out", errno=errno.ETIMEDOUT)
        buffer[: len(answers)] = array("B", answers)
        return len(answers)

    def check(self, handle, timeout):
        assert handle == "printer"
        assert timeout > 0
        if self.mechanism.fault == Fault.UNPLUGGED:
            raise usb.core.USBError("no such device", errno=errno.ENODEV)


BENCHES = {each.kind: each for each in (Bench, SerialBench, FileBench, NetworkBench, UsbBench)}
