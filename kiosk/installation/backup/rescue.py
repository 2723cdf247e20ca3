"""Reads a data folder whose disk is read-only or full, by way of a copy on another disk.

SQLite cannot even read a database in write-ahead mode without making a file beside it.
"""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from backend_client.backend import Backend
from circulation.errors import DamagedStoreError, StoreError
from circulation.operations.declaration import Operation, Result
from circulation.refusals import Refusal
from circulation.store import snapshot
from circulation.store.database import Store, sqlite_url
from kiosk.installation.backup import archive
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.wiring import Installation

_IN_MEMORY = Path("/dev/shm")
# The log holds what was committed last. The `-shm` file is only an index to it.
_SUFFIXES = "", "-wal", "-journal"
_TRIES = 5


@contextmanager
def spare_folder(*others: Path) -> Iterator[Path]:
    """Yields a private, temporary folder wherever there is the most room."""
    places = [Path(os.environ.get("TMPDIR") or "/tmp"), Path("/var/tmp"), *others, _IN_MEMORY]
    writable = [place for place in places if place.is_dir() and os.access(place, os.W_OK)]
    if not writable:
        raise BackupError("There is nowhere to make a copy. Set TMPDIR to a writable folder.")
    roomiest = max(writable, key=lambda place: shutil.disk_usage(place).free)
    with tempfile.TemporaryDirectory(prefix=".lendpoint-", dir=roomiest) as folder:
        yield Path(folder)


@contextmanager
def copy_of(
    installation: Installation, cause: Exception, *places: Path, of_postgresql: bool = False
) -> Iterator[Installation]:
    """Yields the installation with its databases copied, after `cause` kept them from use.

    If the copy cannot be used either, the disk was not to blame, and `cause` is raised.
    """
    if isinstance(cause, DamagedStoreError):
        raise cause
    with spare_folder(*places) as folder:
        try:
            yield _copy_databases(installation, folder, of_postgresql=of_postgresql)
        except DamagedStoreError as error:
            raise DamagedStoreError(
                str(error).replace(str(folder), str(installation.folder))
            ) from None
        except StoreError:
            raise cause from None


class RescueReader(ExitStack):
    """Reads the library as its operator. If the store cannot be written, it goes on with a copy."""

    def __init__(self, installation: Installation, warn: Callable[[str], None]) -> None:
        super().__init__()
        self._installation, self._warn = installation, warn
        self._backend, self._is_copy = self._open(installation), False

    def call(self, request: Operation[Result]) -> Result | Refusal:
        try:
            return self._backend.call(request)
        except StoreError as error:
            if self._is_copy:
                raise
            copy = self.enter_context(copy_of(self._installation, error, of_postgresql=True))
            self._backend, self._is_copy = self._open(copy), True
            answer = self._backend.call(request)
            self._warn(f"{error} A copy was read instead, so the audit trail does not show this.")
            return answer

    def _open(self, installation: Installation) -> Backend:
        return self.enter_context(closing(installation.operator_backend(installation.clock(None))))


def _copy_databases(
    installation: Installation, folder: Path, *, of_postgresql: bool
) -> Installation:
    settings, copy = installation.settings, folder / archive.STORE
    for name in archive.JOURNAL, archive.SIP2:
        _copy_database(installation.folder / name, folder / name)
    if not installation.connection.has_store:
        return Installation(folder, settings)
    with closing(Store(installation.database_url)) as store:
        if store.is_embedded:
            _copy_database(store.path, copy)
        elif of_postgresql and store.revision():
            snapshot.take(store, copy)
        else:
            return Installation(folder, settings)
    database = settings.database.model_copy(update={"url": sqlite_url(copy)})
    return Installation(folder, settings.model_copy(update={"database": database}))


def _copy_database(path: Path, copy: Path) -> None:
    """Copies a SQLite file and its log, again if a program that can still write changed them."""
    files = {Path(f"{path.resolve()}{suffix}"): Path(f"{copy}{suffix}") for suffix in _SUFFIXES}
    for _ in range(_TRIES):
        before = list(map(_size_and_time, files))
        for source, target in files.items():
            target.unlink(missing_ok=True)
            try:
                with suppress(FileNotFoundError):
                    shutil.copyfile(source, target)
            except OSError as error:
                raise BackupError(
                    f"Cannot copy {source} to {copy.parent.parent}: {error.strerror}. "
                    "TMPDIR can name a folder with more room."
                ) from None
        if before == list(map(_size_and_time, files)):
            return
    raise BackupError(f"{path} keeps changing while it is copied. Stop what is using it.")


def _size_and_time(path: Path) -> tuple[int, int] | None:
    with suppress(OSError):
        status = path.stat()
        return status.st_size, status.st_mtime_ns
    return None
