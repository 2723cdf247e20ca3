from datetime import date
from itertools import permutations

import pytest

from circulation.fines.rules import DueChange, SettlementShare, periods, share_out, trim_to_total


def march(day):
    return day and date(2027, 3, day)


@pytest.mark.parametrize(
    ("changes", "closed_on", "expected"),
    [
        ([], None, [(1, 10, None)]),
        ([(12, 10, 20)], None, [(1, 10, 12), (12, 20, None)]),
        ([(12, 10, 20)], 11, [(1, 10, 11)]),
        ([(12, 10, 20)], 12, [(1, 10, 12), (12, 20, 12)]),
        ([(15, 10, 25), (9, 10, 20)], 30, [(1, 10, 9), (9, 20, 15), (15, 25, 30)]),
        ([(15, 10, 20), (9, 10, 20)], 30, [(1, 10, 9), (9, 20, 30)]),
    ],
)
def test_a_loan_is_cut_at_each_later_due_date_in_any_order(changes, closed_on, expected):
    due = march(max([10, *(change[2] for change in changes)]))
    for order in permutations(DueChange(*map(march, change)) for change in changes):
        found = periods(march(1), due, order, march(closed_on))
        assert found == [tuple(map(march, period)) for period in expected]


def test_the_last_charges_give_way_to_a_cap():
    assert trim_to_total([75, 100, 50], 100) == [75, 25, 0]


@pytest.mark.parametrize(
    ("charges", "settled", "expected"),
    [
        ({1: 200}, [(7, 1, 250)], [(7, 1, 250)]),
        ({1: 75, 2: 100}, [(7, 1, 50)], [(7, 1, 50)]),
        ({1: 75, 2: 100}, [(7, 1, 100)], [(7, 1, 75), (7, 2, 25)]),
        ({1: 75, 2: 100}, [(7, 1, 700)], [(7, 1, 600), (7, 2, 100)]),
        ({1: 0, 2: 100}, [(7, 1, 60)], [(7, 2, 60)]),
        ({1: 0, 2: 100}, [(7, 1, 60), (8, 2, 100)], [(7, 1, 60), (8, 2, 100)]),
    ],
)
def test_what_one_fine_does_not_need_counts_toward_another(charges, settled, expected):
    assert share_out(charges, [SettlementShare(*each) for each in settled]) == expected
