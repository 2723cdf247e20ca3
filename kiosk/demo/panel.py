"""Stands in for the demo's hardware: cards, books and eyes to click, and the last receipt."""

from collections.abc import Callable
from functools import partial
from itertools import count

from PySide6.QtCore import QObject, QRect, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFontMetrics, QImage, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QAbstractButton, QFrame, QLabel, QScrollArea

from devices.camera import Camera
from devices.camera.simulated import SimulatedCamera
from devices.printer import Printer
from devices.printer.simulated import Printout, SimulatedPrinter
from devices.retina.generated import eye_picture
from kiosk.demo import sample
from kiosk.demo.sample import SampleItem
from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour, Theme, Type
from kiosk.ui.widgets.rows import scroll_bar_style
from kiosk.ui.widgets.surfaces import STRETCH, Surface, column
from kiosk.ui.widgets.text import FittedText
from kiosk.ui.worker import Worker

WIDTH = 360
_THEME = Theme(0.5)
_DESK = SampleItem("", "Open the staff desk", "The librarian’s side of this library")
_RECEIPT = SampleItem("", "The last receipt", "Click to fold or unfold it")

_WATCH_MS = 150
_EDGE = 10


class DemoPanel(Surface):
    """The side panel, on which a click is a scan."""

    def __init__(
        self, scan: Callable[[str], None], look: Callable[[str], None], desk: Callable[[], None]
    ) -> None:
        super().__init__(_THEME, Colour.INK, 0)
        self.tray = ReceiptTray()
        self.tray.verticalScrollBar().setStyleSheet(scroll_bar_style(8, _THEME, Colour.WHITE))
        to_desk = _SampleButton(_DESK, Icon.FOLDER, Colour.WHITE, lambda _: desk())
        receipt = _SampleButton(
            _RECEIPT, Icon.PRINT, Colour.WHITE, lambda _: self.tray.setHidden(self.tray.isVisible())
        )
        foot = Surface(_THEME, Colour.SOFT_INK, 0).fill(
            column(_THEME, to_desk, receipt, gap=8), 36, 16
        )
        receipt.hide()
        self.tray.printed.connect(receipt.show)
        self.fill(column(_THEME, (_sample_list(scan, look), 2), foot, (self.tray, 3)), 0)
        self.setFixedWidth(WIDTH)


def _sample_list(scan: Callable[[str], None], look: Callable[[str], None]) -> QScrollArea:
    theme, light = _THEME, Colour.ACCENT_WASH
    cards = (_SampleButton(each, Icon.PERSON, Colour.GOLD, scan) for each in sample.CARDS)
    books = (_SampleButton(each, Icon.BOOK, Colour.ACCENT_LIGHT, scan) for each in sample.BOOKS)
    contents = column(
        theme,
        FittedText(theme, Type.TITLE, "Click to scan", colour=Colour.WHITE),
        12,
        FittedText(theme, Type.STRONG, "1. A card, then its PIN", colour=light),
        *cards,
        16,
        FittedText(theme, Type.STRONG, "2. Some books", colour=light),
        *books,
        _SampleButton(sample.ISBN, Icon.ALERT, Colour.CORAL, scan),
        16,
        FittedText(theme, Type.STRONG, "Or sign in by eye", colour=light),
        *(_SampleButton(each, Icon.EYE, Colour.MINT, look) for each in sample.EYES),
        STRETCH,
        gap=8,
    )
    area = QScrollArea(widgetResizable=True)
    area.setWidget(Surface(theme, Colour.INK, 0).fill(contents, 36, 24))
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.verticalScrollBar().setStyleSheet(scroll_bar_style(8, theme, Colour.INK))
    return area


class _SampleButton(QAbstractButton):
    """One card, book or eye on the panel."""

    def __init__(
        self, item: SampleItem, icon: Icon, disc: Colour, scan: Callable[[str], None]
    ) -> None:
        super().__init__()
        self.setText(item.name)
        self.setObjectName(item.name)
        self.setAccessibleDescription(item.note)
        self.setFixedHeight(self.sizeHint().height())
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.clicked.connect(lambda: scan(item.barcode))
        self._icon, self._disc = icon, disc

    def sizeHint(self) -> QSize:
        return QSize(200, 44)

    def paintEvent(self, event: QPaintEvent) -> None:
        ground = Colour.ACCENT if self.underMouse() or self.isDown() else Colour.ACCENT_DEEP
        lines = (
            (self.text(), Type.STRONG, Colour.WHITE, 20),
            (self.accessibleDescription(), Type.SMALL, Colour.ACCENT_WASH, 36),
        )
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), ground, 12)
            art.paint_badge(painter, self._icon, Colour.INK, self._disc, QRect(8, 6, 32, 32))
            for text, style, colour, baseline in lines:
                painter.setFont(font := _THEME.font(style))
                painter.setPen(QColor(colour))
                room = self.width() - 56
                fitted = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, room)
                painter.drawText(50, baseline, fitted)


class ReceiptTray(QScrollArea):
    """Shows what the simulated printers last printed. It is hidden until then."""

    printed = Signal()

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.paper = QLabel(alignment=Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        self.paper.setMargin(_EDGE)
        self.paper.setStyleSheet("background: white;")
        self.setWidget(self.paper)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._last: dict[SimulatedPrinter, Printout | None] = {}
        self._worker = Worker("demo receipt")
        self.destroyed.connect(self._worker.stop)
        watching = QTimer(self, interval=_WATCH_MS)
        watching.timeout.connect(self._look)
        watching.start()
        self.hide()

    def watch(self, printer: Printer) -> None:
        assert isinstance(printer, SimulatedPrinter)
        self._last[printer] = None

    def _look(self) -> None:
        for printer, last in self._last.items():
            if (printed := printer.printed) and printed[-1] is not last:
                self._last[printer] = newest = printed[-1]
                draw = partial(_drawn, newest, self.devicePixelRatio())
                self._worker.run(draw, partial(self._show, newest))

    def _show(self, printout: Printout, picture: QImage) -> None:
        self.paper.setPixmap(QPixmap.fromImage(picture))
        self.paper.setAccessibleName(printout.text)
        self.setMaximumHeight(self.paper.sizeHint().height())
        self.verticalScrollBar().setValue(0)
        self.show()
        self.printed.emit()


def _drawn(printout: Printout, ratio: float) -> QImage:
    grey = printout.picture().convert("L")
    dots = grey.tobytes()
    whole = QImage(dots, grey.width, grey.height, grey.width, QImage.Format.Format_Grayscale8)
    image = whole.copy().scaledToWidth(
        round(320 * ratio), Qt.TransformationMode.SmoothTransformation
    )
    image.setDevicePixelRatio(ratio)
    return image


class DemoEye(QObject):
    """Holds a generated eye before a simulated eye scanner briefly, a new capture each time."""

    def __init__(self, camera: Callable[[], Camera | None], parent: QObject) -> None:
        super().__init__(parent)
        self._camera = camera
        self._captures = count(2)
        self._leaving = QTimer(self, singleShot=True, interval=1500)
        self._leaving.timeout.connect(self._leave)

    def look(self, seed: str) -> None:
        if isinstance(camera := self._camera(), SimulatedCamera):
            camera.hold(eye_picture(int(seed), next(self._captures)))
            self._leaving.start()

    def _leave(self) -> None:
        if isinstance(camera := self._camera(), SimulatedCamera):
            camera.take_away()
