"""The centre ends with what physically happened, in whatever order the journals arrive."""

from dataclasses import replace
from datetime import date, timedelta
from itertools import count, permutations
from uuid import uuid4

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from circulation.operations.accounts import GetAccount, ListCopyLoans
from circulation.operations.cards import ReportCardLost
from circulation.operations.copies import GetCopy, SetCopyStatus
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import NightlyBatch
from circulation.operations.members import EndMembership, GetMember, RemoveMember, SaveMember
from circulation.operations.offline import ListReviews, SettleReview
from circulation.operations.signing_in import SignIn
from tests.circulation.plain_sql import damage


def nightly(library):
    resume = 0
    while resume is not None:
        resume = library.do(NightlyBatch(resume)).resume


def due(centre, item="BOOK"):
    return str(centre.library.do(ListCopyLoans(item))[0].due)


def test_an_upload_that_is_repeated_applies_once(centre):
    events = (
        centre.lent("2027-03-02T10:00", "BOOK", "ADA"),
        centre.event("renewal", "2027-03-03T10:00", "BOOK", "ADA", "2027-04-22"),
        centre.lent("2027-03-02T10:00", "NO-SUCH-BOOK", "ADA"),
    )
    assert [centre.upload(*events, *events), centre.upload(*events)] == [3, 0]
    [loan] = centre.library.do(ListCopyLoans("BOOK"))
    assert (loan.renewals, loan.due) == (1, date(2027, 4, 22))
    assert (centre.reasons(), centre.library.do(GetCopy("BOOK")).times_lent) == (
        ["unknown_item"],
        1,
    )


def test_the_date_on_the_receipt_stands(centre):
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA", "2027-03-19"))
    assert (due(centre), centre.reasons()) == ("2027-03-19", [])


def test_a_receipt_dated_before_the_loan_gets_a_proper_date_and_a_review(centre):
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA", "2027-01-05"))
    assert (due(centre), centre.reasons()) == ("2027-04-01", ["wrong_clock"])


def test_a_return_that_arrives_before_its_loan_makes_one_closed_loan(centre):
    centre.upload(centre.returned("2027-03-05T10:00", "BOOK"))
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))
    assert centre.loans("BOOK") == [("ADA", "02 10:00", "05 10:00", "returned")]
    assert (centre.library.do(GetCopy("BOOK")).status, centre.reasons()) == ("available", [])


def test_a_return_at_the_desk_counts_for_a_loan_that_arrives_later(centre):
    assert centre.library.at("2027-03-05").call(Return("BOOK")).code == "not_on_loan"
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))
    assert centre.loans("BOOK") == [("ADA", "02 10:00", "05 10:00", "returned")]


def test_an_old_event_does_not_overwrite_a_newer_loan(centre):
    centre.library.do(Checkout("BO", "BOOK"))
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))
    assert centre.loans("BOOK") == [
        ("ADA", "02 10:00", "10 10:00", "passed_on"),
        ("BO", "10 10:00", None, None),
    ]
    assert centre.reasons() == ["on_loan_to_other"]

    centre.upload(centre.returned("2027-03-05T10:00", "BOOK"))
    assert centre.loans("BOOK")[0] == ("ADA", "02 10:00", "05 10:00", "returned")
    assert (centre.library.do(GetCopy("BOOK")).status, centre.reasons()) == ("on_loan", [])


def test_a_book_taken_out_again_online_before_its_offline_return_arrives_is_on_loan(centre):
    centre.library.at("2027-03-01").do(Checkout("ADA", "BOOK"))
    centre.library.at("2027-03-06")
    assert centre.online(Checkout("ADA", "BOOK"), "ADA").code == "already_yours"
    centre.upload(centre.returned("2027-03-05T10:00", "BOOK"))
    assert centre.loans("BOOK") == [
        ("ADA", "01 10:00", "05 10:00", "returned"),
        ("ADA", "06 10:00", None, None),
    ]


