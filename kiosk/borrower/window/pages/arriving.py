"""The pages before sign-in: welcome, borrow or return, and scan your card."""

from kiosk.borrower.visit.view import Action, Feature, View
from kiosk.borrower.window.pages.page import ListCard
from kiosk.borrower.window.pages.prompt import Prompt
from kiosk.borrower.window.words.messages import byline
from kiosk.ui.art import Icon, Picture
from kiosk.ui.message import Line
from kiosk.ui.theme import Tone
from kiosk.ui.widgets.buttons import Strip, Weight
from kiosk.ui.widgets.message_card import MessageCard, Stage
from kiosk.ui.widgets.surfaces import STRETCH, column, row


class WelcomePage(Prompt):
    def build(self) -> None:
        theme = self.theme
        self._stage = Stage(theme, Picture.CARD)
        account = self.lesser(Action.ACCOUNT, self.tr("My account"), Icon.PERSON)
        find = self.lesser(Action.FIND, self.tr("Find a book"), Icon.SEARCH)
        by_eye = self.lesser(Action.EYE, self.tr("Sign in with your eye"), Icon.EYE)
        others = row(theme, (account, 1), (find, 1), gap=16)
        self._news = Strip(theme, Action.NEWS, "", self.inputs.tap, Weight.NEWS, Icon.BELL, 148)
        below = column(theme, self.borrow_or_return(), others, by_eye, gap=16)
        self.arrange("", "", below, self._stage, self.keep(self._news))

    def draw(self, view: View) -> None:
        self._stage.show_camera(view.camera_ok)
        self._stage.say(self.messages.latest(view))
        self._stage.show_picture(Picture.CARD if view.lends else Picture.RETURN)
        self.offer(Action.BORROW, view.lends)
        self.offer(Action.RETURN, Feature.RETURN in view.features)
        self.offer(Action.ACCOUNT, Feature.ACCOUNT in view.features)
        self.offer(Action.FIND, Feature.FIND in view.features)
        self.offer(Action.EYE, view.eye == "alone" and view.lends)
        self.offer(Action.NEWS, bool(view.announcements))
        if view.announcements:
            self._news.say(view.announcements[0].title, view.announcements[0].text)
        if view.lends:
            self.title.say(self.tr("Scan your card to begin"))
            self.said.say(self.tr("Welcome! Hold your library card’s barcode under the scanner."))
        else:
            self.title.say(self.tr("Returns only for now"))
            self.said.say(
                self.tr("The library’s clock needs checking. To borrow, please ask at the desk.")
                if view.wrong_clock
                else self.tr("To borrow, please go to the desk.")
            )


class CardPage(Prompt):
    def build(self) -> None:
        self._stage = Stage(self.theme, Picture.CARD)
        by_eye = self.button(Action.EYE, self.tr("Use my eye"), icon=Icon.EYE)
        cancel = row(self.theme, self.cancel_button(), by_eye, STRETCH, gap=16)
        self.arrange(self.tr("Scan your library card"), "", cancel, self._stage)

    def draw(self, view: View) -> None:
        self._stage.show_camera(view.camera_ok)
        self._stage.say(self.messages.latest(view))
        self.offer(Action.EYE, view.eye == "alone")
        if count := len(view.waiting):
            lead = self.tr(
                "Your %n book(s) will be lent to you once you have signed in.", "", count
            )
        elif view.has_pending_tap:
            lead = self.tr("Hold its barcode under the scanner, so that we know who you are.")
        else:
            lead = self.tr("Hold its barcode under the scanner. Your books come next.")
        self.said.say(lead)


class ChoosePage(Prompt):
    def build(self) -> None:
        theme = self.theme
        self._message = MessageCard(theme)
        self._earlier = ListCard(self, self.tr("Books scanned before"))
        self._earlier.setFixedHeight(theme.px(256))
        self.arrange(
            self.tr("Borrow or return?"),
            self.tr("Tap what you would like to do."),
            column(theme, self.borrow_or_return(), self.cancel_button(), gap=16),
            self._message,
            self._earlier,
        )

    def draw(self, view: View) -> None:
        message = self.messages.latest(view)
        self._message.say(message or self.messages.scanned(view.waiting))
        self.offer(Action.BORROW, view.lends)
        self.offer(Action.RETURN, Feature.RETURN in view.features)
        earlier = () if message else view.waiting[1:]
        lines = [Line(Tone.CALM, Icon.BOOK, item.title, byline=byline(item)) for item in earlier]
        self._earlier.list(lines, "")
        self._earlier.setVisible(bool(earlier))
