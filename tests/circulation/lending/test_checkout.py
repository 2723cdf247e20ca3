from dataclasses import replace
from datetime import date

import pytest

from circulation.operations.accounts import ListCopyLoans, ListMemberLoans
from circulation.operations.cards import ReportCardLost
from circulation.operations.copies import GetCopy, SetCopyStatus
from circulation.operations.holds import HoldCopy, HoldTitle
from circulation.operations.lending import Checkout, ReportLost, Return
from circulation.operations.members import EndMembership, GetMember, SaveMember
from circulation.operations.signing_in import Identify
from circulation.terms import TitleKind
from tests.circulation.asking import (
    account,
    holds,
    lend,
    outcome,
    signed_in,
    status,
    tried,
)
from tests.circulation.plain_sql import query


def test_a_checkout_records_who_lent_what_when_and_where(library):
    card, item = library.member(), library.copy("Emma")
    lent = signed_in(library, card).call(Checkout(card, item))
    [loan] = library.do(ListCopyLoans(item))
    copy = library.do(GetCopy(item))
    assert (lent.item.title, lent.due) == ("Emma", date(2027, 3, 31))
    assert (loan.lent_at, loan.lent_by, loan.lent_where) == (library.now, "member:1", "Kiosk")
    assert (copy.status, copy.status_by, copy.times_lent) == ("on_loan", "member:1", 1)


def test_C1_needs_an_active_card_even_in_the_middle_of_a_visit(library):
    card, item = library.member(), library.copy()
    kiosk = signed_in(library, card)
    library.do(ReportCardLost(card))
    assert tried(library, Checkout("no such card", item)) == "unknown_card"
    assert tried(library, Checkout(card, item)) == "card_lost"
    assert outcome(kiosk.call(Checkout(1, item))) == "card_lost"


def test_C1_a_members_own_expiry_is_their_last_day(library):
    card = library.member(expires=date(2027, 3, 1))
    assert tried(library.at("2027-03-01T23:59"), Checkout(card, library.copy())) == "2027-03-31"
    assert tried(library.at("2027-03-02"), Checkout(card, library.copy())) == "membership_expired"


def test_C1_a_blocked_member_is_told_why(library):
    card = library.member()
    lend(library, card)
    refusal = library.at("2027-04-04").call(Checkout(card, library.copy()))
    assert (refusal.code, [each.reason for each in refusal.blocks]) == (
        "member_blocked",
        ["overdue"],
    )


@pytest.mark.parametrize("limit", [0, 2, 6])
def test_C2_I3_a_members_own_limit_replaces_the_classs(new_library, limit):
    library = new_library("basic")
    card = library.member(loan_limit=limit)
    for _ in range(limit):
        lend(library, card)
    refusal = library.call(Checkout(card, library.copy()))
    assert (refusal.code, refusal.limit) == ("limit_reached", limit)


def test_C2_a_return_makes_room_and_editing_the_member_does_not(library):
    card = library.member(loan_limit=1)
    first, second = lend(library, card), library.copy()
    library.do(SaveMember(replace(library.do(GetMember(card)), city="Leeds")))
    assert tried(library, Checkout(card, second)) == "limit_reached"
    library.do(Return(first))
    assert tried(library, Checkout(card, second)) == "2027-03-31"


def test_C3_a_copy_that_another_has_is_refused_without_their_due_date(library):
    refusal = library.call(Checkout(library.member(), lend(library)))
    assert (refusal.code, refusal.due) == ("on_loan_to_other", None)


def test_C3_only_its_holder_takes_a_copy_from_the_hold_shelf(library):
    holder, item = library.member(), lend(library)
    library.do(HoldCopy(holder, item))
    library.do(Return(item))
    assert tried(library, Checkout(library.member(), item)) == "held_for_other"
    assert tried(library, Checkout(holder, item)) == "2027-03-31"


@pytest.mark.parametrize(
    ("state", "code"),
    [
        ("open_reserve", "not_for_loan"),
        ("closed_reserve", "not_for_loan"),
        ("library_use_only", "not_for_loan"),
        ("in_repair", "item_unavailable"),
        ("in_processing", "item_unavailable"),
        ("missing", "item_unavailable"),
        ("withdrawn", "item_unavailable"),
        ("lost", "item_unavailable"),
    ],
)
def test_C3_no_other_status_is_lent(library, state, code):
    item = lend(library) if state == "lost" else library.copy()
    library.do(ReportLost(item) if state == "lost" else SetCopyStatus(item, state))
    assert tried(library, Checkout(library.member(), item)) == code


@pytest.mark.parametrize(
    ("policy", "own_days", "expected"),
    [
        ("university", 0, "not_for_loan"),
        ("university", 1, "2027-03-01"),
        ("university", 7, "2027-03-08"),
        ("university", 45, "2027-03-31"),
        ("basic", 0, "not_for_loan"),
        ("basic", 1, "2027-03-01"),
        ("basic", 7, "2027-03-08"),
        ("basic", 45, "2027-04-15"),
    ],
)
def test_C4_I7_a_copys_own_period_caps_or_replaces(new_library, policy, own_days, expected):
    library = new_library(policy)
    assert tried(library, Checkout(library.member(), library.copy(loan_days=own_days))) == expected


