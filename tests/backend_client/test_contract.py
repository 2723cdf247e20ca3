"""What a kiosk may count on, whichever way it reaches the library."""

from contextlib import ExitStack, closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import count

import pytest

from backend_client.backend import RenewAll
from circulation.operations.accounts import GetAccount, ListCopyLoans
from circulation.operations.cards import ReportCardLost
from circulation.operations.checking import Check
from circulation.operations.copies import GetCopy
from circulation.operations.declaration import declared
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.library import Probe
from circulation.operations.members import GetMember, ListMembers, SaveMember
from circulation.operations.self_service import GetOverview
from circulation.operations.signing_in import Identify, SignIn, SignOn, SignOut
from tests.backend_client.sip2.front import Front
from tests.backend_client.sip2.kiosks import Kiosk
from tests.branch import Network
from tests.circulation.engine.test_access import SCRIPT
from tests.library import Library

PIN = "4821"
_branches = count()


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = tmp_path_factory.mktemp("contract")
    with closing(Library(folder / "centre")) as library, Network(library, folder) as network:
        yield network
        assert library.do(Check()) == ()


@pytest.fixture
def library(network):
    network.server.library.now = datetime.now(UTC)
    return network.server.library


@pytest.fixture(params=["local", "http", "fallback online", "fallback offline", "sip2"])
def connect(request, network, library, tmp_path):
    """For when the library is stocked. `backend.settle()` brings the centre up to date."""

    def connect():
        if request.param == "local":
            backend = library.terminal()
        elif request.param == "http":
            backend = network.server.backend()
        elif request.param == "sip2":
            kiosk = Kiosk(
                stack.enter_context(Front(library)), tmp_path, login="93", expiry_field="PA"
            )
            backend = stack.enter_context(closing(kiosk)).backend
        else:
            backend = network.branch(f"Kiosk {next(_branches)}").backend()
            backend.sync_service.cut = request.param == "fallback offline"

        def settle():
            if link := getattr(backend, "sync_service", None):
                assert link.offline == link.cut
                link.cut = False
                link.sync()

        backend.settle = settle
        # SIP2 has no flag for a reading-room copy or a suspension, and no account in our detail.
        backend.over_sip2 = request.param == "sip2"
        return backend

    with ExitStack() as stack:
        yield connect


def code(answer):
    return getattr(answer, "code", "ok")


def test_a_book_is_lent_renewed_and_returned(connect, library):
    card, book = library.member(pin=PIN), library.copy("Tide Tables")
    backend, today = connect(), library.now.date()
    assert backend.call(Probe()) is None
    assert backend.call(SignIn(card, PIN)).loan_limit == 20

    lent = backend.call(Checkout(card, f"A{book}B"))
    assert (lent.item.title, lent.item.barcode) == ("Tide Tables", book)
    assert lent.due == today + timedelta(30)
    again = backend.call(Checkout(card, book))
    assert (again.code, again.due) == ("already_yours", lent.due)
    assert backend.call(Renew(card, book)).due == today + timedelta(50)
    if backend.over_sip2:
        assert [loan.due for loan in backend.call(GetOverview(card)).loans] == [
            today + timedelta(50)
        ]
    else:
        assert [loan.renewals for loan in backend.call(GetAccount(card)).loans] == [1]
    assert backend.call(Return(book)).item.status == "available"
    assert code(backend.call(Return(book))) == "not_on_loan"

    backend.settle()
    [loan] = library.do(ListCopyLoans(book))
    assert (loan.renewals, loan.due, loan.ending) == (1, today + timedelta(50), "returned")


def test_cards_and_pins_are_checked(connect, library):
    card, lost, no_pin = library.member(pin=PIN), library.member(pin=PIN), library.member()
    library.do(ReportCardLost(lost))
    backend = connect()
    tries = ("nobody", PIN), (lost, PIN), (no_pin, PIN), (no_pin, ""), (card, None)
    assert [code(backend.call(SignIn(*each))) for each in tries] == [
        *("unknown_card", "card_lost"),
        *["wrong_pin"] * 3,
    ]
    assert [backend.call(SignIn(card, "0000")).limit for _ in range(5)] == [4, 3, 2, 1, 0]
    assert code(backend.call(SignIn(card, PIN))) == "locked_out"
    backend.settle()
    assert code(backend.call(SignIn(card, PIN))) == "locked_out"


