"""A PostgreSQL server that is absent, restarts, hangs, is locked or is set up unusually."""

import socket
import subprocess
import sys
import threading
from contextlib import closing
from datetime import UTC

import psycopg
import pytest

from circulation.bootstrap import make_engine
from circulation.engine.caller import Caller
from circulation.errors import StoreError
from circulation.operations.lending import Checkout, Lent, Return
from circulation.operations.library import Probe
from circulation.operations.members import ListMembers
from circulation.operations.search import ListByAuthor, Search
from circulation.policies.policy import policy_text
from circulation.store.creation import create_library
from circulation.store.database import Store
from circulation.store.postgresql import pipeline, server
from tests.circulation.plain_sql import query
from tests.postgres import Postgres

pytestmark = pytest.mark.only_on("postgresql")
DESK = Caller("Desk", operator=True)
_OURS = (
    "FROM pg_stat_activity WHERE application_name = 'lendpoint' AND datname = current_database()"
)


@pytest.fixture
def engine(library):
    with closing(Store.open(library.url)) as store:
        yield make_engine(store, UTC)


def test_a_crashed_server_is_named_loses_nothing_and_is_taken_up_again(new_library):
    with Postgres() as own:
        library = new_library(url=own.new_database())
        card, first, second = library.member(), library.copy(), library.copy()
        with closing(Store.open(library.url)) as store:
            engine = make_engine(store, UTC)
            engine.run(Checkout(card, first), DESK, library.now)
            own.stop()
            with pytest.raises(StoreError, match=r"127\.0\.0\.1.*refused") as raised:
                engine.run(Checkout(card, second), DESK, library.now)
            assert own.password not in str(raised.value)
            own.start()
            assert isinstance(engine.run(Checkout(card, second), DESK, library.now), Lent)
        assert query(library, "SELECT copy_id FROM loans ORDER BY id") == [(1,), (2,)]


def test_a_connection_dropped_while_idle_is_replaced_unnoticed(library, engine):
    assert query(library, f"SELECT bool_and(pg_terminate_backend(pid, 5000)) {_OURS}") == [(True,)]
    assert engine.run(Probe(), DESK, library.now) is None


def test_a_connection_dropped_before_the_commit_is_a_fault_and_lends_nothing(
    library, engine, caplog
):
    def drop():
        query(library, f"SELECT pg_terminate_backend(pid, 5000) {_OURS}")

    request = Checkout(library.member(), library.copy())
    with pytest.raises(StoreError, match=r"Cannot write the store .*connection"):
        engine.run(request, DESK, library.now, before_commit=drop)
    assert query(library, "SELECT * FROM loans") == []
    assert isinstance(engine.run(request, DESK, library.now), Lent)
    assert not caplog.records


def test_a_port_that_never_answers_is_given_up():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"postgresql://ada:secret@127.0.0.1:{silent.getsockname()[1]}/books"
        with pytest.raises(StoreError, match="does not answer"):
            Store.open(url)


def test_a_server_that_falls_silent_is_given_up(library, engine, monkeypatch):
    request = Checkout(library.member(), library.copy())
    with monkeypatch.context() as patch, psycopg.connect(library.url) as other:
        patch.setattr(pipeline, "SILENT_SECONDS", 0.2)
        other.execute("SELECT FROM members FOR UPDATE")
        with pytest.raises(StoreError, match="does not answer"):
            engine.run(request, DESK, library.now)
    assert isinstance(engine.run(request, DESK, library.now), Lent)


def test_a_lock_that_is_kept_is_named(library, monkeypatch):
    monkeypatch.setattr(server, "BUSY_SECONDS", 0.1)
    with closing(Store.open(library.url)) as other, other.writing() as db:
        db.exec_driver_sql("SELECT 1")
        with pytest.raises(StoreError, match="another program keeps it locked"):
            library.terminal().call(Probe())


def test_a_checkout_does_not_wait_for_one_of_another_title_and_member(library, engine):
    first, second = (Checkout(library.member(), library.copy()) for _ in range(2))
    engine.run(first, DESK, library.now, before_commit=lambda: library.do(second))
    assert query(library, "SELECT count(*) FROM loans") == [(2,)]


