"""What all pages have in common."""

from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget

from kiosk.borrower.visit.view import Action, View
from kiosk.borrower.window.words.messages import Messages
from kiosk.ui.art import Icon
from kiosk.ui.branding import House
from kiosk.ui.formats import Formats
from kiosk.ui.inputs import Inputs
from kiosk.ui.message import Line
from kiosk.ui.theme import GAP, LESSER, TARGET, Colour, Theme, Type
from kiosk.ui.widgets.buttons import Button, Choice, Weight
from kiosk.ui.widgets.rows import Rows
from kiosk.ui.widgets.surfaces import Card, Part, column, fix_height, pane, row
from kiosk.ui.widgets.text import Block, Text


class Page(QWidget):
    #: What Escape presses: the first of these that shows.
    ways_out: tuple[str, ...] = Action.BACK, Action.CANCEL, Action.DONE, Action.FINISH
    #: Where the focus ring starts. Otherwise, at the first control.
    starts_at = ""

    def __init__(self, theme: Theme, inputs: Inputs, house: House) -> None:
        super().__init__()
        self.theme, self.inputs, self.house = theme, inputs, house
        self.messages = Messages(Formats(theme.language))
        self._buttons: dict[str, Button] = {}
        self._lower_half: QWidget | None = None
        self.build()

    def build(self) -> None:
        """Makes the widgets and lays them out."""

    def draw(self, view: View) -> None:
        """A page that is left is given an empty view, and must keep nothing."""

    def set_reach(self, height: int) -> None:
        """How much of the page lies in the screen's lower half."""
        if self._lower_half:
            self._lower_half.setFixedHeight(max(1, height))

    def halves(self, upper: Part, lower: QLayout) -> QBoxLayout:
        """For low reach: what is read above, and what is touched below."""
        self._lower_half = pane(lower)
        fix_height(self.theme, self._lower_half, 1)  # until it is told its reach
        return column(self.theme, upper, self._lower_half, gap=16)

    def beside(self, *parts: Part, gap: int = GAP) -> QBoxLayout:
        """Side by side, or one above the other on an upright screen."""
        return (column if self.theme.portrait else row)(self.theme, *parts, gap=gap)

    def button(
        self,
        action: str,
        text: str,
        weight: Weight = Weight.OTHER,
        icon: Icon | None = None,
        height: int = TARGET,
    ) -> Button:
        return self.keep(Button(self.theme, action, text, self.inputs.tap, weight, icon, height))

    def lesser(self, action: str, text: str, icon: Icon | None = None) -> Button:
        return self.button(action, text, icon=icon, height=LESSER)

    def choice(self, name: str, text: str, icon: Icon | None = None, height: int = 0) -> Choice:
        theme = self.theme
        choice = Choice(theme, name, text, self.inputs.tap, Weight.KEY, icon, height or theme.slim)
        self.keep(choice)
        return choice

    def tab(self, name: str, text: str, icon: Icon | None = None, height: int = 0) -> Choice:
        tab = self.choice(name, text, icon, height)
        tab.weight = Weight.QUIET
        return tab

    def keep(self, button: Button) -> Button:
        self._buttons[button.objectName()] = button
        return button

    def offer(self, action: str, offered: bool) -> None:
        """Hides a button that would lead nowhere."""
        self._buttons[action].setVisible(offered)

    def cancel_button(self) -> Button:
        return self.button(Action.CANCEL, self.tr("Cancel"), icon=Icon.CROSS)

    def back_button(self, height: int = TARGET) -> Button:
        return self.button(Action.BACK, self.tr("Back"), icon=Icon.BACK, height=height)

    def finish_button(self, weight: Weight = Weight.MAIN, height: int = TARGET) -> Button:
        return self.button(Action.FINISH, self.tr("Finish"), weight, Icon.TICK, height)

    def heading(self, text: str = "", style: Type = Type.HEADING) -> Text:
        return Text(self.theme, style, text, lines=3 if style is Type.DISPLAY else 2)

    def lead(self, text: str = "", style: Type = Type.LEAD) -> Text:
        return Text(self.theme, style, text, colour=Colour.SOFT_INK, lines=6)

    def block(self, *texts: Text, height: int = 0, gap: int = 8, down: float = 0.5) -> Block:
        block = Block(self.theme, *texts, gap=gap, down=down)
        if height:
            fix_height(self.theme, block, height)
        return block


class ListCard(Card):
    """A list, or some words in its place while it is empty."""

    def __init__(self, page: Page, name: str, *above: Part) -> None:
        super().__init__(theme := page.theme)
        self.rows = Rows(theme, name, page.inputs)
        self._empty = Text(theme, Type.BODY, colour=Colour.SOFT_INK, lines=5, centred=True)
        self._instead = page.block(self._empty)
        inside = column(theme, *above, (self.rows, 1), (self._instead, 1), gap=4)
        self.fill(inside, 24, 14 if theme.low else 20)

    def list(self, lines: list[Line], if_empty: str, topic: object = None) -> None:
        self.rows.list(lines, topic)
        self.rows.setVisible(bool(lines))
        self._empty.say("" if lines else if_empty)
        self._instead.setVisible(not lines)
