"""Synthesises each cue as a small chime. They differ in tune and rhythm, not in pitch alone."""

import io
import math
import wave
from array import array
from typing import NamedTuple

from devices.sound.base import Cue

_RATE = 22_050
_ATTACK_SECONDS = 0.004
# Overtones let a small loudspeaker carry the low notes.
_OVERTONES = ((1, 1.0), (2, 0.35), (3, 0.12))


class _Note(NamedTuple):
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
    """A mono 16-bit WAV file that peaks at this percentage of full scale."""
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
            samples[first + index] += _ring(note, index / _RATE)
    return samples


def _ring(note: _Note, seconds: float) -> float:
    # It rises from nothing and dies to nothing, or the loudspeaker would click.
    envelope = min(seconds / _ATTACK_SECONDS, 1) * (1 - seconds / note.lasts) ** 2
    phase = math.tau * note.hertz * seconds
    return envelope * sum(level * math.sin(multiple * phase) for multiple, level in _OVERTONES)
