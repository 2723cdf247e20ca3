from datetime import date

import pytest

from circulation.operations.fines import ChargeForDamage, ListFines, SettleFine
from circulation.operations.lending import ReportLost, Return
from tests.circulation.asking import account, lend, notices, signed_on, status, tried


def charged(library, card):
    return sorted((fine.reason, fine.amount) for fine in library.do(ListFines(card)))


@pytest.mark.parametrize(
    ("replacement", "price", "fine"),
    [(2500, 1999, 2500), (None, 1999, 1999), (0, 1999, 0), (None, None, 0)],
)
def test_L1_a_lost_copy_costs_its_replacement_or_else_its_price(library, replacement, price, fine):
    card = library.member()
    item = lend(library, card, replacement_charge=replacement, price=price)
    assert library.do(ReportLost(item)).charged == account(library, card).owed == fine
    assert (status(library, item), account(library, card).loans) == ("lost", ())
    assert notices(library) == [("fine", "2027-03-01")] * bool(fine)
    assert tried(library, ReportLost(item)) == "not_on_loan"


@pytest.mark.parametrize(
    ("policy", "for_lateness"),
    [("public", ("late_days", 41 * 25)), ("university", ("overdue_step", 6000))],
)
def test_L1_what_lateness_brought_is_owed_too_even_once_found(new_library, policy, for_lateness):
    library = new_library(policy)
    card = library.member()
    item = lend(library, card, price=900)
    library.at("2027-05-02").do(ReportLost(item))
    library.at("2027-06-01").call(Return(item))
    assert charged(library, card) == sorted([for_lateness, ("lost_copy", 900)])


def test_L2_I4_payments_and_waivers_add_up_to_the_amount_and_never_past_it(library):
    card, desk = library.member(), signed_on(library)
    lend(library, card)
    fine = library.do(ChargeForDamage(1, 1000))
    assert (fine.charged_on, fine.pay_by) == (date(2027, 3, 1), date(2027, 3, 31))
    assert desk.call(SettleFine(fine.id, "payment", 300)).outstanding == 700
    assert tried(library, SettleFine(fine.id, "waiver", 701)) == "more_than_owed"
    assert library.do(SettleFine(fine.id, "waiver", 699, "First time")).outstanding == 1
    assert [each.id for each in account(library, card).fines] == [fine.id]
    fine = library.do(SettleFine(fine.id, "payment"))
    assert [(each.kind, each.amount, each.settled_by) for each in fine.settlements] == [
        ("payment", 300, "staff:1"),
        ("waiver", 699, "operator"),
        ("payment", 1, "operator"),
    ]
    assert (account(library, card).fines, account(library, card).owed) == ((), 0)
    assert tried(library, SettleFine(fine.id, "payment")) == "more_than_owed"


@pytest.mark.parametrize("amount", [0, -1, 10**12, 1.5])
def test_L2_an_amount_is_a_positive_count_of_the_minor_unit(library, amount):
    lend(library)
    fine = library.do(ChargeForDamage(1, 1000))
    refusal = library.call(SettleFine(fine.id, "payment", amount))
    assert (refusal.code, refusal.field) == ("invalid", "amount")


def test_L2_a_steps_fine_is_dated_by_its_day_and_not_by_the_return(library):
    card = library.member()
    item = lend(library, card)
    library.at("2027-07-01").do(Return(item))
    [fine] = library.do(ListFines(card))
    assert (fine.charged_on, fine.pay_by) == (date(2027, 5, 2), date(2027, 6, 1))