def test_every_order_of_four_scans_gives_the_same_loans(centre):
    for number, order in enumerate(permutations(range(4))):
        book = centre.library.copy(barcode=f"B{number}")
        events = (
            centre.lent("2027-03-02T10:00", book, "ADA"),
            centre.returned("2027-03-03T10:00", book),
            centre.lent("2027-03-04T10:00", book, "ADA"),
            centre.lent("2027-03-05T10:00", book, "BO", "2027-04-04"),
        )
        for place in order:
            centre.upload(events[place])
        assert centre.loans(book) == [
            ("ADA", "02 10:00", "03 10:00", "returned"),
            ("ADA", "04 10:00", "05 10:00", "passed_on"),
            ("BO", "05 10:00", None, None),
        ], order
        assert (due(centre, book), centre.library.do(GetCopy(book)).times_lent) == ("2027-04-04", 3)
        centre.library.do(Return(book))
    assert centre.reasons() == ["on_loan_to_other"] * 24


def test_any_history_in_any_order_is_what_physically_happened(centre):
    serials = count()
    hands = st.lists(st.sampled_from(["ADA", "BO", None]), min_size=1, max_size=8)

    @settings(max_examples=40)
    @given(hands.flatmap(lambda seen: st.permutations(list(enumerate(seen)))))
    def play(arrivals):
        book, truth = centre.library.copy(barcode=f"B{next(serials)}"), []
        for hour, card in sorted(arrivals):
            at, out = f"02 {hour:02}:00", truth and truth[-1][2] is None
            if out and truth[-1][0] != card:
                truth[-1] = (*truth[-1][:2], at, "passed_on" if card else "returned")
            if card and not (out and truth[-1][0] == card):
                truth.append((card, at, None, None))
        for hour, card in arrivals:
            at = f"2027-03-02T{hour:02}:00"
            centre.upload(centre.lent(at, book, card) if card else centre.returned(at, book))

        assert centre.loans(book) == truth
        copy, still_out = centre.library.do(GetCopy(book)), truth and truth[-1][2] is None
        assert (copy.status, copy.times_lent) == (
            "on_loan" if still_out else "available",
            len(truth),
        )
        centre.library.call(Return(book))

    play()


def over_the_limit(library):
    library.do(SaveMember(replace(library.do(GetMember("ADA")), loan_limit=0)))


def blocked(library):
    library.at("2027-01-01").do(Checkout("ADA", library.copy()))


@pytest.mark.parametrize(
    ("meanwhile", "reason"),
    [
        (over_the_limit, "limit_reached"),
        (blocked, "member_blocked"),
        (lambda library: library.at("2027-03-01").do(ReportCardLost("ADA")), "card_lost"),
        (lambda library: library.do(EndMembership("ADA")), "membership_expired"),
        (lambda library: library.do(SetCopyStatus("BOOK", "closed_reserve")), "not_for_loan"),
        (lambda library: library.do(SetCopyStatus("BOOK", "missing")), "item_unavailable"),
    ],
)
def test_a_loan_that_breaks_a_rule_is_recorded_and_listed_for_staff(centre, meanwhile, reason):
    library = centre.library
    meanwhile(library)
    library.at("2027-03-10")
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))

    assert library.do(GetCopy("BOOK")).status == "on_loan"
    [entry] = library.do(ListReviews())
    assert (entry.reason, entry.card, entry.barcode, entry.kiosk) == (
        reason,
        "ADA",
        "BOOK",
        "Lobby",
    )
    assert entry.detail
    library.do(SettleReview(entry.id, "Phoned her."))
    assert (centre.reasons(), library.do(ListReviews(settled=True))[0].note) == ([], "Phoned her.")


def test_a_second_copy_of_a_title_is_recorded_with_a_review(new_centre):
    centre = new_centre("basic")
    library = centre.library
    library.do(Checkout("ADA", library.copy(library.do(GetCopy("BOOK")).title_id)))
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))
    assert (len(library.do(GetAccount("ADA")).loans), centre.reasons()) == (2, ["same_title"])


def test_an_offline_loan_leaves_someone_elses_hold_its_place(new_centre):
    centre = new_centre("basic")
    library = centre.library
    other = library.member()
    library.at("2027-03-01").do(Checkout(other, "BOOK"))
    library.do(HoldCopy("BO", "BOOK"))
    library.at("2027-03-02").do(HoldCopy("CY", "BOOK"))
    library.do(Return("BOOK"))
    library.at("2027-03-04")

    centre.upload(centre.lent("2027-03-03T10:00", "BOOK", "ADA"))

    places = [
        (h.state, h.place) for card in ("BO", "CY") for h in library.do(GetAccount(card)).holds
    ]
    assert (places, centre.reasons()) == ([("waiting", 1), ("waiting", 2)], ["held_for_other"])
    centre.upload(centre.returned("2027-03-04T09:00", "BOOK"))
    assert library.do(GetAccount("BO")).holds[0].state == "ready"
    centre.upload(centre.lent("2027-03-04T09:30", "BOOK", "BO"))
    assert library.do(GetAccount("BO")).holds == ()


