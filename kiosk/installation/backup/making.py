"""Makes a backup of a data folder while it is in use, and deletes the oldest."""

import fcntl
import re
import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from importlib.metadata import version
from pathlib import Path

from circulation import clock
from circulation.errors import LendpointError, StoreError
from circulation.store import feed_privacy, snapshot, sqlite_file
from circulation.store.database import Store
from circulation.store.upgrading import copy_before_upgrade
from kiosk.installation.backup import archive, journals, keys, last_backup, rescue
from kiosk.installation.backup.archive import BackupError, BackupManifest
from kiosk.installation.wiring import Installation

STAMP = "%Y%m%dT%H%M%SZ"


class BackupBusyError(BackupError):
    """Another backup or restore is using the data folder."""


@dataclass(frozen=True)
class BackupResult:
    """What a backup saved, and which older backups it deleted."""

    file: Path
    #: When it was made. If the clock is doubted, this is the best known time.
    at: datetime
    #: None for a kiosk that has a server.
    library: snapshot.SnapshotSummary | None
    unsent: int
    needs_key: bool
    deleted: list[Path]
    saved_key: bool


def back_up(
    installation: Installation,
    to: Path | None = None,
    keep: int | None = None,
    *,
    with_key: bool = False,
    key_to: Path | None = None,
) -> BackupResult:
    """Makes a backup. The store is saved in the format that it has, and is not upgraded."""
    installation.must_have_library()
    try:
        try:
            with scratch_folder(installation.folder) as scratch:
                made = _back_up(installation, installation, scratch, to, keep, with_key, key_to)
        except (StoreError, OSError) as error:  # its disk may be read-only or full
            with rescue.copy_of(installation, error, _destination(installation, to)) as copy:
                (scratch := copy.folder / ".backup").mkdir()
                made = _back_up(installation, copy, scratch, to, keep, with_key, key_to)
    except (LendpointError, OSError) as error:
        if not isinstance(error, BackupBusyError):
            last_backup.note_failure(installation.folder, str(error))
        raise
    last_backup.note_success(installation.folder, made.at, made.file)
    return made


@contextmanager
def scratch_folder(folder: Path) -> Iterator[Path]:
    """Yields an empty folder to one backup or restore at a time, clearing a killed one's files."""
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "backup.lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BackupBusyError(f"Another backup or restore of {folder} is under way.") from None
        scratch = folder / ".backup"
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir(mode=0o700)
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def templates_in(folder: Path) -> list[str]:
    """Lists the templates' paths from the data folder, without an editor's hidden files."""
    found = (path for path in (folder / archive.TEMPLATES).rglob("*") if path.is_file())
    return sorted(name for path in found if "/." not in (name := str(path.relative_to(folder))))


def named_files(installation: Installation) -> dict[str, Path]:
    """Returns the files that the settings name, other than secrets, by their names in a backup."""
    named = {
        archive.AUTHORITY: installation.settings.backend.ca_file,
        archive.MAIL_AUTHORITY: installation.settings.mail.ca_file,
        archive.LOGO: installation.settings.library.logo,
    }
    return {name: installation.path(path) for name, path in named.items() if path}


