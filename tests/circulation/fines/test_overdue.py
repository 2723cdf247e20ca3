"""O0 to O4, with the worked examples, and the nightly job."""

from datetime import date, timedelta

import pytest

from circulation.operations.fines import (
    ChargeForDamage,
    LiftSanction,
    ListFines,
    ListSanctions,
    SettleFine,
)
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import SetPolicy
from circulation.policies.policy import policy_text, ready_made
from circulation.upkeep import nightly as job
from tests.circulation.asking import account, blocks, lend, nightly, notices, tried
from tests.circulation.plain_sql import query


@pytest.fixture
def go_to(job_runs):
    """Lets the days pass. How the job runs meanwhile must make no difference."""

    def go(library, day):
        while job_runs == "daily" and str(library.now.date()) < day:
            nightly(library.at(library.now.date() + timedelta(1)))
        if job_runs in ("late", "with its clock ahead"):
            nightly(library.at(day if job_runs == "late" else "2030-01-01"))
        return library.at(day)

    return go


#: The daily job meets PostgreSQL in the test of each step's notice.
however_the_job_runs = pytest.mark.parametrize(
    ("store_kind", "job_runs"),
    [
        *(("sqlite", when) for when in ("daily", "late", "never", "with its clock ahead")),
        *(("postgresql", when) for when in ("late", "never", "with its clock ahead")),
    ],
)


def borrowed(library):
    card = library.member()
    return card, lend(library, card)


def pay_all(library, card):
    for fine in account(library, card).fines:
        library.do(SettleFine(fine.id, "payment"))


@pytest.mark.parametrize(
    ("policy", "due_soon", "overdue"),
    [
        ("basic", "03-20", ["03-23"]),
        ("public", "03-20", ["03-23"]),
        ("university", "03-29", ["04-04", "04-11", "04-18", "05-02"]),
        ("research", "03-20", ["03-29", "04-19", "04-26"]),
    ],
)
def test_O0_O1_O3_O4_each_step_sends_one_notice_on_its_day(new_library, policy, due_soon, overdue):
    daily, late = new_library(policy), new_library(policy)
    lend(daily), lend(late)
    days = [date(2027, 3, 1) + timedelta(ahead) for ahead in range(70)]
    assert [f"{day:%m-%d}" for day in days if nightly(daily.at(day))] == [due_soon, *overdue]
    assert (nightly(late.at(days[-1])), nightly(late)) == (1 + len(overdue), 0)
    expected = [("due_soon", f"2027-{due_soon}"), *(("overdue", f"2027-{day}") for day in overdue)]
    assert notices(daily) == notices(late) == expected


def test_O0_a_short_loan_is_told_the_night_after_and_a_same_day_loan_never(library):
    lend(library, loan_days=2)
    lend(library, loan_days=1)
    assert nightly(library) == 0
    nightly(library.at("2027-03-03"))
    assert notices(library) == [("due_soon", "2027-03-02")]


@however_the_job_runs
def test_O1_lateness_costs_nothing_under_basic(new_library, go_to):
    library = new_library("basic")
    card, item = borrowed(library)
    assert blocks(go_to(library, "2027-06-01"), card) == set()
    assert library.do(Return(item)).charged == account(library, card).owed == 0


@however_the_job_runs
def test_O2_each_day_overdue_costs_25_and_owing_over_10_blocks(new_library, go_to):
    library = new_library("public")
    card, item = borrowed(library)
    on_time = lend(library, card)
    assert go_to(library, "2027-03-22").do(Return(on_time)).charged == 0
    assert (account(go_to(library, "2027-05-01"), card).owed, blocks(library, card)) == (
        1000,
        set(),
    )
    assert blocks(go_to(library, "2027-05-02"), card) == {"owing"}
    assert library.do(ListFines(card)) == ()
    assert library.do(Return(item)).charged == 1025
    assert account(go_to(library, "2027-05-09"), card).owed == 1025
    library.do(SettleFine(1, "payment", 25))
    assert blocks(library, card) == set()


