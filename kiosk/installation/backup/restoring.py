"""Verifies a backup and restores it.

Every check that could refuse comes before anything is replaced. Each file is then replaced whole or
not at all, and the old one is kept.
"""

import errno
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from circulation import files
from circulation.engine.idempotency import IDS_KEPT
from circulation.errors import StoreError, WrongCallError
from circulation.store import snapshot
from circulation.store.database import Store
from circulation.store.migrations import must_be_known
from kiosk.installation.backup import archive, journals, keys
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.backup.carry_over import CarriedOver, RestoredStorePreparer
from kiosk.installation.backup.making import STAMP, named_files, scratch_folder, templates_in
from kiosk.installation.instance import sole_use
from kiosk.installation.settings import Settings, load_settings, overridden
from kiosk.installation.wiring import Installation

_DISK_FAULTS = {
    errno.EROFS: "its disk is read-only. Make it writable",
    errno.ENOSPC: "its disk is full. Make room",
    errno.EDQUOT: "this user's disk quota is full. Make room",
}
_SQLITE = b"SQLite format 3\0"
#: Is called with the store that would be replaced, if there is one, and may refuse by raising.
_Inspect = Callable[[Path | None], None]


@dataclass(frozen=True)
class UnpackedBackup:
    """A backup that has been verified and unpacked into a scratch folder."""

    scratch: Path
    made: datetime
    #: None for a kiosk that has a server.
    library: snapshot.SnapshotSummary | None
    #: The id of the key that its eyes and linked IDs need. Empty if it has none.
    key_id: str
    unsent: int = 0
    #: True for a store's file alone, which has no settings or templates.
    is_bare: bool = False

    def part(self, name: str) -> Path | None:
        """Returns the path of one of its files, or None if it has no such file."""
        return path if (path := self.scratch / name).is_file() else None


@dataclass(frozen=True)
class RestoreOptions:
    """The operator's choices for a restore."""

    #: Whether to restore the settings. None does, unless they would move the store.
    settings: bool | None = None
    key: Path | None = None
    without_key: bool = False
    other_library: bool = False
    #: Whether to send a kiosk's saved events. None does, where a repeat can do no harm.
    unsent: bool | None = None


@dataclass(frozen=True)
class RestoreResult:
    """What a restore put in place, and what it kept."""

    contents: UnpackedBackup
    #: The folder that holds what was replaced, if anything was.
    kept: Path | None
    #: Where the key to its eyes and linked IDs should be, if it is not there.
    lacks_key: Path | None
    #: None where the backup holds nothing that could have been withdrawn.
    carried: CarriedOver | None


def restore(folder: Path, file: Path, options: RestoreOptions) -> RestoreResult:
    """Restores a backup into a data folder.

    The store keeps the backup's format until it is next opened, so that an upgrade can be undone.
    """
    with (
        _explaining_disk_faults(folder),
        sole_use(folder, "A restore"),
        scratch_folder(folder) as scratch,
    ):
        contents = unpack(file, scratch)
        now = datetime.now(UTC)
        while (kept := folder / "backups" / f"replaced-{now:{STAMP}}").exists():
            now += timedelta(seconds=1)
        if options.settings is not False and contents.part(archive.SETTINGS):
            before, after = _with_saved_settings(folder, scratch)
        else:
            before = after = Installation.load(folder)
        _check_destination(before, after, contents, options)
        key = _key_to_restore(after, contents, options)
        carried: CarriedOver | None
        try:
            if contents.library:
                carried = _restore_library(after, contents.scratch, contents.library, kept, options)
            else:
                carried = _restore_kiosk(after, contents, kept, options)
                _restore_kiosk_key(before, after, contents, kept)
            if key and keys.id_in(key) != keys.id_in(keys.key_file(after)):
                _replace_file(key, keys.key_file(after), kept / archive.KEY)
            if not contents.is_bare:
                _restore_files(after, contents, kept, with_settings=after is not before)
        finally:
            with suppress(OSError):
                kept.rmdir()  # only if it is empty
        lacking = None if keys.has(after, contents.key_id) else keys.key_file(after)
        return RestoreResult(contents, kept if kept.exists() else None, lacking, carried)


def unpack(file: Path, scratch: Path) -> UnpackedBackup:
    """Unpacks and verifies a backup, or a bare store such as an upgrade or a restore leaves."""
    if file.exists() and not file.is_file():
        raise BackupError(f"{file} is not a file. Name one backup.")
    with file.open("rb") as start:
        is_bare = start.read(len(_SQLITE)) == _SQLITE
    if is_bare:
        made, records = datetime.fromtimestamp(file.stat().st_mtime, UTC), archive.STORE
        for suffix in "", "-wal":
            if (source := Path(f"{file}{suffix}")).is_file():
                shutil.copyfile(source, scratch / f"{records}{suffix}")
    else:
        manifest = archive.read(file, scratch)
        made = manifest.made
        records = archive.STORE if manifest.kind == "library" else archive.JOURNAL
    try:
        for path in scratch.glob("*.db"):
            snapshot.must_be_sound(path)
        if records == archive.JOURNAL:
            return UnpackedBackup(
                scratch, made, None, journals.key_needed(scratch), journals.unsent(scratch)
            )
        library = snapshot.summary(scratch / records)
    except StoreError as error:
        why = (
            str(error)
            .replace(str(scratch / records), str(file))
            .replace(f"{scratch}/", f"{file}: ")
        )
        raise BackupError(why) from None
    if library is None:
        raise BackupError(f"{file} is not a Lendpoint backup.")
    must_be_known(library.revision, str(file))
    return UnpackedBackup(scratch, made, library, library.key_id, is_bare=is_bare)


