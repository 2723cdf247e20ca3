"""The pages with the visit's list: borrow, return and the summary."""

from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QSizePolicy

from circulation.refusals import Code
from kiosk.borrower.visit.results import Result
from kiosk.borrower.visit.view import Action, Feature, ReceiptState, Screen, View
from kiosk.borrower.window.pages.page import ListPage
from kiosk.borrower.window.words.account import has_other_ways
from kiosk.borrower.window.words.messages import SummaryWords, may_mail, may_print
from kiosk.ui.art import Drawing, Icon
from kiosk.ui.widgets.buttons import TouchButton, Weight
from kiosk.ui.widgets.messages import MessageCard, ScanPanel
from kiosk.ui.widgets.preview import Preview
from kiosk.ui.widgets.surfaces import column, fix_height, pane, row, shared

_BARRED = Code.MEMBER_BLOCKED, Code.MEMBERSHIP_EXPIRED
_TAKEN = Code.ON_LOAN_TO_OTHER, Code.HELD_FOR_OTHER


class _ScanningPage(ListPage):
    """What the pages for borrowing and for returning share."""

    def _set_up(self, picture: Drawing, first: str, further: str, other: TouchButton) -> None:
        theme = self.theme
        self._headings, self._heading, self._other = (first, further), self.heading(), other
        self._scan_panel, self._preview = ScanPanel(theme, picture), Preview(theme)
        self._preview.setFixedSize(theme.px(260), theme.px(140))
        self._preview.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self._listed = self.list_card(self.tr("This visit"))
        self._hold = self.lesser(Action.HOLD, self.tr("Join the queue for it"), Icon.BOOKMARK)
        options = self.lesser(Action.OPTIONS, self.tr("Sign in faster next time"), Icon.ID)
        account = self.lesser(Action.ACCOUNT, self.tr("My account"), Icon.PERSON)
        find = self.lesser(Action.FIND, self.tr("Find a book"), Icon.SEARCH)
        heading = self.block(self._heading)
        fix_height(theme, heading, 80)
        top = row(theme, (heading, 1), self._preview, gap=16)
        self.arrange(
            pane(column(theme, top, (self._scan_panel, 1), gap=12)),
            self._listed,
            self._hold,
            options,
            row(theme, (account, 1), (find, 1), gap=16),
            row(theme, (other, 1), (self.finish_button(), 1), gap=16),
        )

    def draw(self, view: View) -> None:
        first, further = self._headings
        latest = view.latest if isinstance(view.latest, Result) else None
        code = latest.refusal.code if latest and latest.refusal else None
        if code in _BARRED:
            self._heading.say(self.tr("To return, tap Return books"))
        else:
            self._heading.say(further if latest and not latest.failed else first)
        message = self.messages.latest(view)
        # DEL
        self._scan_panel.say(message, view.camera_ok)
        # A result hides the large preview, so a small one helps to aim the next book.
        self._preview.setVisible(view.camera_ok is not None and message is not None)
        self._preview.say(working=bool(view.camera_ok), captioned=False)
        lines = [*self.messages.lines(view.results), *self.messages.from_staff(view)]
        reminders = self.messages.reminders(view)
        self._listed.list(lines + reminders, self.tr("Each book will appear here as you scan it."))
        self.tally.say(self.messages.tally(view.results))

        signed_in, borrowing = view.borrower is not None, view.screen is Screen.BORROW
        taken = latest.item if latest and code in _TAKEN else None
        self._hold.setObjectName(Action.HOLD.of(taken.barcode) if taken else "")
        self._hold.setVisible(bool(taken) and Feature.HOLD_COPY in view.features)
        self.offer(Action.OPTIONS, borrowing and not lines and has_other_ways(view))
        self.offer(Action.ACCOUNT, signed_in and Feature.ACCOUNT in view.features)
        self.offer(Action.FIND, signed_in and Feature.FIND in view.features)
        self._other.setVisible(Feature.RETURN in view.features if borrowing else view.lends)


class BorrowBooksPage(_ScanningPage):
    """The page on which books are scanned to borrow them."""

    def build(self) -> None:
        other = self.button(Action.RETURN, self.tr("Return books"), icon=Icon.RETURN)
        headings = self.tr("Scan a book to borrow it"), self.tr("Scan your next book")
        self._set_up(Drawing.BOOK, *headings, other)


class ReturnBooksPage(_ScanningPage):
    """The page on which books are scanned to return them."""

    def build(self) -> None:
        other = self.button(Action.BORROW, self.tr("Borrow books"), icon=Icon.BORROW)
        headings = self.tr("Scan a book to return it"), self.tr("Scan your next return")
        self._set_up(Drawing.RETURN, *headings, other)


class SummaryPage(ListPage):
    """The page that ends a visit, and offers its receipt."""

    def build(self) -> None:
        theme = self.theme
        self._message, self._summary = MessageCard(theme), SummaryWords(self.messages)
        self._listed = self.list_card(self.tr("This visit"))
        self._done = self.button(Action.DONE, self.tr("Done"), Weight.MAIN)
        receipts = (
            self.button(Action.PRINT, self.tr("Print receipt"), icon=Icon.PRINT),
            self.button(Action.EMAIL, self.tr("E-mail receipt"), icon=Icon.MAIL),
        )
        again = (
            self.button(Action.BORROW, self.tr("Borrow")),
            self.button(Action.RETURN, self.tr("Return")),
        )
        leaving = row(theme, *((each, 1) for each in (*again, self._done)), gap=16)
        self.arrange(self._message, self._listed, shared(theme, *receipts), leaving)

    def draw(self, view: View) -> None:
        self._message.say(self._summary.message(view))
        self.offer(Action.PRINT, may_print(view))
        self.offer(Action.EMAIL, may_mail(view))
        self.offer(Action.BORROW, view.lends)
        self.offer(Action.RETURN, Feature.RETURN in view.features)
        asking = view.receipt is ReceiptState.OFFERED and (may_print(view) or may_mail(view))
        self._done.say(self.tr("No receipt") if asking else self.tr("Done"))
        failures_first = sorted(view.results, key=lambda result: not result.failed)
        self._listed.list(self.messages.lines(failures_first), self.tr("No books were scanned."))
        self.tally.say(self.messages.tally(view.results))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.inputs.tap(Action.DONE)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Ignores a double tap on Finish, which would sweep the summary away."""
