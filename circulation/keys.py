"""Secret keys, each in a file of its own so that it can be kept away from what it protects."""

import os
import secrets
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

from circulation.errors import StoreError

KEY_BYTES = 32


def own_key(path: Path) -> bytes:
    """Makes one if there is none."""
    try:
        if not path.exists():
            _create(path)
        with path.open("rb") as file:
            key = bytes.fromhex(file.read(4 * KEY_BYTES).decode())
    except OSError as error:
        raise StoreError(f"Cannot use the key {path}: {error.strerror}.") from None
    except ValueError:
        key = b""
    if len(key) != KEY_BYTES:
        raise StoreError(f"The key {path} is damaged: it should be {2 * KEY_BYTES} hex digits.")
    return key


def _create(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Linked into place whole, so that of two processes that race, both get the winner's key.
    with NamedTemporaryFile("w", dir=path.parent) as file, suppress(FileExistsError):
        file.write(f"{secrets.token_hex(KEY_BYTES)}\n")
        file.flush()
        os.fsync(file.fileno())
        os.link(file.name, path)
