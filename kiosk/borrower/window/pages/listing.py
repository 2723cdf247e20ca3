"""The shape of a page with a large message, a list and some buttons."""

from PySide6.QtWidgets import QLayout, QWidget

from kiosk.borrower.window.pages.page import ListCard, Page
from kiosk.ui.theme import Colour, Type
from kiosk.ui.widgets.surfaces import STRETCH, column, pane, row
from kiosk.ui.widgets.text import Text


class ListPage(Page):
    def list_card(self, name: str) -> ListCard:
        theme = self.theme
        self.tally = Text(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=2)
        self.tally.at_end = True
        title = self.block(Text(theme, Type.BUTTON, name, lines=1), height=64 + 26 * theme.large)
        return ListCard(
            self, name, row(theme, 12, (title, 2), (self.block(self.tally), 3), 12, gap=8)
        )

    def arrange(self, first: QWidget, listed: QWidget, *buttons: QLayout | QWidget) -> None:
        theme = self.theme
        if theme.low and not theme.portrait:
            actions = pane(column(theme, STRETCH, *buttons, gap=16))
            self.setLayout(self.halves((first, 1), row(theme, (listed, 4), (actions, 3), gap=24)))
            return
        second = column(theme, (listed, 1), *buttons, gap=16)
        if theme.low:
            self.setLayout(self.halves((first, 1), second))
        else:
            self.setLayout(self.beside((first, 11), (pane(second), 10), gap=24))
