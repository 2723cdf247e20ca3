"""Drives USB printers through libusb. It asks each for its endpoints, which differ by model."""

import errno
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import usb.core
import usb.util

from devices.discovery import FoundDevice
from devices.printer.link import Link
from devices.printer.linked import LinkedPrinter
from devices.printer.ports import USB_PRINTER_CLASS, find_usb_printers
from devices.printer.status import Fault, Status


class _Endpoints:
    """A link over a USB printer's bulk endpoints."""

    def __init__(self, device: Any, sending: Any, receiving: Any) -> None:
        self._device, self._sending, self._receiving = device, sending, receiving

    def write(self, data: bytes, seconds: float) -> None:
        try:
            if self._sending.write(data, _milliseconds(seconds)) < len(data):
                raise TimeoutError
        except usb.core.USBTimeoutError:
            raise TimeoutError from None

    def read(self, seconds: float) -> bytes:
        try:
            if self._receiving is not None:
                size = self._receiving.wMaxPacketSize
                if answer := bytes(self._receiving.read(size, _milliseconds(seconds))):
                    return answer
                time.sleep(min(seconds, 0.01))  # some send empty packets until they have news
        except usb.core.USBTimeoutError:
            pass
        return b""

    def close(self) -> None:
        usb.util.dispose_resources(self._device)


class UsbPrinter(LinkedPrinter):
    """Prints through libusb."""

    @staticmethod
    def discover(root: Path) -> Iterator[FoundDevice]:
        for found, path in find_usb_printers(root):
            if not path:
                yield FoundDevice(found.name or found.id, found.id, connection="USB:", group="lp")

    def _connect(self) -> Link:
        try:
            device = usb.core.find(custom_match=self._is_wanted)
        except usb.core.NoBackendError:
            raise OSError(errno.ELIBACC, "no libusb") from None
        if device is None:
            raise OSError(errno.ENODEV, "no such USB device")
        try:
            return self._claim(device)
        except OSError:
            usb.util.dispose_resources(device)
            raise

    def _is_wanted(self, device: Any) -> bool:
        if self.settings.usb_id:
            return (device.idVendor, device.idProduct) == self.settings.usb_id
        return any(
            interface.bInterfaceClass == USB_PRINTER_CLASS for each in device for interface in each
        )

    def _claim(self, device: Any) -> Link:
        # Some models call themselves vendor-specific, and some have a second interface that is.
        for interface in sorted(
            device[0], key=lambda interface: interface.bInterfaceClass != USB_PRINTER_CLASS
        ):
            sending, receiving = (
                _bulk(interface, direction)
                for direction in (usb.util.ENDPOINT_OUT, usb.util.ENDPOINT_IN)
            )
            if sending is not None and (receiving is not None or not self.settings.status):
                if device.is_kernel_driver_active(interface.bInterfaceNumber):
                    device.detach_kernel_driver(interface.bInterfaceNumber)
                usb.util.claim_interface(device, interface.bInterfaceNumber)
                if interface.bAlternateSetting:
                    interface.set_altsetting()
                return _Endpoints(device, sending, receiving)
        raise OSError(errno.EOPNOTSUPP, "no endpoints")

    def _lost(self, error: OSError) -> Status:
        match error.errno:
            case errno.EBUSY:
                cause = "is busy. Close the other program that has it open"
            case errno.EACCES | errno.EPERM:
                cause = "may not be opened: no permission. Add this user to the lp group"
            case errno.ELIBACC:
                cause = "cannot be looked for. Install libusb-1.0-0"
            case errno.EOPNOTSUPP:
                cause = "has no way to answer. Check printer.port, or set printer.status to false"
            case _:
                cause = "is unplugged or switched off. Check its cable, its power and printer.port"
        fault = Fault.BUSY if error.errno == errno.EBUSY else Fault.UNPLUGGED
        return Status(fault, detail=f"The USB printer {cause}.")


def _bulk(interface: Any, direction: int) -> Any:
    return usb.util.find_descriptor(
        interface,
        custom_match=lambda endpoint: (
            usb.util.endpoint_direction(endpoint.bEndpointAddress) == direction
            and usb.util.endpoint_type(endpoint.bmAttributes) == usb.util.ENDPOINT_TYPE_BULK
        ),
    )


def _milliseconds(seconds: float) -> int:
    return max(1, round(seconds * 1000))  # to libusb, 0 is for ever
