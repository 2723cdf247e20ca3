from contextlib import closing

import psycopg
import pytest

from circulation.errors import StoreError
from circulation.operations.checking import Check
from circulation.store import feed
from circulation.store.database import Store
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.backup.making import back_up
from kiosk.installation.backup.restoring import RestoreOptions, restore
from kiosk.installation.wiring import Installation
from tests.kiosk.installation.backup.test_restoring import held, lend, sql
from tests.library import lendpoint


@pytest.fixture
def server(here, postgres_url, tmp_path):
    """The library, moved to PostgreSQL by way of a backup."""
    (folder := tmp_path / "server").mkdir()
    (folder / "lendpoint.toml").write_text(f'[database]\nurl = "{postgres_url}"')
    restore(folder, back_up(here, with_key=True).file, RestoreOptions(settings=False))
    return Installation.load(folder)


def test_a_library_comes_back_whole_on_either_kind_of_store(here, server, facts, tmp_path):
    file = back_up(server, with_key=True).file
    restore(tmp_path / "file", file, RestoreOptions(settings=False))
    assert held(tmp_path / "file") == held(here.folder)
    assert len(lendpoint(tmp_path / "file", "search", "海鸟", "--json").json) == 1

    lend(server, facts)
    with closing(Store(server.database_url)) as store, store.reading() as db:
        cursor = feed.cursor(db)
        with pytest.raises(BackupError, match="is in use"):
            restore(server.folder, file, RestoreOptions())
    kept = restore(server.folder, file, RestoreOptions()).kept

    assert len(held(kept)["loans"]) == len(held(here.folder)["loans"]) + 1
    lend(server, facts)  # it is on the shelf again, and new rows get new ids
    with closing(Store(server.database_url)) as store, store.reading() as db:
        assert (feed.since(db, cursor, 100), feed.since(db, feed.cursor(db), 100)) == (None, [])
    with closing(server.operator_backend(lambda: facts.written)) as desk:
        assert desk.call(Check()) == ()
    assert len(lendpoint(server.folder, "search", "vautrin", "--json").json) == 10


def test_a_restore_that_fails_half_way_leaves_the_database_as_it_was(here, server, facts):
    lend(server, facts)
    spoilt = sql(here.folder / "library.db", "UPDATE loans SET due = 'some day'")
    with pytest.raises(StoreError, match="date"):
        restore(server.folder, spoilt, RestoreOptions())
    with psycopg.connect(server.database_url) as db:
        assert db.execute("SELECT count(*) FROM loans").fetchone() == (8,)
    assert not list(server.folder.glob("backups/*"))
