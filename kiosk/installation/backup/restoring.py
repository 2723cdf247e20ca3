"""Restores a backup. All that could refuse it is asked before anything is replaced."""

import errno
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from circulation.engine.idempotency import IDS_KEPT
from circulation.errors import StoreError, WrongCallError
from circulation.store import snapshot
from circulation.store.database import Store
from kiosk.installation.backup import archive, journals, keys
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.backup.contents import Contents, unpack
from kiosk.installation.backup.continuity import CarriedOver, Continuity
from kiosk.installation.backup.making import STAMP, named_files, templates_in, workroom
from kiosk.installation.backup.replacing import (
    replace_database,
    replace_file,
    replace_on_server,
    set_aside,
)
from kiosk.installation.instance import sole_use
from kiosk.installation.settings import Settings, load_settings, overridden
from kiosk.installation.wiring import Installation

_DISK_FAULTS = {
    errno.EROFS: "its disk is read-only. Make it writable",
    errno.ENOSPC: "its disk is full. Make room",
    errno.EDQUOT: "this user's disk quota is full. Make room",
}


@dataclass(frozen=True)
class Choices:
    #: Whether to restore the settings. None does, unless they would move the store.
    settings: bool | None = None
    key: Path | None = None
    without_key: bool = False
    other_library: bool = False
    #: Whether to send a kiosk's saved events. None does, where a repeat can do no harm.
    unsent: bool | None = None


@dataclass(frozen=True)
class Restored:
    contents: Contents
    #: The folder that holds what was replaced, if anything was.
    kept: Path | None
    #: Where the key to its eyes and linked IDs should be, if it is not there.
    lacks_key: Path | None
    #: None where the backup holds nothing that could have been withdrawn.
    carried: CarriedOver | None


def restore(folder: Path, file: Path, choices: Choices) -> Restored:
    """The store keeps the backup's format until it is next opened, so an upgrade can be undone."""
    with _naming_the_disk(folder), sole_use(folder, "A restore"), workroom(folder) as room:
        contents = unpack(file, room)
        now = datetime.now(UTC)
        while (kept := folder / "backups" / f"replaced-{now:{STAMP}}").exists():
            now += timedelta(seconds=1)
        if choices.settings is not False and contents.part(archive.SETTINGS):
            before, after = _with_saved_settings(folder, room)
        else:
            before = after = Installation.load(folder)
        _must_belong(before, after, contents, choices)
        key = _key(after, contents, choices)
        carried: CarriedOver | None
        try:
            if contents.library:
                carried = _restore_library(after, contents.room, contents.library, kept, choices)
            else:
                carried = _restore_kiosk(after, contents, kept, choices)
                _restore_kiosk_key(before, after, contents, kept)
            if key and keys.id_in(key) != keys.id_in(keys.key_file(after)):
                replace_file(key, keys.key_file(after), kept / archive.KEY)
            if not contents.is_bare:
                _restore_files(after, contents, kept, with_settings=after is not before)
        finally:
            with suppress(OSError):
                kept.rmdir()  # only if it is empty
        lacking = None if keys.has(after, contents.key_id) else keys.key_file(after)
        return Restored(contents, kept if kept.exists() else None, lacking, carried)


