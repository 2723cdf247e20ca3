import pytest

from circulation.operations.copies import DescribeCopy, SetCopyStatus
from circulation.operations.hold_shelf import (
    ListHoldsToClear,
    ListHoldsToShelve,
    ListOpenHolds,
    MarkCleared,
    MarkShelved,
)
from circulation.operations.holds import CancelHold, HoldTitle, ListHolds
from circulation.operations.lending import Checkout, Return
from circulation.operations.lookup import CountTasks
from tests.circulation.asking import lend, nightly, status

pytestmark = pytest.mark.only_on("sqlite", "postgresql")


@pytest.fixture
def queue(library):
    """Copy E is back, and waits for Ada through 03-08. Bo is next."""
    emma = library.title("Emma", call_number="PR4034")
    lend(library, title=emma, barcode="E", location="Fiction")
    for name in "Ada", "Bo":
        library.do(HoldTitle(library.member(name, card=name.upper()), emma))
    library.do(Return("E"))
    return library


def tasks(library):
    """Whose holds are to shelve, and whose to clear."""
    lists = [
        [row.name for row in library.do(ask())] for ask in (ListHoldsToShelve, ListHoldsToClear)
    ]
    counted = library.do(CountTasks())
    assert [counted.holds_to_shelve, counted.holds_to_clear] == list(map(len, lists))
    return lists


def test_a_ready_hold_is_shelved_once_and_again_if_its_copy_left_the_shelf(queue):
    assert [
        (r.card, r.state, r.place, r.barcode, r.location, r.call_number)
        for r in queue.do(ListOpenHolds())
    ] == [
        ("ADA", "ready", None, "E", "Fiction", "PR4034"),
        ("BO", "waiting", 1, None, "", "PR4034"),
    ]
    assert [row.name for row in queue.do(ListOpenHolds("waiting", 1))] == ["Bo"]
    assert [row.id for row in queue.do(ListHolds("ready"))] == [1]
    assert queue.do(DescribeCopy("E")).name == "Ada"
    assert tasks(queue) == [["Ada"], []]
    assert [queue.do(MarkShelved((1, 2, 99))) for _ in range(2)] == [1, 0]
    assert tasks(queue) == [[], []]
    queue.do(SetCopyStatus("E", "missing"))
    queue.do(SetCopyStatus("E", "available"))
    assert tasks(queue) == [["Ada"], []]
    queue.do(Checkout("ADA", "E"))
    assert tasks(queue) == [[], []]


@pytest.mark.parametrize("job", [True, False])
def test_an_expired_hold_is_to_clear_whether_or_not_the_nightly_job_ran(queue, job):
    assert tasks(queue.at("2027-03-08")) == [["Ada"], []]
    assert queue.do(MarkCleared((1,))) == 0
    for hold_id, day, passed_on in (1, "2027-03-09", True), (2, "2027-03-17", False):
        queue.at(day)
        if job:
            nightly(queue)
        [row] = queue.do(ListHoldsToClear())
        assert (row.id, row.barcode, row.ending, row.passed_on) == (
            hold_id,
            "E",
            "expired",
            passed_on,
        )
        assert [queue.do(MarkCleared((hold_id,))) for _ in range(2)] == [1, 0]
        assert tasks(queue) == [["Bo"] * passed_on, []]
    assert status(queue, "E") == "available"


def test_a_cancelled_hold_is_to_clear_if_it_was_ready_and_until_its_copy_is_lent(queue):
    queue.do(CancelHold(2))
    assert tasks(queue) == [["Ada"], []]
    queue.do(CancelHold(1))
    assert tasks(queue) == [[], ["Ada"]]
    queue.at("2027-03-01T11:00").do(Checkout("BO", "E"))
    assert tasks(queue) == [[], []]
