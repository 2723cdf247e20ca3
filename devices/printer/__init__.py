"""ESC/POS receipt printers: USB, a device file, serial, network and a simulator."""

from devices.printer.base import Printer
from devices.printer.settings import DRIVERS, PrinterSettings
from devices.printer.status import Fault, Outcome, Paper, Status

__all__ = ["Fault", "Outcome", "Paper", "Printer", "PrinterSettings", "Status", "open_printer"]


def open_printer(settings: PrinterSettings) -> Printer:
    """The printer that the settings name, not yet started."""
    printer: Printer = DRIVERS.load(settings.kind)(settings)
    return printer
