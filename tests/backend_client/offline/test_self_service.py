"""Accounts, routing and locked cards at a kiosk whose server fails, or is of another release."""

import sqlite3
import tomllib
from contextlib import closing
from datetime import timedelta

import pytest

from circulation.operations.cards import Unlock
from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import SetPolicy
from circulation.operations.replica import ReadRows
from circulation.operations.self_service import GetOverview, KeepHistory, MailReceipt
from circulation.operations.signing_in import SignIn, SignOut
from circulation.policies.other_releases import for_any_release
from circulation.policies.policy import parse_policy, policy_text, ready_made
from circulation.refusals import Routing
from circulation.store import feed
from circulation.store.database import Store
from circulation.store.replicated import REPLICATED
from tests.branch import Network
from tests.circulation.asking import lend, outcome
from tests.circulation.notices.mail_server import Mailroom
from tests.library import Library
from tests.serving import eventually

PIN = "4821"


@pytest.fixture(scope="module")
def mailroom(tmp_path_factory):
    with closing(Mailroom(tmp_path_factory.mktemp("mail"))) as mailroom:
        yield mailroom.open()


@pytest.fixture(scope="module")
def library(tmp_path_factory, blank_files):
    folder = tmp_path_factory.mktemp("library")
    with closing(Library(folder, "public", create=blank_files.fill)) as library:
        text = policy_text("public").replace('keep_days = "unlimited"', "keep_days = 90")
        library.do(SetPolicy(text))
        yield library


@pytest.fixture(scope="module")
def network(library, mailroom, tmp_path_factory):
    with Network(library, tmp_path_factory.mktemp("kiosks"), **mailroom.environment()) as network:
        yield network


@pytest.fixture
def branch(network, request):
    return network.branch(request.node.name[:40])


def test_a_receipt_is_mailed_by_the_server(branch, library, mailroom):
    card, backend = library.member(pin=PIN, email="ada@example.org"), branch.backend(synced=False)
    member = backend.call(SignIn(card, PIN))
    backend.call(SignOut())
    assert member.has_email
    assert backend.call(MailReceipt(member.member_id, "Receipt", "Thank you.")) is None
    eventually(lambda: "Thank you.\n" in [mail.text for mail in mailroom.received])


def test_offline_the_account_and_the_routing_are_as_online(branch, library):
    law = library.do(SaveDepartment(Department("Law"))).id
    ada, holder = library.member(pin=PIN), library.member()
    library.now -= timedelta(25)
    back, out = lend(library, ada), lend(library, ada, "Late", owner_id=law)
    library.now += timedelta(25)
    library.do(Return(back))
    held = lend(library)
    library.do(HoldCopy(holder, held))
    library.do(HoldCopy(ada, held))
    library.do(KeepHistory(ada, False))
    backend = branch.backend()
    library.do(SaveDepartment(Department("Art")))
    backend.sync_service.sync()
    backend.call(SignIn(ada, PIN))
    online = backend.call(GetOverview(ada))

    branch.proxy.always("reset")
    offline = backend.call(GetOverview(ada))

    assert backend.status.offline
    assert [(each.title, each.reason, each.amount) for each in offline.charges] == [
        ("", "late_days", 100),
        ("Late", "late_days", 100),
    ]
    assert vars(offline) == vars(online) | {"charges": offline.charges}
    assert (offline.keeps_history, offline.history_days, offline.holds[0].place) == (False, 90, 2)
    assert [backend.offers(each) for each in (GetOverview, KeepHistory)] == [True, False]
    assert backend.call(Return(out, department="art")).routing == Routing("other_department", "Law")
    assert backend.call(Return(held)).routing.holder == holder[-4:]


def test_five_wrong_pins_lock_a_card_offline_and_across_restarts_until_staff_unlock_it(
    branch, library, monkeypatch
):
    card, backend = library.member(pin=PIN), branch.backend()
    wanted = []
    monkeypatch.setattr(backend.sync_service, "wake", lambda: wanted.append("a sync"))
    assert [backend.call(SignIn(card, "0000")).limit for _ in range(2)] == [4, 3]
    assert wanted  # or pulling the cable now would give five more tries
    backend.sync_service.sync()
    branch.proxy.always("reset")
    assert [backend.call(SignIn(card, "0000")).limit for _ in range(3)] == [2, 1, 0]
    backend.close()

    backend = branch.backend(synced=False)
    assert outcome(backend.call(SignIn(card, PIN))) == "locked_out"
    branch.proxy.always(None)
    backend.sync_service.sync()
    assert outcome(library.terminal().call(SignIn(card, PIN))) == "locked_out"

    library.do(Unlock(card))
    backend.sync_service.sync()
    branch.proxy.always("reset")
    assert outcome(backend.call(SignIn(card, PIN))) == "ok"


def test_a_kiosk_upgraded_during_an_outage_lends_from_its_old_replica(branch, library):
    card, book = library.member(pin=PIN), library.copy()
    branch.backend().close()
    with closing(sqlite3.connect(branch.folder / "replica.db")) as db:
        db.executescript(
            """UPDATE replica_state SET state = json_set(state, '$.format', '0002.1');
            ALTER TABLE members DROP keeps_history; ALTER TABLE holds DROP to_clear_since;
            DROP TABLE receipts; DROP TABLE visits"""
        )
    branch.proxy.always("reset")

    backend = branch.backend(synced=False)
    backend.call(SignIn(card, PIN))
    assert outcome(backend.call(Checkout(card, book))) == "ok"
    assert len(backend.call(GetOverview(card)).loans) == 1

    branch.proxy.always(None)
    branch.proxy.passed.clear()
    backend.sync_service.sync()
    assert "/v1/read-rows" in [path for path, *_ in branch.proxy.passed]
    assert len(library.do(GetOverview(card)).loans) == 1


def test_what_an_older_server_lacks_is_no_outage(branch, library, monkeypatch):
    card = library.member(pin=PIN)
    lend(library, card)
    forward = branch.proxy.forward

    def as_released(path, headers, body):
        lacked = path.endswith(("get-overview", "keep-history"))
        return forward(path + "-" * lacked, headers, body.replace(b"departments", b"unheard__of"))

    monkeypatch.setattr(branch.proxy, "forward", as_released)
    backend = branch.backend()
    backend.call(SignIn(card, PIN))

    assert len(backend.call(GetOverview(card)).loans) == 1
    assert "until it is upgraded" in backend.call(KeepHistory(card, False)).detail
    assert [backend.offers(each) for each in (GetOverview, KeepHistory)] == [True, False]
    assert not backend.status.offline


def test_replicas_start_afresh_when_the_server_has_more_to_give(library, monkeypatch):
    with closing(Store(library.url)) as store, store.reading() as db:
        with monkeypatch.context() as older:
            older.delitem(REPLICATED, "departments")
            cursor = feed.cursor(db)
            assert feed.since(db, cursor, 10) == []
        assert feed.since(db, cursor, 10) is None


def test_an_older_kiosk_is_given_the_same_policy_with_no_key_that_it_would_refuse(library):
    page = library.terminal(kiosk=True).call(ReadRows("library"))
    assert "history" not in tomllib.loads(page.rows[0][page.columns.index("policy")])
    odd = policy_text("public").replace('"0.25"', "2.5e-1").replace('"std"', r'"é\"\\\u007f\n😀"')
    for text in odd, *ready_made().values():
        assert "history" not in tomllib.loads(for_any_release(text))
        assert parse_policy(for_any_release(text)) == parse_policy(text)
