"""Notes in the data folder how the last backup went, wherever the backups themselves go."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from pathlib import Path

from circulation.files import write_whole

_FILE_NAME = "last-backup.json"
_MAX_FILE_SIZE = 100_000


@dataclass(frozen=True)
class LastBackup:
    """The last successful backup, and any failure since."""

    #: When the last verified backup was made, if any was.
    made: datetime | None = None
    file: str = ""
    #: Why the latest try failed. Empty if it did not.
    problem: str = ""


def last_backup(folder: Path) -> LastBackup:
    """Reads the note. It needs no settings, changes nothing and never raises."""
    try:
        with (folder / _FILE_NAME).open("rb") as file:
            noted = json.loads(file.read(_MAX_FILE_SIZE))
        made = datetime.fromisoformat(noted["made"]).astimezone() if noted["made"] else None
        return LastBackup(made, str(noted["file"]), str(noted["problem"]))
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return LastBackup()


def note_success(folder: Path, made: datetime, file: Path) -> None:
    _note(folder, LastBackup(made, str(file)))


def note_failure(folder: Path, problem: str) -> None:
    _note(folder, replace(last_backup(folder), problem=problem))


def _note(folder: Path, last: LastBackup) -> None:
    text = json.dumps(asdict(last), default=datetime.isoformat)
    with suppress(OSError):  # a full disk must not hide how the backup itself went
        write_whole(folder / _FILE_NAME, text.encode(), keep_access=True)
