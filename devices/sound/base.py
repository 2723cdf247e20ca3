"""Defines the base class of sound drivers, their settings, and the cues."""

import shutil
from enum import StrEnum
from typing import Annotated

from pydantic import AfterValidator, Field

from devices.drivers import Drivers
from devices.health import Health
from devices.kind import DeviceSettings

DRIVERS = Drivers(
    "sound",
    system="devices.sound.system:SystemSound",
    simulated="devices.sound.simulated:SimulatedSound",
    off="devices.sound.base:Sound",
)

PLAYERS = "paplay", "pw-play", "aplay"


class SoundSettings(DeviceSettings):
    """The `sound` section of the settings."""

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="system", description="Where sounds go: system, simulated or off."
    )
    volume: int = Field(
        default=70, ge=0, le=100, description="Loudness, as a percentage of the system's volume."
    )


def installed_players() -> list[str]:
    """Lists the programs on this machine that can play a WAV file."""
    return [name for name in PLAYERS if shutil.which(name)]


class Cue(StrEnum):
    """The occasions on which the kiosk makes a sound."""

    OK = "ok"
    NOTICE = "notice"
    REFUSED = "refused"
    WARNING = "warning"
    TAP = "tap"


class Sound:
    """The base of sound drivers. By itself it plays nothing, and so is the driver for `off`."""

    def __init__(self, settings: SoundSettings) -> None:
        self.settings = settings
        self.health = Health(True)

    def play(self, cue: Cue) -> None:
        """Returns at once and never raises. A fault shows in `health`."""

    def stop(self) -> None:
        """Falls silent for good."""
