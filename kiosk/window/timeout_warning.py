"""Covers any page shortly before its visit times out."""

from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent

from kiosk.visit.view import Action, View
from kiosk.window.art import Icon
from kiosk.window.pages.page import Inputs, Page
from kiosk.window.theme import Colour, Theme, Type
from kiosk.window.widgets.buttons import Weight
from kiosk.window.widgets.surfaces import STRETCH, Badge, Card, column, row
from kiosk.window.widgets.text import Text


class TimeoutWarning(Page):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._countdown = Text(theme, Type.LEAD, colour=Colour.SOFT_INK, centred=True)
        more = self.button(Action.MORE_TIME, self.tr("I need more time"), Weight.MAIN)
        card = Card(theme).fill(
            column(
                theme,
                row(
                    theme, STRETCH, Badge(theme, 148, Icon.CLOCK, Colour.INK, Colour.AMBER), STRETCH
                ),
                36,
                Text(theme, Type.VERDICT, self.tr("Are you still there?"), centred=True),
                20,
                self._countdown,
                52,
                row(theme, self.button(Action.FINISH, self.tr("Finish")), (more, 1), gap=24),
            ),
            64,
        )
        card.setFixedWidth(theme.px(952))
        self.setLayout(column(theme, STRETCH, row(theme, STRETCH, card, STRETCH), STRETCH))

    def draw(self, view: View) -> None:
        one = self.tr("This visit will end in 1 second.")
        many = self.tr("This visit will end in {} seconds.")
        self._countdown.say(one if view.seconds_left == 1 else many.format(view.seconds_left))
        self.setVisible(view.seconds_left is not None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.inputs.tap(Action.MORE_TIME)

    def paintEvent(self, event: QPaintEvent) -> None:
        veil = QColor(Colour.INK)
        veil.setAlphaF(0.86)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), veil)
