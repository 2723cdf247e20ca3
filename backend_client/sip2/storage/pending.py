"""The change that is on its way to the server, on disk before any byte of it is sent.

It is one block, overwritten in place: a commit to SQLite would cost more than the round trip.
"""

import fcntl
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from uuid import uuid4

from circulation import files
from circulation.errors import StoreError

_BLOCK = 4096


@dataclass(frozen=True)
class PendingChange:
    #: checkout, return, renewal, hold or cancellation.
    event: str
    at: datetime
    card: str = ""
    barcode: str = ""
    id: str = field(default_factory=lambda: uuid4().hex)


class PendingChangeFile:
    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor

    def left_behind(self) -> PendingChange | None:
        """By a crash. One that cannot be read was not written whole, and so was never sent."""
        text = os.pread(self._descriptor, _BLOCK, 0).strip()
        if not text:
            return None
        try:
            event, at, *rest = json.loads(text)
            return PendingChange(event, datetime.fromisoformat(at), *rest)
        except (ValueError, TypeError):
            return None

    def record(self, intent: PendingChange) -> None:
        row = intent.event, intent.at.isoformat(), intent.card, intent.barcode, intent.id
        self._write(json.dumps(row))
        os.fdatasync(self._descriptor)

    def clear(self) -> None:
        """Should a power cut undo this, the change is looked up once more, and no harm done."""
        self._write("")

    def _write(self, text: str) -> None:
        if os.pwrite(self._descriptor, text.encode().ljust(_BLOCK), 0) < _BLOCK:
            raise OSError(0, "the disk is full")


@contextmanager
def lock_pending_change(folder: Path) -> Iterator[PendingChangeFile]:
    """Waits for any other process that is changing something for this kiosk."""
    path = folder / "sip2.intent"
    try:
        descriptor = _open(path)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield PendingChangeFile(descriptor)
        finally:
            os.close(descriptor)
    except OSError as error:
        raise StoreError(f"Cannot write {path}: {error.strerror}.") from None


def _open(path: Path) -> int:
    try:
        return os.open(path, os.O_RDWR)
    except FileNotFoundError:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
        files.sync(path.parent)
        return os.open(path, os.O_RDWR)
