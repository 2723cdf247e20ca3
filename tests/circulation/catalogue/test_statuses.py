"""The table of copy statuses, row by row."""

import pytest

from circulation.operations.accounts import ListCopyLoans
from circulation.operations.copies import Copy, GetCopy, SaveCopy, SetCopyStatus
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, ReportLost, Return
from circulation.operations.suppliers import SaveSupplier, Supplier
from circulation.terms import CopyStatus
from tests.circulation.asking import account, holds, lend, outcome, signed_on, status, tried

SIX = {
    "available",
    "open_reserve",
    "closed_reserve",
    "in_repair",
    "library_use_only",
    "in_processing",
}
STAFF_MAY_SET = {
    **dict.fromkeys(SIX, SIX | {"missing", "withdrawn"}),
    "on_hold_shelf": {"missing", "withdrawn"},
    "on_loan": {"withdrawn"},
    "missing": {"available", "withdrawn"},
    "lost": {"available", "withdrawn"},
    "withdrawn": {"available", "in_processing"},
}


def copy_that_is(library, wanted):
    if wanted not in ("on_loan", "on_hold_shelf", "lost"):
        return library.do(SetCopyStatus(library.copy(), wanted)).barcode
    item = lend(library)
    if wanted == "on_hold_shelf":
        library.do(HoldCopy(library.member(), item))
        library.do(Return(item))
    elif wanted == "lost":
        library.do(ReportLost(item))
    assert status(library, item) == wanted
    return item


@pytest.mark.parametrize("start", CopyStatus)
def test_staff_make_every_change_in_the_table_and_no_other(library, start):
    for wanted in CopyStatus:
        item = copy_that_is(library, start)
        answer = tried(library, SetCopyStatus(item, wanted))
        expected = ("ok", wanted) if wanted in STAFF_MAY_SET[start] else ("wrong_status", start)
        assert (answer, status(library, item)) == expected


def test_a_new_copy_is_available_or_in_processing(library):
    title = library.title()
    taken = {s for s in CopyStatus if tried(library, SaveCopy(Copy(title, status=s))) == "ok"}
    assert taken == {"available", "in_processing"}


@pytest.mark.parametrize("by_barcode", [True, False])
def test_a_withdrawn_copy_that_is_added_again_counts_its_loans_from_0(library, by_barcode):
    title = library.title()
    item = lend(library, title=title)
    assert library.do(SetCopyStatus(item, "withdrawn")).times_lent == 1
    back = library.do(
        SaveCopy(Copy(title, item)) if by_barcode else SetCopyStatus(item, "available")
    )
    assert (back.id, back.status, back.times_lent) == (1, "available", 0)


def test_I1_checkout_and_return_move_a_copy_between_available_and_on_loan(library):
    item = library.copy()
    assert (
        library.do(Checkout(library.member(), item)).item.status
        == status(library, item)
        == "on_loan"
    )
    assert library.do(Return(item)).item.status == status(library, item) == "available"


@pytest.mark.parametrize("start", sorted(set(CopyStatus) - {"on_loan"}))
def test_R1_a_return_scan_finds_a_missing_or_lost_copy_and_changes_no_other(library, start):
    item = copy_that_is(library, start)
    assert outcome(library.terminal().call(Return(item))) == "not_on_loan"
    assert status(library, item) == ("available" if start in ("missing", "lost") else start)


@pytest.mark.parametrize("by_scan", [True, False])
def test_I2_a_found_copy_that_a_hold_waits_for_goes_to_the_hold_shelf(library, by_scan):
    card, item = library.member(), lend(library)
    library.do(HoldCopy(card, item))
    library.do(ReportLost(item))
    library.call(Return(item) if by_scan else SetCopyStatus(item, "available"))
    assert (status(library, item), holds(library, card)) == ("on_hold_shelf", ["2027-03-08"])


def test_a_write_off_closes_the_loan_and_cancels_holds_on_the_copy(library):
    card, holder = library.member(), library.member()
    item = lend(library, card, price=900)
    library.do(HoldCopy(holder, item))
    library.do(SetCopyStatus(item, "withdrawn"))
    assert library.do(ListCopyLoans(item))[0].ending == "written_off"
    assert (account(library, card).loans, account(library, card).owed) == ((), 0)
    assert holds(library, holder) == []


def test_I8_the_copy_records_which_member_of_staff_set_its_status_and_when(library):
    item, desk = library.copy(), signed_on(library)
    library.at("2027-03-05")
    assert outcome(library.terminal().call(SetCopyStatus(item, "missing"))) == "not_allowed"
    desk.call(SetCopyStatus(item, "missing"))
    copy = library.do(GetCopy(item))
    assert (copy.status, copy.status_by, copy.status_since) == ("missing", "staff:1", library.now)


def test_a_copy_in_repair_names_its_binder_until_it_is_restored(library):
    item = library.copy()
    seller = library.do(SaveSupplier(Supplier("Books Ltd"))).id
    binder = library.do(SaveSupplier(Supplier("Bindery", binds=True))).id
    assert tried(library, SetCopyStatus(item, "in_repair", seller)) == "invalid"
    assert library.do(SetCopyStatus(item, "in_repair", binder)).binder_id == binder
    assert library.do(SetCopyStatus(item, "available")).binder_id is None
