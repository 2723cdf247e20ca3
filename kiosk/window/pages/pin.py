"""The PIN pad."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from circulation.passwords import LONGEST_PIN, SHORTEST_PIN
from kiosk.visit.view import Action, View
from kiosk.window import art
from kiosk.window.art import Icon
from kiosk.window.pages.page import Inputs, Page
from kiosk.window.theme import MARGIN, Colour, Theme, Type
from kiosk.window.widgets.buttons import Key, Weight
from kiosk.window.widgets.notice import Notice
from kiosk.window.widgets.surfaces import STRETCH, Card, column, pane, row
from kiosk.window.widgets.text import Text


class PinPage(Page):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        heading = Text(theme, Type.DISPLAY, self.tr("Enter your PIN"))
        self._lead = Text(theme, Type.LEAD, colour=Colour.SOFT_INK)
        self._dots = _Dots(theme)
        self._refusal = Notice(theme)
        said = column(theme, heading, 24, self._lead, 40, self._dots, 32, self._refusal)
        keys = Card(theme, Colour.ACCENT_WASH).fill(
            column(theme, STRETCH, row(theme, STRETCH, (self._keypad(), 6), STRETCH), STRETCH), 36
        )
        by_eye = self.button(Action.EYE, self.tr("Use my eye"), icon=Icon.EYE)
        cancel = row(theme, self.cancel_button(), by_eye, STRETCH, gap=20)
        if theme.portrait:
            top = pane(column(theme, 40, said, STRETCH))
            self.setLayout(column(theme, (top, 1), keys, cancel, gap=32))
        else:
            left = pane(column(theme, 72, said, STRETCH, cancel))
            self.setLayout(row(theme, (left, 9), (pane(column(theme, keys)), 10), gap=MARGIN))

    def draw(self, view: View) -> None:
        self._dots.fill(view.pin_length)
        if view.borrower:
            self._lead.say(self.tr("Once more, to confirm that this eye is yours."))
        else:
            self._lead.say(self.tr("Type it on the keypad, then tap OK."))
        self._refusal.say(self.messages.latest(view))
        self.offer(Action.EYE, view.eye == "with_card" and not (view.borrower or view.by_id))

    def _keypad(self) -> QGridLayout:
        theme, tap = self.theme, self.inputs.tap
        keys = [Key(theme, digit, digit, tap, Weight.KEY) for digit in "1234567890"]
        keys.insert(9, Key(theme, Action.ERASE, self.tr("Erase"), tap, Weight.KEY, Icon.ERASE))
        keys.append(Key(theme, Action.OK, self.tr("OK"), tap, Weight.MAIN))
        grid = QGridLayout()
        grid.setSpacing(theme.px(22))
        for place, key in enumerate(keys):
            grid.addWidget(key, *divmod(place, 3))
        return grid


class _Dots(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setFixedHeight(theme.px(132))
        self._px = theme.px
        self._filled = 0

    def fill(self, count: int) -> None:
        self._filled = count
        self.setAccessibleName(self.tr("Digits typed: {}").format(count))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        px, shown = self._px, max(SHORTEST_PIN, self._filled)
        left = px(132)
        step = min(px(76), (self.width() - left - px(24)) // min(LONGEST_PIN, shown))
        size = step * 5 // 9
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), Colour.WHITE, px(32))
            art.paint_icon(painter, Icon.LOCK, Colour.ACCENT, QRect(px(36), px(36), px(60), px(60)))
            for place in range(shown):
                dot = QRect(left + place * step, (self.height() - size) // 2, size, size)
                filled = place < self._filled
                art.paint_card(painter, dot, Colour.ACCENT if filled else Colour.ACCENT_LIGHT, size)
                if not filled:
                    hole = dot.adjusted(px(4), px(4), -px(4), -px(4))
                    art.paint_card(painter, hole, Colour.WHITE, size)
