from dataclasses import replace

import pytest

from circulation.operations.accounts import GetAccount
from circulation.operations.cards import ReportCardLost, SetPin, Unlock
from circulation.operations.members import ListMembers
from circulation.operations.signing_in import SignIn, SignOn, SignOut
from circulation.operations.staff import (
    ChangePassword,
    ListSignOns,
    ListStaff,
    RemoveStaff,
    SaveStaff,
    Staff,
)
from tests.circulation.asking import PASSWORD, lend, outcome, signed_on, tried


def guess(kiosk, card, *pins):
    return [outcome(kiosk.call(SignIn(card, pin))) for pin in pins]


def test_a_card_needs_its_own_pin(library):
    kiosk, card, no_pin = library.terminal(), library.member(pin="0042"), library.member()
    assert guess(kiosk, card, "42", None, "0042") == ["wrong_pin", "wrong_pin", "ok"]
    assert guess(kiosk, no_pin, "", None) == ["wrong_pin"] * 2
    assert guess(kiosk, "nobody", "0042") == ["unknown_card"]
    library.do(ReportCardLost(card))
    assert guess(kiosk, card, "0042", "1111") == ["card_lost"] * 2


def test_five_wrong_pins_lock_the_card_everywhere_for_15_real_minutes(new_library):
    library = new_library(zone="Europe/Paris").at("2027-03-28T01:55")
    card, kiosk = library.member(pin="4821"), library.terminal()
    assert [kiosk.call(SignIn(card, "0000")).limit for _ in range(5)] == [4, 3, 2, 1, 0]
    library.at("2027-03-28T03:09")  # the clocks went forward at 02:00
    assert guess(library.terminal(), card, "4821", "0000") == ["locked_out"] * 2
    library.at("2027-03-28T03:10")
    assert guess(kiosk, card, "4821") == ["ok"]


def test_the_right_pin_forgets_the_wrong_ones(library):
    card, kiosk = library.member(pin="4821"), library.terminal()
    guess(kiosk, card, "0000", "0000", "4821")
    assert kiosk.call(SignIn(card, "0000")).limit == 4


def test_staff_unlock_a_card_or_give_it_a_new_pin(library):
    card, kiosk = library.member(pin="4821"), library.terminal()
    for remedy, pin in (Unlock(card), "4821"), (SetPin(card, "7777"), "7777"):
        assert guess(kiosk, card, *["0000"] * 6)[-1] == "locked_out"
        library.do(remedy)
        assert guess(kiosk, card, pin) == ["ok"]


def test_a_pin_is_4_to_12_digits_and_its_refusal_does_not_repeat_it(library):
    card = library.member()
    for pin in "987", "9876543210987", "98ab", "٩٨٧٦":
        refusal = library.call(SetPin(card, pin))
        assert (refusal.code, refusal.detail) == ("invalid", "pin: should be 4 to 12 digits")


def test_a_blocked_member_signs_in_and_learns_why_they_cannot_borrow(library):
    card = library.member(pin="4821")
    lend(library, card)
    signed = library.at("2027-04-04").terminal().call(SignIn(card, "4821"))
    assert (signed.loans, signed.loan_limit, signed.barred.code) == (1, 20, "member_blocked")


def test_a_members_message_is_shown_at_the_next_visit_only(library):
    card, kiosk = library.member(pin="4821", message="We found your scarf."), library.terminal()
    guess(kiosk, card, "0000")
    assert [kiosk.call(SignIn(card, "4821")).message for _ in "12"] == ["We found your scarf.", ""]


def test_a_wrong_login_and_a_wrong_password_look_the_same_until_the_lock(library):
    library.do(SaveStaff(Staff("Kim", "Kim Lee"), PASSWORD))
    desk = library.terminal()
    assert desk.call(SignOn("nobody", PASSWORD)) == desk.call(SignOn("kim", "wrong"))
    assert desk.call(SignOn("KIM", PASSWORD)).role == "librarian"
    assert [outcome(desk.call(SignOn("kim", "wrong"))) for _ in range(5)] == ["wrong_password"] * 5
    assert outcome(desk.call(SignOn("kim", PASSWORD))) == "locked_out"


@pytest.mark.parametrize("ending", [SignOut(), SignOn("nobody", "x"), SignIn("nobody")])
def test_a_sign_on_is_listed_with_its_role_terminal_start_and_end(library, ending):
    desk, started = signed_on(library), library.now
    library.at("2027-03-01T17:00")
    desk.call(ending)
    [row] = library.do(ListSignOns())
    assert (row.role, row.terminal) == ("librarian", "Front desk")
    assert (row.started_at, row.ended_at) == (started, library.now)
    assert outcome(desk.call(ListMembers())) == "not_allowed"


def test_demotion_removal_and_a_new_password_take_effect_at_once(library):
    card = library.member()
    signed_on(library, "admin", "boss")
    desk = signed_on(library, "admin")
    account = library.do(SaveStaff(replace(library.do(ListStaff())[0], role="librarian")))
    assert [outcome(desk.call(each)) for each in (ListStaff(), ListMembers())] == [
        "not_allowed",
        "ok",
    ]
    library.do(SaveStaff(account, "another password"))
    assert outcome(desk.call(GetAccount(card))) == "not_allowed"
    assert outcome(desk.call(SignOn("admin", "another password"))) == "ok"
    library.do(RemoveStaff(account.id))
    assert outcome(desk.call(GetAccount(card))) == "not_allowed"
    assert outcome(desk.call(SignOn("admin", "another password"))) == "wrong_password"


def test_changing_ones_password_needs_the_old_one(library):
    desk = signed_on(library)
    assert outcome(desk.call(ChangePassword("not it", "a new password"))) == "wrong_password"
    assert outcome(desk.call(ChangePassword(PASSWORD, "short"))) == "invalid"
    assert outcome(desk.call(ChangePassword(PASSWORD, "a new password"))) == "ok"
    assert outcome(desk.call(SignOn("librarian", "a new password"))) == "ok"


def test_M4_the_last_admin_is_neither_removed_nor_demoted(library):
    first = library.do(SaveStaff(Staff("a", "A", "admin"), PASSWORD))
    assert tried(library, RemoveStaff(first.id)) == "last_admin"
    assert tried(library, SaveStaff(replace(first, role="librarian"))) == "last_admin"
    second = library.do(SaveStaff(Staff("b", "B", "admin"), PASSWORD))
    assert tried(library, RemoveStaff(first.id)) == "ok"
    assert tried(library, RemoveStaff(second.id)) == "last_admin"


def test_a_member_changes_their_pin_only_by_giving_the_old_one(library):
    card = library.member(pin="4821")
    kiosk = library.terminal()
    kiosk.call(SignIn(card, "4821"))
    tries = [kiosk.call(SetPin(card, "7777", old)) for old in (None, "0000", "4821")]
    assert [each and each.code for each in tries] == ["wrong_pin", "wrong_pin", None]
    assert kiosk.call(SignIn(card, "7777")).card == card
