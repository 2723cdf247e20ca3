"""Writes files that only their owner can read, whole or not at all. All of it may raise OSError."""

import errno
import fcntl
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_data_path

PRIVATE = 0o600
# Leaves room in a name of 255 bytes for the draft's suffix, and for SQLite's after that.
_LONGEST_STEM = 230


@contextmanager
def replacing(path: Path, *, keep_access: bool = False) -> Iterator[Path]:
    """Gives an empty draft to write, which takes the file's place if the block raises nothing.

    A link is followed. With `keep_access`, an old file's mode and owner stay, and a new file is
    for its folder's owner, so that root does not take it from the kiosk's user.
    """
    path = Path(os.path.realpath(path))
    if path.exists() and not path.is_file():  # a file would take a device's place
        raise OSError(errno.EINVAL, "it is not an ordinary file", str(path))
    with draft_of(path) as draft:
        yield draft
        if keep_access:
            old = (path if path.exists() else path.parent).stat()
            with suppress(PermissionError):
                os.chown(draft, old.st_uid, old.st_gid, follow_symlinks=False)
            if stat.S_ISREG(old.st_mode):
                draft.chmod(stat.S_IMODE(old.st_mode))
        put_in_place(draft, path)


def write_whole(path: Path, data: bytes, *, keep_access: bool = False) -> None:
    """Replaces the file with these bytes, as `replacing` does."""
    with replacing(path, keep_access=keep_access) as draft:
        draft.write_bytes(data)


def write_new(path: Path, data: bytes) -> None:
    """Writes a file that must not exist yet, or raises FileExistsError.

    A file that cannot be finished is removed.
    """
    descriptor = _create(path)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
    except BaseException:
        path.unlink(missing_ok=True)
        raise


@contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """Gives an empty file beside this one, and removes it unless it has been put in place.

    Its name is always the same, so that crashes leave one at most. Two writers must take turns.
    """
    draft = path.with_name(f".{os.fsdecode(os.fsencode(path.name)[:_LONGEST_STEM])}.partial")
    with suppress(FileNotFoundError):
        draft.unlink()
    os.close(_create(draft))
    try:
        yield draft
    finally:
        with suppress(OSError):  # it must not hide why the writing failed
            draft.unlink()


def put_in_place(draft: Path, path: Path) -> None:
    """Renames a draft over `path`, so that a power cut leaves the old file or the whole new one."""
    sync(draft)
    draft.replace(path)
    sync(path.parent)


def sync(path: Path) -> None:
    """Waits until a file, or a folder's list of names, is on the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def in_turn(folder: Path) -> Iterator[None]:
    """Locks a folder against other threads and processes, to read a file and write it back."""
    descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def _create(path: Path) -> int:
    return os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, PRIVATE)


def default_data_folder() -> Path:
    """Returns the data folder of a command or a script that names none."""
    return Path(os.environ.get("LENDPOINT_DATA") or user_data_path("lendpoint"))
