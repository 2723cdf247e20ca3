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
from circulation.store import feed_privacy, snapshot
from circulation.store.database import Store
from circulation.store.upgrading import copy_before_upgrade
from kiosk.installation.backup import archive, journals, keys, last, rescue
from kiosk.installation.backup.archive import BackupError, Manifest
from kiosk.installation.wiring import Installation

STAMP = "%Y%m%dT%H%M%SZ"


class UnderWayError(BackupError):
    """Another backup or restore has the data folder."""


@dataclass(frozen=True)
class Made:
    file: Path
    #: By the best known time, if the clock is doubted.
    at: datetime
    #: None for a kiosk that has a server.
    library: snapshot.Summary | None
    unsent: int
    needs_key: bool
    deleted: list[Path]
    saved_key: bool


def back_up(
    here: Installation,
    to: Path | None = None,
    keep: int | None = None,
    *,
    with_key: bool = False,
    key_to: Path | None = None,
) -> Made:
    """The store is saved in the format that it has, and is not upgraded."""
    here.must_have_library()
    try:
        try:
            with workroom(here.folder) as room:
                made = _back_up(here, here, room, to, keep, with_key, key_to)
        except (StoreError, OSError) as error:  # its disk may be read-only or full
            with rescue.copy_of(here, error, _destination(here, to)) as copy:
                (room := copy.folder / ".backup").mkdir()
                made = _back_up(here, copy, room, to, keep, with_key, key_to)
    except (LendpointError, OSError) as error:
        if not isinstance(error, UnderWayError):
            last.note_failure(here.folder, str(error))
        raise
    last.note_success(here.folder, made.at, made.file)
    return made


@contextmanager
def workroom(folder: Path) -> Iterator[Path]:
    """An empty folder, for one backup or restore at a time. A killed one's is cleared here."""
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "backup.lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise UnderWayError(f"Another backup or restore of {folder} is under way.") from None
        room = folder / ".backup"
        shutil.rmtree(room, ignore_errors=True)
        room.mkdir(mode=0o700)
        try:
            yield room
        finally:
            shutil.rmtree(room, ignore_errors=True)


def templates_in(folder: Path) -> list[str]:
    """Their names, from the data folder. An editor's hidden files are none."""
    found = (path for path in (folder / archive.TEMPLATES).rglob("*") if path.is_file())
    return sorted(name for path in found if "/." not in (name := str(path.relative_to(folder))))


def named_files(here: Installation) -> dict[str, Path]:
    """Those that the settings point to and that are no secret, by their names in a backup."""
    named = {
        archive.AUTHORITY: here.settings.backend.ca_file,
        archive.MAIL_AUTHORITY: here.settings.mail.ca_file,
        archive.LOGO: here.settings.library.logo,
    }
    return {name: here.path(path) for name, path in named.items() if path}


def _back_up(
    here: Installation,
    source: Installation,
    room: Path,
    to: Path | None,
    keep: int | None,
    with_key: bool,
    key_to: Path | None,
) -> Made:
    """The records are read from `source`, which is `here` or a copy of its databases."""
    folder = _destination(here, to)
    files, library, unsent = _own_files(here), None, 0
    if here.settings.backend.url:
        if (with_key or key_to) and not here.settings.backend.is_sip2:
            raise BackupError("A kiosk has no key to save. The library's key is on its server.")
        identity, unsent = journals.save(source.folder, room)
        series, key_id = f"kiosk-{identity[:8]}", journals.key_needed(room)
        if keys.id_in(here.kiosk_key):
            files[archive.KIOSK_KEY] = here.kiosk_key
    else:
        library = _save_store(source, room / archive.STORE)
        series, key_id = f"library-{library.uid[:8]}", library.key_id
    verdict = clock.judge(
        _mark(room / archive.STORE) if library else None, clock.read_machine_time()
    )
    now = verdict.now.replace(microsecond=0)
    files |= {path.name: path for path in sorted(room.glob("*.db"))}
    if source is not here and not key_id and not keys.id_in(keys.key_file(here)):
        with_key, key_to = False, None  # there is none yet, and that disk cannot take a new one
    if key_to:
        keys.save_copy(keys.key_to_save(here, key_id), key_to)
    if with_key:
        files[archive.KEY] = keys.key_to_save(here, key_id)
    manifest = Manifest(
        kind="library" if library else "kiosk", made=now, version=version("lendpoint")
    )
    for abandoned in folder.glob(f".{series}-*.zip.partial"):
        abandoned.unlink()
    while (file := folder / f"{series}-{now:{STAMP}}.zip").exists():
        now += timedelta(seconds=1)
    archive.write(file, manifest, files)
    # What is saved from a disk in trouble must not crowd out the backups from before.
    deleted = [] if verdict.doubt or source is not here else _prune(here, file, series, keep, now)
    return Made(file, verdict.now, library, unsent, bool(key_id), deleted, bool(with_key or key_to))


def _destination(here: Installation, to: Path | None) -> Path:
    folder = to.absolute() if to else here.path(here.settings.backup.folder or "backups")
    try:
        folder.mkdir(mode=0o700, exist_ok=True)  # not its parents: a disk may be unplugged
    except OSError as error:
        raise BackupError(
            f"No backup was made. {folder}: {error.strerror}. Is its disk mounted?"
        ) from None
    return folder


def _own_files(here: Installation) -> dict[str, Path]:
    files = {name: here.folder / name for name in (archive.SETTINGS, *templates_in(here.folder))}
    return {name: path for name, path in (files | named_files(here)).items() if path.is_file()}


def _save_store(here: Installation, path: Path) -> snapshot.Summary:
    with closing(Store(here.database_url)) as store:
        if store.revision():
            snapshot.take(store, path)
            feed_privacy.shuffle_copy(path)
            if library := snapshot.summary(path):
                return library
    raise BackupError(f"There is no library in {store.name} to back up.")


def _mark(saved_store: Path) -> clock.Mark | None:
    with snapshot.opened(saved_store) as db:
        has_one = "clock_mark" in snapshot.table_names(db)
        row = db.execute(clock.MARK_QUERY).fetchone() if has_one else None
    return clock.Mark.of_row(row)


def _prune(
    here: Installation, newest: Path, series: str, keep: int | None, now: datetime
) -> list[Path]:
    """Deletes the oldest of this machine's own series. Those dated in the future go first."""
    ours = re.compile(rf"{re.escape(series)}-\d{{8}}T\d{{6}}Z\.zip")
    others = [path for path in newest.parent.iterdir() if ours.fullmatch(path.name)]
    latest = f"{series}-{now + clock.TOLERANCE:{STAMP}}.zip"
    others = sorted(
        set(others) - {newest}, key=lambda path: (path.name <= latest, path), reverse=True
    )
    others_kept = (keep or here.settings.backup.keep) - 1
    old = others[others_kept:]
    if old and old[0].name <= latest and keep is None and not here.settings.backend.url:
        # An upgrade's copy holds members too, and must not outlive the backups of its time.
        with closing(Store(here.database_url)) as store:
            pattern = copy_before_upgrade(store, "*")
        until = old[0].stat().st_mtime
        old += [path for path in pattern.parent.glob(pattern.name) if path.stat().st_mtime < until]
    for path in old:
        path.unlink()
    return old
