"""The kiosk's voice: espeak-ng, a simulator, or off."""

from devices.speech.base import Speech
from devices.speech.settings import DRIVERS, SpeechSettings

__all__ = ["Speech", "SpeechSettings", "open_speech"]


def open_speech(settings: SpeechSettings) -> Speech:
    """The speech driver that the settings name, ready to speak."""
    speech: Speech = DRIVERS.load(settings.kind)(settings)
    return speech
