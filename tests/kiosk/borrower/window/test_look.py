"""Every screen in every language, size and mode: whole, legible, and large enough to tap."""

import re
from dataclasses import replace
from datetime import date
from itertools import combinations

import pytest
from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtWidgets import QWidget

from circulation.money import Currency
from circulation.refusals import Block, Code, Fee, Item, Refusal, Routing
from circulation.terms import BlockReason, CopyStatus, RoutingReason
from kiosk.borrower.visit.results import Hint, Result, Task
from kiosk.borrower.visit.view import (
    Borrower,
    ConfirmQuestion,
    QuestionTopic,
    ReceiptState,
    Screen,
    View,
)
from kiosk.borrower.window.navigation import NavigationKey
from kiosk.borrower.window.screens import Screens
from kiosk.borrower.window.words.reasons import RefusalWords
from kiosk.installation.settings import LANGUAGES
from kiosk.rig.screen_reading import buttons, focused
from kiosk.ui.branding import Branding
from kiosk.ui.inputs import Inputs
from kiosk.ui.localisation import Formats
from kiosk.ui.lockdown import AppWindow, LockedWindow
from kiosk.ui.preferences import Aid, Preferences
from kiosk.ui.theme import LEAST_CONTRAST, Colour, Theme, Tone, Type, contrast
from kiosk.ui.widgets.buttons import Weight
from kiosk.ui.widgets.rows import COLOURS, GROUNDS, LineList
from tests.economies import EXHAUSTIVE
from tests.end_to_end.tour import LONG, SIZES, tour
from tests.kiosk.borrower.window.faults import faults, missing_glyphs
from tests.kiosk.borrower.window.test_translations import messages

SEEN = Aid.LARGE_TEXT, Aid.HIGH_CONTRAST, Aid.LOW_REACH
#: Speech adds a button to the footer.
ALL_AIDS = frozenset({*SEEN, Aid.SPEECH})
MODES = [
    *(
        frozenset(aids)
        for count in range(3 if EXHAUSTIVE else 2)
        for aids in combinations(SEEN, count)
    ),
    ALL_AIDS,
]
CODES = list(Code)
AT_SIGN_IN = CODES[: CODES.index(Code.ISBN_NOT_ITEM)]
AT_A_SCAN = [
    *CODES[CODES.index(Code.MEMBERSHIP_EXPIRED) : CODES.index(Code.NOT_ON_LOAN)],
    *(Code.OFFLINE_UNAVAILABLE, Code.FEE_TO_ACCEPT, Code.DECLINED, Code.OUTCOME_UNKNOWN),
]
AT_A_RENEWAL = CODES[CODES.index(Code.NOT_YOUR_LOAN) : CODES.index(Code.ITEM_AVAILABLE)]
AT_A_HOLD = [
    Code.ALREADY_YOURS,
    *CODES[CODES.index(Code.ITEM_AVAILABLE) : CODES.index(Code.NOT_ALLOWED)],
]
DUE, DOLLARS = date(2027, 9, 29), Currency("USD", 2)
EVERY_BLOCK = (
    Block(BlockReason.OVERDUE),
    Block(BlockReason.SUSPENDED, through=DUE),
    Block(BlockReason.OWING, amount=123456),
)
#: What Chinese and Arabic keep in Latin letters.
LATIN = {
    "ISBN",
    "ABC",
    "US",
    *" ".join(LANGUAGES.values()).replace("ñ", " ").replace("ç", " ").split(),
}


def refusal(code):
    return Refusal(code, limit=10, blocks=EVERY_BLOCK)


def every_message(views):
    """Those that the tour does not meet, each beside the longest title."""
    item = Item("1", LONG, (LONG,), CopyStatus.AVAILABLE)
    borrowing = View(Screen.BORROW, Borrower(LONG, 100, 100), DOLLARS)
    for code in AT_SIGN_IN[:4]:
        screen = Screen.PIN if code in AT_SIGN_IN[2:] else Screen.WELCOME
        yield code, View(screen, latest=Result(Task.OTHER, refusal(code)))
    unchecked = Refusal(Code.OFFLINE_UNAVAILABLE, field="pin")
    yield "PIN not kept", View(Screen.WELCOME, latest=Result(Task.OTHER, unchecked))
    for code in AT_A_SCAN:
        yield code, replace(borrowing, latest=Result(Task.BORROW, refusal(code), item, DUE))
    for code in AT_A_RENEWAL:
        yield code, replace(views["account"], latest=Result(Task.RENEW, refusal(code), item))
    for code in AT_A_HOLD:
        yield f"hold {code}", replace(views["hold-placed"], latest=Result(Task.HOLD, refusal(code)))
    for hint in Hint:
        yield hint.name, replace(views["account"], latest=hint)
    for receipt in ReceiptState:
        yield receipt.name, replace(views["summary-failed"], receipt=receipt, has_email=True)
    elsewhere = Result(
        Task.RETURN, None, item, charged=123456, routing=Routing(RoutingReason.OTHER_DEPARTMENT)
    )
    yield "elsewhere", replace(views["late-return"], latest=elsewhere)
    yield (
        "quoted",
        replace(borrowing, latest=Result(Task.BORROW, Refusal(Code.DECLINED), item, message=LONG)),
    )
    yield "reminders", replace(borrowing, borrower=Borrower(LONG, 100, 100, LONG, 11, 2))
    yield (
        "ready",
        View(Screen.CONFIRM, question=ConfirmQuestion(QuestionTopic.CANCEL_READY_HOLD, LONG)),
    )
    yield (
        "fee",
        View(
            Screen.CONFIRM, question=ConfirmQuestion(QuestionTopic.FEE, LONG, Fee(123456, DOLLARS))
        ),
    )


