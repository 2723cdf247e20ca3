"""The pages before sign-in: welcome, the card, borrow or return, news, and out of service."""

from kiosk.borrower.visit.view import Action, Feature, View
from kiosk.borrower.window.pages.page import KioskPage, ListCard, PromptPage
from kiosk.borrower.window.words.messages import byline
from kiosk.ui.art import Drawing, Icon
from kiosk.ui.message import ListLine, in_parts
from kiosk.ui.theme import LESSER, Colour, Tone, Type
from kiosk.ui.widgets.buttons import StripButton, Weight
from kiosk.ui.widgets.messages import MessageCard, ScanPanel
from kiosk.ui.widgets.surfaces import STRETCH, column, row
from kiosk.ui.widgets.text import FittedText


class WelcomePage(PromptPage):
    """The page that an idle kiosk shows."""

    def build(self) -> None:
        theme = self.theme
        self._scan_panel = ScanPanel(theme, Drawing.CARD)
        account = self.lesser(Action.ACCOUNT, self.tr("My account"), Icon.PERSON)
        find = self.lesser(Action.FIND, self.tr("Find a book"), Icon.SEARCH)
        by_eye = self.lesser(Action.EYE, self.tr("Sign in with your eye"), Icon.EYE)
        others = row(theme, (account, 1), (find, 1), gap=16)
        self._news = StripButton(
            theme, Action.NEWS, "", self.inputs.tap, Weight.NEWS, Icon.BELL, 148
        )
        below = column(theme, self.borrow_or_return(), others, by_eye, gap=16)
        self.arrange("", "", below, self._scan_panel, self.keep(self._news))

    def draw(self, view: View) -> None:
        # DEL
        self._scan_panel.say(self.messages.latest(view), view.camera_ok)
        self._scan_panel.show_picture(Drawing.CARD if view.lends else Drawing.RETURN)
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


class CardPage(PromptPage):
    """The page that asks for a card."""

    def build(self) -> None:
        self._scan_panel = ScanPanel(self.theme, Drawing.CARD)
        by_eye = self.button(Action.EYE, self.tr("Use my eye"), icon=Icon.EYE)
        cancel = row(self.theme, self.cancel_button(), by_eye, STRETCH, gap=16)
        self.arrange(self.tr("Scan your library card"), "", cancel, self._scan_panel)

    def draw(self, view: View) -> None:
        # DEL
        self._scan_panel.say(self.messages.latest(view), view.camera_ok)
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


class ChoosePage(PromptPage):
    """The page that asks whether the books just scanned are to be borrowed or returned."""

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
        lines = [
            ListLine(Tone.CALM, Icon.BOOK, item.title, byline=byline(item)) for item in earlier
        ]
        self._earlier.list(lines, "")
        self._earlier.setVisible(bool(earlier))


class NewsPage(KioskPage):
    """The page with the library's announcements, whole."""

    def build(self) -> None:
        theme, name = self.theme, self.tr("News from the library")
        self._listed = ListCard(self, name)
        back = row(theme, self.back_button(LESSER), STRETCH)
        lower = column(theme, (self._listed, 1), back, gap=16)
        if theme.low:
            self.setLayout(self.halves((self.block(self.heading(name), down=1), 1), lower))
        else:
            heading = self.block(self.heading(name), height=84)
            self.setLayout(column(theme, heading, (lower, 1), gap=16))

    def draw(self, view: View) -> None:
        lines = []
        for news in view.announcements:
            first, *rest = in_parts(news.text) or [""]
            lines.append(ListLine(Tone.CAREFUL, Icon.BELL, news.title, first, private=False))
            lines += (ListLine(Tone.CAREFUL, None, "", part, private=False) for part in rest)
        self._listed.list(lines, self.tr("There is no news just now."))


class OutOfServicePage(PromptPage):
    """The page that shows while the library cannot record anything."""

    def build(self) -> None:
        theme = self.theme
        self._scan_panel = ScanPanel(theme, Drawing.CLOSED)
        self._cause = FittedText(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=7, outside=True)
        self.arrange(
            self.tr("Out of service"),
            self.tr("Sorry! Please borrow and return at the desk for now."),
            column(theme, self.block(self._cause, height=250, down=1)),
            self._scan_panel,
        )

    def draw(self, view: View) -> None:
        outage = view.outage
        self._scan_panel.say(self.messages.lost_scan() if outage and outage.lost_a_scan else None)
        cause = outage.cause if outage else ""
        self._cause.say(self.tr("For staff: {}").format(cause) if cause else "")
