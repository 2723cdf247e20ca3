from dataclasses import replace

import pytest

from circulation.operations.closed_days import ClosedDay, SaveClosedDay
from circulation.operations.copies import GetCopy, SaveCopy, SetCopyStatus
from circulation.operations.holds import CancelHold, HoldCopy, HoldTitle, ListHolds
from circulation.operations.lending import Checkout, Return
from circulation.operations.members import EndMembership
from circulation.terms import HoldState, TitleKind
from circulation.upkeep.nightly import TITLES_A_BATCH
from tests.circulation.asking import (
    holds,
    lend,
    nightly,
    notices,
    outcome,
    signed_in,
    status,
    tried,
)
from tests.circulation.plain_sql import query


@pytest.fixture
def library(new_library):
    """Under a policy with queues of any length."""
    return new_library("research")


def queue_for(library, item, length):
    cards = [library.member() for _ in range(length)]
    for card in cards:
        library.do(HoldCopy(card, item))
    return cards


def test_H1_a_copy_hold_needs_a_copy_on_loan_or_on_the_hold_shelf(library):
    card, item = library.member(), lend(library)
    queue_for(library, item, 1)
    library.do(Return(item))
    assert library.do(HoldCopy(card, item)).place == 1
    assert tried(library, HoldCopy(card, library.copy())) == "item_available"
    assert tried(library, HoldCopy(card, library.copy(loan_days=0))) == "not_for_loan"
    assert tried(library, HoldCopy(card, library.copy(status="in_processing"))) == (
        "item_unavailable"
    )


def test_H1_a_title_hold_needs_a_volume_with_a_lendable_copy_and_none_available(library):
    card, title = library.member(), library.title()
    assert tried(library, HoldTitle(card, title)) == "item_unavailable"
    library.copy(title, loan_days=0)
    assert tried(library, HoldTitle(card, title)) == "not_for_loan"
    item = library.copy(title)
    assert tried(library, HoldTitle(card, title)) == "item_available"
    library.do(Checkout(library.member(), item))
    assert tried(library, HoldTitle(card, title)) == "ok"
    assert tried(library, HoldTitle(card, library.title(kind=TitleKind.SERIES))) == "not_for_loan"


def test_H1_not_on_something_one_has_and_not_twice(library):
    title, borrower = library.title(), library.member()
    item = lend(library, borrower, title)
    by_copy, by_title = library.member(), library.member()
    library.do(HoldCopy(by_copy, item))
    library.do(HoldTitle(by_title, title))
    for card, code in (
        (borrower, "already_yours"),
        (by_copy, "duplicate_hold"),
        (by_title, "duplicate_hold"),
    ):
        assert (
            tried(library, HoldCopy(card, item)) == tried(library, HoldTitle(card, title)) == code
        )


def test_H1_needs_C1(library):
    card, title = library.member(), library.title()
    item = lend(library, title=title)
    library.do(EndMembership(card))
    assert tried(library, HoldCopy(card, item)) == "membership_expired"
    assert tried(library, HoldTitle(card, title)) == "membership_expired"


def test_H1_refusals_come_in_the_stated_order(new_library):
    public, university = new_library("public"), new_library("university")
    title = public.title()
    item = lend(public, title=title)
    [card] = queue_for(public, item, 1)
    public.copy(title)
    assert tried(public, HoldCopy(card, item)) == "item_available"
    item = lend(university)
    [card] = queue_for(university, item, 1)
    assert tried(university, HoldCopy(card, item)) == "duplicate_hold"


def test_H2_copy_holds_come_before_title_holds_and_then_the_oldest(library):
    title = library.title()
    item = lend(library, title=title)
    cards = [library.member() for _ in range(4)]
    for minute, card in enumerate(cards):
        library.at(f"2027-03-01T11:0{minute}")
        library.do(HoldCopy(card, item) if minute % 2 else HoldTitle(card, title))
    assert [holds(library, card) for card in cards] == [[3], [1], [4], [2]]
    for turn in 1, 3, 0, 2:
        assert library.do(Return(item)).item.status == "on_hold_shelf"
        library.do(Checkout(cards[turn], item))
    assert library.do(Return(item)).item.status == "available"


