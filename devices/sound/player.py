"""Runs the system's programs that make and play sound, for the chimes and for the voice."""

import os
import subprocess
from collections.abc import Callable
from typing import BinaryIO

from devices.health import Health
from devices.sound.base import installed_players

NO_PLAYER = Health(False, "There is no sound player. Install alsa-utils.")


class SystemPlayer:
    """Runs one program at a time, which any thread can kill. Nothing is written to a disk."""

    def __init__(self, what: str) -> None:
        """`what` is the word for what it plays, in a fault's message."""
        self.programs, self._what = installed_players(), what
        self._process: subprocess.Popen[bytes] | None = None

    def play(self, wav: bytes, seconds: float, wanted: Callable[[], bool]) -> Health:
        """Tries each player in turn, since one may be installed and have no sound server."""
        for program in self.programs:
            if self.run([program, "/dev/stdin"], wav, seconds, wanted) is not None:
                self.programs.sort(key=lambda other: other != program)
                return Health(True)
        return Health(
            False,
            f"No {self._what} can be played with {' or '.join(self.programs)}. "
            "Check the sound card, and that this user is in the audio group.",
        )

    def run(
        self, command: list[str], given: bytes, seconds: float, wanted: Callable[[], bool]
    ) -> bytes | None:
        """Returns a program's output, or None if it fails, hangs or is no longer wanted.

        Raises OSError if the system has no room for its input and output.
        """
        if not wanted():
            return None
        # The players differ on pipes, but all take a file.
        with _in_memory() as source, _in_memory() as sink:
            source.write(given)
            source.seek(0)
            try:
                process = self._process = subprocess.Popen(
                    command, stdin=source, stdout=sink, stderr=subprocess.DEVNULL
                )
                status = process.wait(seconds if wanted() else 0)
            except OSError:
                return None
            except subprocess.TimeoutExpired:
                process.kill()
                status = process.wait()
            sink.seek(0)
            return None if status else sink.read()

    def kill(self) -> None:
        if process := self._process:
            process.kill()


def _in_memory() -> BinaryIO:
    return os.fdopen(os.memfd_create("sound"), "w+b", buffering=0)
