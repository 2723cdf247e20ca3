"""A late event corrects what a loan cost, and never charges for one cause twice."""

from datetime import date, timedelta
from itertools import count, permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from circulation.operations.accounts import ListCopyLoans
from circulation.operations.fines import LiftSanction, ListFines, ListSanctions, SettleFine
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import SetPolicy
from circulation.operations.members import RemoveMember
from circulation.operations.offline import ListReviews, SettleReview
from circulation.operations.self_service import KeepHistory
from circulation.policies.policy import policy_text
from tests.circulation.asking import account, blocks, nightly
from tests.circulation.plain_sql import query
from tests.economies import EXHAUSTIVE

#: Daily fines, renewals of overdue loans, and a step with a fine and a suspension.
LENIENT = (
    policy_text("public")
    .replace("last_day = 0", 'last_day = "unlimited"')
    .replace("longest_days = 30", 'longest_days = "unlimited"')
    .replace("renewals = 1", 'renewals = "unlimited"')
    .replace('"due_date"\n', '"today"\n')
    .replace('block_when_owing_over = "10.00"', "")
)
WITH_A_STEP = LENIENT.replace("overdue_by = 1\n", 'overdue_by = 5\nfine = "3.00"\n')


@pytest.fixture
def public(new_centre):
    """Ada's book is due on 31 March."""
    centre = new_centre("public")
    centre.library.do(Checkout("ADA", "BOOK"))
    return centre


def settle(library, kind, amount=None, card="ADA"):
    for fine in account(library, card).fines:
        library.do(SettleFine(fine.id, kind, amount))


def overpaid(centre):
    listed = centre.library.do(ListReviews())
    return [each.detail.split()[3] for each in listed if each.reason == "more_than_owed"]


def letters(library, kind):
    return query(library, f"SELECT amount, state FROM notices WHERE kind = '{kind}' ORDER BY id")


def paid(library, card="ADA"):
    settled = (each for fine in library.do(ListFines(card)) for each in fine.settlements)
    return sum(each.amount for each in settled if each.kind == "payment")


@pytest.mark.parametrize(
    ("payment", "waiver", "owed", "listed"),
    [
        (250, 0, 0, ["0.50"]),
        (0, 250, 0, []),
        (0, 0, 200, []),
        (100, 0, 100, []),
        (0, 100, 100, []),
        (225, 0, 0, ["0.25"]),
        (100, 150, 0, []),
        (225, 25, 0, ["0.25"]),
    ],
)
def test_what_was_paid_or_waived_counts_toward_the_true_fine(public, payment, waiver, owed, listed):
    library = public.library
    assert library.at("2027-04-10").do(Return("BOOK")).charged == 250
    for kind, amount in ("waiver", waiver), ("payment", payment):
        if amount:
            settle(library, kind, amount)
    public.upload(public.returned("2027-04-08T10:00", "BOOK"))
    assert (account(library, "ADA").owed, overpaid(public), paid(library)) == (
        owed,
        listed,
        payment,
    )
    assert (len(library.do(ListFines("ADA"))), len(public.reasons())) == (1, len(listed))
    assert letters(library, "fine") == [(200, "pending")] * bool(owed)


def test_a_letter_that_was_sent_is_not_followed_by_another(public):
    public.library.at("2027-04-10").do(Return("BOOK"))
    public.send_letters()
    public.upload(public.returned("2027-04-08T10:00", "BOOK"))
    assert letters(public.library, "fine") == [(250, "printed")]


def test_each_earlier_return_lists_only_what_staff_have_not_yet_given_back(public):
    library = public.library
    library.at("2027-04-10").do(Return("BOOK"))
    settle(library, "payment")
    public.upload(public.returned("2027-04-09T10:00", "BOOK"))
    public.upload(public.returned("2027-04-08T10:00", "BOOK"))
    assert overpaid(public) == ["0.50"]
    library.do(SettleReview(library.do(ListReviews())[0].id, "Refunded."))
    public.upload(public.returned("2027-03-30T10:00", "BOOK"))
    assert (overpaid(public), account(library, "ADA").owed, paid(library)) == (["2.00"], 0, 250)


def test_a_dearer_policy_does_not_reach_back(public):
    library = public.library
    library.at("2027-04-10").do(Return("BOOK"))
    settle(library, "payment")
    library.do(SetPolicy(policy_text("public").replace('"0.25"', '"1.00"')))
    public.upload(public.returned("2027-04-08T10:00", "BOOK"))
    assert account(library, "ADA").owed == 0


