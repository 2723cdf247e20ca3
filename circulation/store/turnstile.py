"""Makes writers in different processes take turns.

SQLite's waiting writer only polls, so a job that commits a batch and begins the next at once
would keep a kiosk out until its end. Here a writer holds the turnstile while it waits for the
store, and the job cannot begin again without passing through.
"""

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_PATIENCE_SECONDS = 2
_POLL_SECONDS = 0.001


@contextmanager
def turnstile(store: Path) -> Iterator[None]:
    """Only fairness rests on it, so a writer that cannot have it goes ahead without."""
    with ExitStack() as held:
        with suppress(OSError):
            file = os.open(f"{store}-turn", os.O_RDONLY | os.O_CREAT, 0o644)
            held.callback(os.close, file)
            _wait_for(file)
        yield


def _wait_for(file: int) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        try:
            return fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            time.sleep(_POLL_SECONDS)
    return None
