"""What every sound driver offers."""

import shutil
from enum import StrEnum

from devices.health import Health
from devices.sound.settings import SoundSettings

PLAYERS = "paplay", "pw-play", "aplay"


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
