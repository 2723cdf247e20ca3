"""A late loan is recorded and judged by how holds, cards and labels stood at its own moment."""

from dataclasses import replace

import pytest

from circulation.operations.cards import DestroyCard, IssueCard, ReportCardLost
from circulation.operations.copies import GetCopy, RemoveCopy, SaveCopy, SetCopyStatus
from circulation.operations.fleet import Heartbeat
from circulation.operations.hold_shelf import ListHoldsToClear
from circulation.operations.holds import HoldCopy, ListHolds
from circulation.operations.lending import Checkout, ReportLost, Return
from circulation.operations.members import EndMembership, GetMember
from circulation.operations.offline import ListReviews
from tests.circulation.asking import account, holds, lend, nightly, status
from tests.circulation.plain_sql import query
from tests.serving import add_kiosk


@pytest.fixture
def held(new_centre):
    """The book waits for Ada through 9 March. Bo is next, and then Cy."""
    centre = new_centre("basic")
    library = centre.library.at("2027-03-01")
    library.do(Checkout(library.member(), "BOOK"))
    for card in "ADA", "BO", "CY":
        library.do(HoldCopy(card, "BOOK"))
    library.at("2027-03-02").do(Return("BOOK"))
    centre.send_letters()
    return centre


def unsent(library):
    return query(library, "SELECT kind FROM notices WHERE state = 'pending'")


@pytest.mark.parametrize("job_ran", [True, False])
@pytest.mark.parametrize("arrives", ["2027-03-11", "2027-03-19", "2027-03-28"])
def test_a_hold_collected_in_time_has_not_ended_and_the_queue_stands(held, arrives, job_ran):
    library = held.library.at(arrives)
    if job_ran:
        nightly(library)
    held.upload(held.lent("2027-03-09T16:00", "BOOK", "ADA"))
    assert (held.reasons(), unsent(library), library.do(ListHoldsToClear())) == ([], [], ())
    assert [holds(library, card) for card in ("ADA", "BO", "CY")] == [[], [1], [2]]
    assert library.do(ListHolds())[-1].ending == "collected"


@pytest.mark.parametrize(("heard", "printed_on"), [("03-09", "03-13"), ("03-10", "03-10")])
def test_the_letter_that_a_hold_has_ended_waits_a_while_for_a_silent_kiosk(held, heard, printed_on):
    library = held.library
    add_kiosk(library, "Lobby")
    library.at(f"2027-{heard}T08:00")
    held.online(Heartbeat("1"))
    for day in range(10, 15):
        nightly(library.at(f"2027-03-{day}"))
        held.send_letters()
        if not unsent(library):
            break
    assert f"03-{day}" == printed_on


def test_staff_hear_if_the_next_in_line_was_told_to_come(held):
    nightly(held.library.at("2027-03-11"))
    held.send_letters()
    held.upload(held.lent("2027-03-09T16:00", "BOOK", "ADA"))
    assert (held.reasons(), holds(held.library, "BO")) == (["hold_waiting"], [1])


@pytest.mark.parametrize("order", [1, -1])
def test_a_hold_collected_and_returned_offline_goes_to_the_next_in_line(held, order):
    library = held.library.at("2027-03-20")
    events = [
        held.lent("2027-03-09T16:00", "BOOK", "ADA"),
        held.returned("2027-03-19T10:00", "BOOK"),
    ]
    held.upload(*events[::order])
    assert (holds(library, "BO"), holds(library, "CY")) == (["2027-03-27"], [1])
    assert (held.reasons(), unsent(library)) == ([], [("hold_ready",)])


def test_a_hold_collected_too_late_took_the_book_from_the_next_in_line(held):
    held.library.at("2027-03-12")
    held.upload(held.lent("2027-03-10T09:00", "BOOK", "ADA"))
    assert (held.reasons(), holds(held.library, "BO")) == (["held_for_other"], [1])


def test_a_holder_whose_book_was_taken_does_not_lose_the_hold(held):
    library = held.library
    nightly(library.at("2027-03-11"))
    held.upload(held.lent("2027-03-05T10:00", "BOOK", library.member()))
    assert (held.reasons(), unsent(library)) == (["held_for_other"], [])
    assert [holds(library, card) for card in ("ADA", "BO", "CY")] == [[1], [2], [3]]


def test_a_hold_or_a_debt_that_came_later_is_no_breach(centre):
    library = centre.library.at("2027-03-01")
    library.do(Checkout("ADA", "BOOK"))
    lost = lend(library, "ADA", price=900)
    library.at("2027-03-10").do(HoldCopy("BO", "BOOK"))
    library.do(ReportLost(lost))
    centre.upload(
        centre.event("renewal", "2027-03-02T10:00", "BOOK", "ADA", "2027-04-20"),
        centre.lent("2027-03-02T10:00", library.copy(), "ADA"),
    )
    assert centre.reasons() == []


def test_what_staff_did_after_a_loan_was_over_is_no_breach_and_stands(centre):
    library = centre.library
    library.do(EndMembership("ADA"))
    library.do(SetCopyStatus("BOOK", "withdrawn"))
    centre.upload(
        centre.returned("2027-03-05T10:00", "BOOK"), centre.lent("2027-03-02T10:00", "BOOK", "ADA")
    )
    assert (centre.reasons(), status(library, "BOOK")) == ([], "withdrawn")


@pytest.mark.parametrize(("lost_on", "reasons"), [("03-05", []), ("03-01", ["card_lost"])])
def test_a_loan_on_a_card_since_destroyed_is_its_members(centre, lost_on, reasons):
    library = centre.library.at(f"2027-{lost_on}")
    library.do(ReportCardLost("ADA"))
    library.do(IssueCard(library.do(GetMember("ADA")).id, "NEW"))
    library.do(DestroyCard("ADA"))
    library.at("2027-03-10")
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))
    assert (centre.loans("BOOK"), centre.reasons()) == ([("NEW", "02 10:00", None, None)], reasons)


def relabel(library, old, new):
    library.do(SaveCopy(replace(library.do(GetCopy(old)), barcode=new)))


def test_a_barcode_means_the_copy_that_had_it_at_the_time(centre):
    library = centre.library
    relabel(library.at("2027-03-03"), "BOOK", "SECOND")
    relabel(library.at("2027-03-04"), "SECOND", "THIRD")
    library.at("2027-03-06").copy("Another", barcode="BOOK")
    library.at("2027-03-10")
    centre.upload(
        centre.lent("2027-03-02T10:00", "BOOK", "ADA"),
        centre.returned("2027-03-04T12:00", "SECOND"),
        centre.lent("2027-03-05T10:00", "BOOK", "BO", "2028-01-01"),
        centre.lent("2027-03-07T10:00", "BOOK", "CY"),
    )
    assert centre.loans("THIRD") == [
        ("ADA", "02 10:00", "04 12:00", "returned"),
        ("BO", "05 10:00", None, None),
    ]
    assert [loan.item.title for loan in account(library, "CY").loans] == ["Another"]
    assert [each.barcode for each in library.do(ListReviews())] == ["THIRD"]


def test_a_relabelled_copy_that_was_never_lent_can_still_be_removed(centre):
    relabel(centre.library, "BOOK", "SECOND")
    centre.library.do(RemoveCopy("SECOND"))
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))
    assert centre.reasons() == ["unknown_item"]
