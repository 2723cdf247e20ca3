"""No checkpoint runs beside a write, which is what SQLite's WAL-reset bug needs."""

from contextlib import closing

import pytest

from circulation.errors import StoreError
from circulation.store import sqlite_file
from circulation.store.database import Store, sqlite_url
from circulation.store.write_lock import write_lock


@pytest.fixture
def stores(tmp_path):
    url = sqlite_url(tmp_path / "shared.db")
    with closing(Store(url)) as one, closing(Store(url)) as other:
        one.create_file()
        with one.writing() as db:
            db.exec_driver_sql("CREATE TABLE notes (text)")
        yield one, other


def test_the_log_is_not_checkpointed_while_another_connection_writes(stores):
    one, other = stores
    before = one.path.read_bytes()
    with one.writing():
        other.empty_log()  # SQLite alone would give up on its write lock, and checkpoint without
        assert one.path.read_bytes() == before
    other.empty_log()
    assert one.path.read_bytes() != before


def test_the_lock_is_held_through_the_commit_and_so_through_its_checkpoint(stores):
    one, _ = stores
    kept_out = []

    def try_the_lock(statement):
        try:
            with write_lock(one.path, 0):
                pass
        except StoreError:
            kept_out.append(statement)

    with one.writing() as db:
        db.exec_driver_sql("INSERT INTO notes VALUES (zeroblob(5000000))")
        db.connection.dbapi_connection.set_trace_callback(try_the_lock)
    assert kept_out == ["COMMIT"]
    assert one.path.stat().st_size > 5_000_000


def test_a_writer_gives_up_on_a_lock_that_is_kept_and_writes_once_it_is_free(stores, monkeypatch):
    monkeypatch.setattr(sqlite_file, "BUSY_SECONDS", 0.05)
    one, _ = stores
    with write_lock(one.path, 0), pytest.raises(StoreError, match="keeps it locked"), one.writing():
        pass
    with one.writing() as db:
        assert db.exec_driver_sql("INSERT INTO notes VALUES (1)").rowcount == 1