@pytest.mark.parametrize("policy", ["public", "university", "research"])
@pytest.mark.parametrize("meanwhile", [None, Return, ReportLost])
def test_a_book_returned_in_time_during_an_outage_costs_nothing(new_centre, policy, meanwhile):
    centre = new_centre(policy)
    library = centre.library
    library.do(Checkout("ADA", "BOOK"))
    nightly(library.at("2027-06-01"))
    if meanwhile:
        library.do(meanwhile("BOOK"))
    assert library.do(GetAccount("ADA")).owed > 0

    centre.upload(centre.returned("2027-03-20T10:00", "BOOK"))

    account = library.do(GetAccount("ADA"))
    assert (account.owed, account.blocks, account.loans) == (0, (), ())
    assert centre.loans("BOOK") == [("ADA", "10 10:00", "20 10:00", "returned")]
    assert library.do(GetCopy("BOOK")).status == "available"


def test_a_late_return_is_charged_up_to_its_own_day_in_either_order(new_centre):
    centre = new_centre("public")
    centre.library.at("2027-05-01")
    for book, card, order in ("BOOK", "ADA", 1), (centre.library.copy(), "BO", -1):
        lent = centre.lent("2027-03-02T10:00", book, card, "2027-03-23")
        for event in [lent, centre.returned("2027-03-27T10:00", book)][::order]:
            centre.upload(event)
        assert centre.library.do(GetAccount(card)).owed == 100


def test_a_renewal_that_arrives_after_the_return_takes_back_the_fine(new_centre):
    centre = new_centre("public")
    centre.library.do(Checkout("ADA", "BOOK"))
    assert centre.library.at("2027-04-05").do(Return("BOOK")).charged == 125
    centre.upload(centre.event("renewal", "2027-03-30T10:00", "BOOK", "ADA", "2027-04-09"))
    assert centre.library.do(GetAccount("ADA")).owed == 0


def test_a_clock_cannot_put_a_scan_in_the_future_or_before_what_the_kiosk_knew(centre):
    lent = centre.library.do(Checkout("ADA", "BOOK"))
    centre.library.at("2027-03-11")
    known = centre.library.now - timedelta(days=1)
    centre.upload(centre.returned("2020-01-01T10:00", lent.item.barcode, not_before=known))
    centre.upload(centre.lent("2031-01-01T10:00", "BOOK", "BO"))
    assert centre.loans("BOOK") == [
        ("ADA", "10 10:00", "10 10:00", "returned"),
        ("BO", "11 10:00", None, None),
    ]


def test_loans_dated_ahead_by_a_wrong_clock_do_not_hide_the_open_one(centre):
    library = centre.library.at("2027-03-20")
    library.do(Checkout("BO", "BOOK"))
    library.do(Return("BOOK"))
    library.at("2027-03-09").do(Checkout("ADA", "BOOK"))
    library.at("2027-03-11")
    centre.upload(centre.returned("2027-03-10T10:00", "BOOK"))
    assert library.do(GetCopy("BOOK")).status == "available"


def test_a_loan_once_mistyped_into_the_future_does_not_end_a_later_one(centre):
    centre.library.at("2027-09-01").do(Checkout("BO", "BOOK"))
    centre.library.at("2027-03-10").do(Return("BOOK"))
    centre.upload(centre.lent("2027-03-10T10:00", "BOOK", "ADA"))
    assert len(centre.library.do(GetAccount("ADA")).loans) == 1


def test_a_receipt_far_too_generous_stands_with_a_review(centre):
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA", "2028-03-02"))
    assert (due(centre), centre.reasons()) == ("2028-03-02", ["wrong_clock"])


def test_a_lost_reply_counts_once_and_its_receipt_stands(centre):
    first, second = uuid4().hex, uuid4().hex
    centre.online(Checkout("ADA", "BOOK"), "ADA", first)
    centre.upload(centre.lent("2027-03-10T09:59", "BOOK", "ADA", "2027-04-08", id=first))
    assert (len(centre.loans("BOOK")), due(centre)) == (1, "2027-04-08")

    centre.online(Renew("ADA", "BOOK"), "ADA", second)
    centre.upload(
        centre.event("renewal", "2027-03-10T10:00", "BOOK", "ADA", "2027-04-28", id=second)
    )
    assert (centre.library.do(ListCopyLoans("BOOK"))[0].renewals, due(centre)) == (1, "2027-04-28")


