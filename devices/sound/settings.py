"""The `sound` section of the settings."""

from typing import Annotated

from pydantic import AfterValidator, Field

from devices.drivers import DeviceSettings, Drivers

DRIVERS = Drivers(
    "sound",
    system="devices.sound.system:SystemSound",
    simulated="devices.sound.simulated:SimulatedSound",
    off="devices.sound.base:Sound",
)


class SoundSettings(DeviceSettings):
    """How a kiosk plays sounds."""

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="system", description="Where sounds go: system, simulated or off."
    )
    volume: int = Field(
        default=70, ge=0, le=100, description="Loudness, as a percentage of the system's volume."
    )
