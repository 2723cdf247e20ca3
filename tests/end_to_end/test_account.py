"""My account, on the kiosk's own store and through a server."""

from contextlib import contextmanager
from datetime import date, timedelta

import pytest

from circulation.operations.accounts import GetAccount, ListMemberLoans
from circulation.operations.cards import Unlock
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Return
from circulation.operations.suggestions import DecideSuggestion, ListSuggestions
from kiosk.borrower.visit.browsing import PAGE
from kiosk.ui.widgets.rows import LineList

CARD = "21234000000018"
OPEN_IT = "tap account", f"scan {CARD}", "pin 4821", "expect screen account"


@pytest.fixture
def library(new_library):
    library = new_library("public")
    library.member(card=CARD, pin="4821", expires=date(2999, 1, 1))
    return library


@contextmanager
def days_ago(library, days):
    now, library.now = library.now, library.now - timedelta(days)
    yield
    library.now = now


def lend(library, title, days=0, author="", card=CARD):
    book = library.copy(library.title(title, authors=(author,) * bool(author)))
    with days_ago(library, days):
        library.do(Checkout(card, book))
    return book


def day(library, days):
    then = library.now + timedelta(days)
    return f"{then.day} {then:%B %Y}"


def order(text, *titles):
    return sorted(titles, key=text.index)


def test_loans_are_sorted_marked_and_renewed_each_with_its_date_or_reason(start_either, library):
    lend(library, "Late", 25, "Zweig, S")
    wanted, first = lend(library, "Wanted", 12, "Austen, J"), lend(library, "First", 10, "Mann, T")
    lend(library, "Second", 5)
    library.do(HoldCopy(library.member("Bo Next"), wanted))
    rig, titles = start_either(), ("Late", "Wanted", "First", "Second")

    text = rig(*OPEN_IT)["text"]
    assert order(text, *titles) == list(titles)
    assert f"Late\nZweig, S\nOverdue · was due {day(library, -4)}" in text
    assert text.count("Overdue") == 1
    assert order(rig("tap sort")["text"], *titles) == ["Wanted", "First", "Late", "Second"]

    renewed = rig(f"tap renew:{first}")
    assert renewed["due"] == str(library.now.date() + timedelta(20))
    assert f"Renewed · due {day(library, 20)}" in renewed["text"]
    rig(f"tap renew:{wanted}", "expect outcome hold_waiting", "expect sound refused")

    text = rig("tap renew_all")["text"]
    assert "2 books renewed.\n2 books could not be renewed" in text
    assert "Not renewed · Someone is waiting for it." in text
    assert "Not renewed · It is too late to renew it." in text
    assert "Bo Next" not in text
    dues = [(loan.due - library.now.date()).days for loan in library.do(GetAccount(CARD)).loans]
    assert sorted(dues) == [-4, 9, 20, 25]
    rig("tap finish", "expect text 2 books not renewed")
    rig("tap print", "expect printed someone is waiting for it · due")
    rig(f"scan {CARD}", "pin 4821", "expect text 1 book overdue")


def test_holds_are_ready_or_waiting_and_one_is_cancelled_after_asking(start_either, library):
    reader, ahead = library.member("Bo"), library.member("Cy")
    waiting, ready = (lend(library, title, card=reader) for title in ("Slow One", "Quick One"))
    library.do(HoldCopy(ahead, waiting))
    hold = library.do(HoldCopy(CARD, waiting))
    library.do(HoldCopy(CARD, ready))
    library.do(Return(ready))
    rig = start_either()

    rig(f"scan {CARD}", "pin 4821", "expect text 1 hold ready to collect\nSee My account")
    text = rig("tap account", "tap holds")["text"]
    parts = "Ready to collect", "Quick One", day(library, 7), "Still waiting", "Slow", "number 2"
    assert order(text, *parts) == list(parts)

    rig(f"tap cancel_hold:{hold.id}", "expect screen confirm", "tap back", "expect text Slow One")
    text = rig(f"tap cancel_hold:{hold.id}", "tap agree", "expect outcome ok")["text"]
    assert "Still waiting" not in text
    assert [each.title for each in library.do(GetAccount(CARD)).holds] == ["Quick One"]


