"""The receipt printer as a kind of device."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from devices.findings import CheckContext, Findings, IfLate, fail
from devices.health import Health
from devices.kind import DeviceKind
from devices.permissions import unusable
from devices.printer.base import DRIVERS, Printer, PrinterSettings
from devices.printer.status import Status


class PrinterKind(DeviceKind[PrinterSettings, Printer]):
    """Describes receipt printers."""

    name = noun = "printer"
    settings_model, drivers = PrinterSettings, DRIVERS
    faults = "unplug", "paper_out", "paper_low", "jam", "cover_open", "garbage", "silence"
    icon, port_key, group = "PRINT", "port", "lp"
    example_address = "192.168.1.50:9100"

    def start(self, driver: Printer, on_health: Callable[[Health], None]) -> None:
        driver.start(lambda status: on_health(status.health))

    def system_libraries(self, settings: PrinterSettings) -> dict[str, str]:
        return {"libusb-1.0.so.0": "libusb-1.0-0"} if settings.kind == "usb" else {}

    def check_hardware(self, context: CheckContext, settings: PrinterSettings) -> Findings:
        """Asks the printer for its status, and prints nothing."""
        port = settings.port or ("/dev/usb/lp0" if settings.kind == "file" else "any USB port")
        what = f"The printer at {port}"
        yield IfLate(fail(self.name, f"{what} does not answer.", "Check its power and its cable."))
        if settings.kind in ("file", "serial") and (fault := unusable(self, context, Path(port))):
            yield fault
        elif context.running_kiosk:
            yield self.as_the_kiosk_reports(context, what)
        else:
            status = self._first_status(context, settings)
            found = self.finding(status.health, f"{what} is ready. Paper: {status.paper}.")
            named = found.detail if port in found.detail else f"{found.detail} It is at {port}."
            yield replace(found, detail=named)

    def _first_status(self, context: CheckContext, settings: PrinterSettings) -> Status:
        # It may wait twice over: to connect, and for an answer.
        timeout = min(settings.timeout, context.seconds_left / 2.5)
        quick = settings.model_copy(update={"timeout": timeout})

        def start(driver: Printer, on_status: Callable[[Status], None]) -> None:
            driver.start(on_status)

        return self.first_report(context, quick, start)


PRINTER = PrinterKind()
