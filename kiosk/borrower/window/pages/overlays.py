"""What covers a page for a moment: the timeout's warning, and the choice of aids."""

from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QLayout

from kiosk.borrower.visit.view import Action, View
from kiosk.borrower.window.pages.page import KioskPage
from kiosk.ui.art import Icon
from kiosk.ui.preferences import Aid
from kiosk.ui.theme import Colour, Type
from kiosk.ui.widgets.buttons import Weight
from kiosk.ui.widgets.surfaces import STRETCH, Badge, Surface, column, grid, row
from kiosk.ui.widgets.text import FittedText


class _Overlay(KioskPage):
    """A card over a darkened page. A tap outside the card closes it."""

    opacity = 0.86

    def _place(self, inside: QLayout, width: int, *, low: bool) -> None:
        theme = self.theme
        card = Surface(theme).fill(inside, 40, 32)
        card.setFixedWidth(theme.px(min(width, 1000) if theme.portrait else width))
        middle = row(theme, STRETCH, card, STRETCH)
        self.setLayout(column(theme, STRETCH, middle, 24 if low else STRETCH))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.inputs.tap(self.ways_out[0])

    def paintEvent(self, event: QPaintEvent) -> None:
        veil = QColor("black" if self.theme.high_contrast else Colour.INK)
        veil.setAlphaF(self.opacity)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), veil)


class TimeoutWarning(_Overlay):
    """Asks whether anyone is still there, and counts down to the visit's end."""

    ways_out = (Action.MORE_TIME,)
    starts_at = Action.MORE_TIME
    opacity = 1.0  # they may have walked away from their account

    def build(self) -> None:
        theme = self.theme
        self._countdown = FittedText(theme, Type.LEAD, colour=Colour.SOFT_INK, centred=True)
        heading = FittedText(theme, Type.VERDICT, self.tr("Are you still there?"), centred=True)
        badge = row(
            theme, STRETCH, Badge(theme, 148, Icon.CLOCK, Colour.INK, Colour.AMBER), STRETCH
        )
        more = self.button(Action.MORE_TIME, self.tr("I need more time"), Weight.MAIN)
        buttons = row(theme, (self.button(Action.FINISH, self.tr("Finish")), 1), (more, 2), gap=20)
        words = self.block(heading, self._countdown, height=260, gap=16)
        self._place(column(theme, 16, badge, words, buttons, gap=16), 1000, low=theme.low)

    def draw(self, view: View) -> None:
        self._countdown.say(
            self.tr("This visit will end in %n second(s).", "", view.seconds_left or 0)
        )


class AidsOverlay(_Overlay):
    """Offers the aids, at the bottom, since whoever needs low reach has to turn it on here."""

    ways_out = (Action.CLOSE,)

    def build(self) -> None:
        theme = self.theme
        aids = {
            Aid.LARGE_TEXT: (self.tr("Large text"), Icon.TEXT),
            Aid.HIGH_CONTRAST: (self.tr("High contrast"), Icon.CONTRAST),
            Aid.LOW_REACH: (self.tr("Lower the buttons"), Icon.LOWER),
            Aid.LONGER_TIME: (self.tr("More time"), Icon.CLOCK),
        }
        if self.branding.has_voice:
            aids[Aid.SPEECH] = self.tr("Speech"), Icon.SPEAKER
            aids[Aid.SPEAK_TITLES] = self.tr("Speak titles and names"), Icon.BOOK
        self._switches = {aid: self.choice(aid, *look, height=104) for aid, look in aids.items()}
        switches = grid(theme, self._switches.values(), 2 if theme.portrait else 3, gap=16)
        about = self.lead(self.tr("These last until the end of your visit."), Type.BODY)
        words = self.block(self.heading(self.tr("Accessibility")), about, height=150)
        close = self.button(Action.CLOSE, self.tr("Done"), Weight.MAIN)
        self._place(column(theme, words, switches, close, gap=20), 1560, low=True)

    def draw(self, view: View) -> None:
        for aid, switch in self._switches.items():
            switch.set_on(aid in view.preferences.aids)
