"""What every printer driver offers."""

from collections.abc import Callable

from devices.health import Health
from devices.printer.page import Page
from devices.printer.settings import PrinterSettings
from devices.printer.status import Fault, Outcome, Status


class Printer:
    """By itself it prints nothing, and so is the driver for `off`."""

    def __init__(self, settings: PrinterSettings) -> None:
        self.settings = settings
        self.status = Status.of(Fault.OFF)

    @property
    def health(self) -> Health:
        return self.status.health

    def start(self, on_status: Callable[[Status], None]) -> None:
        """Returns at once. `on_status` hears the first finding and every change, on any thread."""
        on_status(self.status)

    def print(self, page: Page, done: Callable[[Outcome], None]) -> None:
        """Returns at once. `done` is called once, on any thread. A failed job is not kept."""
        done(Outcome.of(Fault.OFF))

    def stop(self) -> None:
        """Lets go of the device for good. Jobs that are waiting fail."""
