"""Several server processes on one PostgreSQL."""

import os
import signal
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import chain

import pytest

from circulation.operations.kiosks import RevokeKiosk
from circulation.operations.lending import Return
from circulation.refusals import Code
from circulation.server.connections import BUSY
from tests.circulation.plain_sql import query
from tests.circulation.server.asking import counted, get, post, sign_in
from tests.library import Library
from tests.serving import add_kiosk, eventually, serving

PIN = "4821"


@pytest.fixture(scope="module")
def library(postgres, tmp_path_factory):
    url = postgres.new_database()
    with closing(Library(tmp_path_factory.mktemp("central"), url=url)) as library:
        yield library
    postgres.drop(url)


@pytest.fixture(scope="module")
def servers(library):
    with (
        serving(library, "--at", library.now) as one,
        serving(library, "--at", library.now, "--workers", 2) as other,
    ):
        yield one, other


def at_once(servers, number, ask):
    with ThreadPoolExecutor(number) as pool:
        return list(pool.map(lambda n: ask(servers[n % 2]), range(number)))


def test_a_visit_goes_on_at_any_server_and_ends_at_all(library, servers):
    one, other = servers
    token, card = add_kiosk(library, "Lobby"), library.member(pin=PIN)
    visit = {"Lendpoint_Session": sign_in(one, token, card, PIN)}
    loan = {"member": card, "item": library.copy()}
    assert post(other, "checkout", loan, token, **visit).outcome == (200, "ok")
    post(other, "sign-out", {}, token, **visit)
    assert post(one, "renew", loan, token, **visit).outcome == (401, "session_ended")
    library.do(RevokeKiosk("Lobby"))
    assert {post(each, "get-terms", {}, token).outcome[1] for each in servers} == {"unknown_token"}


def test_guesses_made_at_once_at_many_kiosks_and_servers_share_one_count(library, servers):
    card, tokens = library.member(pin=PIN), [add_kiosk(library) for _ in range(10)]
    guess = {"card": card, "pin": "0000"}
    heard = at_once(servers, 10, lambda server: post(server, "sign-in", guess, tokens.pop()).json)
    assert sorted(each["limit"] for each in heard if each["code"] == "wrong_pin") == [0, 1, 2, 3, 4]
    right = post(servers[0], "sign-in", {"card": card, "pin": PIN}, add_kiosk(library))
    assert right.outcome == (409, "locked_out")


def test_one_id_sent_to_all_servers_at_once_applies_once(library, servers):
    token, card = add_kiosk(library), library.member(pin=PIN)
    loan = {"member": card, "item": library.copy()}
    same = {"Lendpoint_Session": sign_in(servers[0], token, card, PIN), "Idempotency_Key": "d" * 32}
    heard = at_once(servers, 8, lambda server: post(server, "checkout", loan, token, **same))
    assert {(each.status, each.body) for each in heard} == {(200, heard[0].body)}


def test_sign_ins_at_once_leave_a_kiosk_one_session(library, servers):
    token, card = add_kiosk(library, "Crowded"), library.member(pin=PIN)
    at_once(servers, 6, lambda server: sign_in(server, token, card, PIN))
    its = "SELECT count(*) FROM sessions JOIN kiosks ON kiosks.id = kiosk_id WHERE name = ?"
    assert query(library, its, "Crowded") == [(1,)]


def test_a_busy_worker_hands_kiosks_to_an_idle_one_unnoticed(library, servers):
    server, token, item = servers[1], add_kiosk(library), library.copy()
    kiosks = []

    def scan(kiosk):
        assert kiosk.call(Return(item)).code is Code.NOT_ON_LOAN

    def answered_by():
        return [line["process"] for line in server.log() if line.get("operation") == "Return"]

    def both_answer():
        with ThreadPoolExecutor(len(kiosks)) as pool:
            list(pool.map(scan, kiosks))
        return len(set(answered_by()[-len(kiosks) :])) == 2

    crowds = defaultdict(list)
    while len(kiosks) < 3 * BUSY:
        scan(kiosk := server.backend(token))
        (kiosks := crowds[answered_by()[-1]]).append(kiosk)
    for kiosk in {*chain(*crowds.values())} - {*kiosks}:
        kiosk.close()
    eventually(both_answer)


def test_metrics_add_up_the_workers_and_outlive_one(library, servers):
    server, token, sent = servers[1], add_kiosk(library), 0

    def workers():
        return {line["process"] for line in server.log() if line.get("operation") == "GetPolicy"}

    while len(workers()) < 2:
        sent += len(at_once([server] * 2, 10, lambda each: post(each, "get-policy", {}, token)))
        assert sent < 5000, "one worker took every request"
    assert counted(server)["GetPolicy", "ok"] == sent
    os.kill(workers().pop(), signal.SIGKILL)
    assert counted(server)["GetPolicy", "ok"] == sent


def test_a_database_that_turns_the_server_away_is_503_until_it_is_back(library, postgres, servers):
    server, token, name = servers[0], add_kiosk(library), library.url.rpartition("/")[2]
    assert post(server, "get-terms", {}, token).status == 200
    postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    postgres.execute(
        f"SELECT pg_terminate_backend(pid, 9000) FROM pg_stat_activity WHERE datname = '{name}'"
    )
    try:
        for heard in get(server, "/health"), post(server, "get-terms", {}, token):
            assert heard.outcome == (503, "store_fault")
    finally:
        postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    assert get(server, "/health").status == post(server, "get-terms", {}, token).status == 200
    assert postgres.password not in server.log_file.read_text()
