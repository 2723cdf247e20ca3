from datetime import UTC, datetime, timedelta

import pytest

from backend_client.http import RevokedError, SessionEndedError
from circulation.fleet.sessions import SessionStore
from circulation.operations.accounts import GetAccount
from circulation.operations.kiosks import AddKiosk, RevokeKiosk
from circulation.operations.lending import Checkout
from circulation.operations.members import GetMember
from circulation.operations.signing_in import SignIn, SignOn, SignOut
from circulation.operations.staff import ListSignOns, SaveStaff, Staff
from circulation.security.keys import new_token, token_hash
from circulation.store.database import Store
from tests.circulation.asking import PASSWORD, outcome
from tests.circulation.plain_sql import query
from tests.circulation.server.asking import post, sign_in
from tests.serving import add_kiosk

PIN = "918273645"


@pytest.fixture
def card(server):
    return server.library.member("Zenobia Quill", pin=PIN)


def account(server, token, session, card):
    return post(server, "get-account", {"member": card}, token, Lendpoint_Session=session).outcome


def expire_in(library, **time):
    moment = (datetime.now(UTC) + timedelta(**time)).replace(tzinfo=None)
    query(library, "UPDATE sessions SET expires_at = ?", moment.isoformat(" "))


def desk(server, login, token=None):
    server.library.do(SaveStaff(Staff(login, login, "admin"), PASSWORD))
    backend = server.backend(token)
    assert outcome(backend.call(SignOn(login, PASSWORD))) == "ok"
    return backend


def still_on(library, login):
    return [each.ended_at is None for each in library.do(ListSignOns()) if each.name == login]


def test_a_loan_names_the_kiosk_and_the_member(server, card):
    kiosk, item = server.backend(add_kiosk(server.library, "Lobby")), server.library.copy()
    member = kiosk.call(SignIn(card, PIN)).member_id
    loan = kiosk.call(Checkout(card, item)).loan_id
    made = query(server.library, "SELECT lent_where, lent_by FROM loans WHERE id = ?", loan)
    assert made == [("Lobby", f"member:{member}")]


def test_a_member_cannot_act_by_another_members_number(server, card):
    kiosk, other = server.backend(), server.library.do(GetMember(server.library.member())).id
    own = kiosk.call(SignIn(card, PIN)).member_id
    assert outcome(kiosk.call(GetAccount(own))) == "ok"
    assert outcome(kiosk.call(GetAccount(other))) == "not_allowed"
    assert outcome(kiosk.call(Checkout(other, server.library.copy()))) == "not_allowed"


def test_the_server_decides_that_a_pin_is_needed(server, token, card):
    heard = post(server, "sign-in", {"card": card}, token)
    assert heard.outcome == (409, "wrong_pin")
    assert "lendpoint-session" not in heard.headers


@pytest.mark.parametrize("pin", [PIN, "0000"])
def test_the_next_sign_in_at_a_kiosk_ends_the_visit_even_if_it_fails(server, token, card, pin):
    elsewhere = add_kiosk(server.library)
    here, there = sign_in(server, token, card, PIN), sign_in(server, elsewhere, card, PIN)
    post(server, "sign-in", {"card": card, "pin": pin}, token)
    assert account(server, token, here, card) == (401, "session_ended")
    assert account(server, elsewhere, there, card) == (200, "ok")


def test_a_token_that_asks_for_many_sessions_keeps_them_apart(server, token, card):
    def open_one(card, pin=PIN):
        heard = post(
            server, "sign-in", {"card": card, "pin": pin}, token, Lendpoint_Sessions="many"
        )
        return heard.headers.get("lendpoint-session")

    other = server.library.member(pin=PIN)
    first, second, refused = open_one(card), open_one(other), open_one(card, "0000")
    assert refused is None
    assert (
        account(server, token, first, card) == account(server, token, second, other) == (200, "ok")
    )
    assert account(server, token, first, other) == (403, "not_allowed")
    post(server, "sign-out", {}, token, Lendpoint_Session=first)
    assert account(server, token, first, card) == (401, "session_ended")
    assert account(server, token, second, other) == (200, "ok")
    assert post(server, "sign-in", {"card": []}, token).outcome == (422, "invalid")
    assert account(server, token, second, other) == (401, "session_ended")


