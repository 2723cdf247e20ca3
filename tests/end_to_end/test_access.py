"""The kiosk for someone who uses only keys, or only listens, or needs it otherwise."""

from datetime import date

import pytest
from PySide6.QtGui import QColor, QImage

from circulation.operations.accounts import GetAccount
from circulation.operations.announcements import Announcement, SaveAnnouncement
from circulation.operations.lending import Checkout
from devices.speech.kind import SPEECH
from kiosk.borrower.visit.view import View
from kiosk.installation.settings import LANGUAGES
from kiosk.ui.preferences import Aid, Preferences
from kiosk.ui.widgets.rows import LineList

CARD = "21234000000018"
#: From the middle key, where each digit starts.
PIN_4821 = [["left"], ["down"], ["up"], ["up", "left"]]


@pytest.fixture
def library(new_library):
    library = new_library("public")
    library.member("Ada Reader", card=CARD, pin="4821")
    return library


def steer(rig, found, way="right"):
    """Goes on through the controls, and down through any list, until an answer is as wanted."""
    for _ in range(150):
        in_a_list = isinstance(rows := rig.bench.station.screens.navigator.target, LineList)
        further = in_a_list and rows.current < len(rows.lines) - 1
        if found(rig("key down" if further else f"key {way}")):
            return rig("key enter")
    raise AssertionError("the keys never got there")


def by_keys(rig, *names):
    for name in names:
        answer = steer(rig, lambda answer, name=name: answer["focus"] == name)
    return answer


def by_ear(rig, words, way="right"):
    return steer(rig, lambda answer: words in answer["spoken"], way)["spoken"]


def test_a_whole_visit_needs_only_arrows_enter_and_escape(rig, library):
    book, old, out = library.copy("Tides"), library.copy("Knots"), library.copy("Ax")
    library.do(Checkout(library.member("Other"), out))
    library.at("2027-02-20").do(Checkout(CARD, old))

    by_keys(rig, "borrow")
    rig(f"scan {CARD}")
    assert by_keys(rig, *"4821", "ok")["screen"] == "borrow"
    rig(f"scan {book}", "expect outcome ok")
    assert by_keys(rig, "account", f"renew:{old}")["outcome"] == "ok"
    rig("key escape", "expect screen borrow")
    assert by_keys(rig, "find", "key:a", "key:x", "title:3", "hold")["outcome"] == "ok"
    rig("key escape", "key escape", "expect screen borrow")
    by_keys(rig, "return")
    rig(f"scan {old}", "expect outcome ok", "key escape", "expect screen summary")
    assert "Tides" in by_keys(rig, "print")["printed"]
    rig("key escape", "expect screen welcome", "expect focus null")

    account = library.do(GetAccount(CARD))
    assert [loan.item.title for loan in account.loans] == ["Tides"]
    assert [hold.title for hold in account.holds] == ["Ax"]


def test_a_whole_visit_can_be_made_by_listening(rig, library):
    book, kept_in = library.copy("Tides"), library.copy("Atlas", loan_days=0)
    library.at("2027-02-20").do(Checkout(CARD, library.copy("Knots")))

    assert "Scan your card to begin" in rig("key f1")["spoken"]
    assert "middle key" in rig(f"scan {CARD}")["spoken"]
    wrong = ["key enter"] * 4 + ["key down", "key down", "key right", "key enter"]
    heard = [rig(*wrong, "expect outcome wrong_pin")["spoken"]]
    assert not rig.bench.station.screens.navigator.isVisible()
    for moves in PIN_4821:
        heard += (rig(f"key {key}")["spoken"] for key in (*moves, "enter"))
    assert [each for each in heard if "Digit key" in each and any(map(str.isdigit, each))] == []
    assert "4 digits" in heard[-1]
    said = [by_ear(rig, "OK")]
    assert said[-1].startswith("Signed in\nScan a book to borrow it")

    said += (rig(f"scan {each}")["spoken"] for each in (book, kept_in))
    assert "Borrowed\nDue Monday 22 March 2027" in said[-2]
    assert "This book stays in the library." in said[-1]
    said += by_ear(rig, "My account"), by_ear(rig, "Due 13 March 2027\nEnter: Renew")
    assert "2 books on loan" in said[-2]
    assert "Renew all" in said[-2]
    assert "One moment" not in said[-2]
    assert "Renewed · Due Monday 22 March 2027" in said[-1]
    said += rig("wait 290")["spoken"], rig("key enter")["spoken"], by_ear(rig, "Finish")
    assert "Are you still there?" in said[-3]
    assert "1 scan did not work" in said[-1]

    for private in "Ada", "Tides", "Atlas", "Knots", "4821", CARD:
        assert private not in "".join(heard + said)
    assert "Speech is off" in by_ear(rig, "No receipt")


