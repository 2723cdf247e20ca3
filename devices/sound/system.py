"""Plays cues through the system's own player program, on a thread of its own."""

import subprocess
import tempfile
import threading

from devices.health import Health
from devices.sound import tones
from devices.sound.base import Cue, Sound, installed_players
from devices.sound.settings import SoundSettings
from devices.threads import DriverThread


class SystemSound(Sound):
    """Plays each cue with the first of the system's players that works."""

    patience_seconds = 3.0

    def __init__(self, settings: SoundSettings) -> None:
        super().__init__(settings)
        self._players = installed_players()
        self._lock = threading.Lock()
        self._waiting: Cue | None = None
        self._wavs: dict[Cue, bytes] = {}
        self._process: subprocess.Popen[bytes] | None = None
        self._thread = DriverThread("sound", self._play_next)
        if self._players:
            self._thread.start()
        else:
            self.health = Health(False, "There is no sound player. Install alsa-utils.")

    def play(self, cue: Cue) -> None:
        with self._lock:
            # Only the latest cue waits, so sound keeps up with the screen. A result beats a tap.
            if self._waiting is None or cue != Cue.TAP:
                self._waiting = cue
        self._thread.wake()

    def stop(self) -> None:
        self._thread.stop()
        if process := self._process:
            process.kill()
        self._thread.join()

    def _play_next(self) -> None:
        # All are made at the start: later, that would hold up a window that is about to paint.
        self._wavs = self._wavs or {cue: tones.wav(cue, self.settings.volume) for cue in Cue}
        with self._lock:
            cue, self._waiting = self._waiting, None
        if cue and self._thread.running:
            self._play_somehow(self._wavs[cue])

    def _play_somehow(self, wav: bytes) -> None:
        # A player may be installed while its sound server is not running.
        for player in self._players:
            played = self._play_with(player, wav)
            if not self._thread.running:
                return
            if played:
                self._players.sort(key=lambda other: other != player)
                self.health = Health(True)
                return
        self.health = Health(
            False,
            f"No sound can be played with {' or '.join(self._players)}. "
            "Check the sound card, and that this user is in the audio group.",
        )

    def _play_with(self, player: str, wav: bytes) -> bool:
        try:
            # The players differ on pipes but all take a file, and this one cannot be left behind.
            with tempfile.TemporaryFile() as file:
                file.write(wav)
                file.seek(0)
                process = self._process = subprocess.Popen(
                    [player, "/dev/stdin"],
                    stdin=file,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                )
        except OSError:
            return False
        try:
            return process.wait(self.patience_seconds if self._thread.running else 0) == 0
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
            return False
