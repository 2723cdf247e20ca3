"""Finding a book and holding it, on the kiosk's own store and through a server."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from circulation.operations.accounts import GetAccount
from circulation.operations.lending import Checkout
from circulation.operations.subjects import SaveSubject, Subject
from kiosk.rig.screen_reading import buttons, spot

ISBN = "9780000000002"


@pytest.fixture
def library(new_library):
    return new_library("public")


def holds(library, signing_in):
    account = library.do(GetAccount(signing_in[0].removeprefix("scan ")))
    return [(hold.title, hold.barcode) for hold in account.holds]


def test_anyone_searches_as_they_type_and_browses_by_author_and_subject(start_either, library):
    nature = library.do(SaveSubject(Subject("Nature")))
    birds = library.do(SaveSubject(Subject("Birds", nature.id)))
    about = {"call_number": "598 ZOL", "subject_ids": (birds.id,), "isbns": (ISBN,)}
    owls = library.title("<b>Owls</b> of Été", authors=("Zola, E",), **about)
    library.copy(owls, location="First floor")
    library.copy(library.title("Oak Trees", authors=("Adams, A",)))
    rig = start_either()

    rig("tap find", "type o", "expect text 2 books found")
    text = rig("type wls ete")["text"]
    assert "<b>Owls</b> of Été\nZola, E\n1 on the shelf · First floor · 598 ZOL" in text
    assert "Oak" not in text
    rig("type x", "expect text Nothing found", "tap erase", f"tap title:{owls}")
    rig("expect screen title", "expect text Fetch it, and borrow it here", "tap back")

    text = rig("tap authors")["text"]
    assert text.index("Adams") < text.index("Zola")
    assert "Adams" not in rig("type z", "expect text Zola")["text"]
    rig("tap subjects", f"tap subject:{nature.id}", f"tap subject:{birds.id}", "expect text Owls")
    rig(f"scan {ISBN}", "expect text 1 book found", "tap back", "expect screen welcome")


def test_a_title_or_one_copy_is_held_with_a_sign_in_on_the_way(start_either, library, ada):
    tides, knots = library.title("Tides"), library.title("Knots")
    copies = [library.copy(title) for title in (tides, knots, knots)]
    for copy in copies:
        library.do(Checkout(library.member("Other"), copy))
    rig = start_either()

    rig("tap find", "type tides", f"tap title:{tides}", "tap hold", "expect screen card")
    rig("tap cancel", "expect screen title", "tap hold", *ada, "expect screen title")
    rig("expect text Hold placed", "expect text You are next in the queue")
    rig("tap back", f"tap title:{tides}", "tap hold", "expect outcome duplicate_hold")
    rig("tap back", "tap clear", "type knots", f"tap title:{knots}", f"tap hold:{copies[2]}")

    assert sorted(holds(library, ada)) == [("Knots", copies[2]), ("Tides", None)]
    assert "Other" not in rig("tap finish", "expect text 2 holds placed")["text"]


def test_a_scanned_book_that_is_out_can_be_held_on_the_spot(rig, library, ada):
    book = library.copy("Tides")
    library.do(Checkout(library.member("Other"), book))
    rig(*ada, f"scan {book}", "expect outcome on_loan_to_other", f"tap hold:{book}")
    assert holds(library, ada) == [("Tides", book)]


def test_in_a_long_list_a_tap_opens_a_line_and_a_drag_does_not(rig, library, qtbot):
    titles = [library.title(f"Volume {number:02}") for number in range(20)]
    rig("tap find", "type v", f"tap title:{titles[-1]}", "expect screen title", "tap back")
    frame, left, name = rig.bench.frame, Qt.MouseButton.LeftButton, f"title:{titles[2]}"
    start = spot(buttons(frame)[name], name, frame)
    QTest.mousePress(frame.windowHandle(), left, pos=start)
    for step in range(1, 11):
        QTest.mouseMove(frame.windowHandle(), start - QPoint(0, 12 * step))
        qtbot.wait(10)
    QTest.mouseRelease(frame.windowHandle(), left, pos=start - QPoint(0, 120))
    rig("wait 0", "expect screen find")


def test_what_was_not_found_becomes_a_suggestion(rig, ada):
    rig("tap find", "type lichens", "tap suggest", *ada, "expect screen suggest", "tap send")
    rig("expect text Lichens\nNot decided yet")


def test_a_stranger_who_scans_their_card_places_nobodys_hold(rig, library, ada):
    book = library.copy("Tides")
    library.do(Checkout(library.member("Other"), book))
    rig("tap find", "type tides", "tap title:1", *ada, "expect screen borrow")
    assert holds(library, ada) == []
