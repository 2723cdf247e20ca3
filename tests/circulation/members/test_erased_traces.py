"""Plays someone who reads a later backup, or the store itself, to learn whose erased loans were."""

import sqlite3
from collections import defaultdict
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from zipfile import ZipFile

import pytest

from circulation.operations.accounts import GetAccount
from circulation.operations.kiosks import AddKiosk
from circulation.operations.lending import Checkout, Return
from circulation.operations.members import GetMember, RemoveMember, SaveMember
from circulation.operations.self_service import KeepHistory
from circulation.operations.signing_in import SignIn, SignOut
from circulation.store import feed, snapshot
from circulation.store.database import Store, sqlite_url
from circulation.store.migrations import upgrade
from tests.circulation.asking import nightly
from tests.circulation.plain_sql import query

PIN = "4821"
_ERASED = "SELECT id, lent_at, closed_at, limit_then FROM loans WHERE member_id IS NULL"


def suspects(path):
    """For each kind of trace, the members whom it ties to a loan that is nobody's."""
    found = defaultdict(set)
    with closing(sqlite3.connect(path)) as db:
        erased = db.execute(_ERASED).fetchall()
        assert erased
        loans = {("loans", row[0]) for row in erased}
        minutes = {moment[:16] for row in erased for moment in row[1:3]}
        rows = db.execute("SELECT table_name, row_id, changed_at FROM changes ORDER BY id")
        feed_rows = [((table, row_id), at) for table, row_id, at in rows if table != "copies"]
        for place, ((table, member), at) in enumerate(feed_rows):
            # Rows that were sorted share one time, and their order says nothing.
            beside = {row for row, _ in feed_rows[place + 1 : place + 2]} & loans
            if table == "members" and beside and not at.endswith(" 00:00:00.000000"):
                found["order of changes"].add(member)
        for name, naming in {
            "audit": "SELECT done_at, substr(record, 9) FROM audit WHERE record LIKE 'members:%'"
            " UNION SELECT done_at, substr(done_by, 8) FROM audit WHERE done_by LIKE 'member:%'",
            "guesses": "SELECT guessed_at, member_id FROM guesses",
            "right PINs": "SELECT given_at, member_id FROM right_pins WHERE member_id > 0",
            "requests": "SELECT done_at, member_id FROM requests WHERE member_id > 0",
        }.items():
            found[name] = {int(who) for at, who in db.execute(naming) if at[:16] in minutes}
        for who, limit in db.execute("SELECT id, loan_limit FROM members WHERE loan_limit > 0"):
            found["own limit"] |= {who for row in erased if row[3] == limit}
    return {name: members for name, members in found.items() if members}


def backed_up(library, folder):
    made = library.run("backup", "--json")
    with ZipFile(made.json["file"]) as archive:
        return archive.extract("library.db", folder)


def as_it_stands(library, folder):
    with closing(Store.open(library.url)) as store:
        snapshot.take(store, folder / "raw.db")
    return folder / "raw.db"


@pytest.fixture
def ada(library):
    card = library.member(pin=PIN, loan_limit=17)
    library.do(AddKiosk("Lobby", "0" * 64))
    return card


def borrow_and_return(library, card):
    """One book at a kiosk, after a typo, and one at the desk."""
    kiosk, books = library.terminal(), [library.copy(), library.copy()]
    library.now += timedelta(hours=1)
    for request in SignIn(card, "0000"), SignIn(card, PIN), Checkout(card, books[0]), SignOut():
        kiosk.call(request)
    library.do(GetAccount(card))
    library.do(Checkout(card, books[1]))
    library.now += timedelta(hours=1)
    for request in SignIn(card, "0000"), SignIn(card, PIN), *map(Return, books), SignOut():
        kiosk.call(request)
    library.now += timedelta(hours=1)


def test_the_reader_sees_through_loans_that_have_only_lost_their_member(library, ada, tmp_path):
    borrow_and_return(library, ada)
    with closing(sqlite3.connect(raw := as_it_stands(library, tmp_path))) as db, db:
        db.execute("UPDATE loans SET member_id = NULL")
    assert suspects(raw) == {
        key: {1} for key in ("order of changes", "audit", "right PINs", "own limit")
    }


@pytest.mark.parametrize("how", ["own choice", "by staff", "removal"])
def test_erasing_leaves_no_name_in_the_store_or_a_backup(library, ada, tmp_path, how):
    borrow_and_return(library, ada)
    rows_before = query(library, "SELECT count(*) FROM changes WHERE table_name = 'loans'")
    record = replace(library.do(GetMember(ada)), keeps_history=False)
    requests = {"own choice": KeepHistory(ada, False), "by staff": SaveMember(record)}
    library.do(requests.get(how, RemoveMember(ada)))
    # Rows written by the erasure would show which loans were one member's, and when that was.
    assert query(library, "SELECT count(*) FROM changes WHERE table_name = 'loans'") == rows_before
    assert suspects(as_it_stands(library, tmp_path)) == {}


def test_history_that_is_never_kept_is_in_no_backup_and_leaves_the_store_overnight(
    library, ada, tmp_path
):
    library.do(KeepHistory(ada, False))
    with closing(Store.open(library.url)) as store:
        library.copy()
        with store.reading() as db:
            cursor = feed.cursor(db)
        borrow_and_return(library, ada)
        assert suspects(backed_up(library, tmp_path)) == {}
        nightly(library)
        assert suspects(as_it_stands(library, tmp_path)) == {}
        with store.reading() as db:  # a kiosk that was away still hears of all that changed
            assert set(feed.since(db, cursor, 100)) >= {("members", 1), ("loans", 1), ("loans", 2)}
            cursor = feed.cursor(db)
        nightly(library)
        with store.reading() as db:
            assert feed.since(db, cursor, 100) == []


def test_the_upgrade_clears_what_an_erasure_of_0_2_0_left(tmp_path):
    with closing(Store(sqlite_url(path := tmp_path / "old.db"))) as store:
        store.create_file()
        with store.writing() as db:
            upgrade(db, None, "0005")
    with closing(sqlite3.connect(path)) as db, db:
        db.executescript(
            """INSERT INTO kiosks (name, token_hash, added_at) VALUES ('Lobby', '0', '2027-03-01');
            INSERT INTO members (name, name_key, member_class, registered, loan_limit)
            VALUES ('Ada', 'ada', 'adult', '2027-03-01', 17);
            INSERT INTO loans (member_class, copy_id, lent_at, lent_on, lent_by, lent_where, due,
            limit_then, closed_at) VALUES ('adult', 1, '2027-03-01 10:00:00', '2027-03-01',
            'member', 'Lobby', '2027-03-22', 17, '2027-03-02 10:00:00')"""
        )
    assert query_file(path, "SELECT table_name FROM changes") == [("members",), ("loans",)]
    Store.open(sqlite_url(path)).close()
    assert suspects(path) == {}


def query_file(path, statement):
    with closing(sqlite3.connect(path)) as db:
        return db.execute(statement).fetchall()
