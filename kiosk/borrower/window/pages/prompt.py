"""A question or an instruction, beside a picture."""

from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget

from kiosk.borrower.visit.view import Action
from kiosk.borrower.window.pages.page import Page
from kiosk.ui.art import Icon
from kiosk.ui.theme import MARGIN, Type
from kiosk.ui.widgets.buttons import Tile, Weight
from kiosk.ui.widgets.surfaces import column, pane, row


class Prompt(Page):
    """Its controls stand at the bottom, so they are within low reach as they are."""

    def arrange(
        self, heading: str, lead: str, below: QLayout, picture: QWidget, *under: QWidget
    ) -> None:
        """`under` goes below the picture."""
        theme = self.theme
        self.title, self.said = self.heading(heading, Type.DISPLAY), self.lead(lead)
        words = self.block(self.title, self.said, gap=20)
        if theme.portrait:
            # Read in this order, but for the picture, which says nothing until there is a message.
            self.setLayout(column(theme, (picture, 9), (words, 5), below, *under, gap=20))
        else:
            first = pane(column(theme, (words, 1), below, gap=16))
            second = pane(column(theme, (picture, 1), *under, gap=20))
            self.setLayout(row(theme, (first, 1), (second, 1), gap=MARGIN * 3 // 4))

    def borrow_or_return(self) -> QBoxLayout:
        theme = self.theme
        height = 212 if theme.low and not theme.portrait else 244
        borrow = Tile(
            theme,
            Action.BORROW,
            self.tr("Borrow"),
            self.inputs.tap,
            Weight.MAIN,
            Icon.BORROW,
            height,
        )
        borrow.say(self.tr("Borrow"), self.tr("With your card"))
        give_back = Tile(
            theme,
            Action.RETURN,
            self.tr("Return"),
            self.inputs.tap,
            Weight.OTHER,
            Icon.RETURN,
            height,
        )
        give_back.say(self.tr("Return"), self.tr("No card needed"))
        return row(theme, (self.keep(borrow), 1), (self.keep(give_back), 1), gap=16)
