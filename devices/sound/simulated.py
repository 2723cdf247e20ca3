"""Keeps a record of cues in place of playing them."""

from collections import deque

from devices.sound.base import Cue, Sound
from devices.sound.settings import SoundSettings

LONGEST_RECORD = 100


class SimulatedSound(Sound):
    def __init__(self, settings: SoundSettings) -> None:
        super().__init__(settings)
        self._played: deque[Cue] = deque(maxlen=LONGEST_RECORD)
        self._stopped = False

    @property
    def played(self) -> list[Cue]:
        """The latest cues, oldest first."""
        return list(self._played)

    def play(self, cue: Cue) -> None:
        if not self._stopped:
            self._played.append(cue)

    def stop(self) -> None:
        self._stopped = True