def test_one_kiosk_cannot_end_anothers_visit(server, token, card):
    session = sign_in(server, token, card, PIN)
    post(server, "sign-out", {}, add_kiosk(server.library), Lendpoint_Session=session)
    assert account(server, token, session, card) == (200, "ok")


def test_use_prolongs_a_visit_and_idleness_ends_it(server, card):
    kiosk = server.backend()
    kiosk.call(SignIn(card, PIN))
    expire_in(server.library, minutes=1)
    kiosk.call(GetAccount(card))
    [(until,)] = query(server.library, "SELECT max(expires_at) FROM sessions")
    left = datetime.fromisoformat(f"{until}Z") - datetime.now(UTC)
    assert timedelta(minutes=14) < left < timedelta(minutes=16)

    expire_in(server.library, seconds=-1)
    with pytest.raises(SessionEndedError):
        kiosk.call(GetAccount(card))
    assert not kiosk.signed_in
    assert outcome(kiosk.call(GetAccount(card))) == "not_allowed"


@pytest.mark.parametrize("ending", ["sign-out", "next sign-in", "revocation", "idleness"])
def test_a_sign_on_ends_with_its_session(server, card, ending):
    library = server.library
    backend = desk(server, ending, add_kiosk(library, ending))
    assert still_on(library, ending) == [True]
    if ending == "revocation":
        library.do(RevokeKiosk(ending))
        with pytest.raises(RevokedError):
            backend.call(ListSignOns())
    elif ending == "idleness":
        expire_in(library, seconds=-1)
        SessionStore(store := Store(library.url)).sweep(library.now)
        store.close()
    else:
        backend.call(SignOut() if ending == "sign-out" else SignIn(card, PIN))
    assert still_on(library, ending) == [False]


def test_a_repeated_id_is_answered_as_before_and_applied_once(server, card):
    kiosk, item, other = server.backend(), server.library.copy(), server.library.copy()
    kiosk.call(SignIn(card, PIN))
    first = kiosk.call(Checkout(card, item), request_id="a" * 32)
    assert kiosk.call(Checkout(card, item), request_id="a" * 32) == first
    assert outcome(kiosk.call(Checkout(card, other), request_id="a" * 32)) == "id_reused"
    assert len(kiosk.call(GetAccount(card)).loans) == 1


def test_a_repeated_wrong_pin_counts_once_and_an_id_is_no_pin(server, card):
    kiosk = server.backend()
    left = [kiosk.call(SignIn(card, "0000"), request_id="b" * 32).limit for _ in range(2)]
    assert [*left, kiosk.call(SignIn(card, "0000")).limit] == [4, 4, 3]
    assert outcome(kiosk.call(SignIn(card, PIN), request_id="c" * 32)) == "ok"
    assert outcome(kiosk.call(SignIn(card, "0000"), request_id="c" * 32)) == "wrong_pin"
    assert not kiosk.signed_in


def test_no_secret_is_stored_or_logged_nor_a_name_or_barcode_logged(server, token, card):
    library, item, added = server.library, server.library.copy(), new_token()
    admin = desk(server, "Zenobia's boss")
    admin.call(AddKiosk("Added from a desk", token_hash(added)))
    session = sign_in(server, added, card, PIN)
    post(server, "checkout", {"member": card, "item": item}, added, Lendpoint_Session=session)
    post(server, f"{card}?{token}", {}, token)
    post(server, "checkout", f"{{{PIN}".encode(), token)
    post(server, "get-policy", {}, token)

    log = server.log_file.read_text()
    stored = b"".join(path.read_bytes() for path in library.folder.glob("library.db*"))
    assert token_hash(session).encode() in stored
    for secret in token, added, session, PIN, PASSWORD:
        assert secret not in log + repr(admin)
        assert secret.encode() not in stored
    for private in card, item, "Zenobia":
        assert private not in log
    lent = [line for line in server.log() if line.get("operation") == "Checkout"]
    assert [(line["status"], line["code"]) for line in lent[-2:]] == [
        (200, "ok"),
        (400, "malformed"),
    ]


def test_guesses_cannot_go_uncounted_under_one_id(server, card):
    kiosk = server.backend()
    guesses = "0000", "1111", PIN
    heard = [kiosk.call(SignIn(card, pin), request_id="f" * 32) for pin in guesses]
    assert [outcome(each) for each in heard] == ["wrong_pin"] * 3
    assert heard[0] == heard[1] == heard[2]
    assert not kiosk.signed_in
