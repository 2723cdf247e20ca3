"""The barcode scanner as a kind of device."""

from collections.abc import Callable
from pathlib import Path

from devices.findings import CheckContext, Finding, Findings, fail, ok
from devices.health import Health
from devices.kind import DeviceKind
from devices.permissions import serial_fault, unplugged, unusable
from devices.scanner.base import DRIVERS, Scanner, ScannerSettings


class ScannerKind(DeviceKind[ScannerSettings, Scanner]):
    """Describes barcode scanners."""

    name = noun = "scanner"
    settings_model, drivers = ScannerSettings, DRIVERS
    faults = "unplug", "garbage", "silence"
    icon, port_key = "BARS", "port"
    simulated_by_default = False  # a rig scans beside the configured one
    none_chosen = "Any that types as a keyboard"

    def start(self, driver: Scanner, on_health: Callable[[Health], None]) -> None:
        driver.start(lambda _: None, on_health)

    def why_unmonitored(self, settings: ScannerSettings) -> str:
        is_anonymous = settings.kind == "wedge" and not settings.port
        return "Types as a keyboard, so only a scan can tell" if is_anonymous else ""

    def check_hardware(self, context: CheckContext, settings: ScannerSettings) -> Findings:
        if settings.kind not in self.drivers.built_in:
            yield from super().check_hardware(context, settings)
            return
        what = self.subject(settings)
        yield self.if_silent(what)
        if settings.kind != "wedge":
            yield self._check_port(context, settings, what)
        elif settings.port:  # watching a keyboard takes nothing from a running kiosk
            yield self.finding(self.first_health(context, settings), f"{what} is plugged in.")
        else:
            yield ok(self.name, "It types as a keyboard. Set scanner.port to have it watched.")

    def _check_port(self, context: CheckContext, settings: ScannerSettings, what: str) -> Finding:
        """Checks a serial or HID scanner by its file, since reading it would swallow a scan."""
        is_serial = settings.kind == "serial"
        with context.importing:
            driver = self.drivers.load(settings.kind)(settings)
        try:
            path = Path(driver.locate())
        except OSError:
            return unplugged(self, context, settings.port or "/dev/hidraw*")
        if fault := unusable(self, context, path, writes=is_serial):
            return fault
        if context.running_kiosk:
            return self.as_the_kiosk_reports(context, what)
        if is_serial:
            line = f"{what} can be opened. It is read at {settings.baud} baud, {settings.line}."
            return serial_fault(self, path) or ok(self.name, line)
        if path.is_file() or path.is_dir():
            return fail(self.name, f"{path} is not a device.", "Correct scanner.port.")
        return ok(self.name, f"{what} is plugged in, as {path}, and may be read.")


SCANNER = ScannerKind()
