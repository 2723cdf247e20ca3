"""The `scanner` section of the settings."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, ValidationInfo, field_validator

from devices.drivers import DeviceSettings, Drivers

DRIVERS = Drivers(
    "scanner",
    wedge="devices.scanner.wedge:WedgeScanner",
    serial="devices.scanner.serial_port:SerialScanner",
    hid="devices.scanner.hid:HidScanner",
    simulated="devices.scanner.simulated:SimulatedScanner",
)


class ScannerSettings(DeviceSettings):
    """How a scanner is attached."""

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="wedge",
        description="How the scanner is attached: wedge (as a keyboard), serial, hid or simulated.",
    )
    port: str = Field(
        default="",
        max_length=1024,
        pattern=r"^[^\x00]*$",
        validate_default=True,
        description="A path, or a USB id such as 0c2e:0b6a. Only serial must have one.",
    )
    baud: int = Field(
        default=9600, ge=300, le=921_600, description="The speed of an RS-232 scanner."
    )
    line: Literal["8N1", "8N2", "8E1", "8O1", "7E1", "7O1", "7E2", "7O2"] = Field(
        default="8N1", description="Data bits, parity and stop bits of an RS-232 scanner."
    )
    gap_ms: int = Field(
        default=160,
        ge=10,
        le=2000,
        description="The silence that ends a scan with no suffix. Keys may come 100 ms apart.",
    )
    length: int | None = Field(
        default=None,
        ge=4,
        le=256,
        description="End a scan after this many characters, if every label is sent at one length.",
    )
    layout: Literal["auto", "us", "host"] = Field(
        default="auto",
        description="Read a wedge's keys as on a US keyboard, by the host's layout, or both ways.",
    )
    prefix: str = Field(
        default="", max_length=20, description="Text that the scanner adds before every label."
    )
    suffix: str = Field(
        default="", max_length=20, description="Text that the scanner adds after every label."
    )

    @field_validator("port")
    @classmethod
    def _serial_needs_a_port(cls, port: str, info: ValidationInfo) -> str:
        if info.data.get("kind") == "serial" and not port:
            raise ValueError("should be a path such as /dev/ttyACM0 or a USB id such as 0c2e:0b6a")
        return port

    @property
    def usb_id(self) -> tuple[int, int] | None:
        """Vendor and product, if the port is given that way."""
        found = re.fullmatch(r"([0-9a-f]{4}):([0-9a-f]{4})", self.port.lower())
        return (int(found[1], 16), int(found[2], 16)) if found else None
