"""The pure rules of checkout (C2 to C5, C7) and renewal (R2)."""

import pytest

from circulation.lending import rules as lending
from circulation.policies.calendar import Calendar
from circulation.policies.policy import ready_made
from circulation.terms import CopyStatus
from tests.circulation.policies.examples import (
    ME,
    closed,
    context,
    copy,
    hold,
    loan,
    member,
    on,
    other_loans,
    policy,
    said,
)

#: Loan limit, due date of a loan on 1 March, renewals, and due date after a renewal on 11 March.
CLASSES = {
    ("basic", "member"): (5, "03-22", 2, "04-01"),
    ("public", "standard"): (5, "03-22", 1, "03-31"),
    ("public", "premium"): (10, "03-22", 1, "03-31"),
    ("university", "bachelor"): (20, "03-31", 3, "04-20"),
    ("university", "master"): (40, "03-31", 3, "05-10"),
    ("university", "phd"): (60, "03-31", 3, "05-30"),
    ("university", "faculty"): (60, "04-30", 6, "06-29"),
    ("research", "student"): (10, "03-22", None, "04-01"),
    ("research", "external"): (10, "03-22", None, "04-01"),
    ("research", "group"): (10, "03-22", None, "04-01"),
    ("research", "staff"): (20, "03-22", None, "04-01"),
}
BY_STATUS = {
    "available": "03-22",
    "on_hold_shelf": "03-22",
    "on_loan": "on_loan_to_other",
    **dict.fromkeys(("open_reserve", "closed_reserve", "library_use_only"), "not_for_loan"),
    **dict.fromkeys(
        ("in_repair", "in_processing", "missing", "lost", "withdrawn"), "item_unavailable"
    ),
}


def test_there_are_these_policies_and_classes_and_no_others():
    assert {(name, each) for name in ready_made() for each in policy(name).classes} == {*CLASSES}


@pytest.mark.parametrize(("name", "member_class"), CLASSES)
def test_each_class_has_its_limit_period_and_renewals(name, member_class):
    limit, due, renewals, renewed_to = CLASSES[name, member_class]

    def borrowing(loans):
        rules = context(name)
        borrower = member(rules, *other_loans(loans), member_class=member_class)
        return lending.checkout(borrower, copy(), (), rules)

    def renewing(times_renewed):
        rules = context(name, "03-11")
        borrower = member(rules, loan(due, renewals=times_renewed), member_class=member_class)
        return said(lending.renewal(borrower, copy("on_loan"), (), rules))

    assert said(borrowing(limit - 1)) == due
    assert (said(borrowing(limit)), borrowing(limit).limit) == ("limit_reached", limit)
    assert renewing((renewals or 999) - 1) == renewed_to
    assert renewing(renewals or 999) == ("renewal_limit" if renewals else renewed_to)


@pytest.mark.parametrize(
    ("own_limit", "loans", "expected"),
    [(0, 0, "limit_reached"), (2, 2, "limit_reached"), (7, 6, "03-22")],
)
def test_C2_a_members_own_limit_replaces_the_classs(own_limit, loans, expected):
    rules = context("basic")
    borrower = member(rules, *other_loans(loans), own_limit=own_limit)
    assert said(lending.checkout(borrower, copy(), (), rules)) == expected


@pytest.mark.parametrize("status", CopyStatus)
def test_C3_each_status_is_lent_or_has_its_refusal(status):
    rules = context("basic")
    assert said(lending.checkout(member(rules), copy(status), (), rules)) == BY_STATUS[status]


@pytest.mark.parametrize(
    ("name", "loans", "scanned", "queue", "expected"),
    [
        ("basic", [loan()], copy("on_loan", own_days=0), [], "already_yours"),
        ("basic", [], copy("on_loan", own_days=0), [], "not_for_loan"),
        ("basic", [loan(of=2)], copy("on_loan"), [], "on_loan_to_other"),
        ("basic", [loan(of=2)], copy("on_hold_shelf"), [hold(ready=1)], "held_for_other"),
        ("basic", [], copy("on_hold_shelf"), [hold(by=ME, ready=1), hold(2)], "03-22"),
        ("basic", [], copy(), [hold(ready=2)], "03-22"),
        ("basic", [loan(of=2)], copy("missing"), [], "item_unavailable"),
        ("basic", [loan(of=2), *other_loans(4)], copy(), [], "same_title"),
        ("public", [loan(of=2)], copy(), [], "same_title"),
        ("university", [loan(of=2)], copy(), [], "03-31"),
        ("research", [loan(of=2)], copy(), [], "03-22"),
    ],
)
def test_of_several_refusals_the_first_is_given(name, loans, scanned, queue, expected):
    rules = context(name)
    assert said(lending.checkout(member(rules, *loans), scanned, queue, rules)) == expected


