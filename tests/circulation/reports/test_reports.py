from datetime import date

import pytest

from backend_client.backend import granted
from circulation.operations import reports
from circulation.operations.copies import SetCopyStatus
from circulation.operations.fines import SettleFine
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import SetPolicy
from circulation.operations.members import RemoveMember
from circulation.operations.self_service import KeepHistory
from circulation.operations.suppliers import SaveSupplier, Supplier
from circulation.policies.policy import policy_text
from tests.circulation.asking import lend, nightly, signed_in, signed_on
from tests.circulation.plain_sql import query

pytestmark = pytest.mark.only_on("sqlite", "postgresql")


def rows(library, request, *fields):
    return [tuple(getattr(row, name) for name in fields) for row in library.do(request)]


def borrow_and_return(library, card, item):
    library.do(Checkout(card, item))
    library.do(Return(item))


def cancel_last_loan(library):
    """As when a kiosk's journal says that the borrower was told no."""
    query(library, "UPDATE loans SET ending = 'cancelled' WHERE id = (SELECT max(id) FROM loans)")


def test_overdue_is_longest_first_then_by_name_wherever_a_page_begins(new_library):
    library = new_library("public")
    lent = ("Zed", 1), ("bo", 2), ("Élise", 2), ("Fay", 2), ("Ada", 2), ("Cy", 3), ("Due", 4)
    for name, day in lent:
        lend(library.at(f"2027-03-0{day}"), library.member(name))
    library.do(Return(lend(library.at("2027-03-01"))))
    library.at("2027-03-25T23:59")
    expected = [("Zed", 3), ("Ada", 2), ("bo", 2), ("Élise", 2), ("Fay", 2), ("Cy", 1)]
    for start in range(8):
        page = rows(library, reports.ListOverdue(start=start, limit=3), "name", "overdue_by")
        assert page == expected[start : start + 3]
    assert library.do(reports.ListOverdue())[0].accrued == 75


def test_the_last_borrower_is_first_and_an_erased_one_has_no_name(library):
    item = library.copy()
    for day, name in enumerate(("Ada", "Bo", "Cy", "Refused"), 1):
        borrow_and_return(library.at(f"2027-03-0{day}"), library.member(name, card=name), item)
    cancel_last_loan(library)
    library.do(KeepHistory("Bo", False))
    library.do(Checkout("Ada", item))
    found = rows(library, reports.ListBorrowers(item), "card", "ending")
    assert found == [("Ada", None), ("Cy", "returned"), ("", "returned"), ("Ada", "returned")]
    assert library.call(reports.ListBorrowers("NOTHING")).code == "unknown_item"


def test_popular_counts_a_titles_loans_on_the_librarys_days(new_library):
    library = new_library(zone="Pacific/Auckland")
    ada, emma = library.member(), library.title("Emma", authors=("Austen",))
    items = {"e": library.copy(emma), "E": library.copy(emma)}
    items |= {name[0]: library.copy(name) for name in ("Zen", "Dune", "Never")}
    for moment, letters in ("03-01T23:59", "eEZ"), ("03-02T00:00", "eZD"), ("03-03T12:00", "DN"):
        for letter in letters:
            borrow_and_return(library.at(f"2027-{moment}"), ada, items[letter])
    cancel_last_loan(library)
    library.do(Checkout(ada, items["e"]))
    library.do(Renew(ada, items["e"]))
    library.do(HoldCopy(library.member(), items["e"]))
    library.do(SetCopyStatus(items["E"], "withdrawn"))
    shown = "rank", "title", "loans"
    ever = [(1, "Emma", 4), (2, "Dune", 2), (2, "Zen", 2)]
    assert rows(library, reports.ListPopular(), *shown) == ever
    assert rows(library, reports.ListPopular(date(2000, 1, 1), start=2), *shown) == ever[2:]
    assert rows(library, reports.ListPopular(limit=1), "copies", "holds") == [(1, 1)]
    first, second = date(2027, 3, 1), date(2027, 3, 2)
    assert rows(library, reports.ListPopular(None, first), *shown) == [
        (1, "Emma", 2),
        (2, "Zen", 1),
    ]
    that_day = rows(library, reports.ListPopular(second, second), *shown)
    assert that_day == [(1, "Dune", 1), (1, "Emma", 1), (1, "Zen", 1)]
    assert library.call(reports.ListPopular(second, first)).field == "last_day"


