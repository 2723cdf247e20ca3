"""Commands on a data folder whose disk is really read-only, or really full."""

import shutil
import sqlite3
import subprocess
from contextlib import closing

import pytest

from backend_client.offline.journal import Journal
from kiosk.installation.backup.making import back_up
from kiosk.installation.backup.restoring import RestoreOptions, restore
from tests.economies import EXHAUSTIVE
from tests.kiosk.installation.backup.test_kiosks import take_back, unsent
from tests.library import LENDPOINT, Ran, environment
from tests.released.sets import records, unpack

_OWN_MOUNTS = "unshare", "--user", "--map-root-user", "--mount"
_SPOIL = {
    "read-only": 'mount -o remount,ro "$LENDPOINT_DATA"',
    "full": 'cat /dev/zero > "$LENDPOINT_DATA/filler" 2>/dev/null || true',
}


@pytest.fixture(params=_SPOIL)
def on_bad_disk(request, tmp_path):
    """Runs a command with a copy of this data folder, on a small disk that only it can see."""
    (disk := tmp_path / "disk").mkdir()
    mount = 'mount -t tmpfs -o size=8m tmpfs "$LENDPOINT_DATA"'

    def in_own_mounts(script, *arguments):
        command = [*_OWN_MOUNTS, "sh", "-ec", script, *map(str, arguments)]
        ran = subprocess.run(command, env=environment(disk), capture_output=True, text=True)
        return Ran(ran.returncode, ran.stdout, ran.stderr)

    if not shutil.which("unshare") or in_own_mounts(mount).code:
        pytest.skip("this user may not mount a file system in a namespace of its own")

    def run(folder, *arguments):
        script = f'{mount}; cp -r "$0/." "$LENDPOINT_DATA"; {_SPOIL[request.param]}; exec "$@"'
        return in_own_mounts(script, folder, LENDPOINT, *arguments)

    run.fault = request.param
    return run


def test_a_library_is_saved_and_exported_with_what_is_still_in_its_log(on_bad_disk, tmp_path):
    old = unpack("0.2.0", tmp_path)
    here = old.library
    with closing(writer := sqlite3.connect(here / "library.db")):
        with writer:
            writer.execute("UPDATE members SET name = 'Only In The Log' WHERE id = 1")
        crashed = shutil.copytree(here, tmp_path / "crashed", ignore=lambda *_: ["library.db-shm"])
    assert b"Only In The Log" not in (crashed / "library.db").read_bytes()

    saved = on_bad_disk(crashed, "backup", "--to", tmp_path / "stick", "--with-key", "--json")
    exported = on_bad_disk(crashed, "export", "members")  # its format needs an upgrade, too

    assert (exported.code, "Only In The Log" in exported.out) == (0, True), exported.err
    assert "audit trail does not show this" in exported.err
    assert [str(each) for each in (tmp_path / "stick").iterdir()] == [saved.json["file"]]
    restore(tmp_path / "new", next((tmp_path / "stick").iterdir()), RestoreOptions())
    assert records(tmp_path / "new" / "library.db")["members"][0]["name"] == "Only In The Log"


@pytest.mark.parametrize("on_bad_disk", _SPOIL if EXHAUSTIVE else ["read-only"], indirect=True)
def test_a_kiosks_journal_is_listed_and_saved(on_bad_disk, kiosk, tmp_path):
    with closing(Journal(kiosk.folder)) as running:
        running.pending()
        take_back(kiosk.folder, "n" * 32)
        ignored = shutil.ignore_patterns("*-shm")
        crashed = shutil.copytree(kiosk.folder, tmp_path / "crashed", ignore=ignored)

    assert len(on_bad_disk(crashed, "journal", "--json").json) == 4
    assert on_bad_disk(crashed, "backup", "--to", tmp_path / "stick").code == 0

    restore(tmp_path / "new", next((tmp_path / "stick").iterdir()), RestoreOptions())
    assert unsent(tmp_path / "new") == unsent(kiosk.folder)


def test_a_restore_names_the_disk(on_bad_disk, here, tmp_path):
    ran = on_bad_disk(here.folder, "restore", back_up(here, tmp_path / "stick").file)
    said = {"read-only": "its disk is read-only", "full": "disk is too full"}[on_bad_disk.fault]
    assert (ran.code, said in ran.err) == (1, True), ran


@pytest.mark.parametrize("store_kind", ["postgresql"])
def test_a_read_only_postgresql_is_exported(library):
    card = library.member()
    read_only = f"{library.url}?options=-cdefault_transaction_read_only%3Don"
    ran = library.run("export", "members", "--json", database__url=read_only)
    assert ([row["card"] for row in ran.json], "read-only" in ran.err) == ([card], True)