def _back_up(
    installation: Installation,
    source: Installation,
    scratch: Path,
    to: Path | None,
    keep: int | None,
    with_key: bool,
    key_to: Path | None,
) -> BackupResult:
    """Writes the backup from `source`, which is the installation or a copy of its databases."""
    folder = _destination(installation, to)
    files, library, unsent = _settings_and_templates(installation), None, 0
    if not installation.connection.has_store:
        if (with_key or key_to) and not installation.connection.has_library_key:
            raise BackupError("A kiosk has no key to save. The library's key is on its server.")
        identity, unsent = journals.save(source.folder, scratch)
        series, key_id = f"kiosk-{identity[:8]}", journals.key_needed(scratch)
        if keys.id_in(installation.kiosk_key):
            files[archive.KIOSK_KEY] = installation.kiosk_key
    else:
        library = _save_store(source, scratch / archive.STORE)
        series, key_id = f"library-{library.uid[:8]}", library.key_id
    verdict = clock.judge(
        _saved_clock_mark(scratch / archive.STORE) if library else None, clock.read_machine_time()
    )
    now = verdict.now.replace(microsecond=0)
    files |= {path.name: path for path in sorted(scratch.glob("*.db"))}
    if source is not installation and not key_id and not keys.id_in(keys.key_file(installation)):
        with_key, key_to = False, None  # there is none yet, and that disk cannot take a new one
    if key_to:
        keys.save_copy(keys.key_to_save(installation, key_id), key_to)
    if with_key:
        files[archive.KEY] = keys.key_to_save(installation, key_id)
    manifest = BackupManifest(
        kind="library" if library else "kiosk", made=now, version=version("lendpoint")
    )
    for abandoned in folder.glob(f".{series}-*.zip.partial"):
        abandoned.unlink()
    while (file := folder / f"{series}-{now:{STAMP}}.zip").exists():
        now += timedelta(seconds=1)
    archive.write(file, manifest, files)
    # What is saved from a disk in trouble must not crowd out the backups from before.
    deleted = (
        []
        if verdict.doubt or source is not installation
        else _prune(installation, file, series, keep, now)
    )
    return BackupResult(
        file, verdict.now, library, unsent, bool(key_id), deleted, bool(with_key or key_to)
    )


def _destination(installation: Installation, to: Path | None) -> Path:
    """Returns the folder that backups go in, and makes it if it is missing."""
    folder = (
        to.absolute() if to else installation.path(installation.settings.backup.folder or "backups")
    )
    try:
        folder.mkdir(mode=0o700, exist_ok=True)  # not its parents: a disk may be unplugged
    except OSError as error:
        raise BackupError(
            f"No backup was made. {folder}: {error.strerror}. Is its disk mounted?"
        ) from None
    return folder


def _settings_and_templates(installation: Installation) -> dict[str, Path]:
    files = {
        name: installation.folder / name
        for name in (archive.SETTINGS, *templates_in(installation.folder))
    }
    return {
        name: path for name, path in (files | named_files(installation)).items() if path.is_file()
    }


def _save_store(installation: Installation, path: Path) -> snapshot.SnapshotSummary:
    with closing(Store(installation.database_url)) as store:
        if store.revision():
            snapshot.take(store, path)
            feed_privacy.shuffle_copy(path)
            if library := snapshot.summary(path):
                return library
    raise BackupError(f"There is no library in {store.name} to back up.")


def _saved_clock_mark(saved_store: Path) -> clock.ClockMark | None:
    with sqlite_file.opened(saved_store) as db:
        has_one = "clock_mark" in sqlite_file.table_names(db)
        row = db.execute(clock.MARK_QUERY).fetchone() if has_one else None
    return clock.ClockMark.of_row(row)


def _prune(
    installation: Installation, newest: Path, series: str, keep: int | None, now: datetime
) -> list[Path]:
    """Deletes the oldest of this machine's own series. Those dated in the future go first."""
    ours = re.compile(rf"{re.escape(series)}-\d{{8}}T\d{{6}}Z\.zip")
    others = [path for path in newest.parent.iterdir() if ours.fullmatch(path.name)]
    latest = f"{series}-{now + clock.TOLERANCE:{STAMP}}.zip"
    others = sorted(
        set(others) - {newest}, key=lambda path: (path.name <= latest, path), reverse=True
    )
    others_kept = (keep or installation.settings.backup.keep) - 1
    old = others[others_kept:]
    if old and old[0].name <= latest and keep is None and installation.connection.has_store:
        # An upgrade's copy holds members too, and must not outlive the backups of its time.
        with closing(Store(installation.database_url)) as store:
            pattern = copy_before_upgrade(store, "*", installation.folder)
        until = old[0].stat().st_mtime
        old += [path for path in pattern.parent.glob(pattern.name) if path.stat().st_mtime < until]
    for path in old:
        path.unlink()
    return old
