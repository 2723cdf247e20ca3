"""The kiosk's sounds: played by the system, recorded by a simulator, or off."""

from devices.sound.base import Cue, Sound
from devices.sound.kind import SOUND
from devices.sound.settings import SoundSettings

__all__ = ["Cue", "Sound", "SoundSettings", "open_sound"]


open_sound = SOUND.open
