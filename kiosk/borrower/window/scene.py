"""The widgets for one theme and language. They are placed by hand, so none outgrows the screen."""

from typing import cast

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from kiosk.borrower.visit.view import Screen, View
from kiosk.borrower.window.bars import FooterBar, HeaderBar
from kiosk.borrower.window.pages import (
    account,
    arriving,
    catalogue,
    confirm,
    credentials,
    pin,
    scanning,
)
from kiosk.borrower.window.pages.overlays import AidsOverlay, TimeoutWarning
from kiosk.borrower.window.pages.page import KioskPage
from kiosk.ui.branding import Branding
from kiosk.ui.inputs import Inputs
from kiosk.ui.theme import MARGIN, Theme
from kiosk.ui.widgets.surfaces import lay_out_now
from kiosk.ui.widgets.text import TextBlock

#: Each screen's page. The commonest come first, since they are made ahead of need in this order.
_PAGES: dict[Screen, type[KioskPage]] = {
    Screen.WELCOME: arriving.WelcomePage,
    Screen.PIN: pin.PinPage,
    Screen.BORROW: scanning.BorrowBooksPage,
    Screen.RETURN: scanning.ReturnBooksPage,
    Screen.SUMMARY: scanning.SummaryPage,
    Screen.CHOOSE: arriving.ChoosePage,
    Screen.CARD: arriving.CardPage,
    Screen.ACCOUNT: account.AccountPage,
    Screen.FIND: catalogue.FindPage,
    Screen.TITLE: catalogue.TitleDetailsPage,
    Screen.SUGGEST: catalogue.SuggestPage,
    Screen.CONFIRM: confirm.ConfirmPage,
    Screen.NEWS: arriving.NewsPage,
    Screen.OUT_OF_SERVICE: arriving.OutOfServicePage,
    Screen.EYE: credentials.EyePage,
    Screen.ENROL: credentials.EyePage,
    Screen.OPTIONS: credentials.OptionsPage,
    Screen.LINK_ID: credentials.LinkIdPage,
    Screen.CONSENT: credentials.ConsentPage,
}


class Scene(QWidget):
    """Holds the pages. Each is made when first needed, so that a new language shows at once."""

    def __init__(self, parent: QWidget, theme: Theme, inputs: Inputs, branding: Branding) -> None:
        super().__init__(parent)
        ways = Qt.LayoutDirection
        self.setLayoutDirection(ways.RightToLeft if theme.mirrored else ways.LeftToRight)
        self.theme = theme
        self._parts = theme, inputs, branding
        self._made: dict[type[KioskPage], KioskPage] = {}
        self._blocks: dict[KioskPage, list[TextBlock]] = {}
        self._room = QRect()
        self.header, self.footer = cast(HeaderBar, self._make(HeaderBar)), self._make(FooterBar)
        self.page: KioskPage | None = None
        #: What covers the page, if anything.
        self.overlay: KioskPage | None = None

    def draw(self, view: View) -> None:
        overlay = (
            TimeoutWarning if view.seconds_left else AidsOverlay if view.choosing_aids else None
        )
        self.page = self._turn_to(self.page, _PAGES[view.screen])
        self.overlay = self._turn_to(self.overlay, overlay)
        shown = [part for part in (self.header, self.page, self.footer, self.overlay) if part]
        for part in shown:
            part.draw(view)
            part.show()
        if self.overlay:
            self.overlay.raise_()
        lay_out_now()
        for block in (block for part in shown for block in self._blocks[part]):
            block.arrange()

    def clear(self) -> None:
        self.page, self.overlay = self._turn_to(self.page, None), self._turn_to(self.overlay, None)
        self.header.draw(View())

    def make_ahead(self) -> bool:
        """Makes one more page. False once there are none left."""
        kinds = *_PAGES.values(), AidsOverlay, TimeoutWarning
        kind = next((kind for kind in kinds if kind not in self._made), None)
        if kind:
            self._make(kind)
        return kind is not None

    def resizeEvent(self, event: QResizeEvent) -> None:
        px = self.theme.px
        inside = self.rect().adjusted(px(MARGIN), px(20), -px(MARGIN), -px(16))
        self.header.setGeometry(inside)
        self.footer.setGeometry(inside.adjusted(0, inside.height() - self.footer.height(), 0, 0))
        self._room = inside.adjusted(
            0, self.header.height() + px(16), 0, -self.footer.height() - px(18)
        )
        for page in self._made.values():
            self._place(page)

    def _turn_to(self, shown: KioskPage | None, kind: type[KioskPage] | None) -> KioskPage | None:
        page = (self._made.get(kind) or self._make(kind)) if kind else None
        if shown and shown is not page:
            shown.hide()
            shown.draw(View())
        return page

    def _make(self, kind: type[KioskPage]) -> KioskPage:
        self._made[kind] = page = kind(*self._parts)
        page.setParent(self)
        page.hide()
        self._blocks[page] = page.findChildren(TextBlock)
        self._place(page)
        return page

    def _place(self, page: KioskPage) -> None:
        if isinstance(page, TimeoutWarning | AidsOverlay):
            page.setGeometry(self.rect())
        elif not isinstance(page, HeaderBar | FooterBar):
            page.setFixedSize(self._room.size().expandedTo(QSize(1, 1)))
            page.move(self._room.topLeft())
            page.set_reach(self._room.bottom() - self.height() // 2)
