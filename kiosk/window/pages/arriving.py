"""The pages before sign-in: welcome, borrow or return, and scan your card."""

from PySide6.QtWidgets import QLayout, QWidget

from kiosk.visit.view import Action, View
from kiosk.window.art import Icon, Picture
from kiosk.window.pages.page import Inputs, Page
from kiosk.window.theme import MARGIN, Colour, Theme, Type
from kiosk.window.widgets.book_list import BookList
from kiosk.window.widgets.message_card import MessageCard, Stage
from kiosk.window.widgets.surfaces import STRETCH, Card, column, pane, row
from kiosk.window.widgets.text import Text


class Prompt(Page):
    """A question or an instruction, beside a picture."""

    def arrange(self, heading: str, lead: Text, below: QLayout, picture: QWidget) -> None:
        theme = self.theme
        self.heading = title = Text(theme, Type.DISPLAY, heading)
        words = pane(column(theme, STRETCH, title, 24, lead, STRETCH, 24, below))
        parts = ((picture, 1), (words, 1)) if theme.portrait else ((words, 9), (picture, 10))
        self.setLayout(self.beside(*parts, gap=24 if theme.portrait else MARGIN))

    def lead(self, text: str = "") -> Text:
        return Text(self.theme, Type.LEAD, text, colour=Colour.SOFT_INK)


class WelcomePage(Prompt):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._stage = Stage(theme, Picture.CARD)
        self._lead = self.lead(self._how_to_begin())
        by_eye = self.button(Action.EYE, self.tr("Sign in with your eye"), icon=Icon.EYE)
        below = column(theme, self.borrow_or_return(), by_eye, gap=24)
        self.arrange(self._begin(), self._lead, below, self._stage)

    def draw(self, view: View) -> None:
        returns_only = not view.lends
        self._stage.show_camera(view.camera_ok)
        self._stage.say(self.messages.latest(view))
        self.offer(Action.EYE, view.eye == "alone" and not returns_only)
        self._stage.show_picture(Picture.RETURN if returns_only else Picture.CARD)
        self.offer(Action.BORROW, not returns_only)
        if returns_only:
            self.heading.say(self.tr("Returns only for now"))
            self._lead.say(self.tr("To borrow, please go to the desk."))
        else:
            self.heading.say(self._begin())
            self._lead.say(self._how_to_begin())

    def _begin(self) -> str:
        return self.tr("Scan your card to begin")

    def _how_to_begin(self) -> str:
        return self.tr("Welcome! Hold your library card’s barcode under the scanner.")


class CardPage(Prompt):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._stage = Stage(theme, Picture.CARD)
        self._lead = self.lead()
        by_eye = self.button(Action.EYE, self.tr("Use my eye"), icon=Icon.EYE)
        cancel = row(theme, self.cancel_button(), by_eye, STRETCH, gap=20)
        self.arrange(self.tr("Scan your library card"), self._lead, cancel, self._stage)

    def draw(self, view: View) -> None:
        self._stage.show_camera(view.camera_ok)
        self._stage.say(self.messages.latest(view))
        self.offer(Action.EYE, view.eye == "alone")
        if not view.waiting:
            self._lead.say(self.tr("Hold its barcode under the scanner. Your books come next."))
        elif len(view.waiting) == 1:
            self._lead.say(self.tr("Your book will be lent to you once you have signed in."))
        else:
            lead = self.tr("Your {} books will be lent to you once you have signed in.")
            self._lead.say(lead.format(len(view.waiting)))


class ChoosePage(Prompt):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._message = MessageCard(theme)
        self._books = BookList(theme, self.tr("Books scanned before"), inputs.touch)
        self._earlier = Card(theme).fill(column(theme, self._books), 36, 12)
        self._earlier.setFixedHeight(theme.px(256))
        self.arrange(
            self.tr("Borrow or return?"),
            self.lead(self.tr("Tap what you would like to do.")),
            column(theme, self.borrow_or_return(), row(theme, self.cancel_button()), gap=32),
            pane(column(theme, (self._message, 1), self._earlier, gap=24)),
        )

    def draw(self, view: View) -> None:
        message = self.messages.latest(view)
        self._message.say(message or self.messages.scanned(view.waiting))
        self.offer(Action.BORROW, view.lends)
        earlier = () if message else view.waiting[1:]
        self._books.list(self.messages.waiting(earlier))
        self._earlier.setVisible(bool(earlier))
