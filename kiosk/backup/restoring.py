"""Restores a backup. All that could refuse it is asked before anything is replaced."""

from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from circulation.engine.once import IDS_KEPT
from circulation.errors import StoreError, WrongCallError
from circulation.store import snapshot
from circulation.store.database import Store
from kiosk.backup import archive, journals, keys
from kiosk.backup.archive import BackupError
from kiosk.backup.contents import Contents, unpack
from kiosk.backup.continuity import carry_over
from kiosk.backup.making import STAMP, templates_in, workroom
from kiosk.backup.replacing import replace_database, replace_file, replace_on_server, set_aside
from kiosk.instance import sole_use
from kiosk.settings import Settings, load_settings
from kiosk.wiring import Installation


@dataclass(frozen=True)
class Choices:
    #: Whether to restore the settings. None does, unless they would move the store.
    settings: bool | None = None
    key: Path | None = None
    without_key: bool = False
    other_library: bool = False


@dataclass(frozen=True)
class Restored:
    contents: Contents
    #: The folder that holds what was replaced, if anything was.
    kept: Path | None
    warnings: list[str]


def restore(folder: Path, file: Path, choices: Choices) -> Restored:
    """The store keeps the backup's format until it is next opened, so an upgrade can be undone."""
    with sole_use(folder, "A restore"), workroom(folder) as room:
        contents = unpack(file, room)
        now = datetime.now(UTC)
        while (kept := folder / "backups" / f"replaced-{now:{STAMP}}").exists():
            now += timedelta(seconds=1)
        if choices.settings is not False and contents.part(archive.SETTINGS):
            before, after = _with_saved_settings(folder, room)
        else:
            before = after = Installation.load(folder)
        _must_belong(before, after, contents, choices)
        try:
            if contents.library:
                warnings = _restore_library(after, contents, contents.library, kept, choices)
            else:
                warnings = _restore_journal(after, contents, kept)
            if not contents.is_bare:
                _restore_files(after, contents, kept, with_settings=after is not before)
        finally:
            with suppress(OSError):
                kept.rmdir()  # only if it is empty
        return Restored(contents, kept if kept.exists() else None, warnings)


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
        return Installation(folder, Settings()), after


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
    here: Installation, contents: Contents, library: snapshot.Summary, kept: Path, choices: Choices
) -> list[str]:
    new, key = contents.room / archive.STORE, _key(here, contents, library.key_id, choices)

    def inspect(replaced: Path | None) -> None:
        old = None
        with suppress(StoreError):  # too damaged to say whose it is
            old = replaced and snapshot.summary(replaced)
        is_other = old and old.uid != library.uid
        if old and is_other and (old.copies or old.members) and not choices.other_library:
            raise _foreign("another library", f"one of {old.copies:,} copies in {store.name}")
        carry_over(new, replaced if old and not is_other else None)

    with closing(Store(here.database_url)) as store:
        if store.is_embedded:
            inspect(None if store.is_missing() else store.path)
            replace_database(new, store.path, kept / archive.STORE)
        else:
            replace_on_server(store, new, library.revision, kept / archive.STORE, inspect)
    if key and keys.id_in(key) != keys.id_in(keys.key_file(here)):
        replace_file(key, keys.key_file(here), kept / archive.KEY)
    if library.key_id in ("", keys.id_in(keys.key_file(here))):
        return []
    return [
        f"Eyes and linked IDs will not work until their key is in {keys.key_file(here)}. "
        "If it is lost for good: lendpoint eye erase-all --yes"
    ]


def _key(here: Installation, contents: Contents, needed: str, choices: Choices) -> Path | None:
    """The key to put in place, if there is one."""
    if choices.key and not keys.id_in(choices.key):
        raise BackupError(f"--key: no key can be read from {choices.key}.")
    if choices.key and needed not in ("", keys.id_in(choices.key)):
        raise BackupError(f"--key: {choices.key} is not the key to this backup.")
    key = choices.key or contents.part(archive.KEY)
    if not (key or choices.without_key or needed in ("", keys.id_in(keys.key_file(here)))):
        raise BackupError(
            "The backup's eyes and linked IDs need the library's key, which is neither in it nor "
            f"in {keys.key_file(here)}. Give --key FILE, or --without-key to restore all the same."
        )
    return key


def _restore_journal(here: Installation, contents: Contents, kept: Path) -> list[str]:
    too_old = datetime.now(UTC) - contents.made > IDS_KEPT - timedelta(days=1)
    if not journals.prepare(contents.room, here.folder, too_old=too_old):
        return []
    name = archive.JOURNAL
    replace_database(contents.room / name, here.folder / name, kept / name)
    if not (too_old and contents.unsent):
        return []
    return [
        f"Its unsent events were left out: a server tells a repeat only for {IDS_KEPT.days} days."
    ]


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
        authority = here.path(here.settings.backend.ca_file).resolve()
        is_ours = here.folder.resolve() in authority.parents
        if is_ours and (pem := contents.part(archive.AUTHORITY)):
            replace_file(pem, authority, kept / archive.AUTHORITY)


def _foreign(whose: str, here: str) -> BackupError:
    return BackupError(
        f"This is the backup of {whose}, and this folder is for {here}. "
        "Give --other-library if you mean to replace it."
    )