@contextmanager
def _explaining_disk_faults(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in _DISK_FAULTS:
            raise
        raise BackupError(
            f"Cannot restore into {folder}: {_DISK_FAULTS[error.errno]}, or give --data a folder "
            "on another disk."
        ) from None


def _with_saved_settings(folder: Path, scratch: Path) -> tuple[Installation, Installation]:
    """Returns the installation as it is now, and as it will be with the backup's settings."""
    try:
        after = Installation(folder, load_settings(scratch))
    except WrongCallError as error:
        why = str(error).replace(str(scratch / archive.SETTINGS), "the backup")
        raise BackupError(f"{why}\nGive --no-settings to restore the rest.") from None
    try:
        return Installation.load(folder), after
    except WrongCallError:  # broken settings may be the very reason for the restore
        return Installation(folder, Settings(**overridden({}))), after


def _check_destination(
    before: Installation, after: Installation, contents: UnpackedBackup, options: RestoreOptions
) -> None:
    """Refuses a backup that is of another kind of machine, server or store than this folder's."""
    was, will_be = before.connection.address, after.connection.address
    if after.connection.has_store != bool(contents.library):
        raise BackupError(
            "This is a library's backup, and backend.url makes this machine a server's kiosk."
            if will_be
            else "This is a kiosk's backup, and backend.url is not set here."
        )
    with closing(Store(before.database_url)) as old, closing(Store(after.database_url)) as new:
        is_new_machine = not was and old.is_missing()
        if was != will_be and not (is_new_machine or options.other_library):
            raise _other_library_error(
                f"a kiosk of {will_be}" if will_be else "a library", was or old.name
            )
        # This keeps a backup that is tried out in a spare folder from overwriting the real library.
        if contents.library and old.name != new.name and options.settings is None:
            raise BackupError(
                f"The backup's settings put the store in {new.name}, and this folder's in "
                f"{old.name}. Give --settings for the first, or --no-settings for the second."
            )


def _restore_library(
    installation: Installation,
    scratch: Path,
    library: snapshot.SnapshotSummary,
    kept: Path,
    options: RestoreOptions,
) -> CarriedOver:
    new = scratch / archive.STORE

    def inspect(replaced: Path | None) -> None:
        old = None
        with suppress(StoreError):  # too damaged to say whose it is
            old = replaced and snapshot.summary(replaced)
        is_other = old and old.uid != library.uid
        if old and is_other and (old.copies or old.members) and not options.other_library:
            raise _other_library_error("another library", f"the one in {store.name}")
        preparer.carry_over(new, replaced if old and not is_other else None)

    with closing(Store(installation.database_url)) as store:
        preparer = RestoredStorePreparer(
            installation.witness_file, store.name, installation.settings.library.zone
        )
        if store.is_embedded:
            inspect(None if store.is_missing() else store.path)
            _replace_database(new, store.path, kept / archive.STORE)
        else:
            _replace_on_postgresql(store, new, library.revision, kept / archive.STORE, inspect)
    preparer.tell_witness()
    return preparer.carried


def _key_to_restore(
    installation: Installation, contents: UnpackedBackup, options: RestoreOptions
) -> Path | None:
    """Returns the key to put in place, if there is one, and refuses a wrong or missing key."""
    if options.key and not keys.id_in(options.key):
        raise BackupError(f"--key: no key can be read from {options.key}.")
    if options.key and contents.key_id not in ("", keys.id_in(options.key)):
        raise BackupError(f"--key: {options.key} is not the key to this backup.")
    key = options.key or contents.part(archive.KEY)
    if not (key or options.without_key or keys.has(installation, contents.key_id)):
        raise BackupError(
            "The backup's eyes and linked IDs need the library's key, which is neither in it nor "
            f"in {keys.key_file(installation)}. Give --key FILE, or --without-key to restore "
            "all the same."
        )
    return key


def _restore_kiosk(
    installation: Installation, contents: UnpackedBackup, kept: Path, options: RestoreOptions
) -> CarriedOver | None:
    names = [archive.SIP2] if contents.part(archive.SIP2) else []
    carried = journals.carry_over_links(contents.scratch, installation.folder) if names else None
    if not journals.is_same_journal(contents.scratch, installation.folder):
        is_recent = datetime.now(UTC) - contents.made < IDS_KEPT - timedelta(days=1)
        tells_repeats = is_recent and installation.connection.detects_repeats
        if contents.unsent and options.unsent is None and not tells_repeats:
            raise BackupError(
                f"The backup holds {contents.unsent:,} events that the kiosk may have sent since, "
                "and the server could not tell a repeat. If the kiosk never reached it after "
                f"{contents.made.astimezone():%Y-%m-%d %H:%M}, give --unsent. Else --no-unsent."
            )
        journals.merge(
            contents.scratch, installation.folder, with_saved=options.unsent is not False
        )
        names.insert(0, archive.JOURNAL)
    for name in names:
        _replace_database(contents.scratch / name, installation.folder / name, kept / name)
    return carried


def _restore_kiosk_key(
    before: Installation, after: Installation, contents: UnpackedBackup, kept: Path
) -> None:
    """Restores the kiosk's key, unless the live one may have claimed the same token since."""
    saved, live = contents.part(archive.KIOSK_KEY), keys.id_in(after.kiosk_key)
    is_in_use = live and before.settings.backend.token == after.settings.backend.token
    if saved and not is_in_use and keys.id_in(saved) != live:
        _replace_file(saved, after.kiosk_key, kept / archive.KIOSK_KEY)


def _restore_files(
    installation: Installation, contents: UnpackedBackup, kept: Path, *, with_settings: bool
) -> None:
    scratch = contents.scratch
    saved = templates_in(scratch)
    for name in saved:
        _replace_file(scratch / name, installation.folder / name, kept / name)
    for name in set(templates_in(installation.folder)) - set(saved):
        _set_aside(installation.folder / name, kept / name)
    if with_settings:
        _replace_file(
            scratch / archive.SETTINGS,
            installation.folder / archive.SETTINGS,
            kept / archive.SETTINGS,
        )
        for name, path in named_files(installation).items():
            is_ours = installation.folder.resolve() in path.resolve().parents
            if is_ours and (part := contents.part(name)):
                _replace_file(part, path, kept / name)


def _other_library_error(whose: str, ours: str) -> BackupError:
    return BackupError(
        f"This is the backup of {whose}, and this folder is for {ours}. "
        "Give --other-library if you mean to replace it."
    )


def _replace_file(new: Path, path: Path, kept: Path) -> None:
    if path.is_file():
        if path.read_bytes() == new.read_bytes():
            return
        _copy_file(path, kept)
    _copy_file(new, path)


def _replace_database(new: Path, path: Path, kept: Path) -> None:
    """Replaces a SQLite file, which may be missing or damaged, and keeps the old one."""
    path = path.resolve()
    with _draft_of(new, path) as draft, _exclusive_use(path):
        for suffix in "", "-wal":  # a damaged store's log may hold its newest changes
            if (old := Path(f"{path}{suffix}")).exists():
                _keep(old, Path(f"{kept}{suffix}"))
        for suffix in "-wal", "-shm", "-journal":
            Path(f"{path}{suffix}").unlink(missing_ok=True)
        files.put_in_place(draft, path)


def _set_aside(path: Path, kept: Path) -> None:
    """Moves a file to where replaced files are kept."""
    _copy_file(path, kept)
    path.unlink()


def _replace_on_postgresql(
    store: Store, new: Path, revision: str, kept: Path, inspect: _Inspect
) -> None:
    from circulation.store.postgresql import snapshots  # needs the optional driver

    with store.writing() as db:
        if snapshots.is_in_use(db):
            raise _in_use_error(store.name)
        snapshots.be_patient(db)
        if store.revision():
            kept.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            snapshot.take(store, kept)
        try:
            inspect(kept if kept.exists() else None)
            if kept.exists():
                snapshots.drop(db, kept)
            snapshots.load(store, db, new, revision)
        except BaseException:
            snapshot.remove(kept)
            raise


@contextmanager
def _exclusive_use(path: Path) -> Iterator[None]:
    """Locks a SQLite file, or raises if any other connection has it open.

    SQLite leaves write-ahead mode only for a connection that is the file's last.
    """
    with ExitStack() as held:
        if path.exists():
            try:
                db = held.enter_context(closing(sqlite3.connect(path, timeout=0.5)))
                db.execute("PRAGMA journal_mode = DELETE")
                db.execute("BEGIN EXCLUSIVE")
            except sqlite3.Error as error:
                if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
                    raise _in_use_error(str(path)) from None
        yield


def _keep(path: Path, kept: Path) -> None:
    kept.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with suppress(OSError):
        return kept.hardlink_to(path)  # takes no room, and so works on a disk that is nearly full
    return _copy_file(path, kept)


def _copy_file(source: Path, path: Path) -> None:
    with _draft_of(source, path) as draft:
        files.put_in_place(draft, path)


@contextmanager
def _draft_of(source: Path, path: Path) -> Iterator[Path]:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with files.draft_of(path) as draft:
        yield shutil.copyfile(source, draft)


def _in_use_error(name: str) -> BackupError:
    return BackupError(f"{name} is in use. Stop every server, kiosk and desk that has it open.")
