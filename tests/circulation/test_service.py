"""The service, with no front on it."""

import subprocess
import sys
from contextlib import closing

import pytest

from circulation.fleet.sessions import UnknownSessionError, UnknownTokenError
from circulation.operations.accounts import GetAccount
from circulation.operations.lending import Checkout
from circulation.operations.signing_in import SignIn
from circulation.security.keys import token_hash
from circulation.service import LibraryConfig, LibraryService
from circulation.store.database import Store
from tests.serving import add_kiosk


@pytest.fixture
def service(library):
    config = LibraryConfig(library.url, library.zone, False, clock=lambda: library.now)
    with closing(LibraryService(Store(library.url), config)) as service:
        yield service


def sign_in(service, token, card, **options):
    _, session = service.run(SignIn(card), service.find_session(SignIn, token, **options))
    return session.token


def is_open(service, token, session_token):
    try:
        return bool(service.find_session(GetAccount, token, session_token).caller.member_id)
    except UnknownSessionError:
        return False


def test_a_change_in_a_session_applies_once_under_its_key(library, service):
    token, card = token_hash(add_kiosk(library)), library.member()
    loan = Checkout(card, library.copy())
    session = service.find_session(Checkout, token, sign_in(service, token, card))
    first, _ = service.run(loan, session, "k" * 16)
    assert first.loan_id
    assert service.run(loan, session, "k" * 16) == (first, session)
    assert service.run(loan, session, "l" * 16)[0].code == "already_yours"
    with pytest.raises(UnknownTokenError):
        service.find_session(Checkout, token_hash("another"), session.token)


@pytest.mark.parametrize("store_kind", ["sqlite", "postgresql"])
def test_a_token_holds_many_sessions_up_to_a_limit_or_else_one(library, service, monkeypatch):
    monkeypatch.setattr("circulation.fleet.sessions.MOST_SESSIONS", 3)
    token, other = (token_hash(add_kiosk(library)) for _ in range(2))
    card = library.member()
    elsewhere = sign_in(service, other, card)
    held = [sign_in(service, token, card, keep_others=True) for _ in range(4)]
    assert [is_open(service, token, each) for each in held] == [False, True, True, True]
    held.append(sign_in(service, token, card))
    assert [is_open(service, token, each) for each in held] == [False] * 4 + [True]
    assert is_open(service, other, elsewhere)


def test_the_service_loads_nothing_of_the_server_or_its_extra():
    code = "import sys, circulation.service; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    unwanted = "circulation.server", "starlette", "uvicorn", "prometheus_client", "psycopg"
    assert [name for name in loaded if name.startswith(unwanted)] == []