def test_a_member_acts_only_for_themselves_and_only_during_their_visit(connect, library):
    card, other, book = library.member(pin=PIN), library.member(pin=PIN), library.copy()
    backend = connect()
    assert code(backend.call(Checkout(card, book))) == "not_allowed"
    backend.call(SignIn(card, PIN))
    assert code(backend.call(Checkout(other, book))) == "not_allowed"
    assert code(backend.call(GetAccount(other))) == "not_allowed"
    online = backend.over_sip2 or backend.offers(ListMembers)
    refused = "not_allowed" if online else "offline_unavailable"
    assert code(backend.call(ListMembers())) == refused
    backend.call(SignOut())
    assert code(backend.call(Checkout(card, book))) == "not_allowed"
    backend.call(SignIn(card, PIN))
    backend.call(SignIn(other, "0000"))
    assert code(backend.call(Checkout(card, book))) == "not_allowed"


def test_limits_blocks_and_holds_are_checked(connect, library):
    card, late, other = (library.member(pin=PIN) for _ in range(3))
    expired = library.member(pin=PIN, expires=library.now.date() - timedelta(2))
    library.do(SaveMember(replace(library.do(GetMember(card)), loan_limit=1)))
    first, second, out, held, old = (library.copy() for _ in range(5))
    kept_in = library.copy(loan_days=0)
    for book in out, held:
        library.do(Checkout(other, book))
    library.do(HoldCopy(library.member(), held))
    library.do(Return(held))
    now, library.now = library.now, library.now - timedelta(70)
    library.do(Checkout(late, old))
    library.now = now
    library.do(Return(old))
    backend = connect()

    backend.call(SignIn(card, PIN))
    wanted = out, held, kept_in, "9780306406157", "?", "9" * 5000, first, second
    assert [code(backend.call(Checkout(card, book))) for book in wanted] == [
        *("on_loan_to_other", "held_for_other"),
        *("declined" if backend.over_sip2 else "not_for_loan", "isbn_not_item"),
        *("unknown_item", "unknown_item", "ok", "limit_reached"),
    ]
    barred = backend.call(SignIn(late, PIN)).barred
    assert [(block.reason, block.amount) for block in barred.blocks] == [
        *[("suspended", None)] * (not backend.over_sip2),
        ("owing", 6000),
    ]
    assert code(backend.call(Checkout(late, second))) == "member_blocked"
    backend.call(SignIn(expired, PIN))
    assert code(backend.call(Checkout(expired, second))) == "membership_expired"


def test_anyone_returns_and_a_held_book_goes_to_the_hold_shelf(connect, library):
    book, waiter = library.copy(), library.member(pin=PIN)
    library.do(Checkout(library.member(), book))
    library.do(HoldCopy(waiter, book))
    backend = connect()

    closed = backend.call(Return(book))

    assert (closed.item.status, closed.due) == ("on_hold_shelf", None)
    backend.call(SignIn(waiter, PIN))
    assert code(backend.call(Checkout(waiter, book))) == "ok"
    backend.settle()
    assert (library.do(GetCopy(book)).status, library.do(GetAccount(waiter)).holds) == (
        "on_loan",
        (),
    )


def test_a_label_is_told_to_be_a_card_or_a_copy(connect, library):
    card, book = library.member(), library.copy("Tide Tables")
    backend = connect()
    assert backend.call(Identify(card)).card == card
    assert backend.call(Identify(book)).item.title == "Tide Tables"
    assert code(backend.call(Identify("<b>\0"))) == "unknown_card"


def as_member(request, card):
    return replace(request, member=card) if getattr(request, "member", "") == "ADA" else request


def test_whatever_is_offered_can_be_called(connect, library):
    card = library.member(pin=PIN)
    backend = connect()
    requests = {type(request): request for _, request in SCRIPT} | {RenewAll: RenewAll(card)}
    for ends_the_visit in SignIn, SignOn, SignOut:
        requests[ends_the_visit] = requests.pop(ends_the_visit)
    assert set(requests) == {*declared(), RenewAll}
    backend.call(SignIn(card, PIN))

    answers = {
        kind: backend.call(as_member(each, card))
        for kind, each in requests.items()
        if backend.offers(kind)
    }

    assert {Identify, Checkout, Return} <= set(answers)
    assert backend.over_sip2 or RenewAll not in answers
    for kind, answer in answers.items():
        assert code(answer) != "offline_unavailable", kind
        assert "does not offer" not in getattr(answer, "detail", ""), kind
