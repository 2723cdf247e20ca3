"""The base class of all pages, and the two layouts that most of them share."""

from typing import TypeVar

from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget

from kiosk.borrower.visit.view import Action, View
from kiosk.borrower.window.words.messages import ResultWords
from kiosk.ui.art import Icon
from kiosk.ui.branding import Branding
from kiosk.ui.inputs import Inputs
from kiosk.ui.localisation import Formats
from kiosk.ui.message import ListLine
from kiosk.ui.theme import LESSER, MARGIN, TARGET, Colour, Theme, Type
from kiosk.ui.widgets.buttons import TileButton, ToggleButton, TouchButton, Weight
from kiosk.ui.widgets.rows import LineList
from kiosk.ui.widgets.surfaces import STRETCH, Part, Surface, column, fix_height, pane, row
from kiosk.ui.widgets.text import FittedText, TextBlock

_Button = TypeVar("_Button", bound=TouchButton)


class KioskPage(QWidget):
    """One screen's widgets. A subclass makes them in `build`, and fills them in `draw`."""

    #: What Escape presses: the first of these that shows.
    ways_out: tuple[str, ...] = Action.BACK, Action.CANCEL, Action.DONE, Action.FINISH
    #: Where the focus ring starts. Otherwise, at the first control.
    starts_at = ""

    def __init__(self, theme: Theme, inputs: Inputs, branding: Branding) -> None:
        super().__init__()
        self.theme, self.inputs, self.branding = theme, inputs, branding
        self.messages = ResultWords(Formats(theme.language))
        self._buttons: dict[str, TouchButton] = {}
        self._lower_half: QWidget | None = None
        self.build()

    def build(self) -> None:
        """Makes the widgets and lays them out."""

    def draw(self, view: View) -> None:
        """Shows a view. A page that is left is given an empty view, and must keep nothing."""

    def set_reach(self, height: int) -> None:
        """Tells the page how much of it lies in the screen's lower half."""
        if self._lower_half:
            self._lower_half.setFixedHeight(max(1, height))

    def halves(self, upper: Part, lower: QLayout) -> QBoxLayout:
        """Lays out for low reach: what is read goes above, and what is touched below."""
        self._lower_half = pane(lower)
        fix_height(self.theme, self._lower_half, 1)  # until it is told its reach
        return column(self.theme, upper, self._lower_half, gap=16)

    def button(
        self,
        action: str,
        text: str,
        weight: Weight = Weight.OTHER,
        icon: Icon | None = None,
        height: int = TARGET,
    ) -> TouchButton:
        return self.keep(
            TouchButton(self.theme, action, text, self.inputs.tap, weight, icon, height)
        )

    def lesser(self, action: str, text: str, icon: Icon | None = None) -> TouchButton:
        return self.button(action, text, icon=icon, height=LESSER)

    def choice(
        self, name: str, text: str, icon: Icon | None = None, height: int = 0
    ) -> ToggleButton:
        theme, tap = self.theme, self.inputs.tap
        return self.keep(
            ToggleButton(theme, name, text, tap, Weight.KEY, icon, height or theme.slim)
        )

    def tab(self, name: str, text: str, icon: Icon | None = None, height: int = 0) -> ToggleButton:
        tab = self.choice(name, text, icon, height)
        tab.weight = Weight.QUIET
        return tab

    def keep(self, button: _Button) -> _Button:
        """Remembers a button by its name, for `offer`."""
        self._buttons[button.objectName()] = button
        return button

    def offer(self, action: str, offered: bool) -> None:
        """Shows a button, or hides it if it would lead nowhere."""
        self._buttons[action].setVisible(offered)

    def cancel_button(self) -> TouchButton:
        return self.button(Action.CANCEL, self.tr("Cancel"), icon=Icon.CROSS)

    def back_button(self, height: int = TARGET) -> TouchButton:
        return self.button(Action.BACK, self.tr("Back"), icon=Icon.BACK, height=height)

    def finish_button(self, weight: Weight = Weight.MAIN, height: int = TARGET) -> TouchButton:
        return self.button(Action.FINISH, self.tr("Finish"), weight, Icon.TICK, height)

    def heading(self, text: str = "", style: Type = Type.HEADING) -> FittedText:
        return FittedText(self.theme, style, text, lines=3 if style is Type.DISPLAY else 2)

    def lead(self, text: str = "", style: Type = Type.LEAD) -> FittedText:
        return FittedText(self.theme, style, text, colour=Colour.SOFT_INK, lines=6)

    def block(
        self, *texts: FittedText, height: int = 0, gap: int = 8, down: float = 0.5
    ) -> TextBlock:
        block = TextBlock(self.theme, *texts, gap=gap, down=down)
        if height:
            fix_height(self.theme, block, height)
        return block


class ListCard(Surface):
    """A list, or some words in its place while it is empty."""

    def __init__(self, page: KioskPage, name: str, *above: Part) -> None:
        super().__init__(theme := page.theme)
        self.rows = LineList(theme, name, page.inputs)
        self._empty = FittedText(theme, Type.BODY, colour=Colour.SOFT_INK, lines=5, centred=True)
        self._instead = page.block(self._empty)
        inside = column(theme, *above, (self.rows, 1), (self._instead, 1), gap=4)
        self.fill(inside, 24, 14 if theme.low else 20)

    def list(self, lines: list[ListLine], if_empty: str, topic: object = None) -> None:
        self.rows.list(lines, topic)
        self.rows.setVisible(bool(lines))
        self._empty.say("" if lines else if_empty)
        self._instead.setVisible(not lines)


class PromptPage(KioskPage):
    """A question or instruction beside a picture. Its controls are low enough for anyone."""

    def arrange(
        self, heading: str, lead: str, below: QLayout, picture: QWidget, *under: QWidget
    ) -> None:
        """Lays the page out, with `below` under the words and `under` under the picture."""
        theme = self.theme
        self.title, self.said = self.heading(heading, Type.DISPLAY), self.lead(lead)
        words = self.block(self.title, self.said, gap=20)
        if theme.portrait:
            # Speech reads the page in this order. The picture is silent until it has a message.
            self.setLayout(column(theme, (picture, 9), (words, 5), below, *under, gap=20))
        else:
            first = pane(column(theme, (words, 1), below, gap=16))
            second = pane(column(theme, (picture, 1), *under, gap=20))
            self.setLayout(row(theme, (first, 1), (second, 1), gap=MARGIN * 3 // 4))

    def borrow_or_return(self) -> QBoxLayout:
        theme, tap = self.theme, self.inputs.tap
        height = 212 if theme.low and not theme.portrait else 244
        borrow = TileButton(theme, Action.BORROW, "", tap, Weight.MAIN, Icon.BORROW, height)
        borrow.say(self.tr("Borrow"), self.tr("With your card"))
        give_back = TileButton(theme, Action.RETURN, "", tap, Weight.OTHER, Icon.RETURN, height)
        give_back.say(self.tr("Return"), self.tr("No card needed"))
        return row(theme, (self.keep(borrow), 1), (self.keep(give_back), 1), gap=16)


class ListPage(KioskPage):
    """A page with a large message, a list and some buttons."""

    def list_card(self, name: str) -> ListCard:
        theme = self.theme
        self.tally = FittedText(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=2)
        self.tally.at_end = True
        title = self.block(
            FittedText(theme, Type.BUTTON, name, lines=1), height=64 + 26 * theme.large
        )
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
            arranged = column if theme.portrait else row
            self.setLayout(arranged(theme, (first, 11), (pane(second), 10), gap=24))