@pytest.mark.parametrize("job_runs", [True, False])
def test_H3_a_copy_waits_seven_days_for_each_in_line_then_goes_to_the_shelf(library, job_runs):
    item = lend(library)
    first, second = queue_for(library, item, 2)
    library.at("2027-03-10").do(Return(item))
    seen = []
    for day in 17, 18, 25, 26:
        library.at(f"2027-03-{day}")
        if job_runs:
            nightly(library)
        seen.append((holds(library, first), holds(library, second)))
    assert seen == [(["2027-03-17"], [1]), ([], ["2027-03-25"]), ([], ["2027-03-25"]), ([], [])]
    library.do(Checkout(library.member(), item))
    assert notices(library) == [
        ("hold_ready", "2027-03-10"),
        ("hold_expired", "2027-03-18"),
        ("hold_ready", "2027-03-18"),
        ("hold_expired", "2027-03-26"),
    ]


def test_H3_C5_the_last_day_to_collect_is_an_open_day(library):
    library.do(SaveClosedDay(ClosedDay(weekday=0)))
    item = lend(library)
    [card] = queue_for(library, item, 1)
    library.do(Return(item))
    assert holds(library, card) == ["2027-03-09"]


def test_H3_a_closed_day_added_later_moves_no_deadline_that_the_job_would_have_set(library):
    item = lend(library)
    _, second = queue_for(library, item, 2)
    library.do(Return(item))
    library.at("2027-03-10").do(SaveClosedDay(ClosedDay(weekday=1)))
    assert holds(library, second) == ["2027-03-16"]


def test_H3_more_lapsed_holds_than_one_batch_takes_all_lapse(library):
    card, holder = library.member(), library.member()
    for _ in range(TITLES_A_BATCH + 1):
        item = lend(library, card)
        library.do(HoldCopy(holder, item))
        library.do(Return(item))
    assert tried(library.at("2027-03-09"), SaveClosedDay(ClosedDay(weekday=6))) == "nightly_behind"
    nightly(library)
    assert query(library, "SELECT DISTINCT status FROM copies") == [("available",)]


def test_H3_a_new_copy_serves_a_waiting_title_hold(library):
    title, card = library.title(), library.member()
    lend(library, title=title)
    library.do(HoldTitle(card, title))
    assert status(library, library.copy(title, loan_days=0)) == "available"
    assert status(library, library.copy(title)) == "on_hold_shelf"
    assert holds(library, card) == ["2027-03-08"]


def test_H4_a_member_cancels_their_own_hold_waiting_or_ready(library):
    item = lend(library)
    first, second, third = queue_for(library, item, 3)
    library.do(Return(item))
    kiosk = signed_in(library, second)
    assert outcome(kiosk.call(CancelHold(1))) == "not_allowed"
    assert outcome(kiosk.call(CancelHold(2))) == "ok"
    assert outcome(kiosk.call(CancelHold(2))) == "not_found"
    library.at("2027-03-03")
    assert outcome(signed_in(library, first).call(CancelHold(1))) == "ok"
    assert holds(library, third) == ["2027-03-10"]
    library.do(CancelHold(3))
    assert status(library, item) == "available"
    assert [hold.ending for hold in library.do(ListHolds(HoldState.CLOSED))] == ["cancelled"] * 3


@pytest.mark.parametrize("leaves", ["missing", "withdrawn", "reading room"])
def test_a_ready_hold_whose_copy_leaves_the_shelf_goes_to_the_queues_head(library, leaves):
    title, card = library.title(), library.member()
    item, other = lend(library, title=title), lend(library, title=title)
    library.do(HoldTitle(card, title))
    [by_copy] = queue_for(library, other, 1)
    library.do(Return(item))
    reading_room = SaveCopy(replace(library.do(GetCopy(item)), loan_days=0))
    library.do(reading_room if leaves == "reading room" else SetCopyStatus(item, leaves))
    assert (holds(library, card), holds(library, by_copy)) == ([1], [2])
    library.do(Return(other))
    assert (holds(library, card), holds(library, by_copy)) == (["2027-03-08"], [1])


def test_such_a_hold_takes_a_copy_that_is_available_at_once(library):
    title, card = library.title(), library.member()
    item = lend(library, title=title)
    library.do(HoldTitle(card, title))
    library.do(Return(item))
    spare = library.copy(title)
    library.do(SetCopyStatus(item, "missing"))
    assert status(library, spare) == "on_hold_shelf"