def test_a_request_that_arrives_after_its_own_journal_entry_does_nothing(centre):
    event = centre.returned("2027-03-09T10:00", "BOOK")
    centre.upload(event)
    centre.library.do(Checkout("ADA", "BOOK"))
    assert centre.online(Return("BOOK"), request_id=event.id).code == "already_applied"
    assert centre.library.do(GetCopy("BOOK")).status == "on_loan"


def test_a_loan_that_the_borrower_was_told_had_failed_is_cancelled(centre):
    request_id = uuid4().hex
    centre.online(Checkout("ADA", "BOOK"), "ADA", request_id)
    centre.upload(centre.event("retraction", "2027-03-10T10:00", id=request_id))
    assert centre.loans("BOOK") == [("ADA", "10 10:00", "10 10:00", "cancelled")]
    copy = centre.library.do(GetCopy("BOOK"))
    assert (copy.status, copy.times_lent) == ("available", 0)


def test_one_bad_event_never_blocks_the_rest(centre):
    library = centre.library
    library.do(RemoveMember("CY"))
    centre.upload(
        centre.lent("2027-03-02T10:00", "BOOK", "CY"),
        centre.lent("2027-03-02T10:00", "BOOK", "ADA", None),
        centre.event("renewal", "2027-03-02T11:00", "BOOK", "BO", "2027-05-01"),
        centre.lent("2027-03-03T10:00", library.copy(barcode="GOOD"), "BO"),
    )
    assert centre.loans("GOOD") == [("BO", "03 10:00", None, None)]
    assert centre.reasons() == ["invalid", "not_on_loan", "unknown_card"]


def test_an_event_that_meets_a_damaged_record_costs_only_itself(centre):
    good = centre.library.copy()
    damage(centre.library, "UPDATE members SET member_class = 'gone' WHERE id = 1")
    centre.upload(
        centre.lent("2027-03-02T10:00", "BOOK", "ADA"), centre.lent("2027-03-02T10:00", good, "BO")
    )
    damage(centre.library, "UPDATE members SET member_class = 'bachelor'")
    assert (centre.loans("BOOK"), len(centre.loans(good)), centre.reasons()) == ([], 1, ["invalid"])


def test_wrong_pins_made_offline_count_at_the_centre(centre):
    centre.upload(*(centre.event("wrong_pin", "2027-03-10T09:58", card="ADA") for _ in range(5)))
    assert centre.online(SignIn("ADA", "4821")).code == "locked_out"


def test_removing_a_member_erases_their_card_from_the_review_list(centre):
    over_the_limit(centre.library)
    centre.upload(centre.lent("2027-03-02T10:00", "BOOK", "ADA"))
    centre.upload(centre.event("rescan", "2027-03-03T10:00", "BOOK", "ADA", "2027-04-02"))
    centre.library.do(Return("BOOK"))
    centre.library.do(RemoveMember("ADA"))
    assert [entry.card for entry in centre.library.do(ListReviews())] == [""]


def test_a_return_that_cannot_be_dated_ends_the_first_loan_that_it_can_have_ended(centre):
    library = centre.library
    ada, bob = library.member(), library.member()
    known, lent_since, lent_again = library.copy(), library.copy(), library.copy()
    library.at("2027-03-01T10:00").do(Checkout(ada, known))
    library.do(Checkout(ada, lent_again))
    contact = library.at("2027-03-02T09:00").now
    library.at("2027-03-03T10:00").do(Checkout(ada, lent_since))
    library.do(Return(lent_again))
    library.at("2027-03-04T10:00").do(Checkout(bob, lent_again))
    limits = {"not_before": contact, "not_after": library.at("2027-06-01").now}
    books = known, lent_since, lent_again
    centre.upload(*(centre.returned("2027-03-02T09:00", book, **limits) for book in books))
    assert centre.loans(known) == [(ada, "01 10:00", "02 09:00", "returned")]
    assert centre.loans(lent_since) == [(ada, "03 10:00", "03 10:00", "returned")]
    assert [each[2] for each in centre.loans(lent_again)] == ["02 09:00", None]
    assert (centre.reasons(), centre.violations()) == (["wrong_clock"], [])
