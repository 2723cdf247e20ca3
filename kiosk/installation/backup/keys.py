"""Finds, checks and copies the library's key, which goes into a backup only on request."""

from contextlib import suppress
from pathlib import Path

from circulation.errors import StoreError
from circulation.files import write_whole
from circulation.security.keys import key_id, load_or_create_key
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.wiring import Installation


def key_file(installation: Installation) -> Path:
    return installation.path(installation.settings.signin.key_file or "keys/library.key")


def id_in(path: Path) -> str:
    """Returns the id of the key in a file, or "" if no key can be read there."""
    with suppress(StoreError, OSError):
        return key_id(load_or_create_key(path)) if path.is_file() else ""
    return ""


def has(installation: Installation, needed: str) -> bool:
    """True if the installation has the key with this id, or none is needed."""
    return needed in ("", id_in(key_file(installation)))


def key_to_save(installation: Installation, needed: str) -> Path:
    """Returns the key's file, once it is known to hold the key that the records need."""
    path = key_file(installation)
    if not needed:
        load_or_create_key(
            path
        )  # made now, so that the saved one is the one that the first eye will use
    elif id_in(path) != needed:
        raise BackupError(f"{path} is not the key to this library's eyes and linked IDs.")
    return path


def save_copy(key: Path, path: Path) -> None:
    """Copies the key, but never over another file, which may be the only copy of another key."""
    if not path.exists():
        try:
            write_whole(path, key.read_bytes())
        except OSError as error:
            raise BackupError(f"Cannot save the key to {path}: {error.strerror}.") from None
    if id_in(path) != id_in(key):
        raise BackupError(f"{path} holds something else, so the key was not saved there.")
