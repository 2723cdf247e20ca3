"""All that a borrower sees, at any size: the header, the page for the view, and the warning."""

from PySide6.QtCore import QCoreApplication, QEvent, QSize, Qt
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from kiosk.visit.view import Screen, View
from kiosk.window.header import Header
from kiosk.window.pages.arriving import CardPage, ChoosePage, WelcomePage
from kiosk.window.pages.eye import EyePage
from kiosk.window.pages.options import ConsentPage, LinkIdPage, OptionsPage
from kiosk.window.pages.out_of_service import OutOfServicePage
from kiosk.window.pages.page import Inputs, Page
from kiosk.window.pages.pin import PinPage
from kiosk.window.pages.scanning import BorrowPage, ReturnPage, SummaryPage
from kiosk.window.theme import MARGIN, Colour, Theme
from kiosk.window.timeout_warning import TimeoutWarning
from kiosk.window.widgets.preview import Preview

_DEEPEST_NESTING = 6
_PAGES: dict[Screen, type[Page]] = {
    Screen.WELCOME: WelcomePage,
    Screen.CHOOSE: ChoosePage,
    Screen.CARD: CardPage,
    Screen.PIN: PinPage,
    Screen.BORROW: BorrowPage,
    Screen.RETURN: ReturnPage,
    Screen.SUMMARY: SummaryPage,
    Screen.OUT_OF_SERVICE: OutOfServicePage,
    Screen.EYE: EyePage,
    Screen.ENROL: EyePage,
    Screen.OPTIONS: OptionsPage,
    Screen.LINK_ID: LinkIdPage,
    Screen.CONSENT: ConsentPage,
}


class Screens(QWidget):
    def __init__(self, library_name: str, inputs: Inputs) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._library_name = library_name
        self._inputs = inputs
        self._view = View()
        self._built: _Built | None = None

    @property
    def front(self) -> QWidget:
        """The part that a finger can reach."""
        built = self._built
        return built.warning if built and self._view.seconds_left else self

    def draw(self, view: View) -> None:
        self._view = view
        if self._built:
            self._built.draw(view)

    def preview(self, frame: QImage) -> None:
        for preview in self._built.previews if self._built else ():
            if preview.isVisible():
                preview.show_frame(frame)

    def resizeEvent(self, event: QResizeEvent) -> None:
        theme = Theme.for_size(self.width(), self.height())
        if self._built is None or self._built.theme != theme:
            if self._built:
                self._built.hide()
                self._built.deleteLater()
            self._built = _Built(self, theme, self._library_name, self._inputs)
            self._built.draw(self._view)
        self._built.resize(self.size())
        self._built.show()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._inputs.touch()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(Colour.PAPER))


class _Built(QWidget):
    """The widgets for one theme. They are placed by hand, so no page can outgrow the screen."""

    def __init__(self, parent: QWidget, theme: Theme, library_name: str, inputs: Inputs) -> None:
        super().__init__(parent)
        self.theme = theme
        self._header = Header(theme, library_name)
        self._pages = {screen: page(theme, inputs) for screen, page in _PAGES.items()}
        self.warning = TimeoutWarning(theme, inputs)
        self._header.setParent(self)
        for page in *self._pages.values(), self.warning:
            page.setParent(self)
            page.hide()
        self._shown = self._pages[Screen.WELCOME]
        self.previews = self.findChildren(Preview)

    def draw(self, view: View) -> None:
        page = self._pages[view.screen]
        if page is not self._shown:
            self._shown.hide()
            self._shown.draw(View())
            self._shown = page
        page.draw(view)
        page.show()
        self._header.draw(view)
        self.warning.draw(view)
        # Each round lays out one level of nesting. Left to Qt, a half-arranged frame is painted.
        for _ in range(_DEEPEST_NESTING):
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)

    def resizeEvent(self, event: QResizeEvent) -> None:
        px = self.theme.px
        inside = self.rect().adjusted(px(MARGIN), px(36), -px(MARGIN), -px(56))
        self._header.setGeometry(inside)
        inside.setTop(self._header.geometry().bottom() + px(28))
        for page in self._pages.values():
            page.setFixedSize(inside.size().expandedTo(QSize(1, 1)))
            page.move(inside.topLeft())
        self.warning.setGeometry(self.rect())
