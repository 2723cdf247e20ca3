"""Keeps a record of cues in place of playing them."""

from collections import deque

from devices.health import Health, known_fault
from devices.sound.base import Cue, Sound, SoundSettings
from devices.sound.kind import SOUND

LONGEST_RECORD = 100


class SimulatedSound(Sound):
    """Records each cue."""

    settled = True

    def __init__(self, settings: SoundSettings) -> None:
        super().__init__(settings)
        self._played: deque[Cue] = deque(maxlen=LONGEST_RECORD)
        self._stopped = False
        self._fault = ""

    @property
    def played(self) -> list[Cue]:
        """The latest cues, oldest first."""
        return list(self._played)

    def play(self, cue: Cue) -> None:
        if not (self._stopped or self._fault):
            self._played.append(cue)

    def fail(self, fault: str) -> None:
        """Fails until `mend`. Silence, as of a muted speaker, is still healthy."""
        self._fault = known_fault("sound", fault, SOUND.faults)
        unplugged = Health(False, "The simulated sound card is unplugged. Plug it in.")
        self.health = unplugged if fault == "unplug" else Health(True)

    def mend(self) -> None:
        self._fault, self.health = "", Health(True)

    def stop(self) -> None:
        self._stopped = True
