"""Plays cues through the system's own player program, on a thread of its own."""

import shutil
import subprocess
import tempfile
import threading

from devices.health import Health
from devices.sound import tones
from devices.sound.base import Cue, Sound
from devices.sound.settings import SoundSettings

PLAYERS = ("paplay", "pw-play", "aplay")


class SystemSound(Sound):
    patience_seconds = 3.0

    def __init__(self, settings: SoundSettings) -> None:
        super().__init__(settings)
        self._players = [name for name in PLAYERS if shutil.which(name)]
        self._changed = threading.Condition()
        self._waiting: Cue | None = None
        self._stopped = False
        self._process: subprocess.Popen[bytes] | None = None
        self._thread = threading.Thread(target=self._run, name="sound", daemon=True)
        if self._players:
            self._thread.start()
        else:
            self.health = Health(False, "There is no sound player. Install alsa-utils.")

    def play(self, cue: Cue) -> None:
        with self._changed:
            # Only the latest cue waits, so sound keeps up with the screen. A result beats a tap.
            if self._waiting is None or cue != Cue.TAP:
                self._waiting = cue
                self._changed.notify()

    def stop(self) -> None:
        with self._changed:
            self._stopped = True
            self._changed.notify()
        if process := self._process:
            process.kill()
        if self._thread.is_alive():
            self._thread.join(timeout=1)

    def _run(self) -> None:
        # All made now: later, it would take the interpreter from a window about to paint.
        wavs = {cue: tones.wav(cue, self.settings.volume) for cue in Cue}
        while cue := self._next_cue():
            self._play_somehow(wavs[cue])

    def _next_cue(self) -> Cue | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._stopped)
            cue, self._waiting = self._waiting, None
        return None if self._stopped else cue

    def _play_somehow(self, wav: bytes) -> None:
        # A player may be installed while its sound server is not running.
        for player in self._players:
            played = self._play_with(player, wav)
            if self._stopped:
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
            return process.wait(0 if self._stopped else self.patience_seconds) == 0
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
            return False