def test_lost_away_and_stock_tell_where_copies_are(library):
    firms = {
        name: library.do(SaveSupplier(Supplier(name, binds=True))).id for name in ("Zed", "abe")
    }
    library.do(ReportLost(lend(library, library.member("Ada"), barcode="L", price=900)))
    library.do(Return(lend(library, barcode="M", price=100, replacement_charge=500)))
    library.copy(barcode="NEW", status="in_processing", supplier_id=firms["Zed"])
    library.copy(status="in_processing")
    library.copy(price=2_000_000_000, supplier_id=firms["Zed"])
    library.copy(price=2_000_000_000)
    library.at("2027-03-03").do(SetCopyStatus("M", "missing"))
    for item, binder in ("HERE", None), ("BOUND", firms["abe"]):
        library.do(SetCopyStatus(library.copy(barcode=item, supplier_id=1), "in_repair", binder))
    library.at("2027-03-04")
    lost = rows(library, reports.ListLost(), "barcode", "status", "value", "name")
    assert lost == [("M", "missing", 500, ""), ("L", "lost", 900, "Ada")]
    away = rows(library, reports.ListAway(), "firm", "barcode", "days")
    assert away == [("abe", "BOUND", 1), ("Zed", "NEW", 3), ("", "HERE", 1)]
    stock = {row.status: (row.copies, row.value) for row in library.do(reports.ListStock())}
    assert stock == dict.fromkeys(stock, (0, 0)) | {
        "available": (2, 4_000_000_000),
        "in_repair": (2, 0),
        "in_processing": (2, 0),
        "missing": (1, 100),
        "lost": (1, 900),
    }


def test_fines_are_open_until_settled_and_settlements_say_who_took_them(library):
    desk = signed_on(library)
    for name, price in ("Ada", 900), ("Bo", 300), ("Free", 0), ("Cy", 500):
        library.do(ReportLost(lend(library, library.member(name), price=price)))
    granted(desk.call(SettleFine(1, "payment", 200)))
    library.at("2027-03-02").do(SettleFine(1, "waiver", 100))
    library.do(SettleFine(2, "payment"))
    owed = rows(library, reports.ListOpenFines(), "name", "paid", "waived", "outstanding")
    assert owed == [("Cy", 0, 0, 500), ("Ada", 200, 100, 600)]
    assert [row.amount for row in library.do(reports.ListSettlements())] == [300, 100, 200]
    first_day = reports.ListSettlements(last_day=date(2027, 3, 1))
    assert rows(library, first_day, "name", "kind", "settled_by") == [
        ("Ada", "payment", "Librarian")
    ]


def test_a_fine_from_a_job_that_ran_ahead_is_not_owed_yet(library):
    lend(library)
    nightly(library.at("2027-05-02"))
    assert len(library.do(reports.ListOpenFines())) == 1
    assert library.at("2027-05-01").do(reports.ListOpenFines()) == ()


@pytest.mark.parametrize(
    ("zone", "day", "moments", "hours"),
    [
        # The hour from 01:00 comes twice.
        (
            "Europe/London",
            "2027-10-31",
            "00:00+01 01:30+01 01:30+00 02:00+00 23:59+00",
            "0 1 1 2 23",
        ),
        # Clocks go from 02:00 to 02:30.
        ("Australia/Lord_Howe", "2027-10-03", "01:59+10:30 02:30+11 03:00+11", "1 2 3"),
        # There is no midnight.
        ("America/Santiago", "2027-09-05", "01:00-03 23:59-03", "1 23"),
        ("Asia/Kathmandu", "2027-03-02", "09:59+05:45 10:00+05:45", "9 10"),
    ],
)
def test_the_dashboard_goes_by_the_librarys_clocks(new_library, zone, day, moments, hours):
    library = new_library(zone=zone)
    ada, item, hours = library.member(), library.copy(), list(map(int, hours.split()))
    that_day = date.fromisoformat(day)
    borrow_and_return(library.at(f"{that_day - date.resolution}T23:59"), ada, item)
    for moment in moments.split():
        borrow_and_return(library.at(f"{day}T{moment}"), ada, item)
    borrow_and_return(library.at(f"{that_day + date.resolution}T00:00"), ada, item)
    figures = library.do(reports.GetDashboard(that_day, that_day))
    assert figures.by_hour == tuple(map(hours.count, range(24)))
    assert library.do(reports.GetDashboard()).by_day == (0,) * 27 + (1, len(hours), 1)


def test_the_dashboard_is_the_same_once_members_and_their_class_are_gone(library):
    ada, bo = library.member(member_class="phd"), library.member(member_class="master")
    item = library.copy()
    for desk, card in (signed_in(library, ada), ada), (signed_on(library), ada), (library, bo):
        granted(desk.call(Checkout(card, item)))
        library.do(Return(item))
    query(library, "UPDATE loans SET lent_by = 'kiosk:Lobby' WHERE id = 3")  # made offline
    granted(signed_in(library, bo).call(Checkout(bo, item)))
    library.do(Return(item))
    cancel_last_loan(library)

    def figures():
        got = library.do(reports.GetDashboard())
        return got.loans, got.self_service, got.by_hour[10], got.by_class[:2]

    assert figures() == (3, 2, 3, (("phd", 2), ("master", 1)))
    library.do(KeepHistory(ada, False))
    for card in ada, bo:
        library.do(RemoveMember(card))
    library.do(SetPolicy(policy_text("basic")))
    assert figures() == (3, 2, 3, (("phd", 2), ("master", 1)))
    assert library.call(reports.GetDashboard(date(2020, 1, 1))).field == "first_day"
