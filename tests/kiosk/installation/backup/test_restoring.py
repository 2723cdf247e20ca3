import json
import random
import shutil
import sqlite3
from contextlib import closing
from zipfile import ZipFile

import pytest

from backend_client.backend import granted
from circulation.errors import LendpointError
from circulation.operations.lending import Checkout
from circulation.operations.signing_in import Identify
from circulation.store.database import Store
from kiosk.installation.backup import archive
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.backup.making import back_up
from kiosk.installation.backup.restoring import RestoreOptions, restore
from kiosk.installation.instance import FolderInUseError, sole_use
from kiosk.installation.wiring import Installation
from tests.library import lendpoint
from tests.released.sets import records

#: What a restore itself adds to, or ends.
TOUCHED = {"audit": [], "changes": [], "sessions": []}


def held(folder):
    found = records(folder / "library.db") | TOUCHED
    del found["library"][0]["last_serial"]  # it skips ahead
    return found


def on_disk(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock")
    return {path: path.read_bytes() for path in files}


def lend(here, facts):
    with closing(here.operator_backend(lambda: facts.written)) as desk:
        granted(desk.call(Checkout(facts.card, facts.free)))


def sql(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(statement)
    return path


def repacked(file, change):
    with ZipFile(file) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    manifest = json.loads(parts["lendpoint-backup.json"])
    change(parts, manifest)
    with ZipFile(file, "w") as new:
        for name, data in (parts | {"lendpoint-backup.json": json.dumps(manifest)}).items():
            new.writestr(name, data)


def test_everything_goes_back_and_what_it_replaces_is_kept(here, facts):
    folder, templates = here.folder, here.templates_folder
    (templates / "overdue.txt").unlink()
    file, then, settings = back_up(here).file, held(folder), (folder / "lendpoint.toml").read_text()
    lend(here, facts)
    now = held(folder)
    for path in templates / "fine.txt", templates / "overdue.txt", folder / "lendpoint.toml":
        path.write_text("[spoilt")

    ran = lendpoint(folder, "restore", file, "--json")

    kept = folder / ran.json["replaced"]
    assert (ran.err, held(folder), held(kept)) == ("", then, now)
    assert (folder / "lendpoint.toml").read_text() == settings
    assert "spoilt" not in (templates / "fine.txt").read_text()
    assert not (templates / "overdue.txt").exists()
    names = "lendpoint.toml", "templates/fine.txt", "templates/overdue.txt"
    assert {(kept / name).read_text() for name in names} == {"[spoilt"}
    restore(folder, kept / "library.db", RestoreOptions())
    assert held(folder) == now


def test_a_logo_and_an_authority_come_back_but_nothing_is_written_outside(here, tmp_path):
    (here.folder / "crest.png").write_text("a crest")
    (outside := tmp_path / "mail.pem").write_text("an authority")
    settings = f'[library]\nlogo = "crest.png"\n[mail]\nca_file = "{outside}"'
    (here.folder / "lendpoint.toml").write_text(settings)
    file = back_up(Installation.load(here.folder), with_key=True).file
    outside.unlink()

    restore(new := tmp_path / "new", file, RestoreOptions())

    assert ((new / "crest.png").read_text(), outside.exists()) == ("a crest", False)
    with ZipFile(file) as saved:
        assert saved.read("mail-authority.pem") == b"an authority"


@pytest.mark.parametrize("spoilt", [b"", b"Dear diary" * 1000, None], ids=["empty", "text", "cut"])
def test_a_ruined_store_is_replaced_and_kept_all_the_same(here, spoilt):
    file, then, store = back_up(here).file, held(here.folder), here.folder / "library.db"
    store.write_bytes(spoilt := store.read_bytes()[:50_000] if spoilt is None else spoilt)
    kept = restore(here.folder, file, RestoreOptions()).kept
    assert (held(here.folder), (kept / "library.db").read_bytes()) == (then, spoilt)


def cut_short(file, _):
    file.write_bytes(file.read_bytes()[:-100])


def another_zip(file, _):
    with ZipFile(file, "w") as other:
        other.writestr("holiday.jpg", "sand")


def as_bare(statement):
    return lambda file, store: sql(shutil.copy(store, file), statement)


def with_change(change):
    return lambda file, _: repacked(file, change)


REFUSED = {
    "damaged, or was cut short": cut_short,
    "is not a Lendpoint backup": lambda file, _: file.write_text("card,name\n"),
    r"not a Lendpoint backup\.": another_zip,
    "not a Lendpoint backup.$": as_bare("DROP TABLE library"),
    "is not a Lendpoint": with_change(
        lambda _, manifest: manifest["parts"].update(
            {"templates/../../x": {"size": 0, "sha256": ""}}
        )
    ),
    "its lendpoint.toml is not as it was saved": with_change(
        lambda parts, _: parts.update({"lendpoint.toml": "# edited"})
    ),
    "list of contents cannot be read": with_change(lambda _, manifest: manifest.pop("made")),
    "MB free": with_change(lambda _, manifest: manifest["parts"]["library.db"].update(size=2**60)),
    r"newer Lendpoint \(backup format 2": with_change(lambda _, m: m.update(format=2, kind="new")),
    r"newer Lendpoint \(format 9999": as_bare("UPDATE alembic_version SET version_num = '9999'"),
    r"zip is damaged \(": lambda file, store: file.write_bytes(store.read_bytes()[:200_000]),
    "backup of another library": as_bare("UPDATE library SET uid = 'other'"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_damaged_or_foreign_backup_is_refused_and_nothing_changes(here, cause):
    REFUSED[cause](file := back_up(here).file, here.folder / "library.db")
    before = on_disk(here.folder)
    with pytest.raises(LendpointError, match=cause):
        restore(here.folder, file, RestoreOptions())
    assert on_disk(here.folder) == before


def test_a_changed_byte_is_noticed_or_changes_nothing(kiosk, tmp_path):
    whole = archive.read(file := back_up(kiosk).file)
    data, chance, noticed = file.read_bytes(), random.Random(9), 0
    for _ in range(300):
        spoilt = bytearray(data)
        spoilt[chance.randrange(len(data))] ^= chance.randrange(1, 256)
        file.write_bytes(spoilt)
        try:
            assert archive.read(file) == whole  # such as a date in the zip's own headers
        except BackupError:
            noticed += 1
    assert noticed > 200


def test_it_is_refused_while_a_kiosk_or_a_server_runs(here):
    file = back_up(here).file
    before = on_disk(here.folder)
    with sole_use(here.folder), pytest.raises(FolderInUseError, match=r"A kiosk \(process"):
        restore(here.folder, file, RestoreOptions())
    with closing(Store.open(here.database_url)):
        ran = lendpoint(here.folder, "restore", file)
    assert (ran.code, "library.db is in use" in ran.err) == (1, True)
    assert on_disk(here.folder) == before


def test_check_verifies_and_changes_nothing(here, tmp_path):
    file = back_up(here).file
    ran = lendpoint(tmp_path / "none", "restore", "--check", file)
    assert "is sound. It holds 10 copies, 4 members and 7 loans" in ran.out
    assert not (tmp_path / "none").exists()


def test_a_new_machine_needs_the_key_or_to_be_told_to_do_without(here, facts, tmp_path):
    file = back_up(here, key_to=(key := tmp_path / "safe.key")).file
    (wrong := tmp_path / "wrong.key").write_text("ab" * 32)
    new = tmp_path / "new"
    for choices, why in (
        (RestoreOptions(), "Give --key FILE, or --without-key"),
        (RestoreOptions(key=wrong), "is not the key to this backup"),
        (RestoreOptions(key=tmp_path / "absent"), "no key can be read"),
    ):
        with pytest.raises(BackupError, match=why):
            restore(new, file, choices)
    assert (on_disk(new), (tmp_path / "absent").exists()) == ({}, False)
    assert (
        restore(new, file, RestoreOptions(without_key=True)).lacks_key
        == new / "keys" / "library.key"
    )
    (new / "keys").mkdir()
    shutil.copy(wrong, new / "keys" / "library.key")

    done = restore(new, file, RestoreOptions(key=key))

    assert (done.lacks_key, (done.kept / "library.key").read_text()) == (None, wrong.read_text())
    with closing(Installation.load(new).operator_backend(lambda: facts.written)) as desk:
        assert granted(desk.call(Identify(facts.id))).card == facts.card


def test_an_empty_library_gives_way_and_a_used_one_only_when_told(here, new_library):
    file, empty, used = back_up(here, with_key=True).file, new_library(), new_library()
    used.member()
    for each, choices in (empty, RestoreOptions()), (used, RestoreOptions(other_library=True)):
        each.close()
        restore(each.folder, file, choices)
        assert held(each.folder) == held(here.folder)


def test_a_trial_in_a_spare_folder_never_reaches_the_real_store(here, facts, tmp_path):
    (here.folder / "lendpoint.toml").write_text(f'[database]\nurl = "{here.database_url}"')
    file, then = back_up(here, with_key=True).file, held(here.folder)
    lend(here, facts)
    now = held(here.folder)
    with pytest.raises(BackupError, match="Give --settings for the first"):
        restore(tmp_path / "trial", file, RestoreOptions())
    restore(tmp_path / "trial", file, RestoreOptions(settings=False))
    assert (held(tmp_path / "trial"), held(here.folder)) == (then, now)
    restore(tmp_path / "meant", file, RestoreOptions(settings=True))
    assert held(here.folder) == then


def test_a_kiosks_backup_and_a_librarys_are_not_taken_for_each_other(here, kiosk):
    for source, target in (here, kiosk), (kiosk, here):
        file = back_up(source).file
        before = on_disk(target.folder)
        for choices in RestoreOptions(), RestoreOptions(settings=False, other_library=True):
            with pytest.raises(BackupError, match=r"This is (a|the) "):
                restore(target.folder, file, choices)
        assert on_disk(target.folder) == before