@pytest.mark.parametrize("gone", [KeepHistory("ADA", False), RemoveMember("ADA")])
def test_an_overpayment_is_listed_even_when_the_loan_is_nobodys_now(public, gone):
    library = public.library
    library.at("2027-04-10").do(Return("BOOK"))
    settle(library, "payment")
    library.do(gone)
    public.upload(public.returned("2027-04-08T10:00", "BOOK"))
    assert (overpaid(public), library.do(ListReviews())[0].card) == (["0.50"], "")
    assert query(library, "SELECT amount FROM fines") == [(250,)]


def test_a_second_scan_of_an_erased_loan_does_not_charge_for_it_again(public):
    library = public.library
    library.at("2027-04-10").do(Return("BOOK"))
    settle(library, "payment")
    library.do(KeepHistory("ADA", False))
    public.upload(public.lent("2027-03-10T11:00", "BOOK", "ADA", "2027-03-31"))
    assert (account(library, "ADA").owed, overpaid(public)) == (0, [])


def test_a_late_renewal_of_a_lost_book_does_not_charge_for_it_again(new_centre):
    centre = new_centre("public")
    library = centre.library
    book = library.copy(price=2000)
    library.do(Checkout("ADA", book))
    library.at("2027-04-12").do(ReportLost(book))
    settle(library, "payment")
    centre.upload(centre.event("renewal", "2027-03-30T10:00", book, "ADA", "2027-04-09"))
    assert (account(library, "ADA").owed, overpaid(centre)) == (0, ["2.25"])
    centre.upload(centre.returned("2027-04-11T10:00", book))
    assert (account(library, "ADA").owed, overpaid(centre)) == (0, ["22.50"])


@pytest.mark.parametrize("order", [1, -1])
def test_a_payment_follows_a_book_that_was_returned_and_borrowed_again(public, order):
    library = public.library
    library.at("2027-04-20").do(Return("BOOK"))
    public.send_letters()
    settle(library, "payment")
    events = [
        public.returned("2027-03-20T10:00", "BOOK"),
        public.lent("2027-03-20T10:01", "BOOK", "ADA", "2027-04-10"),
    ]
    public.upload(*events[::order])
    assert (account(library, "ADA").owed, overpaid(public), paid(library)) == (0, ["2.50"], 500)
    assert letters(library, "fine") == [(500, "printed")]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_a_second_scan_of_an_overdue_book_costs_the_same_in_any_order(new_centre, order):
    centre = new_centre("public")
    library = centre.library.at("2027-05-01")
    events = [
        centre.lent("2027-03-01T10:00", "BOOK", "ADA", "2027-03-22"),
        centre.lent("2027-03-24T10:00", "BOOK", "ADA", "2027-04-14"),
        centre.returned("2027-04-15T10:00", "BOOK"),
    ]
    centre.upload(*(events[place] for place in order))
    assert (account(library, "ADA").owed, len(centre.loans("BOOK"))) == (75, 1)


def test_one_members_payment_is_not_spent_on_anothers_fine(public):
    library = public.library
    library.at("2027-04-20").do(Return("BOOK"))
    settle(library, "payment")
    public.upload(public.lent("2027-03-20T10:00", "BOOK", "BO", "2027-04-10"))
    assert (account(library, "BO").owed, overpaid(public)) == (250, ["5.00"])


def test_a_renewal_follows_a_book_that_was_returned_and_borrowed_again(public):
    public.library.at("2027-03-30").do(Renew("ADA", "BOOK"))
    public.upload(
        public.returned("2027-03-12T10:00", "BOOK"),
        public.lent("2027-03-12T10:01", "BOOK", "ADA", "2027-04-02"),
    )
    assert [loan.due for loan in account(public.library, "ADA").loans] == [date(2027, 4, 9)]


def test_a_back_dated_return_corrects_the_fine_of_an_overdue_renewal(public):
    library = public.library
    library.do(SetPolicy(LENIENT))
    in_the_drop = library.at("2027-04-02").now
    library.at("2027-04-10").do(Renew("ADA", "BOOK"))
    settle(library, "payment")
    library.do(Return("BOOK", in_the_drop))
    assert (account(library, "ADA").owed, overpaid(public)) == (0, ["2.00"])