@contextmanager
def _naming_the_disk(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in _DISK_FAULTS:
            raise
        raise BackupError(
            f"Cannot restore into {folder}: {_DISK_FAULTS[error.errno]}, or give --data a folder "
            "on another disk."
        ) from None


def _with_saved_settings(folder: Path, room: Path) -> tuple[Installation, Installation]:
    """The installation as it is, and as it will be."""
    try:
        after = Installation(folder, load_settings(room))
    except WrongCallError as error:
        why = str(error).replace(str(room / archive.SETTINGS), "the backup")
        raise BackupError(f"{why}\nGive --no-settings to restore the rest.") from None
    try:
        return Installation.load(folder), after
    except WrongCallError:  # broken settings may be the very reason for the restore
        return Installation(folder, Settings(**overridden({}))), after


def _must_belong(
    before: Installation, after: Installation, contents: Contents, choices: Choices
) -> None:
    was, will_be = before.settings.backend.url, after.settings.backend.url
    if bool(will_be) == bool(contents.library):
        raise BackupError(
            "This is a library's backup, and backend.url makes this machine a server's kiosk."
            if will_be
            else "This is a kiosk's backup, and backend.url is not set here."
        )
    with closing(Store(before.database_url)) as old, closing(Store(after.database_url)) as new:
        is_new_machine = not was and old.is_missing()
        if was != will_be and not (is_new_machine or choices.other_library):
            raise _foreign(f"a kiosk of {will_be}" if will_be else "a library", was or old.name)
        # Or a backup that is tried out in a spare folder would overwrite the real library.
        if contents.library and old.name != new.name and choices.settings is None:
            raise BackupError(
                f"The backup's settings put the store in {new.name}, and this folder's in "
                f"{old.name}. Give --settings for the first, or --no-settings for the second."
            )


def _restore_library(
    here: Installation, room: Path, library: snapshot.Summary, kept: Path, choices: Choices
) -> CarriedOver:
    new = room / archive.STORE

    def inspect(replaced: Path | None) -> None:
        old = None
        with suppress(StoreError):  # too damaged to say whose it is
            old = replaced and snapshot.summary(replaced)
        is_other = old and old.uid != library.uid
        if old and is_other and (old.copies or old.members) and not choices.other_library:
            raise _foreign("another library", f"the one in {store.name}")
        continuity.carry_over(new, replaced if old and not is_other else None)

    with closing(Store(here.database_url)) as store:
        continuity = Continuity(here.witness_file, store.name, here.settings.library.zone)
        if store.is_embedded:
            inspect(None if store.is_missing() else store.path)
            replace_database(new, store.path, kept / archive.STORE)
        else:
            replace_on_server(store, new, library.revision, kept / archive.STORE, inspect)
    continuity.tell_witness()
    return continuity.carried


def _key(here: Installation, contents: Contents, choices: Choices) -> Path | None:
    """The key to put in place, if there is one."""
    if choices.key and not keys.id_in(choices.key):
        raise BackupError(f"--key: no key can be read from {choices.key}.")
    if choices.key and contents.key_id not in ("", keys.id_in(choices.key)):
        raise BackupError(f"--key: {choices.key} is not the key to this backup.")
    key = choices.key or contents.part(archive.KEY)
    if not (key or choices.without_key or keys.has(here, contents.key_id)):
        raise BackupError(
            "The backup's eyes and linked IDs need the library's key, which is neither in it nor "
            f"in {keys.key_file(here)}. Give --key FILE, or --without-key to restore all the same."
        )
    return key


def _restore_kiosk(
    here: Installation, contents: Contents, kept: Path, choices: Choices
) -> CarriedOver | None:
    names = [archive.SIP2] if contents.part(archive.SIP2) else []
    carried = journals.carry_over_links(contents.room, here.folder) if names else None
    if not journals.is_still_here(contents.room, here.folder):
        is_recent = datetime.now(UTC) - contents.made < IDS_KEPT - timedelta(days=1)
        tells_repeats = is_recent and not here.settings.backend.is_sip2
        if contents.unsent and choices.unsent is None and not tells_repeats:
            raise BackupError(
                f"The backup holds {contents.unsent:,} events that the kiosk may have sent since, "
                "and the server could not tell a repeat. If the kiosk never reached it after "
                f"{contents.made.astimezone():%Y-%m-%d %H:%M}, give --unsent. Else --no-unsent."
            )
        journals.merge(contents.room, here.folder, with_saved=choices.unsent is not False)
        names.insert(0, archive.JOURNAL)
    for name in names:
        replace_database(contents.room / name, here.folder / name, kept / name)
    return carried


def _restore_kiosk_key(
    before: Installation, after: Installation, contents: Contents, kept: Path
) -> None:
    """A key that is in use with this token stays, since it may have claimed it after the backup."""
    saved, live = contents.part(archive.KIOSK_KEY), keys.id_in(after.kiosk_key)
    is_in_use = live and before.settings.backend.token == after.settings.backend.token
    if saved and not is_in_use and keys.id_in(saved) != live:
        replace_file(saved, after.kiosk_key, kept / archive.KIOSK_KEY)


def _restore_files(
    here: Installation, contents: Contents, kept: Path, *, with_settings: bool
) -> None:
    room = contents.room
    saved = templates_in(room)
    for name in saved:
        replace_file(room / name, here.folder / name, kept / name)
    for name in set(templates_in(here.folder)) - set(saved):
        set_aside(here.folder / name, kept / name)
    if with_settings:
        replace_file(
            room / archive.SETTINGS, here.folder / archive.SETTINGS, kept / archive.SETTINGS
        )
        for name, path in named_files(here).items():
            is_ours = here.folder.resolve() in path.resolve().parents
            if is_ours and (part := contents.part(name)):
                replace_file(part, path, kept / name)


def _foreign(whose: str, here: str) -> BackupError:
    return BackupError(
        f"This is the backup of {whose}, and this folder is for {here}. "
        "Give --other-library if you mean to replace it."
    )
