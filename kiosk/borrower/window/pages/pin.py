"""The PIN pad."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QStyle, QWidget

from circulation.security.passwords import LONGEST_PIN, SHORTEST_PIN
from kiosk.borrower.visit.view import Action, PinStep, View
from kiosk.borrower.window.pages.page import KioskPage
from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.theme import MARGIN, Colour, Theme, Type
from kiosk.ui.widgets.keyboard import keypad
from kiosk.ui.widgets.messages import MessageSlot
from kiosk.ui.widgets.surfaces import STRETCH, Surface, column, pane, row

#: The middle of the pad. A listener counts from it, since no digit is ever spoken.
MIDDLE_KEY = "5"


class PinPage(KioskPage):
    """The page that asks for a PIN."""

    starts_at = MIDDLE_KEY

    def build(self) -> None:
        theme = self.theme
        self._heading, self._lead = self.heading(style=Type.DISPLAY), self.lead()
        self._dots, self._refusal = PinDots(theme), MessageSlot(theme)
        words = self.block(self._heading, self._lead, gap=16, down=1)
        said = column(theme, (words, 6), self._dots, (self._refusal, 5), gap=20)
        pad = keypad(theme, self.inputs.tap, self.tr("Erase"), self.tr("OK"))
        pad.setMaximumSize(theme.px(660), theme.px(760))
        middle = row(theme, STRETCH, (pad, 100), STRETCH)
        keys = Surface(theme, Colour.ACCENT_WASH).fill(
            column(theme, STRETCH, (middle, 100), STRETCH), 24, 12 if theme.low else 28
        )
        by_eye = self.button(Action.EYE, self.tr("Use my eye"), icon=Icon.EYE)
        cancel = row(theme, self.cancel_button(), by_eye, STRETCH, gap=16)
        if theme.portrait:
            lower = column(theme, (keys, 1), cancel, gap=20)
            halves = self.halves((said, 1), lower) if theme.low else None
            self.setLayout(halves or column(theme, (pane(said), 4), (pane(lower), 5), gap=20))
        else:
            first = pane(column(theme, (said, 1), cancel, gap=20))
            second = self.halves(STRETCH, column(theme, keys)) if theme.low else column(theme, keys)
            self.setLayout(row(theme, (first, 1), (pane(second), 1), gap=MARGIN * 3 // 4))

    def draw(self, view: View) -> None:
        heading, lead = self.tr("Enter your PIN"), self.tr("Type it on the keypad, then tap OK.")
        match view.pin_step:
            case PinStep.CONFIRM_EYE:
                lead = self.tr("Once more, to confirm that this eye is yours.")
            case PinStep.OLD:
                heading = self.tr("Enter your current PIN")
            case PinStep.NEW:
                heading = self.tr("Choose a new PIN")
                lead = self.tr("It needs 4 to 12 digits. Then tap OK.")
            case PinStep.NEW_AGAIN:
                heading = self.tr("Enter your new PIN again")
        self._heading.say(heading)
        self._lead.say(lead)
        self._dots.fill(view.pin_length)
        self._refusal.say(self.messages.latest(view))
        self.offer(Action.EYE, view.eye == "with_card" and not (view.borrower or view.by_id))


class PinDots(QWidget):
    """Shows a dot for each digit that has been typed."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setFixedHeight(theme.px(124))
        self._theme = theme
        self._filled = 0

    def fill(self, count: int) -> None:
        self._filled = count
        self.setAccessibleName(self.tr("%n digit(s) entered", "", count) if count else "")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        px, colour, shown = self._theme.px, self._theme.colour, max(SHORTEST_PIN, self._filled)
        left = px(132)
        step = min(px(76), (self.width() - left - px(24)) // min(LONGEST_PIN, shown))
        size, accent = step * 5 // 9, colour(Colour.ACCENT)

        def seen(left: int, side: int) -> QRect:
            box = QRect(left, (self.height() - side) // 2, side, side)
            return QStyle.visualRect(self.layoutDirection(), self.rect(), box)

        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), colour(Colour.WHITE), px(32))
            art.paint_icon(painter, Icon.LOCK, accent, seen(px(36), px(60)))
            for place in range(shown):
                dot = seen(left + place * step, size)
                art.paint_card(painter, dot, accent, size)
                if place >= self._filled:
                    hole = dot.adjusted(px(3), px(3), -px(3), -px(3))
                    art.paint_card(painter, hole, colour(Colour.WHITE), size)
