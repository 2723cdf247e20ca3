"""The worked examples, through the real command."""

from datetime import date

from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout
from tests.circulation.asking import lend


def at(library, day, *arguments):
    ran = library.run(*arguments, "--at", f"2027-{day}T10:00", "--json")
    assert ran.code == (ran.json.get("outcome", "ok") != "ok")
    return ran.json


def test_a_bachelor_borrows_and_renews_until_the_day_before(library):
    card, item = library.member(), library.copy()
    other = lend(library, card)
    assert at(library, "03-01", "checkout", card, item) == {"outcome": "ok", "due": "2027-03-31"}
    assert at(library, "03-30", "renew", card, item) == {"outcome": "ok", "due": "2027-04-20"}
    assert at(library, "03-31", "renew", card, other)["outcome"] == "renewal_too_late"


def test_a_late_return_suspends_with_no_nightly_job(library):
    card = library.member()
    assert at(library, "04-12", "return", lend(library, card)) == {"outcome": "ok", "due": None}
    assert at(library, "04-24", "member", card)["blocked"] is True
    assert at(library, "04-25", "member", card)["blocked"] is False


def test_a_student_is_excluded_and_owes_70(new_library):
    library = new_library("research")
    card = library.member("Ada Reader")
    item = lend(library, card)
    member = at(library, "04-26", "member", card)
    assert (member["name"], member["blocked"], member["owed"]) == ("Ada Reader", True, "70.00")
    assert [(loan["barcode"], loan["due"]) for loan in member["loans"]] == [(item, "2027-03-22")]


def test_a_held_copy_waits_a_week_and_goes_to_the_next_in_line(new_library):
    library = new_library("research")
    first, second, item = library.member(), library.member(), lend(library, title="Emma")
    library.do(HoldCopy(first, item))
    assert at(library, "03-02", "hold", second, item)["outcome"] == "ok"
    returned = library.run("return", item, "--at", "2027-03-10T10:00")
    assert returned.out == "Returned: Emma. Put it on the hold shelf.\n"
    assert library.at("2027-03-17").call(Checkout(second, item)).code == "held_for_other"
    assert at(library, "03-18", "checkout", second, item) == {"outcome": "ok", "due": "2027-04-08"}


def test_membership_runs_through_its_anniversary_in_library_time(new_library):
    library = new_library("public", zone="Pacific/Auckland")
    card = library.member(registered=date(2026, 3, 1))
    assert library.run("checkout", card, library.copy(), "--at", "2027-03-01T23:59").code == 0
    ran = library.run("checkout", card, library.copy(), "--at", "2027-03-02T00:00")
    assert (ran.code, ran.out) == (1, "Refused (membership_expired). The membership has ended.\n")


def test_a_second_copy_of_a_title_is_refused_under_basic(new_library):
    library = new_library("basic")
    card, title = library.member(), library.title()
    lend(library, card, title)
    assert at(library, "03-01", "checkout", card, library.copy(title))["outcome"] == "same_title"


def test_a_wrong_moment_is_a_wrong_call(library):
    ran = library.run("return", "1", "--at", "yesterday")
    assert ran.code == 2
    assert "such as 2027-03-01T10:00" in ran.err
