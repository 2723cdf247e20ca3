"""Closed days (C5), time zones, clock changes and leap days."""

from dataclasses import replace
from datetime import date

import pytest

from circulation.operations.closed_days import ClosedDay, RemoveClosedDay, SaveClosedDay
from circulation.operations.lending import Checkout, Return
from tests.circulation.asking import account, lend, tried


def closed(first, last=None, **more):
    last_day = last and date.fromisoformat(last)
    return ClosedDay(first_day=date.fromisoformat(first), last_day=last_day, **more)


@pytest.mark.parametrize(
    ("closures", "due"),
    [
        ([closed("2027-03-31")], "2027-04-01"),
        (
            [closed("2027-03-25", "2027-04-02"), ClosedDay(weekday=5), ClosedDay(weekday=6)],
            "2027-04-05",
        ),
        ([closed("2020-03-31", yearly=True)], "2027-04-01"),
        ([closed("2020-12-24", "2021-04-02", yearly=True)], "2027-04-03"),
    ],
)
def test_C5_a_due_date_moves_to_the_next_open_day_if_there_is_one(library, closures, due):
    for closure in closures:
        library.do(SaveClosedDay(closure))
    assert tried(library, Checkout(library.member(), library.copy())) == due


def test_C5_a_change_of_calendar_reaches_other_terminals_and_moves_no_date_given(library):
    card, desk = library.member(), library.terminal(operator=True)
    lend(library, card)
    day = desk.call(SaveClosedDay(closed("2027-03-31")))
    lend(library, card)
    day = desk.call(SaveClosedDay(replace(day, last_day=date(2027, 4, 1))))
    lend(library, card)
    desk.call(RemoveClosedDay(day.id))
    lend(library, card)
    dues = {loan.id: f"{loan.due:%m-%d}" for loan in account(library, card).loans}
    assert dues == {1: "03-31", 2: "04-01", 3: "04-02", 4: "03-31"}


@pytest.mark.parametrize(
    "closure",
    [
        ClosedDay(),
        ClosedDay(weekday=7),
        closed("2027-03-01", weekday=1),
        closed("2027-03-02", "2027-03-01"),
        closed("2027-03-01", "2029-03-01"),
    ],
)
def test_a_closed_day_is_a_weekday_or_a_run_of_dates_within_a_year(library, closure):
    assert tried(library, SaveClosedDay(closure)) == "invalid"


@pytest.mark.parametrize(
    ("zone", "lent", "due"),
    [
        ("Pacific/Kiritimati", "2027-03-01T10:30+00:00", "2027-03-23"),
        ("Pacific/Pago_Pago", "2027-03-01T10:30+00:00", "2027-03-21"),
        ("Asia/Kathmandu", "2027-03-01T18:14+00:00", "2027-03-22"),
        ("Asia/Kathmandu", "2027-03-01T18:15+00:00", "2027-03-23"),
        ("Europe/Paris", "2027-03-20T23:30", "2027-04-10"),
        ("Europe/Paris", "2027-10-20T00:30", "2027-11-10"),
        ("America/Santiago", "2027-08-15T00:00", "2027-09-05"),
        ("UTC", "2028-02-08T10:00", "2028-02-29"),
        ("UTC", "2028-02-29T10:00", "2028-03-21"),
        ("UTC", "2100-02-08T10:00", "2100-03-01"),
    ],
)
def test_days_are_calendar_days_in_the_librarys_zone(new_library, zone, lent, due):
    library = new_library("basic", zone=zone).at(lent)
    assert tried(library, Checkout(library.member(), library.copy())) == due


@pytest.mark.parametrize(
    ("lent", "returned", "fine"),
    [
        ("2027-02-21", "2027-03-15T03:59+00:00", 0),
        ("2027-02-21", "2027-03-15T04:00+00:00", 25),
        ("2027-10-17", "2027-11-08T04:59+00:00", 0),
        ("2027-10-17", "2027-11-08T05:00+00:00", 25),
        ("2028-02-07", "2028-03-01T12:00", 50),
    ],
)
def test_O2_lateness_starts_at_local_midnight_on_days_of_23_or_25_hours(
    new_library, lent, returned, fine
):
    library = new_library("public", zone="America/New_York").at(lent)
    item = lend(library)
    assert library.at(returned).do(Return(item)).charged == fine
