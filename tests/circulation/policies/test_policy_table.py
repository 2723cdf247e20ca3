"""The four policies through the engine. Their every row is in the tests of the pure rules."""

from datetime import date, timedelta

import pytest

from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew
from circulation.operations.members import RenewMembership
from circulation.policies.policy import ready_made
from tests.circulation.asking import account, lend, outcome, signed_in, tried


@pytest.mark.parametrize(
    ("policy", "member_class", "limit", "days", "renewals", "renewed_to"),
    [
        ("university", "master", 40, 30, 3, "2027-05-10"),
        ("research", "student", 10, 21, None, "2027-04-01"),
    ],
)
def test_a_class_has_its_limit_period_and_renewals(
    new_library, policy, member_class, limit, days, renewals, renewed_to
):
    library = new_library(policy)
    card = library.member(member_class=member_class)
    item, *_ = (lend(library, card) for _ in range(limit))
    assert tried(library, Checkout(card, library.copy())) == "limit_reached"
    assert {loan.due for loan in account(library, card).loans} == {
        date(2027, 3, 1) + timedelta(days)
    }
    given = [tried(library.at(f"2027-03-{day}"), Renew(card, item)) for day in range(11, 23)]
    assert given[0] == renewed_to
    assert given.count("renewal_limit") == len(given) - (renewals or len(given))


@pytest.mark.parametrize("policy", ready_made())
def test_only_research_lets_staff_choose_90_days(new_library, policy):
    library = new_library(policy)
    card, item = library.member(), library.copy()
    assert outcome(signed_in(library, card).call(Checkout(card, item, 90))) == "not_allowed"
    assert tried(library, Checkout(card, item, 89)) == "not_allowed"
    expected = "2027-05-30" if policy == "research" else "not_allowed"
    assert tried(library, Checkout(card, item, 90)) == expected


@pytest.mark.parametrize(
    ("policy", "second_copy", "second_hold", "hold_beside_available"),
    [
        ("public", "same_title", "ok", "item_available"),
        ("university", "2027-03-31", "hold_queue_full", "ok"),
    ],
)
def test_two_copies_and_copy_holds(
    new_library, policy, second_copy, second_hold, hold_beside_available
):
    library = new_library(policy)
    card, title = library.member(), library.title()
    item, other = lend(library, card, title), lend(library, title=title)
    library.do(HoldCopy(library.member(), item))
    assert tried(library, HoldCopy(library.member(), item)) == second_hold
    spare = library.copy(title)
    assert tried(library, HoldCopy(library.member(), other)) == hold_beside_available
    assert tried(library, Checkout(card, spare)) == second_copy


@pytest.mark.parametrize(
    ("policy", "last_day", "renewed_to", "then"),
    [
        ("university", date(2027, 3, 30), "2027-04-20", "renewal_too_late"),
        ("research", date(2027, 4, 25), "2027-05-16", "member_blocked"),
    ],
)
def test_the_last_day_to_renew(new_library, policy, last_day, renewed_to, then):
    library = new_library(policy)
    card = library.member()
    first, second = lend(library, card), lend(library, card)
    assert tried(library.at(last_day), Renew(card, first)) == renewed_to
    assert tried(library.at(last_day + timedelta(1)), Renew(card, second)) == then


@pytest.mark.parametrize("policy", ready_made())
def test_only_public_membership_expires_and_an_own_date_replaces_that(new_library, policy):
    library = new_library(policy)
    usual, own = library.member(), library.member(expires=date(2035, 1, 1))
    assert account(library, usual).expires == (date(2028, 3, 1) if policy == "public" else None)
    library.at("2030-01-01")
    assert account(library, usual).expired == (policy == "public")
    assert not account(library, own).expired


def test_membership_is_renewed_from_its_expiry_or_from_today_whichever_is_later(new_library):
    library = new_library("public")
    early = library.member(registered=date(2026, 4, 1))
    late = library.member(registered=date(2020, 4, 1))
    assert library.do(RenewMembership(early)).expires == date(2028, 4, 1)
    assert library.do(RenewMembership(late)).expires == date(2028, 3, 1)
    assert tried(library, Checkout(late, library.copy())) == "2027-03-22"
    assert tried(library, RenewMembership(late, date(2027, 2, 28))) == "invalid"
