"""Keeps a record of what is said in place of saying it."""

from collections import deque
from typing import NamedTuple

from devices.health import Health, known_fault
from devices.speech.base import LONGEST_SPEECH, Speech, SpeechSettings
from devices.speech.kind import SPEECH

LONGEST_RECORD = 100


class Utterance(NamedTuple):
    """One thing that was said."""

    text: str
    language: str


class SimulatedSpeech(Speech):
    """Records what is said, and counts as speaking until it is hushed."""

    settled = True

    def __init__(self, settings: SpeechSettings) -> None:
        super().__init__(settings)
        self._said: deque[Utterance] = deque(maxlen=LONGEST_RECORD)
        self._speaking = self._stopped = False

    @property
    def said(self) -> list[Utterance]:
        """The latest, oldest first."""
        return list(self._said)

    @property
    def speaking(self) -> bool:
        return self._speaking

    def say(self, text: str, language: str) -> None:
        self._speaking = bool(text.strip()) and self.health.ok and not self._stopped
        if self._speaking:
            self._said.append(Utterance(text[:LONGEST_SPEECH], language))

    def hush(self) -> None:
        self._speaking = False

    def stop(self) -> None:
        self._speaking, self._stopped = False, True

    def forget(self) -> None:
        self._said.clear()

    def fail(self, fault: str = "unplug") -> None:
        known_fault("speech", fault, SPEECH.faults)
        self._speaking = False
        self.health = Health(False, "The simulated voice has failed. Mend it.")

    def mend(self) -> None:
        self.health = Health(True)
