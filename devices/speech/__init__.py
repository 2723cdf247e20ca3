"""The kiosk's voice: espeak-ng, a simulator, or off."""

from devices.speech.base import Speech, SpeechSettings
from devices.speech.kind import SPEECH

__all__ = ["Speech", "SpeechSettings", "open_speech"]


open_speech = SPEECH.open
