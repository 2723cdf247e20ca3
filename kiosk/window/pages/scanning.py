"""The pages with a list of books: borrow, return and the summary."""

from collections.abc import Sequence

from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from circulation.refusals import Code
from kiosk.visit.view import Action, Result, Screen, View
from kiosk.window.art import Icon, Picture
from kiosk.window.pages.page import Inputs, Page
from kiosk.window.theme import GAP, Colour, Theme, Type
from kiosk.window.widgets.book_list import BookList
from kiosk.window.widgets.buttons import Button, Weight
from kiosk.window.widgets.message_card import MessageCard, Stage
from kiosk.window.widgets.preview import Preview
from kiosk.window.widgets.surfaces import Card, column, pane, row
from kiosk.window.widgets.text import Text

_BARRED = Code.MEMBER_BLOCKED, Code.MEMBERSHIP_EXPIRED


class _ListPage(Page):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._books = BookList(theme, self.tr("This visit"), inputs.touch)
        self._tally = Text(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=1)
        self._empty = Text(theme, Type.BODY, colour=Colour.SOFT_INK, centred=True)
        self._note = Text(theme, Type.BODY, lines=5)
        from_staff = Text(theme, Type.STRONG, self.tr("A message from the library"), lines=1)
        self._note_card = Card(theme, Colour.AMBER).fill(
            column(theme, from_staff, self._note), 40, 28
        )
        self._note_card.hide()
        self._preview = Preview(theme)
        self._preview.setFixedHeight(theme.px(280))
        self._options = self.button(Action.OPTIONS, self.tr("Sign in faster next time"))
        for optional in self._preview, self._options:
            optional.hide()

    def _arrange(self, first: QWidget, others: list[Button], main: Button) -> None:
        theme = self.theme
        title = row(theme, (Text(theme, Type.BUTTON, self.tr("This visit")), 1), self._tally)
        listed = Card(theme).fill(
            column(theme, title, 12, (self._books, 1), (self._empty, 1), self._options),
            40,
        )
        buttons = row(theme, *others, (main, 1), gap=20)
        second = pane(column(theme, self._preview, self._note_card, (listed, 1), buttons, gap=GAP))
        self.setLayout(self.beside((first, 10 if theme.portrait else 11), (second, 9)))

    def _list(self, results: Sequence[Result], if_empty: str) -> None:
        self._books.list(self.messages.lines(results))
        self._books.setVisible(bool(results))
        self._empty.say("" if results else if_empty)
        self._tally.say(self.messages.tally(results))


class _ScanningPage(_ListPage):
    def _set_up(self, picture: Picture, first: str, further: str, other: Button) -> None:
        self._headings = first, further
        self._heading = Text(self.theme, Type.HEADING, lines=1)
        self._stage = Stage(self.theme, picture)
        finish = self.button(Action.FINISH, self.tr("Finish"), Weight.MAIN, Icon.TICK)
        titled = column(self.theme, self._heading, (self._stage, 1), gap=24)
        self._arrange(pane(titled), [other], finish)

    def draw(self, view: View) -> None:
        first, further = self._headings
        latest = view.latest if isinstance(view.latest, Result) else None
        if latest and latest.refusal and latest.refusal.code in _BARRED:
            self._heading.say(self.tr("You can still return books"))
        else:
            self._heading.say(further if latest and not latest.failed else first)
        self._note.say(view.borrower.message if view.borrower else "")
        self._note_card.setVisible(bool(self._note.text()))
        message = self.messages.latest(view)
        self._stage.show_camera(view.camera_ok)
        self._stage.say(message)
        # A result has taken its place, and the next book still has to be aimed.
        self._preview.setVisible(view.camera_ok is not None and message is not None)
        self._preview.say(working=bool(view.camera_ok))
        at_leisure = view.screen is Screen.BORROW and not (view.results or view.offline)
        self._options.setVisible(at_leisure)
        self.offer(Action.BORROW, view.lends)
        self._list(view.results, self.tr("Each book will appear here as you scan it."))


class BorrowPage(_ScanningPage):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        headings = self.tr("Scan a book to borrow it"), self.tr("Scan your next book")
        self._set_up(
            Picture.BOOK,
            *headings,
            self.button(Action.RETURN, self.tr("Return books"), icon=Icon.RETURN),
        )


class ReturnPage(_ScanningPage):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        headings = self.tr("Scan a book to return it"), self.tr("Scan your next return")
        self._set_up(
            Picture.RETURN,
            *headings,
            self.button(Action.BORROW, self.tr("Borrow books"), icon=Icon.BORROW),
        )


class SummaryPage(_ListPage):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._message = MessageCard(theme)
        done = self.button(Action.DONE, self.tr("Done"), Weight.MAIN)
        others = [
            self.button(Action.BORROW, self.tr("Borrow")),
            self.button(Action.RETURN, self.tr("Return")),
        ]
        by_eye = self.button(Action.EYE, self.tr("Sign in with your eye"), icon=Icon.EYE)
        self._arrange(pane(column(theme, (self._message, 1), by_eye, gap=GAP)), others, done)

    def draw(self, view: View) -> None:
        self._message.say(self.messages.summary(view.results))
        self.offer(Action.EYE, view.eye == "alone" and view.lends)
        self.offer(Action.BORROW, view.lends)
        failures_first = sorted(view.results, key=lambda result: not result.failed)
        self._list(failures_first, self.tr("No books were scanned."))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.inputs.tap(Action.DONE)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """A double tap on Finish must not sweep the summary away."""
