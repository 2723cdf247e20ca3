"""One kiosk to a data folder. The system frees the lock when its process ends, however it ends."""

import fcntl
import os
import struct
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from circulation.errors import LendpointError

_FILE_NAME = "kiosk.lock"
# Linux's struct flock, over the whole file. Unlike flock(), this kind can be asked about
# without being taken, so that looking never keeps a kiosk from starting.
_WHOLE_FILE = struct.pack("hhqqi4x", fcntl.F_WRLCK, os.SEEK_SET, 0, 0, 0)


class FolderInUseError(LendpointError):
    """A kiosk or a restore has the data folder."""


@contextmanager
def sole_use(folder: Path, who: str = "A kiosk") -> Iterator[None]:
    """Where no lock can be made, as on a read-only disk, it goes ahead: the store names that."""
    with ExitStack() as held:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            file = os.open(folder / _FILE_NAME, os.O_RDWR | os.O_CREAT, 0o644)
            held.callback(os.close, file)
            fcntl.fcntl(file, fcntl.F_OFD_SETLK, _WHOLE_FILE)
            with suppress(OSError):  # a full disk has room for the lock, but not for the name
                os.ftruncate(file, 0)
                os.write(file, f"{who} (process {os.getpid()})".encode())
        except OSError:
            if other := user_of(folder):
                raise FolderInUseError(f"{other} is using {folder}. Stop it first.") from None
        yield


def user_of(folder: Path) -> str | None:
    """Such as "A kiosk (process 812)", or None if nothing has it. It changes nothing."""
    with suppress(OSError), (folder / _FILE_NAME).open("rb") as file:
        (state,) = struct.unpack_from("h", fcntl.fcntl(file, fcntl.F_OFD_GETLK, _WHOLE_FILE))
        if state != fcntl.F_UNLCK:
            return file.read(100).decode(errors="replace") or "A kiosk"
    return None
