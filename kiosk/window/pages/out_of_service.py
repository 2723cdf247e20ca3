"""What shows while the library cannot record anything."""

from kiosk.visit.view import View
from kiosk.window.art import Picture
from kiosk.window.pages.arriving import Prompt
from kiosk.window.pages.page import Inputs
from kiosk.window.theme import Colour, Theme, Type
from kiosk.window.widgets.message_card import Stage
from kiosk.window.widgets.surfaces import column
from kiosk.window.widgets.text import Text


class OutOfServicePage(Prompt):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._stage = Stage(theme, Picture.CLOSED)
        self._cause = Text(theme, Type.SMALL, colour=Colour.SOFT_INK)
        self.arrange(
            self.tr("Out of service"),
            self.lead(self.tr("Sorry! Please borrow and return at the desk for now.")),
            column(theme, self._cause),
            self._stage,
        )

    def draw(self, view: View) -> None:
        outage = view.outage
        self._stage.say(self.messages.lost_scan() if outage and outage.lost_a_scan else None)
        self._cause.say(self.tr("For staff: {}").format(outage.cause) if outage else "")
