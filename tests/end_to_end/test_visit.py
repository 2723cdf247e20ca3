"""What a borrower does at the kiosk, through the real window and the real store."""

import sqlite3
from contextlib import closing

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from circulation.operations.accounts import GetAccount
from circulation.operations.announcements import Announcement, SaveAnnouncement
from circulation.operations.cards import ReportCardLost, SetPin
from circulation.operations.lending import Checkout
from kiosk.borrower.visit.view import Screen
from kiosk.rig.screen_reading import buttons
from kiosk.ui.widgets.rows import LineList


def on_loan(library, signing_in):
    card = signing_in[0].removeprefix("scan ")
    return [loan.item.title for loan in library.do(GetAccount(card)).loans]


def test_a_scan_commits_at_once_and_shows_title_and_due_date_with_a_sound(rig, library, ada):
    book = library.copy("Tide Tables")
    assert rig(ada[0])["screen"] == "pin"
    assert rig(ada[1])["screen"] == "borrow"

    lent = rig(f"scan {book}")

    assert (lent["outcome"], lent["due"]) == ("ok", "2027-03-31")
    assert "Borrowed\nTide Tables\nDue Wednesday 31 March 2027" in lent["text"]
    assert "1 of 20 on loan" in lent["text"]
    assert rig.bench.station.sound.played[-1] == "ok"
    assert on_loan(library, ada) == ["Tide Tables"]


def test_the_name_shows_only_after_the_right_pin(rig, ada):
    assert "Ada" not in rig(ada[0])["text"]
    wrong = rig("pin 1111")
    assert (wrong["screen"], wrong["outcome"], wrong["sound"]) == ("pin", "wrong_pin", "refused")
    assert "Ada" not in wrong["text"]
    assert "Ada Reader" in rig(ada[1])["text"]


def test_a_mistyped_digit_can_be_erased(rig, ada):
    rig(ada[0], "tap 4", "tap 9", "tap erase", "pin 821", "expect screen borrow")


def test_five_wrong_pins_lock_the_card(rig, ada):
    assert "one more try" in rig(ada[0], *["pin 1111"] * 4)["text"]
    assert "locked" in rig("pin 1111")["text"]
    rig(ada[1], "expect outcome locked_out", "expect screen pin")


def test_the_pin_can_be_turned_off(start_rig, ada):
    start_rig(signin={"pin": False})(ada[0], "expect screen borrow", "expect text Ada Reader")


def test_a_book_scanned_before_the_pin_is_not_lent_and_says_so(rig, library, ada):
    answer = rig(ada[0], f"scan {library.copy()}")
    assert (answer["screen"], answer["sound"]) == ("pin", "refused")
    assert "not borrowed yet" in answer["text"]
    rig(ada[1])
    assert on_loan(library, ada) == []


def test_returning_needs_no_card_and_never_names_the_borrower(rig, library, ada):
    book = library.copy("Tide Tables")
    rig(*ada, f"scan {book}", "tap finish")

    returned = rig("tap return", f"scan {book}")

    assert (returned["screen"], returned["outcome"]) == ("return", "ok")
    assert "Returned\nTide Tables" in returned["text"]
    assert "Ada" not in returned["text"]
    assert on_loan(library, ada) == []
    rig(f"scan {book}", "expect outcome not_on_loan", "expect sound notice")
    assert "1 returned" in rig("tap finish")["text"]


def test_the_newest_loan_comes_first(rig, library, ada):
    titles = [f"Volume {number:02}" for number in range(12)]
    text = rig(*ada, *(f"scan {library.copy(title)}" for title in titles))["text"]
    listed = text.partition("This visit")[2].splitlines()
    assert [line for line in listed if line in titles] == titles[::-1]


def test_what_failed_is_listed_at_finish_unless_it_worked_later(rig, library, ada):
    kept_in, stray = library.copy("Atlas", loan_days=0), library.copy("Stray")
    library.do(Checkout(library.member("Other"), stray))
    rig(*ada, f"scan {kept_in}", f"scan {stray}", "expect outcome on_loan_to_other")
    rig("tap return", f"scan {stray}", "tap borrow", f"scan {stray}", "expect outcome ok")

    text = rig("tap finish", "expect screen summary")["text"]

    assert "1 scan did not work" in text
    assert "Atlas\nNot borrowed · stays in the library\nStray\nBorrowed" in text
    assert text.count("Stray") == 1