def test_fines_say_what_they_are_for_and_a_block_what_lifts_it(start_either, library):
    lend(library, "Still Out", 90)
    library.do(Return(lend(library, "Kept Long", 70)))
    rig = start_either()

    assert "$" not in rig(f"scan {CARD}", "pin 4821", "expect text a fine to pay")["text"]
    text = rig("tap account", "tap fines")["text"]

    assert "Kept Long\n$12.25 · Late return" in text
    assert "Still Out\n$17.25 · Overdue · may grow" in text
    assert "You owe $29.50. Pay at the desk to borrow again." in text


def test_history_comes_as_it_is_scrolled_and_can_be_erased(start_either, library):
    for number in range(PAGE + 5):
        book = lend(library, f"Volume {number:02}", PAGE + 9 - number)
        with days_ago(library, PAGE + 9 - number):
            library.do(Return(book))
    rig = start_either()

    text = rig(*OPEN_IT, "tap history")["text"]
    assert (text.count("Volume"), order(text, "Volume 43", "Volume 44")[0]) == (PAGE, "Volume 44")
    [rows] = (each for each in rig.bench.frame.findChildren(LineList) if each.isVisible())
    rows.bring_into_view(PAGE - 1)
    assert rig("wait 0")["text"].count("Volume") == PAGE + 5

    rig("tap settings", "tap erase_history", "tap agree", "expect outcome ok")
    assert "Volume" not in rig("tap history", "expect text chosen not to keep")["text"]
    assert not library.do(ListMemberLoans(CARD))
    rig("tap settings", "tap keep_history", "tap history", "expect text until you erase it")


def test_a_suggestion_is_sent_withdrawn_or_answered(start_either, library):
    rig = start_either()
    rig(*OPEN_IT, "tap suggestions", "tap suggest", "tap send", "expect text It needs a title")
    rig("type moss", "tap field:author", "type ann lee", "tap send", "expect text Moss · Ann Lee")
    rig("tap suggest", "type ferns", "scan 9780000000002", "tap send", "expect outcome ok")
    ferns, moss = sorted(library.do(ListSuggestions(CARD)), key=lambda each: each.title)
    assert ferns.isbn == "9780000000002"
    library.do(DecideSuggestion(moss.id, "accepted", "On order"))

    text = rig(f"tap withdraw:{ferns.id}")["text"]

    assert ("Ferns" in text, "Accepted · On order" in text) == (False, True)


def test_a_new_pin_needs_the_old_one_and_is_typed_twice(start_either):
    rig = start_either()
    rig(*OPEN_IT, "tap settings", "tap change_pin", "pin 1111", "pin 97531", "pin 97531")
    rig("expect outcome wrong_pin", "pin 4821", "pin 12", "expect text too short")
    rig("pin 97531", "pin 97532", "expect text did not match")
    rig("pin 97531", "pin 97531", "expect text Your PIN is changed", "tap finish")
    rig(f"scan {CARD}", "pin 4821", "expect outcome wrong_pin", "pin 97531", "expect outcome ok")


def test_a_lock_outlasts_a_restart_until_staff_lift_it(start_rig, library):
    first = start_rig()
    first(f"scan {CARD}", *["pin 1111"] * 5, "tap cancel")
    first.bench.station.take_keys(False)
    rig = start_rig()
    rig(f"scan {CARD}", "pin 4821", "expect outcome locked_out")
    library.do(Unlock(CARD))
    rig("pin 4821", "expect screen borrow")


def test_offline_what_needs_the_server_is_hidden_or_explained(start_kiosk, library):
    book = lend(library, "Tide Tables", 5)
    rig = start_kiosk()
    assert "find" in rig.buttons
    rig(*OPEN_IT)
    assert {"history", "suggestions"} <= rig.buttons

    rig("network down", "expect offline true")
    assert not {"history", "suggestions"} & rig.buttons
    rig("tap finish", "tap done")
    assert "find" not in rig.buttons

    rig(*OPEN_IT, "expect text Offline, so it may be out of date", "expect text Tide Tables")
    rig(f"tap renew:{book}", "expect outcome ok", "tap finish", "network up")
    assert library.do(GetAccount(CARD)).loans[0].due == library.now.date() + timedelta(25)
    rig("network down", f"scan {CARD}", *["pin 1111"] * 5, "pin 4821", "expect outcome locked_out")