def kind_of(view):
    tab = view.account.tab if view.screen is Screen.ACCOUNT else None
    return view.screen, tab, view.choosing_aids, view.seconds_left is None


def one_of_each(views):
    return dict({kind_of(view): (name, view) for name, view in views.items()}.values())


@pytest.fixture(scope="module")
def views(qapp, tmp_path_factory):
    """As the real kiosk made them, on a tour of the sample library."""
    stops = tour(tmp_path_factory.mktemp("tour"), SIZES[-1])
    views = {name: bench.station.machine.view for name, bench in stops}
    assert {view.screen for view in views.values()} == set(Screen)
    return views | dict(every_message(views))


@pytest.fixture
def screens(qtbot):
    screens = Screens(Branding(LONG[:100]), Inputs(print, print))
    frame = AppWindow(screens)
    frame.show()
    yield screens
    frame.deleteLater()


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_screen_holds_at_every_size_in_every_mode(views, screens, language):
    found, words = {}, {}
    for place, size in enumerate(SIZES):
        screens.window().resize(*size)
        for aids in MODES:
            # Each language also has all its messages tried where room is scarcest, at one size.
            whole = EXHAUSTIVE or (
                aids is ALL_AIDS and place == list(LANGUAGES).index(language) % 3
            )
            for name, view in (views if whole else one_of_each(views)).items():
                screens.draw(replace(view, preferences=Preferences(language, aids)))
                assert screens.size().toTuple() == size
                for fault in faults(screens, words):
                    found.setdefault(fault, []).append((name, size, *sorted(map(str, aids))))
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not found, "\n".join(
        f"{fault}: {len(at)} times, as at {at[0]}" for fault, at in found.items()
    )

    font = screens.scene.theme.font(Type.BODY)
    assert [text for text in words if missing_glyphs(text[:200], font)] == []
    translated = {source for source, forms in messages(language) if source not in forms}
    assert translated & {part for text in words for part in text.split(" · ")} == set()
    if language in ("zh", "ar"):
        own = " ".join(text for text, is_own in words.items() if is_own)
        shelves = {"First", "floor", "MAR"}
        assert set(re.findall("[A-Za-z]{2,}", own)) - LATIN - shelves == set()


def test_on_every_screen_the_arrows_reach_every_button_and_escape_leads_out(views, screens):
    screens.window().resize(*SIZES[-1])
    steering = screens.navigator
    for name, view in one_of_each(views).items():
        screens.draw(view)
        reached, there = set(), buttons(screens.front).keys()
        for _ in range(len(there) + 1):
            steering.steer(NavigationKey.RIGHT)
            rows = steering.target if isinstance(steering.target, LineList) else None
            for _ in rows.lines[1:] if rows else ():
                reached.add(focused(rows))
                steering.steer(NavigationKey.DOWN)
            reached.add(focused(steering.target))
        assert there <= reached, name
        at_rest = view.screen in (Screen.WELCOME, Screen.OUT_OF_SERVICE)
        assert at_rest or reached & set((screens.scene.overlay or screens.scene.page).ways_out), (
            name
        )


def test_the_look_is_found_wanting_when_it_is(views, screens):
    screens.window().resize(*SIZES[0])
    screens.draw(views["welcome"])
    assert list(faults(screens, {})) == []
    page = screens.scene.page
    page.title.say("Far too many words for a heading " * 20, Colour.LINE)
    page.findChild(QWidget, "find").setGeometry(page.findChild(QWidget, "account").geometry())
    page.findChild(QWidget, "eye").setFixedHeight(30)
    page.findChild(QWidget, "borrow").setAccessibleName("")
    found = " ".join(faults(screens, {}))
    for fault in "is cut short", "is faint", "overlaps", "too small to tap", "no accessible name":
        assert fault in found
    assert missing_glyphs("\U0010fffd", screens.scene.theme.font(Type.BODY))


@pytest.mark.parametrize(
    "accent", ["", "#FFFF00", "#FFFFFF", "#000000", "#E4002B", "#00FFCC", None]
)
def test_what_is_painted_by_hand_has_contrast_under_any_accent(accent):
    theme = Theme(high_contrast=True) if accent is None else Theme(accent=accent)
    pairs = [(tone.value.ground, ink) for tone in Tone for ink in tone.value[1:]]
    pairs += [(ground, weight.value[3]) for weight in Weight for ground in weight.value[:2]]
    pairs += [(Colour.WHITE, detail) for _, _, detail in COLOURS.values()]
    pairs += [(ground, Colour.INK) for ground in (Colour.WHITE, Colour.AMBER, *GROUNDS.values())]
    pairs += [(Colour.PAPER, Colour.ACCENT)]
    assert [each for each in pairs if contrast(*map(theme.colour, each)) < LEAST_CONTRAST] == []


def test_every_refusal_says_why_and_what_next(qtbot):
    reasons = RefusalWords(Formats())
    general, _ = reasons.explain(Refusal(Code.NOT_ALLOWED), Task.OTHER)
    met = {Task.BORROW: AT_SIGN_IN + AT_A_SCAN, Task.RENEW: AT_A_RENEWAL, Task.HOLD: AT_A_HOLD}
    for task, codes in met.items():
        for code in codes:
            why, advice = reasons.explain(refusal(code), task)
            assert not Result(task, refusal(code)).failed or (why != general and advice), code


def test_the_locked_window_neither_closes_nor_stays_minimised(qtbot):
    frame = LockedWindow(QWidget())
    frame.lock()
    assert not frame.close()
    frame.showMinimized()
    qtbot.waitUntil(lambda: frame.isFullScreen() and not frame.isMinimized())
    frame.deleteLater()