def test_a_checkout_and_a_return_each_wait_for_the_server_four_times(library, engine, monkeypatch):
    card, item, trips = library.member(), library.copy(), []
    exchange = pipeline.Pipeline._exchange

    def counted(*arguments):
        trips[-1] += 1
        return exchange(*arguments)

    monkeypatch.setattr(pipeline.Pipeline, "_exchange", counted)
    for request in (Checkout(card, item), Return(item)) * 2:  # the first two prepare statements
        trips.append(0)
        engine.run(request, DESK, library.now, f"request-number-{len(trips)}")
    assert trips[2:] == [4, 4]


def test_a_checkout_that_loses_a_deadlock_is_tried_again(library, engine):
    request, answers = Checkout(library.member(), library.copy()), []
    kiosk = threading.Thread(target=lambda: answers.append(engine.run(request, DESK, library.now)))
    with psycopg.connect(library.url) as other:
        other.execute("SET deadlock_timeout = '60s'; SELECT FROM members FOR UPDATE")
        kiosk.start()
        while kiosk.is_alive() and not query(
            library, f"SELECT 1 {_OURS} AND wait_event_type = 'Lock'"
        ):
            pass
        other.execute("LOCK titles")  # unlike a row, the next attempt cannot get to it first
    kiosk.join()
    assert [type(answer) for answer in answers] == [Lent]


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("@127", "-secret@127", "password authentication failed"),
        ("/library_", "/nowhere_", "does not exist"),
        ("@127", "@secret@127", "%40"),
        ("", "?colour=red", "colour"),
    ],
)
def test_a_wrong_address_is_named_without_its_password(postgres, postgres_url, right, wrong, said):
    url = postgres_url.replace(right, wrong) if right else postgres_url + wrong
    with pytest.raises(StoreError, match=said) as raised:
        Store.open(url)
    assert postgres.password not in str(raised.value)
    assert "secret" not in str(raised.value)


def test_an_empty_database_says_how_to_make_a_library(postgres_url):
    with pytest.raises(StoreError, match="lendpoint init"):
        Store.open(postgres_url)


def test_a_database_that_cannot_hold_every_script_is_refused(postgres):
    url = postgres.new_database("ENCODING LATIN1 TEMPLATE template0")
    with pytest.raises(StoreError, match="UTF8"):
        create_library(url, policy_text("basic"))


def test_an_owner_with_no_other_rights_sorts_as_on_sqlite_in_any_language(new_library, postgres):
    postgres.execute(f"CREATE ROLE plain LOGIN PASSWORD '{postgres.password}'")
    danish = "OWNER plain TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'da'"
    library = new_library(url=postgres.new_database(danish).replace("lendpoint:", "plain:"))
    names = ["Aagaard", "Berg", "Zahle"]
    for name in names:
        library.member(name)
        library.title(f"{name} story", authors=(name,))
    assert [member.name for member in library.do(ListMembers())] == names
    assert [found.authors for found in library.do(ListByAuthor("a"))] == [("Aagaard",)]
    assert len(library.do(Search("story"))) == 3


def test_without_the_driver_sqlite_works_and_postgresql_says_what_to_install(tmp_path):
    script = f"""import sys; sys.modules["psycopg"] = None
from circulation.engine.dispatch import Store
import circulation.lending.handlers, circulation.catalogue.search.handlers
Store("sqlite:///{tmp_path}/library.db")
Store("postgresql://ada@127.0.0.1/books")"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "pip install 'lendpoint[server]'" in ran.stderr.splitlines()[-1]


def test_checking_that_a_visit_goes_on_costs_a_scan_no_round_trip(library, monkeypatch):
    library.member()
    trips, exchange = [], pipeline.Pipeline._exchange
    monkeypatch.setattr(
        pipeline.Pipeline, "_exchange", lambda *each: trips.append(1) or exchange(*each)
    )

    def round_trips(visit):
        caller, book = Caller("Lobby", member_id=1, visit=visit), library.copy()
        trips.clear()
        for request in Checkout(1, book), Return(book):
            assert engine.run(request, caller, library.now).due
        return len(trips)

    with closing(Store.open(library.url)) as store:
        engine = make_engine(store, library.zone)
        round_trips("0 0 first")  # which prepares the statements
        assert round_trips("0 0 second") == round_trips("") > 0
