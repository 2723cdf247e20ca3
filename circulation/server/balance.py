"""Evens out the kiosks between workers.

A connection stays with whichever worker took it, and the first to start takes all that are waiting.
So a busy worker with more than its share now and then asks a client to connect again.
"""

import math
import os
import time
from contextlib import suppress
from pathlib import Path

#: With fewer requests in hand than this, no kiosk would gain by moving.
BUSY = 8
SECONDS_BETWEEN_MOVES = 0.1


class Balance:
    """Each worker has a file whose size is its number of connections, so none needs a lock."""

    def __init__(self, folder: Path, workers: int) -> None:
        self._folder, self._workers = folder, workers
        self._next_look = 0.0

    def publish(self, connections: int) -> None:
        with suppress(OSError), (self._folder / f"{os.getpid()}.connections").open("ab") as file:
            file.truncate(connections)

    def should_move_one(self, connections: int, in_hand: int) -> bool:
        if in_hand < BUSY or time.monotonic() < self._next_look:
            return False
        self._next_look = time.monotonic() + SECONDS_BETWEEN_MOVES
        total = sum(map(_connections_in, self._folder.glob("*.connections")))
        return connections > math.ceil(total / self._workers) > 0


def _connections_in(file: Path) -> int:
    try:
        os.kill(int(file.stem), 0)  # only asks whether the worker is still there
        return file.stat().st_size
    except OSError:
        return 0
