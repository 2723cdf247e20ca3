"""What goes wrong with scans at real self-checks, each from the bytes to the screen."""

import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from circulation.operations.accounts import GetAccount, ListCopyLoans
from circulation.operations.copies import GetCopy
from circulation.operations.lending import Checkout
from kiosk.rig.screen_reading import buttons
from kiosk.ui.widgets.surfaces import Illustration

BOOK = "30234000517861"


def test_the_publishers_isbn_is_refused_with_a_picture_and_listed_at_finish(rig, ada):
    assert rig(*ada, "scan 9780306406157")["outcome"] == "isbn_not_item"
    pictures = rig.bench.frame.findChildren(Illustration)
    assert ["ISBN" in each.accessibleName() for each in pictures if each.isVisible()] == [True]
    assert "publisher’s barcode (ISBN)\nNot borrowed" in rig("tap finish")["text"]


def test_a_library_whose_barcodes_are_isbns_still_lends(rig, library, ada):
    rig(*ada, f"scan {library.copy(barcode='9780306406157')}", "expect outcome ok")


def test_a_book_scanned_twice_is_one_loan_and_no_alarm(rig, library, ada):
    book = library.copy("Twice")
    again = rig(*ada, f"scan {book}", f"scan {book}")

    assert (again["outcome"], again["due"], again["sound"]) == (
        "already_yours",
        "2027-03-31",
        "notice",
    )
    assert [loan.renewals for loan in library.do(ListCopyLoans(book))] == [0]
    summary = rig("tap finish")["text"]
    assert "All done\n1 borrowed" in summary
    assert summary.count("Twice") == 1


def test_every_spelling_of_a_label_is_the_same_copy(rig, library, ada):
    library.copy("The One", barcode=BOOK)
    rig(*ada)
    for label in f"A{BOOK}B", f"a{BOOK}n", "3 0234 00051 7861", f"]F0{BOOK}":
        rig(f"scan {label}", "expect outcome ok", "expect text Borrowed\nThe One")
        rig("tap return", f"scan {label}", "expect outcome ok", "tap borrow")


def test_a_real_barcode_that_looks_like_codabar_is_not_mangled(rig, library, ada):
    library.copy("Wrapped", barcode="A1234B")
    library.copy("Bare", barcode="1234")
    assert "Bare" not in rig(*ada, "scan A1234B", "expect text Borrowed\nWrapped")["text"]


def test_barcodes_match_whole_and_keep_their_zeros(rig, library, ada):
    library.copy("Zeros", barcode="000123456")
    rig(*ada)
    for partial in "123456", "00012345", "0000123456":
        rig(f"scan {partial}", "expect outcome unknown_item")
    rig("scan 000123456", "expect outcome ok")


def test_a_scan_garbled_by_a_french_layout_or_caps_lock_still_reads(rig, library, ada):
    library.copy("Digits", barcode="30234")
    library.copy("Letters", barcode="Qa77")
    rig(*ada, 'scan "àé"\'', "expect text Borrowed\nDigits")
    rig("scan qA77", "expect text Borrowed\nLetters")


def test_any_framing_and_pace_over_a_serial_line(start_rig, library, ada, cable):
    rig = start_rig(scanner={"kind": "serial", "port": str(cable.path), "gap_ms": 400})
    rig(*ada)
    for frame in "{}", "{}\t", "\x02{}\x03", "\0{}\0\r\n":
        cable.send(frame.format(library.copy()).encode())
        rig("listen", "expect outcome ok")
    for character in library.copy(barcode="5150") + "\r":
        cable.send(character.encode())
        time.sleep(0.1)
    rig("listen", "expect outcome ok")

    cable.send(f"{library.copy('First')}\r{library.copy('Second')}\r".encode())
    rig("listen", "expect text Borrowed\nFirst", "listen", "expect text Borrowed\nSecond")


def test_a_scans_enter_presses_no_button_even_one_with_focus(rig, library, ada):
    rig(*ada)
    finish = buttons(rig.bench.frame)["finish"]
    finish.setFocus()
    QTest.keyClicks(finish, library.copy())
    QTest.keyClick(finish, Qt.Key.Key_Return)
    rig("listen", "expect outcome ok", "expect screen borrow")


@pytest.mark.parametrize(
    "step",
    ["scan ?", "scan <b>", "scan https://example.org/?a=1", "scan " + "9" * 4000, "bytes fffe80c3"],
    ids=["question mark", "markup", "URL", "4000 characters", "binary"],
)
def test_a_strange_label_gets_a_plain_message_and_changes_nothing(rig, library, ada, step):
    for way_in, outcome in (
        ([], "unknown_card"),
        (ada, "unknown_item"),
        (["tap return"], "unknown_item"),
    ):
        answer = rig(*way_in, step)
        assert answer["outcome"] == outcome
        assert "We don’t know that barcode" in answer["text"]
        assert len(answer["text"]) < 500
    assert library.do(GetAccount(ada[0].removeprefix("scan "))).loans == ()


def test_a_book_on_the_welcome_screen_asks_and_is_never_returned_silently(rig, library):
    book = library.copy("Tide Tables")
    library.do(Checkout(library.member(), book))

    asked = rig(f"scan {book}")

    assert (asked["screen"], asked["outcome"]) == ("choose", None)
    assert "Borrow or return?" in asked["text"]
    rig("wait 61", "expect screen welcome")
    assert library.do(GetCopy(book)).status == "on_loan"
    rig(f"scan {book}", "tap return", "expect outcome ok", "expect text Returned\nTide Tables")
    assert library.do(GetCopy(book)).status == "available"


def test_books_scanned_first_are_lent_after_sign_in_and_a_failure_is_not_hidden(rig, library, ada):
    kept_in, book = library.copy("Atlas", loan_days=0), library.copy()
    answer = rig(f"scan {kept_in}", f"scan {book}", "tap borrow", *ada)
    assert answer["outcome"] == "not_for_loan"
    assert library.do(GetCopy(book)).status == "on_loan"


def test_a_book_left_on_the_choose_screen_is_not_lent_to_the_next_card(rig, library, ada):
    book = library.copy("A Stranger’s")
    text = rig(f"scan {book}", *ada)["text"]
    assert "Nothing is borrowed yet" in text
    assert "Stranger" not in text
    assert library.do(GetCopy(book)).status == "available"


def test_an_unplugged_scanner_shows_and_comes_back_by_itself(start_rig, cable, ada, qtbot):
    rig = start_rig(scanner={"kind": "serial", "port": str(cable.path)})
    assert "unplugged" not in rig("wait 0")["text"]
    cable.unplug()
    qtbot.waitUntil(lambda: "Scanner unplugged" in rig("wait 0")["text"])
    cable.plug()
    qtbot.waitUntil(lambda: "unplugged" not in rig("wait 0")["text"])
    cable.send(ada[0].removeprefix("scan ").encode() + b"\r")
    rig("listen", "expect screen pin")
