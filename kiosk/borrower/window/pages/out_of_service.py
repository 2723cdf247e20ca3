"""What shows while the library cannot record anything."""

from kiosk.borrower.visit.view import View
from kiosk.borrower.window.pages.prompt import Prompt
from kiosk.ui.art import Picture
from kiosk.ui.theme import Colour, Type
from kiosk.ui.widgets.message_card import Stage
from kiosk.ui.widgets.surfaces import column
from kiosk.ui.widgets.text import Text


class OutOfServicePage(Prompt):
    def build(self) -> None:
        theme = self.theme
        self._stage = Stage(theme, Picture.CLOSED)
        self._cause = Text(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=7, outside=True)
        self.arrange(
            self.tr("Out of service"),
            self.tr("Sorry! Please borrow and return at the desk for now."),
            column(theme, self.block(self._cause, height=250, down=1)),
            self._stage,
        )

    def draw(self, view: View) -> None:
        outage = view.outage
        self._stage.say(self.messages.lost_scan() if outage and outage.lost_a_scan else None)
        cause = outage.cause if outage else ""
        self._cause.say(self.tr("For staff: {}").format(cause) if cause else "")