@pytest.mark.parametrize("kind", ["payment", "waiver"])
def test_a_step_that_is_still_due_after_a_late_renewal_is_not_taken_again(new_centre, kind):
    centre = new_centre("research")
    library = centre.library
    library.do(Checkout("ADA", "BOOK"))
    library.at("2027-07-01").do(Return("BOOK"))
    centre.send_letters()
    settle(library, kind)
    told = letters(library, "overdue")
    centre.upload(centre.event("renewal", "2027-03-30T10:00", "BOOK", "ADA", "2027-04-20"))
    assert (account(library, "ADA").owed, blocks(library, "ADA"), centre.reasons()) == (
        0,
        set(),
        [],
    )
    assert letters(library, "overdue") == told


def test_a_step_paid_before_its_true_day_is_not_charged_on_that_day(new_centre):
    centre = new_centre("research")
    library = centre.library
    library.do(Checkout("ADA", "BOOK"))
    nightly(library.at("2027-05-06"))
    settle(library, "payment")
    centre.upload(centre.event("renewal", "2027-03-30T10:00", "BOOK", "ADA", "2027-04-20"))
    assert (blocks(library, "ADA"), overpaid(centre)) == (set(), ["70.00"])
    nightly(library.at("2027-05-26"))
    assert (account(library, "ADA").owed, overpaid(centre)) == (0, [])


@pytest.mark.parametrize("lifted", [False, True])
def test_a_suspension_that_was_served_or_lifted_does_not_come_back(centre, lifted):
    library = centre.library
    library.do(Checkout("ADA", "BOOK"))
    library.at("2027-05-20" if lifted else "2027-06-04").do(Return("BOOK"))
    settle(library, "waiver")
    for sanction in library.do(ListSanctions("ADA")) * lifted:
        library.do(LiftSanction(sanction.id))
    assert blocks(library, "ADA") == set()
    centre.upload(centre.event("renewal", "2027-04-01T10:00", "BOOK", "ADA", "2027-04-29"))
    assert (blocks(library, "ADA"), account(library, "ADA").owed) == (set(), 0)
    centre.upload(centre.returned("2027-05-05T10:00", "BOOK"))
    assert library.do(ListSanctions("ADA")) == ()


def test_a_loan_costs_the_same_whenever_its_events_arrive_and_whatever_was_paid(new_centre):
    centre, serials, first = new_centre("public"), count(), date(2027, 3, 10)
    library = centre.library
    library.do(SetPolicy(WITH_A_STEP))

    @settings(max_examples=60 if EXHAUSTIVE else 15)
    @given(st.lists(st.integers(1, 35), min_size=2, max_size=4), st.randoms(use_true_random=False))
    def play(gaps, random):
        """Renewals, then a return, and last a stray scan of the returned book."""
        card, book = library.at(first).member(), library.copy(barcode=f"B{next(serials)}")
        library.do(Checkout(card, book))
        day, due, true, events = first, first + timedelta(21), 0, []
        for gap in gaps[:-1]:
            day += timedelta(gap)
            late = (day - due).days
            true += 25 * max(late, 0) + 300 * (late >= 5)
            due = day + timedelta(21)
            events.append(centre.event("renewal", f"{day}T10:00", book, card, str(due)))
        events[-1] = centre.returned(f"{day}T10:00", book)
        day += timedelta(gaps[-1])
        events.append(centre.returned(f"{day}T10:00", book))
        library.at(day)
        for event in random.sample(events, len(events)):
            if random.random() < 0.3:
                nightly(library)
            centre.upload(event)
            for fine in account(library, card).fines:
                if random.random() < 0.6:
                    library.do(SettleFine(fine.id, "payment", random.randint(1, fine.outstanding)))

        [loan] = library.do(ListCopyLoans(book))
        listed = query(library, f"SELECT amount FROM reviews WHERE loan_id = {loan.id}")
        credit = sum(amount or 0 for (amount,) in listed)
        assert paid(library, card) + account(library, card).owed - credit == true
        for reason in "late_days", "overdue_step":
            its = f"FROM fines WHERE loan_id = {loan.id} AND reason = '{reason}'"
            spare = query(library, f"SELECT id {its} AND true_amount IS NOT NULL")
            assert not spare or all(f.reason != reason for f in account(library, card).fines)

    play()
