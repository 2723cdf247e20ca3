"""A fifth policy, made from a file alone."""

import pytest

from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.policies.policy import policy_text
from tests.circulation.asking import account, blocks, holds, lend, tried

SCHOOL = """
name = "school"
[classes.pupil]
loan_limit = 2
loan_days = 7
renewals = "unlimited"
[loans]
two_copies_of_a_title = false
own_period = "caps"
longest_days = 20
[renewals]
counted_from = "due_date"
last_day = 3
[holds]
per_copy = 2
while_another_copy_is_available = false
pickup_days = 2
[membership]
default_class = "pupil"
years = 3
[overdue]
due_soon_days = 0
daily_fine = 10
block_when_owing_over = 100
[[overdue.steps]]
overdue_by = 5
suspend_days = 3
fine = 50
[fines]
currency = "JPY"
pay_within_days = 7
"""


@pytest.fixture
def school(new_library, tmp_path):
    (tmp_path / "school.toml").write_text(SCHOOL)
    return new_library(tmp_path / "school.toml")


def test_its_periods_limits_and_holds_apply(school):
    card, holder = school.member(), school.member()
    first, second = lend(school, card), lend(school, card)
    assert tried(school, Checkout(card, school.copy())) == "limit_reached"
    renewed = [tried(school, Renew(card, first)) for _ in range(3)]
    assert renewed == ["2027-03-15", "2027-03-21", "renewal_too_soon"]
    school.do(HoldCopy(holder, second))
    school.do(Return(second))
    assert holds(school, holder) == ["2027-03-03"]


def test_its_own_mix_of_overdue_rules_applies_in_its_currency(school):
    card = school.member()
    item = lend(school, card)
    assert tried(school.at("2027-03-11"), Renew(card, item)) == "2027-03-15"
    assert account(school, card).owed == 30  # a late renewal does not wipe what had accrued
    school.at("2027-03-20").do(Return(item))
    now = account(school, card)
    assert now.currency.decimal(now.owed) == "130"
    assert blocks(school, card) == {"suspended 2027-03-22", "owing"}


def test_a_new_policy_reaches_every_terminal_and_moves_no_due_date(library):
    card, changed = library.member(), policy_text("university").replace("days = 30", "days = 10")
    lend(library, card)
    library.terminal(operator=True).call(SetPolicy(changed))
    lend(library, card)
    assert [str(loan.due) for loan in account(library, card).loans] == ["2027-03-11", "2027-03-31"]
    assert library.do(GetPolicy()) == changed


def test_a_policy_that_would_strand_members_or_amounts_is_refused(library):
    library.member()
    library.copy(price=1250)
    in_yen = policy_text("university").replace("USD", "JPY")
    for text, key in (SCHOOL, "classes"), (in_yen, "fines.currency"), ("name = 3", "name"):
        assert f"{key}: " in library.call(SetPolicy(text)).detail
    assert library.do(GetPolicy()) == policy_text("university")
