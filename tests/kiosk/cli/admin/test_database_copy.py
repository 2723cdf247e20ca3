from contextlib import closing
from types import SimpleNamespace

import pytest

from backend_client.backend import granted
from backend_client.local import LocalBackend
from circulation.errors import StoreError
from circulation.operations.checking import Check
from circulation.operations.fines import ChargeForDamage, SettleFine
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Return
from circulation.operations.search import Search
from circulation.operations.signing_in import SignIn
from circulation.operations.subjects import SaveSubject, Subject
from circulation.operations.titles import SaveTitle, Title
from circulation.store.database import Store
from circulation.store.postgresql import copying, loading
from circulation.store.tables import metadata
from tests.circulation.asking import lend, nightly
from tests.circulation.plain_sql import damage, query

_TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"


@pytest.fixture
def used(library):
    """With a kiosk, a late loan, a hold, a payment, and a subject that is below a later one."""
    kiosk = "INSERT INTO kiosks (name, token_hash, added_at)"
    damage(library, f"{kiosk} VALUES ('Lobby', 'abc', '2027-03-01 10:00:00.000000')")
    library.member("Zoë 王\\N", card="ZOE", pin="4321")
    below, above = (library.do(SaveSubject(Subject(name))).id for name in ("Novels", "Literature"))
    damage(library, f"UPDATE subjects SET parent_id = {above} WHERE id = {below}")
    title = library.title("Les Misérables", authors=("Hugo",), description="a\tb\nc")
    lend(library, "ZOE", title, barcode="BOOK")
    library.do(HoldCopy(library.member(), "BOOK"))
    library.do(SettleFine(library.do(ChargeForDamage(1, 500)).id, "payment", 200))
    nightly(library.at("2027-05-02"))
    return library


@pytest.fixture
def target(postgres_url):
    return SimpleNamespace(url=postgres_url, on_postgresql=True)


def copy(library, target):
    with closing(Store.open(library.url)) as old, closing(Store(target.url)) as new:
        return copying.copy_library(old, new)


def test_a_copied_library_is_whole_and_carries_on(used, target, postgres):
    [(last_notice,)] = query(used, "SELECT max(id) FROM notices")
    damage(used, f"DELETE FROM notices WHERE id = {last_notice}")
    ran = used.run("database", "copy", target.url)
    assert (ran.code, ran.err) == (0, "")
    assert "1 title, 1 copy, 2 members and 1 loan" in ran.out
    assert "[database]" in ran.out
    assert postgres.password not in ran.out
    counts = [f"SELECT count(*) FROM {name}" for name in metadata.tables]
    for sql in *counts, "SELECT name, token_hash FROM kiosks", "SELECT name FROM members":
        assert query(target, sql) == query(used, sql), sql

    options = {"operator": True, "clock": lambda: used.now}
    with closing(LocalBackend(target.url, used.zone, "Desk", **options)) as moved:
        assert [found.title for found in moved.call(Search("miser hugo"))] == ["Les Misérables"]
        assert granted(moved.call(SaveTitle(Title("Another")))).id == 2
        assert granted(moved.call(Return("BOOK"))).item.status == "on_hold_shelf"
        assert moved.call(Check()) == ()
        assert granted(moved.call(SignIn("ZOE", "4321"))).name == "Zoë 王\\N"
    assert query(target, "SELECT max(id) FROM notices") == [(last_notice + 1,)]
    assert query(target, "SELECT 1 FROM changes WHERE transaction_id IS NOT NULL")


def test_a_database_that_holds_anything_is_refused(library, target):
    query(target, "CREATE SCHEMA payroll; CREATE TABLE payroll.wages (amount integer)")
    ran = library.run("database", "copy", target.url)
    assert ran.code != 0
    assert "is not empty" in ran.err
    assert query(target, _TABLES) == []


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("UPDATE loans SET due = 'soon'", "A value in loans cannot be read"),
        ("UPDATE settlements SET fine_id = 99", "settlements.*foreign key"),
    ],
)
def test_a_damaged_library_is_named_and_leaves_the_database_empty(used, target, script, said):
    damage(used, script)
    with pytest.raises(StoreError, match=said):
        copy(used, target)
    assert query(target, _TABLES) == []


def test_a_copy_that_differs_is_not_kept(used, target, monkeypatch):
    def spoil(db, table, **options):
        db.exec_driver_sql("UPDATE audit SET terminal = 'Elsewhere'")

    monkeypatch.setattr(loading, "number_on", spoil)
    with pytest.raises(StoreError, match="audit differs"):
        copy(used, target)
    assert query(target, _TABLES) == []


def test_a_loan_made_meanwhile_is_wholly_left_out_and_that_is_said(library, target, monkeypatch):
    card, item, copy_in = library.member(), library.copy(), loading.copy_in

    def lend_midway(db, table, *rest):
        if table == "loans":
            library.do(Checkout(card, item))
        copy_in(db, table, *rest)

    monkeypatch.setattr(loading, "copy_in", lend_midway)
    copied = copy(library, target)
    assert (copied.overtaken, copied.rows["loans"]) == (True, 0)
    assert query(target, "SELECT status FROM copies") == [("available",)]


def test_an_address_that_is_not_postgresqls_is_a_wrong_call(library):
    ran = library.run("database", "copy", "mysql://ada:secret@127.0.0.1/library")
    assert ran.code == 2
    assert "postgresql://" in ran.err
    assert "secret" not in ran.err


def test_init_makes_a_library_there_and_it_is_not_copied_again(library, target, postgres):
    ran = library.run("init", "--policy", "basic", database__url=target.url)
    assert ran.code == 0
    assert postgres.password not in ran.out
    assert library.run("check", database__url=target.url).code == 0
    ran = library.run("database", "copy", target.url, database__url=target.url)
    assert (ran.code, "on PostgreSQL already" in ran.err) == (2, True)
