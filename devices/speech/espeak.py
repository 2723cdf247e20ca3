"""Speaks through the espeak-ng program, on a thread of its own.

espeak-ng reports success when it has no sound card, so it only makes the sound, and the system's
player plays it. Words and sound are kept in memory: never in a file or a program's arguments.
"""

import os
import shutil
import subprocess
import threading
from dataclasses import dataclass, field
from typing import BinaryIO

from devices.health import Health
from devices.speech.base import LONGEST_SPEECH, Speech
from devices.speech.phrases import Phrase, phrases
from devices.speech.settings import SpeechSettings

_PLAYERS = ("paplay", "pw-play", "aplay")
_BYTES_A_SECOND = 2 * 22_050


@dataclass(frozen=True, eq=False)
class _Turn:
    text: str = field(repr=False)
    language: str


class EspeakSpeech(Speech):
    patience_seconds = 5.0

    def __init__(self, settings: SpeechSettings) -> None:
        super().__init__(settings)
        self._players = [name for name in _PLAYERS if shutil.which(name)]
        self._changed = threading.Condition()
        self._turn: _Turn | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._thread = threading.Thread(target=self._run, name="speech", daemon=True)
        if not shutil.which("espeak-ng"):
            self.health = Health(False, "There is no voice. Install espeak-ng.")
        elif not self._players:
            self.health = Health(False, "There is no sound player. Install alsa-utils.")
        self._stopped = not self.health.ok
        if self.health.ok:
            self._thread.start()

    @property
    def speaking(self) -> bool:
        return self._turn is not None

    def say(self, text: str, language: str) -> None:
        self._change_to(_Turn(text[:LONGEST_SPEECH], language) if text.strip() else None)

    def hush(self) -> None:
        self._change_to(None)

    def stop(self) -> None:
        self._stopped = True
        self.hush()
        if self._thread.is_alive():
            self._thread.join(timeout=1)

    def _change_to(self, turn: _Turn | None) -> None:
        with self._changed:
            self._turn = None if self._stopped else turn
            if self._process:
                self._process.kill()
            self._changed.notify()

    def _run(self) -> None:
        while not self._stopped:
            self._take_turn()

    def _take_turn(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._turn or self._stopped)
            if not (turn := self._turn):
                return
        for phrase in phrases(turn.text, turn.language):
            try:
                health = self._speak(phrase, turn)
            except OSError as error:
                health = Health(
                    False, f"Speech cannot start ({error.strerror}). Restart the kiosk."
                )
            if self._turn is not turn:  # cut short, which says nothing of its health
                return
            self.health = health
            if not health.ok:
                break
        with self._changed:
            if self._turn is turn:
                self._turn = None

    def _speak(self, phrase: Phrase, turn: _Turn) -> Health:
        command = ["espeak-ng", "--stdin", "-b", "1", "-w", "/dev/stdout", "-v", phrase.voice]
        command += ["-s", str(self.settings.rate), "-a", str(self.settings.volume)]
        with _in_memory() as words, _in_memory() as wav:
            words.write(f"{phrase.text}\n".encode())
            if not self._ran(command, turn, self.patience_seconds, words, wav):
                return Health(
                    False, f"espeak-ng cannot speak with its {phrase.voice} voice. Reinstall it."
                )
            seconds = wav.seek(0, os.SEEK_END) / _BYTES_A_SECOND + self.patience_seconds
            # A player may be installed while its sound server is not running.
            for player in self._players:
                if self._ran([player, "/dev/stdin"], turn, seconds, wav):
                    self._players.sort(key=lambda other: other != player)
                    return Health(True)
        return Health(
            False,
            f"No speech can be played with {' or '.join(self._players)}. "
            "Check the sound card, and that this user is in the audio group.",
        )

    def _ran(
        self,
        command: list[str],
        turn: _Turn,
        seconds: float,
        source: BinaryIO,
        sink: BinaryIO | None = None,
    ) -> bool:
        if self._turn is not turn:
            return False
        source.seek(0)
        try:
            process = subprocess.Popen(
                command, stdin=source, stdout=sink or subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )
        except OSError:
            return False
        with self._changed:
            self._process = process
            wanted = self._turn is turn
        try:
            return process.wait(seconds if wanted else 0) == 0
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
            return False


def _in_memory() -> BinaryIO:
    return os.fdopen(os.memfd_create("speech"), "w+b", buffering=0)
