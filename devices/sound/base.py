"""What every sound driver offers."""

from enum import StrEnum

from devices.health import Health
from devices.sound.settings import SoundSettings


class Cue(StrEnum):
    OK = "ok"
    NOTICE = "notice"
    REFUSED = "refused"
    WARNING = "warning"
    TAP = "tap"


class Sound:
    """By itself it plays nothing, and so is the driver for `off`."""

    def __init__(self, settings: SoundSettings) -> None:
        self.settings = settings
        self.health = Health(True)

    def play(self, cue: Cue) -> None:
        """Returns at once and never raises. A fault shows in `health`."""

    def stop(self) -> None:
        """Falls silent for good."""
