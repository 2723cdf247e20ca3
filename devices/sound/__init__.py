"""The kiosk's sounds: played by the system, recorded by a simulator, or off."""

from devices.sound.base import Cue, Sound
from devices.sound.settings import DRIVERS, SoundSettings

__all__ = ["Cue", "Sound", "SoundSettings", "open_sound"]


def open_sound(settings: SoundSettings) -> Sound:
    """The sound driver that the settings name, ready to play."""
    sound: Sound = DRIVERS.load(settings.kind)(settings)
    return sound