@however_the_job_runs
def test_O2_example_renewed_once_and_returned_four_days_late(new_library, go_to):
    library = new_library("public")
    card, item = library.member(), library.copy()
    assert tried(library, Checkout(card, item)) == "2027-03-22"
    assert tried(go_to(library, "2027-03-20"), Renew(card, item)) == "2027-03-31"
    go_to(library, "2027-04-04").do(Return(item))
    assert account(library, card).owed == 100


@however_the_job_runs
def test_O3_example_blocked_from_the_fourth_day_until_it_is_back(library, go_to):
    card, item = borrowed(library)
    assert tried(go_to(library, "2027-04-03"), Checkout(card, library.copy())) == "2027-05-03"
    assert tried(go_to(library, "2027-04-04"), Checkout(card, library.copy())) == "member_blocked"
    go_to(library, "2027-04-05").do(Return(item))
    assert tried(library, Checkout(card, library.copy())) == "2027-05-05"


@pytest.mark.parametrize(
    ("returned", "through", "free"), [("04-12", "04-24", "04-25"), ("04-20", "05-24", "05-25")]
)
@however_the_job_runs
def test_O3_example_a_suspension_outlives_the_loan(library, go_to, returned, through, free):
    card, item = borrowed(library)
    go_to(library, f"2027-{returned}").do(Return(item))
    assert blocks(go_to(library, f"2027-{through}"), card) == {f"suspended 2027-{through}"}
    assert blocks(go_to(library, f"2027-{free}"), card) == set()


@however_the_job_runs
def test_O3_example_owes_60_and_is_free_only_when_all_is_over(library, go_to):
    card, item = borrowed(library)
    assert account(go_to(library, "2027-05-01"), card).owed == 0
    assert account(go_to(library, "2027-05-02"), card).owed == 6000
    assert blocks(library, card) == {"overdue", "suspended 2027-05-24", "owing"}
    library.do(Return(item))
    assert blocks(go_to(library, "2027-05-25"), card) == {"owing"}
    pay_all(library, card)
    assert blocks(library, card) == set()


@however_the_job_runs
def test_O3_the_suspensions_of_two_loans_run_one_after_another(library, go_to):
    card, first = borrowed(library)
    second = lend(go_to(library, "2027-03-03"), card)
    go_to(library, "2027-04-18").do(Return(second))
    library.do(Return(first))
    assert sorted((str(s.first_day), str(s.last_day)) for s in library.do(ListSanctions(card))) == [
        ("2027-04-11", "2027-04-24"),
        ("2027-04-25", "2027-05-08"),
        ("2027-05-09", "2027-06-07"),
    ]
    assert blocks(library, card) == {"suspended 2027-06-07"}


def test_O3_a_suspension_recorded_out_of_turn_still_runs_from_its_own_day(library):
    card, _ = borrowed(library)
    nightly(library.at("2027-04-11"))
    short = lend(library.at("2027-03-19"), card, loan_days=2)
    library.at("2027-04-02").do(Return(short))
    assert blocks(library, card) == {"suspended 2027-04-14"}
    assert blocks(library.at("2027-04-11"), card) == {"overdue", "suspended 2027-04-28"}
    recorded = [str(each.last_day) for each in library.do(ListSanctions(card))]
    assert recorded == ["2027-04-14", "2027-04-28"]


@pytest.mark.parametrize("ending", [Return, ReportLost])
def test_O3_L2_the_fine_is_paid_whole_after_the_copy_is_back_or_lost(library, ending):
    _, item = borrowed(library)
    nightly(library.at("2027-05-02"))
    assert tried(library, SettleFine(1, "payment")) == "copy_still_out"
    library.do(ending(item))
    assert tried(library, SettleFine(1, "payment", 5999)) == "pay_whole"
    assert tried(library, SettleFine(1, "waiver", 1)) == "pay_whole"
    assert library.do(SettleFine(1, "payment", 6000)).outstanding == 0


