"""The pure rules of holds (H1 to H3, C6)."""

import pytest

from circulation.holds import rules as holds
from tests.circulation.policies.examples import ME, closed, context, copy, hold, loan, member, said

OUT = copy("on_loan")
SPARE = copy(number=2)


@pytest.mark.parametrize(
    ("name", "loans", "copies", "queue", "expected"),
    [
        ("basic", [], [OUT], [], "ok"),
        ("basic", [], [copy("on_hold_shelf")], [hold(ready=1)], "ok"),
        ("basic", [loan()], [OUT], [], "already_yours"),
        ("basic", [], [copy("open_reserve")], [], "not_for_loan"),
        ("basic", [], [copy("in_repair")], [], "item_unavailable"),
        ("basic", [], [copy()], [], "item_available"),
        ("basic", [], [OUT, SPARE], [], "ok"),
        ("university", [], [OUT, SPARE], [], "ok"),
        ("research", [], [OUT, SPARE], [], "ok"),
        ("public", [], [OUT, SPARE], [], "item_available"),
        ("public", [], [OUT, copy(number=2, own_days=0)], [], "ok"),
        ("basic", [], [OUT], [hold(by=ME, of=1)], "duplicate_hold"),
        ("basic", [], [OUT], [hold(by=ME)], "duplicate_hold"),
        ("basic", [], [OUT], [hold(by=ME, of=2)], "ok"),
        ("basic", [], [OUT], [hold(of=1)], "ok"),
        ("university", [], [OUT], [hold(of=1)], "hold_queue_full"),
        ("university", [], [OUT], [hold(), hold(2, of=2)], "ok"),
    ],
)
def test_H1_a_hold_on_the_first_of_these_copies(name, loans, copies, queue, expected):
    rules = context(name)
    refusal = holds.copy_hold_refusal(member(rules, *loans), copies[0], copies, queue, rules)
    assert said(refusal) == expected


@pytest.mark.parametrize(
    ("loans", "copies", "queue", "expected"),
    [
        ([], [OUT], [hold()], "ok"),
        ([], [OUT, copy("library_use_only", number=2)], [], "ok"),
        ([loan(of=2)], [OUT], [], "already_yours"),
        ([], [], [], "item_unavailable"),
        ([], [copy("missing")], [], "item_unavailable"),
        ([], [copy(own_days=0)], [], "not_for_loan"),
        ([], [OUT, SPARE], [], "item_available"),
        ([], [OUT], [hold(by=ME, of=1)], "duplicate_hold"),
    ],
)
def test_H1_a_hold_on_the_title(loans, copies, queue, expected):
    holder = member(context("basic"), *loans)
    assert said(holds.title_hold_refusal(holder, 1, copies, queue)) == expected


@pytest.mark.parametrize(
    ("queue", "expected"),
    [
        ([], None),
        ([hold(2), hold(1)], 1),
        ([hold(1), hold(2, of=1)], 2),
        ([hold(1, of=1), hold(2, at_head=True)], 2),
        ([hold(1, of=2), hold(2)], 2),
        ([hold(1, ready=2), hold(2)], 2),
        ([hold(1, of=2)], None),
    ],
)
def test_H2_which_hold_gets_the_copy(queue, expected):
    assert getattr(holds.next_in_line(queue, copy()), "id", None) == expected


def test_H2_a_copy_that_may_not_leave_serves_no_hold():
    assert holds.next_in_line([hold()], copy(own_days=0)) is None


def test_H2_a_place_in_the_queue_counts_only_those_who_could_take_the_same_copy():
    queue = [hold(1, ready=3), hold(2), hold(3, of=2), hold(4, of=1), hold(5, of=1)]
    assert [holds.place_in_queue(queue, each) for each in queue[1:]] == [4, 1, 1, 2]


@pytest.mark.parametrize(
    ("calendar", "expected"), [(None, "03-17"), (closed("03-17", "03-18"), "03-19")]
)
def test_H3_a_copy_waits_through_the_seventh_day_after(calendar, expected):
    rules = context("research", "03-10", calendar)
    assert said(holds.pickup_deadline(rules.today, rules)) == expected


@pytest.mark.parametrize(
    ("today", "lapsed", "left"),
    [
        ("03-17", [], {1: "03-17", 2: None}),
        ("03-18", [(1, "03-18", 2)], {2: "03-25"}),
        ("03-25", [(1, "03-18", 2)], {2: "03-25"}),
        ("06-01", [(1, "03-18", 2), (2, "03-26", None)], {}),
    ],
)
def test_H3_holds_lapse_on_their_own_days_however_late_it_is_asked(today, lapsed, left):
    lapses, queue = holds.lapse([hold(1, ready=1, until="03-17"), hold(2)], context("basic", today))
    assert [(e.hold.id, said(e.day), e.successor and e.successor.id) for e in lapses] == lapsed
    assert {each.id: each.pickup_by and said(each.pickup_by) for each in queue} == left


@pytest.mark.parametrize(("name", "expected"), [("university", [2, 3]), ("basic", [2, 3, 4])])
def test_C6_a_checkout_closes_the_holds_that_the_borrower_no_longer_needs(name, expected):
    queue = [hold(1), hold(2, by=ME, ready=2), hold(3, by=ME, of=1), hold(4, by=ME, of=3)]
    assert [each.id for each in holds.met_by_checkout(queue, ME, copy(), context(name))] == expected
