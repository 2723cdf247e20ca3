"""Every screen at every size: nothing clipped or overlapping, and large enough to see and tap."""

from dataclasses import replace
from datetime import date
from itertools import combinations

import pytest
from PySide6.QtCore import QCoreApplication, QPoint, QRect
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractButton, QWidget

from circulation.money import Currency
from circulation.refusals import Block, Code, Item, Refusal
from circulation.terms import BlockReason, CopyStatus
from kiosk.visit.view import Borrower, Hint, Result, Screen, Task, View
from kiosk.window.lockdown import Frame, LockedFrame
from kiosk.window.pages.page import Inputs
from kiosk.window.reasons import Reasons
from kiosk.window.screens import Screens
from kiosk.window.theme import Colour, Tone
from kiosk.window.widgets.book_list import BookList
from kiosk.window.widgets.buttons import Weight
from kiosk.window.widgets.surfaces import Badge, Card, Illustration
from kiosk.window.widgets.text import Text
from tests.end_to_end.tour import LONG, SIZES, tour

AT_THE_KIOSK = list(Code)[: list(Code).index(Code.NOT_ON_LOAN)]
EVERY_BLOCK = (
    Block(BlockReason.OVERDUE),
    Block(BlockReason.SUSPENDED, through=date(2027, 9, 29)),
    Block(BlockReason.OWING, amount=123456),
)


def contrast(*colours):
    def luminance(colour):
        parts = QColor(colour).getRgbF()[:3]
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


def ground_of(widget):
    while widget and not isinstance(widget, Card):
        widget = widget.parentWidget()
    return widget.colour if widget else Colour.PAPER


def faults(screens):
    kinds = Text, QAbstractButton, BookList, Badge, Illustration
    shown = [
        w for w in screens.front.findChildren(QWidget) if isinstance(w, kinds) and w.isVisible()
    ]
    boxes = {each: QRect(each.mapTo(screens, QPoint()), each.size()) for each in shown}
    assert len(shown) > 3
    for each in shown:
        name = each.text()[:40] if hasattr(each, "text") else type(each).__name__
        parent = each.parentWidget()
        while parent:
            if not parent.rect().contains(QRect(each.mapTo(parent, QPoint()), each.size())):
                yield f"{name} sticks out"
            parent = parent.parentWidget()
        if isinstance(each, Text):
            if each.heightForWidth(each.width()) > each.height():
                yield f"{name} is clipped"
            if each.lines(each.width())[-1].endswith("…") and not LONG.startswith(name):
                yield f"{name} is cut short"
            if contrast(each.colour, ground_of(each)) < 7:
                yield f"{name} is faint"
        if isinstance(each, QAbstractButton) and (
            min(each.width(), each.height()) < 64 or each.width() < each.sizeHint().width()
        ):
            yield f"{name} is too small"
    for one, other in combinations(shown, 2):
        if boxes[one].intersects(boxes[other]):
            yield f"{one} overlaps {other}"


@pytest.mark.parametrize("size", SIZES, ids=str)
def test_every_screen_holds(qtbot, tmp_path, size):
    seen, found = set(), {}
    for name, bench in tour(tmp_path, size):
        seen.add(bench.station.machine.view.screen)
        assert bench.frame.size().toTuple() == size
        found[name] = list(faults(bench.station.screens))
    assert seen == set(Screen)
    assert {name: each for name, each in found.items() if each} == {}


@pytest.mark.parametrize("size", SIZES, ids=str)
def test_every_refusal_and_hint_fits_beside_the_longest_title(qtbot, size):
    screens = Screens(LONG[:100], Inputs(print, print))
    frame = Frame(screens)
    qtbot.addWidget(frame)
    frame.resize(*size)
    frame.show()
    item = Item("1", LONG, (LONG,), CopyStatus.AVAILABLE)
    refusals = [Refusal(code, limit=10, blocks=EVERY_BLOCK) for code in AT_THE_KIOSK]
    due = date(2027, 9, 29)
    base = View(Screen.BORROW, Borrower(LONG, 100, 100), Currency("USD", 2))
    views = [
        *(replace(base, latest=Result(Task.BORROW, each, item, due)) for each in refusals),
        *(replace(base, latest=Result(Task.SIGN_IN, each)) for each in refusals[4:6]),
        *(View(latest=Result(Task.SIGN_IN, each)) for each in refusals[:2]),
        *(View(Screen.PIN, latest=Result(Task.SIGN_IN, each)) for each in refusals[2:4]),
        *(replace(base, latest=hint) for hint in Hint),
    ]
    for view in views:
        screens.draw(view)
        QCoreApplication.processEvents()
        assert list(faults(screens)) == [], view.latest


def test_what_is_painted_by_hand_has_contrast_too():
    pairs = [(tone.value.ground, ink) for tone in Tone for ink in tone.value[1:]]
    pairs += [(ground, weight.value[3]) for weight in Weight for ground in weight.value[:2]]
    pairs += [(Colour.WHITE, ink) for ink in (Colour.INK, Colour.SOFT_INK, Colour.RED)]
    assert [pair for pair in pairs if contrast(*pair) < 7] == []


def test_every_refusal_says_why_and_what_next(qtbot):
    reasons = Reasons()
    general = reasons.explain(Refusal(Code.NOT_ALLOWED), None)
    for code in set(AT_THE_KIOSK) - {Code.ALREADY_YOURS}:
        why, advice = reasons.explain(Refusal(code, limit=3, blocks=EVERY_BLOCK), None)
        assert why not in ("", general[0]), code
        assert advice, code


def test_the_locked_window_neither_closes_nor_stays_minimised(qtbot):
    frame = LockedFrame(QWidget())
    frame.lock()
    assert not frame.close()
    frame.showMinimized()
    qtbot.waitUntil(lambda: frame.isFullScreen() and not frame.isMinimized())
    frame.deleteLater()