def test_C4_loose_journal_issues_stay_in_and_bound_volumes_go_out(library):
    card, journal = library.member(), library.title("Nature", kind=TitleKind.JOURNAL)
    volume = library.title("Nature, volume 1", part_of_id=journal)
    assert tried(library, Checkout(card, library.copy(journal, loan_days=7))) == "not_for_loan"
    assert tried(library, Checkout(card, library.copy(volume))) == "2027-03-31"


def test_C6_taking_another_copy_closes_the_hold_and_passes_on_the_one_that_waited(library):
    title, first, second = library.title(), library.member(), library.member()
    waiting = lend(library, title=title)
    for card in first, second:
        library.do(HoldTitle(card, title))
    other = library.copy(title, status="in_processing")
    library.do(Return(waiting))
    library.do(SetCopyStatus(other, "available"))
    library.do(Checkout(second, other))
    spare = library.copy(title)
    library.do(Checkout(first, spare))
    assert holds(library, first) == holds(library, second) == []
    assert status(library, waiting) == "available"


def test_C6_the_freed_copy_goes_to_the_next_in_line(library):
    title, first, second = library.title(), library.member(), library.member()
    waiting = lend(library, title=title)
    library.do(HoldTitle(first, title))
    library.do(Return(waiting))
    library.do(HoldCopy(second, waiting))
    library.at("2027-03-03").do(Checkout(first, library.copy(title)))
    assert (holds(library, first), holds(library, second)) == ([], ["2027-03-10"])


@pytest.mark.parametrize(("policy", "left"), [("basic", []), ("research", [1])])
def test_C6_a_hold_on_another_copy_stays_where_both_may_be_had(new_library, policy, left):
    library = new_library(policy)
    title, card = library.title(), library.member()
    library.do(HoldCopy(card, lend(library, title=title)))
    lend(library, card, title)
    assert holds(library, card) == left


def test_C7_scanning_ones_own_copy_changes_nothing_and_shows_its_due_date(library):
    card = library.member(loan_limit=1)
    item = lend(library, card)
    before = query(library, "SELECT * FROM loans, copies")
    refusal = library.at("2027-03-20").call(Checkout(card, item))
    assert (refusal.code, refusal.due) == ("already_yours", date(2027, 3, 31))
    assert query(library, "SELECT * FROM loans, copies") == before
    assert len(library.do(ListMemberLoans(card))) == 1


def test_refusals_come_in_the_stated_order(new_library):
    """Every reason applies at first, and they are taken away one by one."""
    library = new_library("basic")
    title, card, other = library.title(), library.member(loan_limit=1), library.member()
    item = lend(library, other, title)
    own = lend(library, card, title)
    library.do(HoldCopy(library.member(), item))
    given = [tried(library, Checkout(card, each)) for each in (own, item)]
    library.do(Return(item))
    given.append(tried(library, Checkout(card, item)))
    library.do(SetCopyStatus(item, "missing"))
    given.append(tried(library, Checkout(card, item)))
    given.append(tried(library, Checkout(card, library.copy(title))))
    given.append(tried(library, Checkout(card, library.copy(), days=90)))
    library.do(Return(own))
    given.append(tried(library, Checkout(card, library.copy(), days=90)))
    assert given == [
        "already_yours",
        "on_loan_to_other",
        "held_for_other",
        "item_unavailable",
        "same_title",
        "limit_reached",
        "not_allowed",
    ]


def test_refusals_about_the_member_come_before_those_about_the_item(library):
    card, isbn = library.member(), "9780306406157"
    lend(library, card)
    given = [tried(library, Checkout(card, isbn))]
    given.append(tried(library.at("2027-04-10"), Checkout(card, isbn)))
    library.do(EndMembership(card))
    given.append(tried(library, Checkout(card, isbn)))
    library.do(ReportCardLost(card))
    given.append(tried(library, Checkout(card, isbn)))
    assert given == ["isbn_not_item", "member_blocked", "membership_expired", "card_lost"]


def test_a_library_whose_barcode_is_the_isbn_still_lends(library):
    card = library.member()
    library.copy(barcode="0306406152")
    assert library.do(Checkout(card, "]E09780306406157")).item.barcode == "0306406152"


def test_a_label_finds_the_most_literal_barcode_that_exists(library):
    library.copy(barcode="01234")
    assert library.do(Identify("A01234B")).item.barcode == "01234"
    library.copy(barcode="A01234B")
    assert library.do(Identify("A01234B")).item.barcode == "A01234B"


def test_a_partial_huge_or_binary_label_matches_nothing(library):
    card = library.member()
    library.copy(barcode="0012345")
    labels = ["12345", "001234", "", "?", "%", "<b>", "http://example.org", "9" * 4000, "\0\udcff"]
    assert {tried(library, Checkout(card, label)) for label in labels} == {"unknown_item"}
    assert {tried(library, Checkout(label, "0012345")) for label in labels} == {"unknown_card"}
    assert account(library, card).loans == ()


def test_I5_a_card_and_a_copy_may_share_a_number(library):
    library.member(card="777")
    library.copy(barcode="777")
    both = library.do(Identify("777"))
    assert (both.card, both.item.barcode) == ("777", "777")
    assert tried(library, Checkout("777", "777")) == "2027-03-31"
