"""Synthesises each cue as a small chime, and plays it through the system's player program.

The chimes differ in tune and rhythm, and not in pitch alone.
"""

import io
import math
import threading
import wave
from array import array
from typing import NamedTuple

from devices.health import Health
from devices.sound.base import Cue, Sound, SoundSettings
from devices.sound.player import NO_PLAYER, SystemPlayer
from devices.threads import DriverThread

_RATE = 22_050
_ATTACK_SECONDS = 0.004
# Overtones let a small loudspeaker carry the low notes.
_OVERTONES = ((1, 1.0), (2, 0.35), (3, 0.12))


class _Note(NamedTuple):
    """One note of a chime. Its times are in seconds."""

    hertz: float
    starts: float
    lasts: float


_TUNES = {
    Cue.OK: [_Note(784, 0, 0.16), _Note(1175, 0.08, 0.22)],  # a quick rising fifth
    Cue.NOTICE: [_Note(659, 0, 0.35)],
    Cue.REFUSED: [_Note(311, 0, 0.25), _Note(220, 0.18, 0.35)],  # low and falling
    Cue.WARNING: [_Note(880, start, 0.16) for start in (0, 0.18, 0.36)],
    Cue.TAP: [_Note(1047, 0, 0.035)],
}


def wav(cue: Cue, volume: int) -> bytes:
    """Makes a mono 16-bit WAV file that peaks at this percentage of full scale."""
    samples = _mix(_TUNES[cue])
    gain = 32767 * volume / 100 / max(map(abs, samples))
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((1, 2, _RATE, len(samples), "NONE", ""))
        writer.writeframes(array("h", (round(sample * gain) for sample in samples)))
    return file.getvalue()


def _mix(notes: list[_Note]) -> list[float]:
    samples = [0.0] * math.ceil(max(note.starts + note.lasts for note in notes) * _RATE)
    for note in notes:
        first = int(note.starts * _RATE)
        for index in range(int(note.lasts * _RATE)):
            samples[first + index] += _sample_of(note, index / _RATE)
    return samples


def _sample_of(note: _Note, seconds: float) -> float:
    # It rises from nothing and dies to nothing, or the loudspeaker would click.
    envelope = min(seconds / _ATTACK_SECONDS, 1) * (1 - seconds / note.lasts) ** 2
    phase = math.tau * note.hertz * seconds
    return envelope * sum(level * math.sin(multiple * phase) for multiple, level in _OVERTONES)


class SystemSound(Sound):
    """Plays each cue with the first of the system's players that works."""

    patience_seconds = 3.0

    def __init__(self, settings: SoundSettings) -> None:
        super().__init__(settings)
        self._player = SystemPlayer("sound")
        self._lock = threading.Lock()
        self._waiting: Cue | None = None
        self._wavs: dict[Cue, bytes] = {}
        self._thread = DriverThread("sound", self._play_next)
        if self._player.programs:
            self._thread.start()
        else:
            self.health = NO_PLAYER

    def play(self, cue: Cue) -> None:
        with self._lock:
            # Only the latest cue waits, so sound keeps up with the screen. A result beats a tap.
            if self._waiting is None or cue != Cue.TAP:
                self._waiting = cue
        self._thread.wake()

    def stop(self) -> None:
        self._thread.stop()
        self._player.kill()
        self._thread.join()

    def _play_next(self) -> None:
        # All are made at the start: later, that would hold up a window that is about to paint.
        self._wavs = self._wavs or {cue: wav(cue, self.settings.volume) for cue in Cue}
        with self._lock:
            cue, self._waiting = self._waiting, None
        if cue is None:
            return
        wav_file, thread = self._wavs[cue], self._thread
        try:
            health = self._player.play(wav_file, self.patience_seconds, lambda: thread.running)
        except OSError as error:
            health = Health(False, f"Sound cannot start ({error.strerror}). Restart the kiosk.")
        if thread.running:  # else it was cut short, which says nothing of its health
            self.health = health
