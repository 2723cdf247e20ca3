"""Unpacks a backup, and proves it sound before anything relies on it."""

import shutil
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from circulation.errors import StoreError
from circulation.store import snapshot
from circulation.store.migrations import must_be_known
from kiosk.installation.backup import archive, journals
from kiosk.installation.backup.archive import BackupError

_SQLITE = b"SQLite format 3\0"


@dataclass(frozen=True)
class Contents:
    room: Path
    made: datetime
    #: None for a kiosk that has a server.
    library: snapshot.Summary | None
    #: Of the key that its eyes and linked IDs need. Empty if it has none.
    key_id: str
    unsent: int = 0
    #: A store alone, which says nothing of settings or templates.
    is_bare: bool = False

    def part(self, name: str) -> Path | None:
        return path if (path := self.room / name).is_file() else None


def unpack(file: Path, room: Path) -> Contents:
    """A backup, or a bare store such as an upgrade or a restore leaves."""
    if file.exists() and not file.is_file():
        raise BackupError(f"{file} is not a file. Name one backup.")
    with file.open("rb") as start:
        is_bare = start.read(len(_SQLITE)) == _SQLITE
    if is_bare:
        made, records = datetime.fromtimestamp(file.stat().st_mtime, UTC), archive.STORE
        for suffix in "", "-wal":
            if (source := Path(f"{file}{suffix}")).is_file():
                shutil.copyfile(source, room / f"{records}{suffix}")
    else:
        manifest = archive.read(file, room)
        made = manifest.made
        records = archive.STORE if manifest.kind == "library" else archive.JOURNAL
    try:
        for path in room.glob("*.db"):
            snapshot.must_be_sound(path)
        if records == archive.JOURNAL:
            return Contents(room, made, None, journals.key_needed(room), journals.unsent(room))
        library = snapshot.summary(room / records)
    except StoreError as error:
        why = str(error).replace(str(room / records), str(file)).replace(f"{room}/", f"{file}: ")
        raise BackupError(why) from None
    if library is None:
        raise BackupError(f"{file} is not a Lendpoint backup.")
    must_be_known(library.revision, str(file))
    return Contents(room, made, library, library.key_id, is_bare=is_bare)