def test_a_blocked_member_is_told_why_and_may_borrow_once_the_book_is_back(rig, library, ada):
    late, wanted = library.copy(), library.copy("Wanted")
    rig(*ada, f"scan {late}", "tap finish", "at 2027-04-05T10:00")
    assert "A book is overdue. Return it to borrow again." in rig(*ada)["text"]
    refused = rig(f"scan {wanted}")
    assert refused["outcome"] == "member_blocked"
    assert "Not borrowed\nWanted" in refused["text"]

    assert "overdue" not in rig("tap return", f"scan {late}", "tap borrow")["text"]
    rig(f"scan {wanted}", "expect outcome ok")


def test_a_members_message_shows_for_their_visit_alone(rig, library):
    card = library.member(pin="4821", message="Your umbrella is at the desk.")
    assert "umbrella" in rig(f"scan {card}", "pin 4821", f"scan {library.copy()}")["text"]
    rig("tap finish")
    assert "umbrella" not in rig.holds_in_memory


def test_a_number_that_is_both_card_and_copy_is_taken_for_what_the_step_expects(rig, library):
    library.member(card="777", pin="4821")
    library.copy("Sevens", barcode="777")
    rig("scan 777", "expect screen pin", "pin 4821", "scan 777", "expect text Borrowed\nSevens")


def test_the_summary_holds_no_name_and_gives_way(rig, library, ada):
    summary = rig(*ada, f"scan {library.copy('Tide Tables')}", "tap finish")
    assert "Ada" not in rig.holds_in_memory
    assert "All done\n1 borrowed" in summary["text"]
    assert "Tide" not in rig("tap borrow", "expect screen card")["text"]

    rig(*ada, "tap finish", ada[0], "expect screen pin")
    rig(ada[1], "tap finish", "wait 16", "expect screen welcome")
    rig(*ada, "tap finish")
    QTest.mouseClick(
        rig.bench.frame.windowHandle(), Qt.MouseButton.LeftButton, pos=QPoint(200, 300)
    )
    rig("wait 0", "expect screen welcome")


