"""The kiosk's sounds: played by the system, recorded by a simulator, or off."""

from devices.sound.base import Cue, Sound, SoundSettings
from devices.sound.kind import SOUND

__all__ = ["Cue", "Sound", "SoundSettings", "open_sound"]


open_sound = SOUND.open
