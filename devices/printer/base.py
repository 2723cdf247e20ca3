"""Defines the base class of printer drivers, and their settings."""

import re
from collections.abc import Callable
from typing import Annotated, Literal

from pydantic import AfterValidator, ConfigDict, Field, ValidationInfo, field_validator

from devices.discovery import parse_usb_id
from devices.drivers import Drivers
from devices.health import Health
from devices.kind import DeviceSettings
from devices.printer.page import Page
from devices.printer.status import Fault, Outcome, Status

DRIVERS = Drivers(
    "printer",
    off="devices.printer.base:Printer",
    usb="devices.printer.usb_port:UsbPrinter",
    file="devices.printer.ports:FilePrinter",
    serial="devices.printer.ports:SerialPrinter",
    network="devices.printer.ports:NetworkPrinter",
    simulated="devices.printer.simulated:SimulatedPrinter",
)
#: The number by which ESC t chooses each, as on Epson's printers.
CODE_PAGES = {"cp437": 0, "cp850": 2, "cp1252": 16, "cp866": 17, "cp852": 18, "cp858": 19}
_DOTS = {58: 384, 80: 576}
_ADDRESS = re.compile(
    r"(?:\[([0-9a-f:.]+)\]|((?:[\w-]{1,63}\.)*[\w-]{1,63}\.?))(?::(\d{1,5}))?", re.I | re.ASCII
)


def _address(port: str) -> tuple[str, int] | None:
    found = _ADDRESS.fullmatch(port)
    if found and 0 < (number := int(found[3] or 9100)) < 2**16:
        return found[1] or found[2], number
    return None


class PrinterSettings(DeviceSettings):
    """The `printer` section of the settings."""

    model_config = ConfigDict(str_strip_whitespace=True)

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="off",
        description="How the printer is attached: off, usb, file, serial, network or simulated.",
    )
    port: str = Field(
        default="",
        max_length=1024,
        pattern=r"^[^\x00]*$",
        validate_default=True,
        description="A USB id such as 04b8:0e28, a device's path, or a host or host:port.",
    )
    baud: int = Field(
        default=9600, ge=1200, le=921_600, description="The speed of a serial printer."
    )
    handshake: Literal["none", "rtscts", "xonxoff"] = Field(
        default="none", description="A serial printer's flow control: none, rtscts or xonxoff."
    )
    paper_mm: int = Field(default=80, description="The width of the roll: 58 or 80.")
    dots: int | None = Field(
        default=None,
        ge=256,
        le=832,
        description="Dots across, if not 384 at 58 mm or 576 at 80 mm. A TM-T88 has 512.",
    )
    code_page: str = Field(
        default="cp858", description="The printer's own characters. Any others are drawn."
    )
    cut: bool = Field(default=True, description="Whether the printer has a cutter.")
    status: bool = Field(
        default=True, description="Whether it answers DLE EOT. If not, its faults cannot be seen."
    )
    timeout: float = Field(
        default=3, ge=0.05, le=60, description="Seconds to wait for a printer that is silent."
    )
    folder: str = Field(
        default="",
        max_length=4096,
        pattern=r"^[^\x00]*$",
        description="Where the simulator saves a picture of each receipt. Empty for nowhere.",
    )

    @field_validator("port")
    @classmethod
    def _suits_the_kind(cls, port: str, info: ValidationInfo) -> str:
        match info.data.get("kind"):
            case "usb" if port and not parse_usb_id(port):
                raise ValueError("should be a USB id such as 04b8:0e28, or empty for any printer")
            case "serial" if not port:
                raise ValueError("should be a path such as /dev/ttyUSB0")
            case "network" if not _address(port):
                raise ValueError("should be a host, such as printer.example or 192.0.2.7:9100")
        return port

    @field_validator("paper_mm")
    @classmethod
    def _a_known_roll(cls, paper_mm: int) -> int:
        if paper_mm not in _DOTS:
            raise ValueError("should be 58 or 80. For another width, set printer.dots")
        return paper_mm

    @field_validator("code_page")
    @classmethod
    def _a_known_code_page(cls, name: str) -> str:
        if name.lower() not in CODE_PAGES:
            raise ValueError(f"should be one of {', '.join(CODE_PAGES)}")
        return name.lower()

    @property
    def width(self) -> int:
        """The width of the print in dots, rounded down to whole bytes."""
        return (self.dots or _DOTS[self.paper_mm]) // 8 * 8

    @property
    def usb_id(self) -> tuple[int, int] | None:
        """The vendor and product, if the port is given that way."""
        return parse_usb_id(self.port)

    @property
    def address(self) -> tuple[str, int] | None:
        """The host and port, if the port is given that way."""
        return _address(self.port)


class Printer:
    """The base of printer drivers. By itself it prints nothing, and is the `off` driver."""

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
