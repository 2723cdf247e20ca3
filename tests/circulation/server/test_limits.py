import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest

from circulation.operations.cards import SetPin
from circulation.operations.kiosks import RevokeKiosk
from circulation.operations.lending import Return
from circulation.operations.library import SetPolicy
from circulation.operations.signing_in import SignIn, SignOn
from circulation.policies.policy import policy_text
from circulation.security import passwords
from circulation.security.keys import token_hash
from circulation.security.passwords import hash_secret
from circulation.server.limits import BURST_SECONDS, MOST_KEYS, RateLimiter
from circulation.server.messages import HttpCall
from circulation.server.protocol import FaultError
from circulation.server.routes import answer
from circulation.service import LibraryConfig, LibraryService
from circulation.store.database import Store
from tests.circulation.asking import lend, outcome, status
from tests.circulation.server.asking import connect, counted, hear, post, written
from tests.serving import add_kiosk, serving


def test_an_allowance_refills_with_time_up_to_its_burst():
    now = 0
    allowance = RateLimiter(10, lambda: now)
    assert sum(allowance.take("a") for _ in range(100)) == 10 * BURST_SECONDS
    assert allowance.take("b")
    now = 1
    assert sum(allowance.take("a") for _ in range(100)) == 10
    now = 1000
    assert sum(allowance.take("a") for _ in range(100)) == 10 * BURST_SECONDS


def test_an_allowance_forgets_the_longest_unheard_from():
    allowance = RateLimiter(1, lambda: 0)
    while allowance.take("old"):
        pass
    for key in range(MOST_KEYS):
        allowance.take(str(key))
    assert allowance.take("old")


def test_a_flood_is_slowed_and_shuts_out_no_other_kiosk(library):
    busy, revoked = add_kiosk(library), add_kiosk(library, "Old")
    library.do(RevokeKiosk("Old"))
    with serving(library, server__requests_a_second=1) as server:
        heard = [post(server, "get-terms", {}, busy) for _ in range(12)]
        assert heard[0].status == 200
        assert {each.headers["retry-after"] for each in heard if each.status == 429} == {"1"}

        with ThreadPoolExecutor(50) as pool:
            guessed = pool.map(lambda n: post(server, "get-terms", {}, f"lp_{n}"), range(200))
            assert {each.outcome[1] for each in guessed} == {"unknown_token", "too_frequent"}
        assert post(server, "get-terms", {}, add_kiosk(library)).outcome == (200, "ok")
        assert post(server, "get-terms", {}, revoked).outcome == (401, "unknown_token")
        logged = sum(line.get("code") == "too_frequent" for line in server.log())
        assert 0 < logged < counted(server)["GetTerms", "too_frequent"]


def test_a_kiosk_may_ask_back_to_back(server, token):
    request = written("POST", "/v1/read-rows", {"table": "cards", "limit": 1}, token)
    with connect(server) as line:
        for _ in range(500):
            line.sendall(request)
            assert hear(line).status == 200


def test_scans_and_other_kiosks_overtake_one_kiosks_guesses(library, full_hashing):
    item, card, token = lend(library), library.member(pin="4821"), add_kiosk(library)
    guess = {"login": "nobody", "password": "wrong"}
    library.do(SetPolicy(policy_text("university").replace("allowed = 5", "allowed = 100")))
    with serving(library, "--at", library.now) as server, ThreadPoolExecutor(30) as pool:
        kiosk = server.backend()
        kiosk.call(Return(""))
        guesses = [pool.submit(post, server, "sign-on", guess, token) for _ in range(30)]
        guesses[0].result()
        assert (
            outcome(kiosk.call(Return(item))) == outcome(kiosk.call(SignIn(card, "4821"))) == "ok"
        )
        assert not all(each.done() for each in guesses)
    assert {each.result().outcome for each in guesses} == {(409, "wrong_password")}


@pytest.fixture
def service(library):
    with closing(Store(library.url)) as store:
        yield LibraryService(
            store, LibraryConfig(library.url, library.zone, clock=lambda: library.now)
        )


def call(library, operation, body):
    token = token_hash(add_kiosk(library))
    return HttpCall(operation, token, "a" * 32, body=body.encode())


@pytest.mark.parametrize("operation", [SignIn, SignOn])
def test_a_book_comes_back_while_a_guess_is_being_hashed(library, service, monkeypatch, operation):
    item, returned = lend(library), []
    library.member(card="ADA", pin="4821")

    def slow_hash(hashed, guess):
        returned.append(outcome(library.call(Return(item))))
        return False

    monkeypatch.setattr(passwords, "verify_secret", slow_hash)
    body = '{"card": "ADA", "pin": "0000", "login": "nobody", "password": "wrong"}'
    assert answer(service, call(library, operation, body)).status_code == 409
    assert returned == ["ok"]


def test_a_book_comes_back_while_a_new_pin_is_being_hashed(library, service, monkeypatch):
    item, returned = lend(library), []
    library.member(card="ADA", pin="4821")
    signing_in = call(library, SignIn, '{"card": "ADA", "pin": "4821"}')
    session = answer(service, signing_in).headers["lendpoint-session"]

    def slow_hash(secret):
        returned.append(outcome(library.call(Return(item))))
        return hash_secret(secret)

    monkeypatch.setattr(passwords, "hash_secret", slow_hash)
    setting = replace(signing_in, operation=SetPin, session_token=session)
    setting.body = b'{"member": "ADA", "pin": "5932", "old": "4821"}'
    assert answer(service, setting).status_code == 200
    assert returned == ["ok"]
    assert outcome(library.terminal().call(SignIn("ADA", "5932"))) == "ok"


def test_a_change_whose_deadline_passes_while_it_waits_for_the_store_is_not_made(library, service):
    item, began = lend(library), threading.Event()
    waiting = call(library, Return, f'{{"item": "{item}"}}')
    check = waiting.check_deadline
    waiting.check_deadline = lambda: (check(), began.set())
    with ThreadPoolExecutor(1) as pool, closing(Store(library.url)) as other:
        with other.writing():
            answered = pool.submit(answer, service, waiting)
            assert began.wait(30)
            waiting.deadline = "1"
        with pytest.raises(FaultError) as raised:
            answered.result()
    assert raised.value.fault == "deadline_passed"
    assert status(library, item) == "on_loan"