def test_a_book_is_found_and_held_by_listening(rig, library):
    library.do(Checkout(library.member("Other"), library.copy("Quarks")))
    rig("key f1", f"scan {CARD}", "pin 4821")
    assert "Down leads to a keyboard" in by_ear(rig, "Find a book")
    rig("key down", "key down")
    assert by_ear(rig, "Q", "left") == "1 letter typed\n1 book found"
    title = by_ear(rig, "Line 1 of 1.\nNone on the shelf")
    assert ("Buttons: Place a hold" in title, "ask at the desk" in title) == (True, False)
    assert "You are next in the queue" in rig("key enter")["spoken"]


def test_cancelling_a_sign_in_keeps_the_aids_until_nobody_is_there(rig):
    rig("tap language:es", "key f1", f"scan {CARD}", "key escape", "expect spoken Escanee su carné")
    rig("wait 301", "expect text Scan your card", "expect spoken Speech is off")


def test_titles_are_spoken_only_by_choice_and_any_key_interrupts(rig, library):
    rig("tap speech", f"scan {CARD}", "pin 4821", "key f2")
    assert "Tides" in rig(f"scan {library.copy('Tides')}")["spoken"]
    station = rig.bench.station
    assert station.devices.of(SPEECH).driver.speaking
    station.keys.command("enter")  # with no ring, it presses nothing
    assert not station.devices.of(SPEECH).driver.speaking
    assert "Knots" not in rig("key f2", f"scan {library.copy('Knots')}")["spoken"]


def test_it_speaks_the_chosen_language(rig):
    rig("tap speech")
    for language in reversed(LANGUAGES):
        answer = rig(f"tap language:{language}")
        assert rig.bench.station.devices.of(SPEECH).driver.said[-1].language == language
        assert rig.bench.station.screens.scene.page.title.text() in answer["spoken"]
        assert ("Scan your card" in answer["spoken"]) == (language == "en")


def test_more_time_is_given_on_request(rig):
    rig("tap access", "tap longer_time", "tap close", f"scan {CARD}", "pin 4821")
    assert "still there" not in rig("wait 190")["text"]
    rig("wait 20", "expect text still there", "wait 91", "expect screen welcome")


@pytest.mark.parametrize(
    "ending", [["tap finish", "tap done"], ["wait 301"], ["scan 21234000000026"]], ids=str
)
def test_when_a_visit_ends_everything_resets(rig, library, ending):
    library.copy("Private 1984")
    aids = [f"tap {aid}" for aid in Aid if aid is not Aid.SPEECH]
    rig("tap language:ar", "tap access", *aids, "tap close", f"scan {CARD}", "pin 4821")
    rig("tap account", "tap holds", "tap find", "type 1984", "expect text Private", "key right")
    station = rig.bench.station
    assert station.machine.view.preferences == Preferences("ar", frozenset(Aid))

    after = rig(*ending, "expect screen welcome", "expect focus null")

    assert "Scan your card" in after["text"]
    assert station.machine.view.preferences == View().preferences
    assert not any(word in rig.holds_in_memory for word in ("Ada", "Private", "1984"))
    assert not rig("tap find")["spoken"]
    assert station.machine.view.search.text == ""


def test_the_welcome_screen_is_the_librarys_own(start_rig, library):
    logo = QImage(90, 30, QImage.Format.Format_RGB32)
    logo.fill(QColor("#123456"))
    logo.save(str(library.folder / "logo.png"))
    library.do(SaveAnnouncement(Announcement("<b>Quiz</b> night", "Friday at seven")))
    library.do(SaveAnnouncement(Announcement("Over", shown_through=date(2027, 2, 28))))
    own = {"name": "Hill Library", "logo": "logo.png", "accent": "#6A0D3B", "timezone": "UTC"}
    rig = start_rig(library=own, kiosk={"language": "de", "languages": ["en"]})

    assert {name for name in rig.buttons if ":" in name} == {"language:de", "language:en"}
    shot = rig.bench.frame.grab().toImage()
    places = ((x, y) for x in range(0, shot.width(), 8) for y in range(0, shot.height(), 8))
    assert {"#123456", "#6a0d3b"} <= {shot.pixelColor(*place).name() for place in places}
    rig("wait 0", "expect text Hill Library", "expect text Karte scannen")
    text = rig("tap news", "expect text <b>Quiz</b> night", "expect text Friday")["text"]
    assert "Over" not in text