def test_C7_a_copy_that_one_has_shows_its_due_date():
    rules = context("basic", "03-10")
    assert lending.checkout(member(rules, loan()), copy("on_loan"), (), rules).due == on("03-22")


@pytest.mark.parametrize(
    ("name", "own_days", "chosen_days", "expected"),
    [
        ("university", 1, None, "03-01"),
        ("university", 2, None, "03-03"),
        ("university", 40, None, "03-31"),
        ("basic", 7, None, "03-08"),
        ("basic", 40, None, "04-10"),
        ("research", None, 90, "05-30"),
        ("research", 7, 90, "03-08"),
        ("public", None, 90, "03-31"),
    ],
)
def test_C4_a_copys_own_period_caps_or_replaces_the_loans(name, own_days, chosen_days, expected):
    rules = context(name)
    due = lending.checkout(member(rules), copy(own_days=own_days), (), rules, chosen_days)
    assert said(due) == expected


@pytest.mark.parametrize(
    ("calendar", "expected"),
    [
        (closed("03-30"), "03-31"),
        (closed("03-31"), "04-01"),
        (Calendar(closed("03-25", "04-02").dates, weekdays=frozenset({5, 6})), "04-05"),
        (Calendar(yearly=frozenset({(3, 31)})), "04-01"),
        (closed("2026-03-31"), "03-31"),
        (Calendar(weekdays=frozenset(range(7))), "03-31"),
    ],
)
def test_C5_a_due_date_moves_to_the_next_open_day_if_there_is_one(calendar, expected):
    rules = context("university", calendar=calendar)
    assert said(lending.checkout(member(rules), copy(), (), rules)) == expected


@pytest.mark.parametrize(
    ("calendar", "due", "renewed"),
    [
        (closed("03-30", "03-31"), "03-22", "03-29"),
        (closed("03-23", "04-05"), "03-22", "renewal_too_soon"),
        (closed("03-20", "03-30"), "03-31", "renewal_too_soon"),
        (closed("03-20", "03-31"), "03-19", "renewal_too_soon"),
        (closed("03-02", "04-30"), "03-22", "03-31"),
    ],
)
def test_C5_a_due_date_moves_back_rather_than_pass_the_longest_loan(calendar, due, renewed):
    rules = context("public", calendar=calendar)
    assert said(lending.checkout(member(rules), copy(), (), rules)) == due
    assert said(lending.renewal(member(rules, loan(due)), copy("on_loan"), (), rules)) == renewed


@pytest.mark.parametrize(
    ("name", "today", "due", "own_days", "expected"),
    [
        ("basic", "03-01", "03-22", None, "renewal_too_soon"),
        ("basic", "03-02", "03-22", None, "03-23"),
        ("basic", "03-22", "03-22", None, "04-12"),
        ("basic", "03-23", "03-22", None, "renewal_too_late"),
        ("basic", "04-01", "04-10", 40, "05-11"),
        ("public", "03-20", "03-22", None, "03-31"),
        ("public", "03-22", "03-22", None, "03-31"),
        ("public", "03-23", "03-22", None, "renewal_too_late"),
        ("university", "03-30", "03-31", None, "04-20"),
        ("university", "03-31", "03-31", None, "renewal_too_late"),
        ("university", "03-06", "03-08", 7, "03-13"),
        ("university", "03-06", "03-08", 0, "not_for_loan"),
        ("research", "04-20", "03-22", None, "05-11"),
    ],
)
def test_R2_the_last_day_to_renew_and_the_new_due_date(name, today, due, own_days, expected):
    rules = context(name, today)
    borrower, scanned = member(rules, loan(due)), copy("on_loan", own_days=own_days)
    assert said(lending.renewal(borrower, scanned, (), rules)) == expected


@pytest.mark.parametrize(
    ("loans", "status", "queue", "expected"),
    [
        ([], "available", [], "not_on_loan"),
        ([loan(of=2)], "on_loan", [], "not_your_loan"),
        ([loan(renewals=2)], "on_loan", [hold()], "hold_waiting"),
        ([loan()], "on_loan", [hold(of=1)], "hold_waiting"),
        ([loan()], "on_loan", [hold(of=2)], "04-01"),
        ([loan()], "on_loan", [hold(ready=2)], "04-01"),
        ([loan("03-10", renewals=2)], "on_loan", [], "renewal_too_late"),
    ],
)
def test_R2_only_the_borrower_renews_and_only_what_nobody_waits_for(loans, status, queue, expected):
    rules = context("basic", "03-11")
    assert said(lending.renewal(member(rules, *loans), copy(status), queue, rules)) == expected
