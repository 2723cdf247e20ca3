"""ESC/POS receipt printers: USB, a device file, serial, network and a simulator."""

from devices.printer.base import Printer, PrinterSettings
from devices.printer.kind import PRINTER
from devices.printer.status import Fault, Outcome, Paper, Status

__all__ = ["Fault", "Outcome", "Paper", "Printer", "PrinterSettings", "Status", "open_printer"]


open_printer = PRINTER.open
