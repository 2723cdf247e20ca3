from dataclasses import replace
from datetime import UTC, date, datetime

import pytest

from circulation.operations.accounts import ListCopyLoans, ListMemberLoans
from circulation.operations.copies import GetCopy, SaveCopy
from circulation.operations.holds import HoldCopy, HoldTitle
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.members import EndMembership
from tests.circulation.asking import (
    account,
    blocks,
    lend,
    nightly,
    notices,
    outcome,
    signed_in,
    status,
    tried,
)
from tests.circulation.plain_sql import query


def test_R1_anyone_returns_a_blocked_members_copy_and_learns_nothing_of_them(new_library):
    library = new_library("public")
    card = library.member()
    item = lend(library, card)
    assert blocks(library.at("2027-06-01"), card) == {"owing"}
    closed = library.terminal("Lobby").call(Return(item))
    [loan] = library.do(ListCopyLoans(item))
    assert (closed.item.status, closed.due, closed.charged) == ("available", None, 0)
    assert (loan.closed_at, loan.closed_by, loan.ending) == (library.now, "kiosk:Lobby", "returned")


def test_R1_a_copy_that_is_not_on_loan_is_refused_and_the_scan_remembered(library):
    item = library.copy("Emma")
    refusal = library.terminal("Lobby").call(Return(item))
    assert (refusal.code, refusal.item.title) == ("not_on_loan", "Emma")
    assert query(library, "SELECT copy_id, scanned_where FROM scans") == [(1, "Lobby")]


def test_R1_a_clock_that_is_behind_ends_no_loan_before_it_began(library):
    item = lend(library)
    library.at("2026-01-01").do(Return(item))
    [loan] = library.do(ListCopyLoans(item))
    assert loan.closed_at == loan.lent_at


def test_only_staff_back_date_a_return_and_only_to_within_the_loan(library):
    item = lend(library)
    library.at("2027-03-10")
    assert outcome(library.terminal().call(Return(item, library.now))) == "not_allowed"
    for year, month, day in (2027, 3, 11), (2027, 2, 28), (1, 1, 1), (9999, 12, 31):
        assert tried(library, Return(item, datetime(year, month, day, tzinfo=UTC))) == "invalid"
    assert status(library, item) == "on_loan"


def test_history_is_newest_first_and_names_the_last_borrower(library):
    first, second = library.member(), library.member()
    item = lend(library, first)
    library.at("2027-03-02").do(Return(item))
    later = lend(library, first)
    library.do(Checkout(second, item))
    assert [loan.item.barcode for loan in library.do(ListMemberLoans(first))] == [later, item]
    assert [loan.member_id for loan in library.do(ListCopyLoans(item))] == [2, 1]


def test_R2_only_the_borrower_or_staff_renews(library):
    card, other = library.member(), library.member()
    item, stranger = lend(library, card), signed_in(library, other)
    assert outcome(stranger.call(Renew(other, item))) == "not_your_loan"
    assert outcome(stranger.call(Renew(card, item))) == "not_allowed"
    assert tried(library, Renew(card, library.copy())) == "not_on_loan"
    assert signed_in(library, card).call(Renew(card, item)).due == date(2027, 4, 20)
    assert tried(library, Renew(card, item)) == "2027-05-10"
    [loan] = account(library, card).loans
    assert (loan.renewals, loan.renewed_on) == (2, date(2027, 3, 1))


def test_R2_needs_C1(library):
    card = library.member()
    lend(library, card, loan_days=2)
    item = lend(library, card)
    assert tried(library.at("2027-03-07"), Renew(card, item)) == "member_blocked"
    library.do(EndMembership(card))
    assert tried(library, Renew(card, item)) == "membership_expired"


@pytest.mark.parametrize("on_title", [False, True])
def test_R2_a_hold_on_the_copy_or_its_title_stops_a_renewal(library, on_title):
    card, title, other = library.member(), library.title(), library.member()
    item = lend(library, card, title)
    library.do(HoldTitle(other, title) if on_title else HoldCopy(other, item))
    assert tried(library, Renew(card, item)) == "hold_waiting"


def test_R2_a_hold_that_another_copy_must_serve_or_has_served_does_not(library):
    card, title = library.member(), library.title()
    item, second, third = (lend(library, each, title) for each in (card, None, None))
    library.do(HoldCopy(library.member(), second))
    library.do(HoldTitle(library.member(), title))
    library.do(Return(third))
    assert tried(library, Renew(card, item)) == "2027-04-20"


def test_R2_C4_counts_from_the_day_of_renewal(library):
    card = library.member()
    item = lend(library, card, loan_days=7)
    assert tried(library, Renew(card, item)) == "renewal_too_soon"
    assert tried(library.at("2027-03-05"), Renew(card, item)) == "2027-03-12"
    library.do(SaveCopy(replace(library.do(GetCopy(item)), loan_days=0)))
    assert tried(library, Renew(card, item)) == "not_for_loan"


def test_R2_too_soon_uses_up_no_renewal_and_there_is_no_other_earliest_day(new_library):
    library = new_library("basic")
    card = library.member()
    item = lend(library, card)
    days = ["01", "01", "02", "02", "03", "04"]
    assert [tried(library.at(f"2027-03-{day}"), Renew(card, item)) for day in days] == [
        "renewal_too_soon",
        "renewal_too_soon",
        "2027-03-23",
        "renewal_too_soon",
        "2027-03-24",
        "renewal_limit",
    ]


def test_R2_a_renewal_restarts_the_overdue_steps(new_library):
    library = new_library("research")
    card = library.member()
    item = lend(library, card)
    library.at("2027-03-30").do(Renew(card, item))
    nightly(library.at("2027-04-27"))
    assert notices(library) == [
        ("due_soon", "2027-03-20"),
        ("overdue", "2027-03-29"),
        ("due_soon", "2027-04-18"),
        ("overdue", "2027-04-27"),
    ]


def test_R2_refusals_come_in_the_stated_order(new_library):
    library = new_library("public")
    card = library.member()
    item = lend(library, card)
    library.do(Renew(card, item))
    given = [tried(library, Renew(card, item))]
    given.append(tried(library.at("2027-04-01"), Renew(card, item)))
    library.do(HoldCopy(library.member(), item))
    given.append(tried(library, Renew(card, item)))
    given.append(tried(library, Renew(library.member(), item)))
    assert given == ["renewal_limit", "renewal_too_late", "hold_waiting", "not_your_loan"]
