"""Makes writers in different processes take turns, and keeps their checkpoints apart.

SQLite's waiting writer only polls, so a job that commits a batch and begins the next at once
would keep a kiosk out until its end. Here a writer holds a second lock, its turn, while it
waits for the store, and the job cannot begin again until it has had that lock too.

Before 3.51.3, SQLite can lose a commit that restarts the log just as another connection begins a
checkpoint (the WAL-reset bug). Its own write lock is no help, since the checkpoint that follows a
commit runs without it. So every write and every checkpoint holds the write lock of this module.
"""

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from circulation.store.interface import StoreBusyError

_PATIENCE_SECONDS = 2
_POLL_SECONDS = 0.001


@contextmanager
def write_lock(store: Path, seconds: float) -> Iterator[None]:
    """Keeps out every other write and checkpoint. Raises StoreBusyError after `seconds`."""
    deadline = time.monotonic() + seconds
    turn, lock = _open(f"{store}-turn"), _open(f"{store}-write.lock")
    try:
        try:
            # Only fairness rests on the turn, so a writer that cannot have it goes ahead.
            _wait_for(turn, min(deadline, time.monotonic() + _PATIENCE_SECONDS))
            in_time = _wait_for(lock, deadline)
        finally:
            _release(turn)
        if not in_time:
            raise StoreBusyError(
                f"Cannot write the store {store}: another program keeps it locked."
            )
        yield
    finally:
        _release(lock)


def _open(path: str) -> int | None:
    try:
        return os.open(path, os.O_RDONLY | os.O_CREAT, 0o644)
    except OSError:  # SQLite names what is wrong with the folder or the disk
        return None


def _wait_for(file: int | None, deadline: float) -> bool:
    """Locks the file. Gives False only if another still holds the lock at the deadline."""
    while file is not None:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            break
        except BlockingIOError:
            if time.monotonic() >= deadline:
                return False
            time.sleep(_POLL_SECONDS)
        except OSError:  # this file system has no locks
            break
    return True


def _release(file: int | None) -> None:
    if file is not None:
        with suppress(OSError):  # closing would not unlock it while a forked child has it too
            fcntl.flock(file, fcntl.LOCK_UN)
        os.close(file)
