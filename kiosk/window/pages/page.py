"""What all pages have in common."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QBoxLayout, QWidget

from kiosk.visit.view import Action, View
from kiosk.window.art import Icon
from kiosk.window.messages import Messages
from kiosk.window.theme import GAP, Theme
from kiosk.window.widgets.buttons import Button, OnTap, Tile, Weight
from kiosk.window.widgets.surfaces import Part, column, row


@dataclass(frozen=True)
class Inputs:
    tap: OnTap
    touch: Callable[[], None]


class Page(QWidget):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__()
        self.theme = theme
        self.inputs = inputs
        self.messages = Messages()

    def draw(self, view: View) -> None:
        """A page that is left is given an empty view, and must keep nothing."""

    def beside(self, *parts: Part, gap: int = GAP) -> QBoxLayout:
        """Side by side, or one above the other on an upright screen."""
        return (column if self.theme.portrait else row)(self.theme, *parts, gap=gap)

    def button(
        self, action: Action, text: str, weight: Weight = Weight.OTHER, icon: Icon | None = None
    ) -> Button:
        return Button(self.theme, action, text, self.inputs.tap, weight, icon)

    def offer(self, action: Action, offered: bool) -> None:
        """Hides a button that would lead nowhere."""
        for button in self.findChildren(Button, action):
            button.setVisible(offered)

    def cancel_button(self) -> Button:
        return self.button(Action.CANCEL, self.tr("Cancel"), icon=Icon.CROSS)

    def borrow_or_return(self) -> QBoxLayout:
        choices = (
            (Action.BORROW, self.tr("Borrow"), self.tr("With your card"), Weight.MAIN, Icon.BORROW),
            (
                Action.RETURN,
                self.tr("Return"),
                self.tr("No card needed"),
                Weight.OTHER,
                Icon.RETURN,
            ),
        )
        tiles = (
            (Tile(self.theme, action, text, note, self.inputs.tap, weight, icon), 1)
            for action, text, note, weight, icon in choices
        )
        return row(self.theme, *tiles, gap=GAP)