@however_the_job_runs
def test_O4_example_exclusion_lifts_with_no_loans_at_all_and_nothing_owed(new_library, go_to):
    library = new_library("research")
    card, item = borrowed(library)
    other = lend(go_to(library, "2027-04-25"), card)
    assert account(library, card).owed == 0
    assert (account(go_to(library, "2027-04-26"), card).owed, blocks(library, card)) == (
        7000,
        {"excluded"},
    )
    library.do(Return(item))
    pay_all(library, card)
    assert blocks(library, card) == {"excluded"}
    library.do(Return(other))
    assert blocks(library, card) == set()


def test_O4_exclusion_lasts_until_the_last_cent_is_settled(new_library):
    library = new_library("research")
    card, item = borrowed(library)
    library.at("2027-04-26").do(Return(item))
    library.do(SettleFine(1, "payment", 6999))
    assert blocks(library, card) == {"excluded"}
    library.do(SettleFine(1, "waiver"))
    assert blocks(library, card) == set()


@however_the_job_runs
def test_O4_example_a_late_renewal_brings_no_fine(new_library, go_to):
    library = new_library("research")
    card, item = borrowed(library)
    assert tried(go_to(library, "2027-04-20"), Renew(card, item)) == "2027-05-11"
    assert (account(go_to(library, "2027-05-11"), card).owed, blocks(library, card)) == (0, set())


def test_a_back_dated_return_undoes_the_later_steps(library):
    card, item = borrowed(library)
    in_the_drop = library.at("2027-04-12").now
    nightly(library.at("2027-05-05"))
    library.do(Return(item, in_the_drop))
    assert (blocks(library, card), library.do(ListFines(card))) == (set(), ())
    assert [str(each.last_day) for each in library.do(ListSanctions(card))] == ["2027-04-24"]
    assert notices(library)[-1] == ("overdue", "2027-04-11")


def test_a_back_dated_return_undoes_steps_from_before_a_renewal_but_no_other_notice(new_library):
    library = new_library("research")
    card, item = borrowed(library)
    in_the_drop = library.at("2027-03-21").now
    library.at("2027-03-30").do(Renew(card, item))
    library.do(ChargeForDamage(1, 700))
    library.do(Return(item, in_the_drop))
    assert notices(library) == [("due_soon", "2027-03-20"), ("fine", "2027-03-30")]


def test_a_back_dated_return_keeps_on_record_what_was_paid(new_library):
    library = new_library("research")
    card, item = borrowed(library)
    in_the_drop = library.now
    nightly(library.at("2027-04-26"))
    library.do(SettleFine(1, "payment", 1000))
    library.do(Return(item, in_the_drop))
    [fine] = library.do(ListFines(card))
    assert [(s.kind, s.amount) for s in fine.settlements] == [("payment", 1000), ("waiver", 6000)]
    assert blocks(library, card) == set()


def test_lifting_a_suspension_moves_the_next_one_up(library):
    card, item = borrowed(library)
    library.at("2027-04-20").do(Return(item))
    library.do(LiftSanction(1))
    assert blocks(library, card) == {"suspended 2027-05-17"}


@pytest.mark.parametrize("policy", ready_made())
def test_the_job_in_many_batches_misses_nobody(new_library, monkeypatch, policy):
    monkeypatch.setattr(job, "LOANS_A_BATCH", 2)
    library = new_library(policy)
    for loans in 1, 4, 0, 2, 1:
        card = library.member()
        for _ in range(loans):
            lend(library, card)
    nightly(library.at("2027-03-29"))
    told = query(library, "SELECT loan_id FROM notices WHERE kind = 'due_soon' ORDER BY 1")
    assert told == [(loan,) for loan in range(1, 9)]


def test_what_fell_due_under_the_old_policy_stays_under_a_new_one(library):
    card, _ = borrowed(library)
    lenient = policy_text("university").replace('"60.00"', '"1.00"')
    library.at("2027-05-02").do(SetPolicy(lenient))
    assert account(library, card).owed == 6000


def test_a_new_policy_waits_for_a_job_that_is_far_behind(library, monkeypatch):
    monkeypatch.setattr(job, "LOANS_A_BATCH", 1)
    borrowed(library), borrowed(library)
    change = SetPolicy(policy_text("university"))
    assert tried(library.at("2027-05-02"), change) == "nightly_behind"
    nightly(library)
    assert tried(library, change) == "ok"
