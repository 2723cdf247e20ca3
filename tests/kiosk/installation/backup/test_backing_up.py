import os
import sqlite3
import threading
from contextlib import closing
from datetime import UTC, datetime, timedelta
from zipfile import ZipFile

import pytest

from backend_client.backend import granted
from circulation.errors import DamagedStoreError
from circulation.operations.checking import Check
from circulation.operations.lending import Checkout, Return
from kiosk.installation.backup import archive
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.backup.last_backup import LastBackup, last_backup
from kiosk.installation.backup.making import back_up, scratch_folder
from kiosk.installation.backup.restoring import RestoreOptions, restore
from kiosk.installation.instance import sole_use
from kiosk.installation.wiring import Installation
from tests.library import lendpoint
from tests.released.sets import format_of, unpack


def test_it_holds_the_store_settings_and_templates_but_not_the_key(here):
    ran = lendpoint(here.folder, "backup", "--json")

    said, last = ran.json, last_backup(here.folder)
    assert (said["copies"], said["members"], said["key"]) == (10, 4, "left_out")
    key = (here.folder / "keys" / "library.key").read_bytes().strip()
    with ZipFile(said["file"]) as saved:
        assert {"library.db", "lendpoint.toml", "templates/fine.txt"} <= set(saved.namelist())
        assert not any(key in saved.read(name) for name in saved.namelist())
    assert os.stat(said["file"]).st_mode & 0o777 == 0o600  # noqa: PTH116
    assert (last.file, last.problem) == (said["file"], "")
    assert datetime.now(UTC) - last.made < timedelta(minutes=5)


def test_one_made_while_a_kiosk_lends_is_of_a_single_moment(here, facts, tmp_path):
    stop, lending = threading.Event(), threading.Event()

    def lend():
        with closing(here.operator_backend(lambda: facts.written)) as desk:
            while not stop.is_set():
                granted(desk.call(Checkout(facts.card, facts.free)))
                granted(desk.call(Return(facts.free)))
                lending.set()

    (thread := threading.Thread(target=lend)).start()
    try:
        assert lending.wait(30)
        with sole_use(here.folder):
            made = back_up(here, with_key=True)
        assert thread.is_alive()
    finally:
        stop.set()
        thread.join()
    restore(tmp_path / "new", made.file, RestoreOptions())
    with closing(
        Installation.load(tmp_path / "new").operator_backend(lambda: facts.written)
    ) as new:
        assert new.call(Check()) == ()
    assert made.library.loans > 7


def test_only_the_oldest_of_this_librarys_own_are_deleted(here):
    first = back_up(here).file
    folder, series = first.parent, first.name.rpartition("-")[0]
    first.unlink()
    # The last is from a clock that was far ahead.
    old, newer, ahead = (folder / f"{series}-{year}0101T000000Z.zip" for year in (2001, 2002, 2999))
    before, since = folder / "library-format-0001.db", folder / "library-format-0002.db"
    others = [folder / "library-00000000-20010101T000000Z.zip", folder / f"{series}-mine.zip"]
    for age, path in enumerate([ahead, newer, since, *others, old, before]):
        path.touch()
        os.utime(path, (1e9 - age, 1e9 - age))

    made = back_up(Installation(here.folder, keeping(here, 2)))

    assert set(folder.iterdir()) == {made.file, newer, since, *others}
    assert back_up(here, keep=1).file.exists()
    assert not newer.exists()


def keeping(here, number):
    backup = here.settings.backup.model_copy(update={"keep": number})
    return here.settings.model_copy(update={"backup": backup})


def test_a_damaged_store_makes_no_backup_and_deletes_none(here):
    good = back_up(here).file
    with closing(sqlite3.connect(store := here.folder / "library.db")) as db:
        (page,) = db.execute("SELECT rootpage FROM sqlite_master WHERE name = 'loans'").fetchone()
    with store.open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 4096)

    with pytest.raises(DamagedStoreError, match=f"{store} is damaged"):
        back_up(here, keep=1)

    last = last_backup(here.folder)
    assert (list(good.parent.iterdir()), last.file) == ([good], str(good))
    assert "is damaged" in last.problem


def test_one_that_does_not_read_back_is_not_kept(here, monkeypatch):
    def as_a_failing_disk(file, *_):
        os.pwrite(file, b"rot", 2000)

    monkeypatch.setattr(archive.os, "posix_fadvise", as_a_failing_disk)
    with pytest.raises(BackupError, match="damaged"):
        back_up(here)
    assert (list((here.folder / "backups").iterdir()), last_backup(here.folder).made) == ([], None)


def test_an_unplugged_disk_is_named_and_not_made_up(here, tmp_path):
    with pytest.raises(BackupError, match=r"usb/lendpoint: No such file.*mounted"):
        back_up(here, tmp_path / "usb" / "lendpoint")
    assert not (tmp_path / "usb").exists()


def test_two_never_run_at_once(here):
    with scratch_folder(here.folder), pytest.raises(BackupError, match="under way"):
        back_up(here)


def test_the_key_is_saved_apart_but_never_over_another_and_never_a_wrong_one(here, tmp_path):
    key, safe = here.folder / "keys" / "library.key", tmp_path / "safe.key"
    for _ in range(2):
        back_up(here, key_to=safe)
    assert (safe.read_text(), safe.stat().st_mode & 0o777) == (key.read_text(), 0o600)
    safe.write_text(other := "ab" * 32)
    with pytest.raises(BackupError, match="holds something else"):
        back_up(here, key_to=safe)
    assert safe.read_text() == other
    key.write_text(other)
    with pytest.raises(BackupError, match="is not the key to this library"):
        back_up(here, with_key=True)


def test_an_older_store_is_saved_as_it_is(tmp_path):
    old = unpack("0.1.0", tmp_path).library
    assert back_up(Installation.load(old)).library.revision == "0002"
    assert format_of(old / "library.db") == "0002"


@pytest.mark.parametrize(
    "noted", ["", "[]", '{"made": 7}', '{"made": "soon"}', "[" * 50_000], ids=len
)
def test_a_spoilt_note_reads_as_no_backup(tmp_path, noted):
    (tmp_path / "last-backup.json").write_text(noted)
    assert last_backup(tmp_path) == last_backup(tmp_path / "nowhere") == LastBackup()
