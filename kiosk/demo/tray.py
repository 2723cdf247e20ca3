"""Shows what the simulated printers last printed."""

from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QFrame, QLabel, QScrollArea

from devices.printer import Printer
from devices.printer.simulated import Printout, SimulatedPrinter

_WATCH_MS = 150
_EDGE = 10


class ReceiptTray(QScrollArea):
    """Hidden until there is paper in it."""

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
        self._drawing: tuple[Printout, Future[QImage]] | None = None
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
                artist = ThreadPoolExecutor(1, "demo receipt")
                self._drawing = newest, artist.submit(_drawn, newest, self.devicePixelRatio())
                artist.shutdown(wait=False)
        if self._drawing and self._drawing[1].done():
            (printout, picture), self._drawing = self._drawing, None
            self.paper.setPixmap(QPixmap.fromImage(picture.result()))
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
