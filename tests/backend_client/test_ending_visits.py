"""A visit ends when what began it is withdrawn: on the store, at a server, and across an outage."""

import pytest

from circulation.operations.accounts import GetAccount
from circulation.operations.cards import IssueCard, ReportCardLost, SetPin, Unlock
from circulation.operations.credentials import (
    EnrolEye,
    EraseAllCredentials,
    EraseEye,
    GetCredentials,
    LinkId,
    UnlinkId,
)
from circulation.operations.lending import Checkout, Return
from circulation.operations.members import EndMembership, GetMember, RemoveMember
from circulation.operations.signing_in import SignIn, SignOn
from circulation.operations.staff import ListStaff, SaveStaff, Staff
from tests.circulation.asking import PASSWORD, lend, outcome
from tests.circulation.plain_sql import query

PIN = "4821"
WITHDRAWALS = {
    "lost": lambda who, card: [ReportCardLost(card)],
    "replaced": lambda who, card: [ReportCardLost(card), IssueCard(who)],
    "new PIN": lambda who, card: [SetPin(who, "7777")],
    "same PIN": lambda who, card: [SetPin(who, PIN)],
    "left": lambda who, card: [EndMembership(who)],
    "removed": lambda who, card: [RemoveMember(who)],
    "ID erased": lambda who, card: [UnlinkId(who)],
    "all erased": lambda who, card: [EraseAllCredentials()],
}


def member(library):
    card = library.member(pin=PIN)
    library.do(LinkId(card, f"CAMPUS-{card}"))
    return library.do(GetMember(card)).id, card


def eye_of(library, who):
    library.do(EnrolEye(who, ("AAAA",), "I agree."))
    return query(library, "SELECT max(id) FROM eyes")[0][0]


def has_ended(backend, who):
    return getattr(backend.call(GetAccount(who)), "field", "") == "visit"


@pytest.fixture(params=["local", "server"])
def new_kiosk(request, library):
    if request.param == "local":
        return lambda: library.terminal(kiosk=True)
    return request.getfixturevalue("network").server.backend


def test_staff_end_a_visit_which_then_only_takes_returns(library, new_kiosk):
    kiosk, book = new_kiosk(), library.copy()
    for name, withdrawal in WITHDRAWALS.items():
        (who, card), out = member(library), lend(library)
        kiosk.call(SignIn(card, PIN))
        library.do(Unlock(who))
        assert not has_ended(kiosk, who)
        for request in withdrawal(who, card):
            library.do(request)
        for request in Checkout(who, book), Checkout(card, book), SetPin(who, "1357", PIN):
            assert kiosk.call(request).field == "visit", name
        assert kiosk.call(EnrolEye(who, ("AAAA",), "I agree.", PIN)).field == "visit", name
        assert outcome(kiosk.call(Return(out))) == "ok", name
    assert query(library, "SELECT count(*) FROM eyes") == [(0,)]


def test_a_return_in_an_ended_visit_tells_nothing_of_the_loan(library):
    (who, card), kiosk = member(library), library.terminal()
    book = lend(library, card)
    kiosk.call(SignIn(card, PIN))
    library.do(SetPin(who, "7777"))
    assert kiosk.call(Return(book)).due is None


def test_a_members_own_changes_end_only_their_other_visits(library, new_kiosk):
    (who, card), own, other = member(library), new_kiosk(), new_kiosk()
    for kiosk in own, other:
        kiosk.call(SignIn(card, PIN))
    for request in SetPin(who, "7777", PIN), UnlinkId(who), SetPin(who, "1357", "7777"):
        assert own.call(request) is None
    assert (has_ended(own, who), has_ended(other, who)) == (False, True)
    library.do(SetPin(who, "2468"))
    assert has_ended(own, who)


def test_erasing_an_eye_ends_the_visit_that_it_began_and_no_other(library):
    who, card = member(library)
    by_eye, by_card = library.terminal(kiosk=True), library.terminal(kiosk=True)
    by_card.call(SignIn(card, PIN))
    by_eye.call(SignIn("", eye=eye_of(library, who)))
    library.do(EraseEye(who))
    assert (has_ended(by_eye, who), has_ended(by_card, who)) == (True, False)

    by_eye.call(SignIn("", eye=eye_of(library, who)))
    assert by_eye.call(EraseEye(who)) is None
    assert not has_ended(by_eye, who)


def test_a_new_password_ends_a_sign_on(library, new_kiosk):
    account, desk = library.do(SaveStaff(Staff("kim", "Kim", "admin"), PASSWORD)), new_kiosk()
    desk.call(SignOn("kim", PASSWORD))
    assert outcome(desk.call(ListStaff())) == "ok"
    library.do(SaveStaff(account, "another password"))
    assert outcome(desk.call(ListStaff())) == "not_allowed"


@pytest.mark.only_on("sqlite")
def test_a_visit_that_began_offline_does_not_go_on_at_the_server(library, branch):
    backend, book = branch.backend(), library.copy()
    for name, withdrawal in WITHDRAWALS.items():
        (who, card), out = member(library), lend(library)
        backend.sync_service.sync()
        branch.proxy.always("reset")
        assert outcome(backend.call(SignIn(card, PIN))) == "ok"
        for request in withdrawal(who, card):
            library.do(request)
        branch.proxy.always(None)
        backend.sync_service.sync()
        assert outcome(backend.call(Return(out))) == "ok", name
        assert backend.call(Checkout(card, book)).field == "visit", name


@pytest.mark.only_on("sqlite")
def test_an_outage_does_not_revive_a_visit_nor_end_one_whose_member_changed_the_pin(
    library, branch
):
    (who, card), backend = member(library), branch.backend()
    backend.call(SignIn(card, PIN))
    backend.call(SetPin(who, "7777", PIN))
    backend.sync_service.sync()
    branch.proxy.always("reset")
    assert not has_ended(backend, who)
    branch.proxy.always(None)
    backend.sync_service.sync()
    assert outcome(backend.call(GetCredentials(who))) == "ok"

    backend.call(SignIn(card, "7777"))
    library.do(SetPin(who, PIN))
    backend.sync_service.sync()
    branch.proxy.always("reset")
    assert has_ended(backend, who)
