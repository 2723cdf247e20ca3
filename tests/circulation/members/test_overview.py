"""An account as its borrower sees it, and where a returned copy goes."""

from datetime import date

import pytest

from circulation.operations.copies import SetCopyStatus
from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.fines import SettleFine
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Return
from circulation.operations.self_service import GetOverview
from circulation.refusals import Routing
from tests.circulation.asking import account, lend, nightly, signed_in


def charges(library, card):
    overview = library.do(GetOverview(card))
    assert sum(each.amount for each in overview.charges) == overview.owed
    assert overview.owed == account(library, card).owed
    return [(each.title, each.reason, each.amount, each.growing) for each in overview.charges]


def test_it_shows_loans_by_due_date_ready_holds_first_and_what_each_charge_is_for(new_library):
    library = new_library("public")
    ada, bo = library.member(), library.member()
    back = lend(library, ada, "Back")
    lend(library, ada, "Late")
    library.at("2027-03-10")
    lend(library, ada, "In time")
    waited_for, ready = lend(library, bo, "Waited for"), lend(library, bo, "Ready")
    for item in waited_for, ready:
        library.do(HoldCopy(ada, item))
    library.at("2027-03-26")
    for item in back, ready:
        library.do(Return(item))
    library.do(SettleFine(1, "payment", 30))
    library.at("2027-03-28")

    seen = signed_in(library, ada).call(GetOverview(ada))

    assert [(each.item.title, str(each.due), each.overdue) for each in seen.loans] == [
        ("Late", "2027-03-22", True),
        ("In time", "2027-03-31", False),
    ]
    assert [(each.title, each.ready, each.place, each.pickup_by) for each in seen.holds] == [
        ("Ready", True, None, date(2027, 4, 2)),
        ("Waited for", False, 1, None),
    ]
    assert charges(library, ada) == [
        ("Back", "late_days", 70, False),
        ("Late", "late_days", 150, True),
    ]
    assert (seen.charges[0].pay_by, seen.expires) == (date(2027, 4, 25), date(2028, 3, 1))
    assert (seen.keeps_history, seen.history_days) == (True, None)


@pytest.mark.only_on("sqlite")
def test_a_steps_fine_counts_once_whenever_the_job_runs(library):
    ada = library.member()
    lend(library, ada, "Late")
    library.at("2027-05-02")
    assert charges(library, ada) == [("Late", "overdue_step", 6000, True)]
    nightly(library)
    assert charges(library, ada) == [("Late", "overdue_step", 6000, False)]
    assert charges(library.at("2027-05-01"), ada) == []


def test_a_return_says_when_the_copy_is_held_or_belongs_elsewhere(library):
    law, art = (library.do(SaveDepartment(Department(name))).id for name in ("Law", "Art"))
    ada, holder = library.member(), library.member(card="21234000000018")
    kiosk = library.terminal()

    def routing(department, *, held_by=None, **fields):
        item = lend(library, ada, **fields)
        if held_by:
            library.do(HoldCopy(held_by, item))
        closed, again = (kiosk.call(Return(item, department=department)) for _ in range(2))
        assert (again.code, again.routing) == ("not_on_loan", closed.routing)
        return closed.routing

    assert routing("art", owner_id=law) == Routing("other_department", "Law")
    assert routing("Law", owner_id=law, lent_from_id=art) == Routing("other_department", "Art")
    for department in "ART", "", "Annex":
        assert routing(department, owner_id=law, lent_from_id=art) is None
    assert routing("Art") is None
    pickup_by = date(2027, 3, 8)
    assert routing("", held_by=holder) == Routing("hold", "", "0018", pickup_by)
    assert routing("Art", held_by=holder, owner_id=law) == Routing("hold", "Law", "0018", pickup_by)
    assert routing("", held_by=library.member(card="4711")).holder == "11"


@pytest.mark.only_on("sqlite")
def test_a_missing_copy_that_is_handed_in_goes_to_its_holder(library):
    ada, holder = library.member(), library.member()
    item = library.copy()
    library.do(Checkout(ada, item))
    library.do(HoldCopy(holder, item))
    library.do(Return(item))
    library.do(SetCopyStatus(item, "missing"))
    assert library.terminal().call(Return(item)).routing.holder == holder[-4:]
