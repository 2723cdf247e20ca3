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
from devices.sound.base import installed_players
from devices.speech.base import LONGEST_SPEECH, Speech
from devices.speech.phrases import Phrase, phrases
from devices.speech.settings import SpeechSettings
from devices.threads import DriverThread

_BYTES_A_SECOND = 2 * 22_050


@dataclass(frozen=True, eq=False)
class _SpeechRequest:
    """One request to speak. It is compared by identity, so that a repeat is a new one."""

    text: str = field(repr=False)
    language: str


class EspeakSpeech(Speech):
    """Speaks one phrase at a time, until it is given something else to say."""

    patience_seconds = 5.0

    def __init__(self, settings: SpeechSettings) -> None:
        super().__init__(settings)
        self._players = installed_players()
        self._lock = threading.Lock()
        self._turn: _SpeechRequest | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._thread = DriverThread("speech", self._take_turn)
        if not shutil.which("espeak-ng"):
            self.health = Health(False, "There is no voice. Install espeak-ng.")
        elif not self._players:
            self.health = Health(False, "There is no sound player. Install alsa-utils.")
        else:
            self._thread.start()

    @property
    def speaking(self) -> bool:
        return self._turn is not None

    def say(self, text: str, language: str) -> None:
        self._change_to(_SpeechRequest(text[:LONGEST_SPEECH], language) if text.strip() else None)

    def hush(self) -> None:
        self._change_to(None)

    def stop(self) -> None:
        self._thread.stop()
        self.hush()
        self._thread.join()

    def _change_to(self, turn: _SpeechRequest | None) -> None:
        with self._lock:
            self._turn = turn if self._thread.running else None
            if self._process:
                self._process.kill()
        self._thread.wake()

    def _take_turn(self) -> None:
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
        with self._lock:
            if self._turn is turn:
                self._turn = None

    def _speak(self, phrase: Phrase, turn: _SpeechRequest) -> Health:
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
        turn: _SpeechRequest,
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
        with self._lock:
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
