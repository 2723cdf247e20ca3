"""The kiosk's voice: espeak-ng, a simulator, or off."""

from devices.speech.base import Speech
from devices.speech.kind import SPEECH
from devices.speech.settings import SpeechSettings

__all__ = ["Speech", "SpeechSettings", "open_speech"]


open_speech = SPEECH.open