def test_a_double_tap_on_finish_does_not_sweep_the_summary_away(rig, ada):
    rig(*ada, "scan ?")
    frame = rig.bench.frame
    finish = buttons(frame)["finish"]
    where = finish.mapTo(frame, QPoint(finish.width() - 30, finish.height() // 2))
    QTest.mouseDClick(frame.windowHandle(), Qt.MouseButton.LeftButton, pos=where)
    rig("wait 0", "expect screen summary")


@pytest.mark.parametrize("screen", ["borrow", "return"])
@pytest.mark.parametrize(
    ("other", "outcome"), [("good", "ok"), ("lost", "card_lost"), ("unknown", "unknown_card")]
)
def test_another_card_ends_the_visit_and_nothing_stays(rig, library, ada, screen, other, outcome):
    card = "21234000000018" if other == "unknown" else library.member("Bo Second", pin="1357")
    if other == "lost":
        library.do(ReportCardLost(card))
    rig(*ada, f"scan {library.copy('Private Matters')}", *["tap return"] * (screen == "return"))

    answer = rig(f"scan {card}")

    assert (answer["outcome"], answer["screen"]) == (
        outcome,
        "pin" if other == "good" else "welcome",
    )
    assert "Ada" not in rig.holds_in_memory
    assert "Private" not in rig.holds_in_memory
    rig(f"scan {library.copy('Next')}")
    assert on_loan(library, ada) == ["Private Matters"]


def test_an_unknown_label_shaped_like_the_librarys_cards_ends_the_visit(rig, library):
    library.member(card="R-1005", pin="4821")
    rig("scan R-1005", "pin 4821", "scan B-2000", "expect outcome unknown_item")
    rig("scan R-1006", "expect outcome unknown_card", "expect screen welcome")


def test_ones_own_card_scanned_again_changes_nothing(rig, library, ada):
    rig(*ada, f"scan {library.copy('Kept')}", ada[0], "expect screen borrow", "expect text Kept")


def test_every_screen_warns_offers_more_time_and_then_times_out(start_rig, library, ada):
    library.do(SaveAnnouncement(Announcement("Closed on Monday")))
    book, rig = f"scan {library.copy('Private Matters')}", start_rig()
    settings = [*ada, "tap account", "tap settings"]
    ways = {
        "choose": [book],
        "card": [book, "tap borrow"],
        "pin": [ada[0], "tap 4"],
        "borrow": [*ada, book],
        "return": [*ada, book, "tap return"],
        "account": [*ada, "tap account", "tap access"],
        "confirm": [*settings, "tap erase_history"],
        "find": ["tap find", "type private"],
        "title": ["tap find", "type private", "tap title:1"],
        "suggest": [*ada, "tap find", "type private", "tap suggest"],
        "news": ["tap news"],
        "eye": ["tap eye"],
        "options": [*settings, "tap options"],
        "link_id": [*settings, "tap options", "tap link_id"],
        "consent": [*settings, "tap options", "tap enrol"],
        "enrol": [*settings, "tap options", "tap enrol", "tap agree"],
    }
    assert set(Screen) - set(ways) == {"welcome", "summary", "out_of_service"}
    for screen, way in ways.items():
        assert "still there" not in rig(*way, "wait 30")["text"]
        assert "still there" in rig("wait 15")["text"]
        assert rig.bench.station.sound.played[-1] == "warning"
        more = rig("tap more_time", "wait 30", f"expect screen {screen}")
        assert "still there" not in more["text"]

        rig("wait 31", "expect screen welcome")

        assert "Ada" not in rig.holds_in_memory
        assert "private" not in rig.holds_in_memory.lower()


def test_a_scan_counts_as_activity_even_under_the_warning(rig, library, ada):
    answer = rig(*ada, "wait 50", f"scan {library.copy()}", "expect outcome ok", "wait 30")
    assert answer["screen"] == "borrow"
    assert "still there" not in answer["text"]


def test_the_last_visits_timer_does_not_end_the_next(rig, library, ada):
    rig(*ada, "wait 55", f"scan {library.member('Bo', pin='1357')}", "wait 30", "expect screen pin")


def test_a_long_list_scrolls_under_a_finger_and_that_is_activity(rig, library, ada, qtbot):
    rig(*ada, *(f"scan {library.copy(f'Volume {n}')}" for n in range(15)), "wait 35")
    frame, left = rig.bench.frame, Qt.MouseButton.LeftButton
    books = next(each for each in frame.findChildren(LineList) if each.isVisible())
    start = books.mapTo(frame, books.rect().center())

    def dragged():
        # QScroller goes by real time, and on a busy machine may take one drag for a tap.
        QTest.mousePress(frame.windowHandle(), left, pos=start)
        for step in range(1, 15):
            QTest.mouseMove(frame.windowHandle(), start - QPoint(0, 12 * step))
            qtbot.wait(15)
        QTest.mouseRelease(frame.windowHandle(), left, pos=start - QPoint(0, 170))
        return books.verticalScrollBar().value() > 50

    qtbot.waitUntil(dragged, timeout=20_000)
    rig("wait 35", "expect screen borrow")


def test_a_standalone_kiosk_runs_the_nightly_job_and_catches_up(start_rig, library):
    library.do(Checkout(library.member(), library.copy()))

    def recorded(table):
        with closing(sqlite3.connect(library.folder / "library.db")) as db:
            return db.execute(f"SELECT count(*) FROM {table}").fetchone()[0]

    library.at("2027-04-12")  # switched off until the loan is 12 days overdue
    rig = start_rig()
    assert (recorded("sanctions"), recorded("fines")) == (1, 0)
    rig("at 2027-05-02T00:01")
    assert (recorded("sanctions"), recorded("fines")) == (2, 1)


def test_a_visit_that_staff_end_says_so_and_lends_no_more(start_either, library, ada):
    book, rig = library.copy(), start_either()
    rig(*ada)
    library.do(SetPin(ada[0].removeprefix("scan "), "7777"))
    ended = rig(f"scan {book}")
    assert (ended["screen"], ended["outcome"]) == ("welcome", "not_allowed")
    assert "You have been signed out." in ended["text"]
    assert on_loan(library, ada) == []
    rig(ada[0], "pin 7777", f"scan {book}", "expect outcome ok")


def test_a_slowed_kiosk_tells_the_next_borrower_to_wait(rig, library, ada):
    for _ in range(10):
        rig(f"scan {library.member(pin='4821')}", "pin 1234")
    assert "Your card is not locked." in rig(*ada)["text"]
    rig("wait 20", "tap 1", "tap erase", "wait 10", ada[1], "expect screen borrow")
