"""Shows an outcome as colour, icon and words together."""

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from kiosk.desk.widgets.layout import column, row
from kiosk.desk.widgets.style import Disc, Tint
from kiosk.desk.widgets.text import LineLabel, WrappedLabel
from kiosk.ui.art import Icon, paint_card
from kiosk.ui.theme import Colour

_ICONS = {Tint.GOOD: Icon.TICK, Tint.BAD: Icon.CROSS, Tint.CAREFUL: Icon.ALERT}
_TOAST_MS = {Tint.GOOD: 5_000, Tint.CALM: 7_000}
_TROUBLE_MS = 15_000


class Banner(QWidget):
    """Shows a message in a strip, and is hidden while it has none."""

    def __init__(self) -> None:
        super().__init__()
        self.tone = Tint.CALM
        self._disc = Disc(Icon.INFO, Colour.WHITE, Colour.ACCENT, 24)
        self.words = WrappedLabel()
        self.line = row(self._disc, (self.words, 1), gap=10)
        self.line.setContentsMargins(12, 8, 12, 8)
        self.setLayout(self.line)
        self.hide()

    def say(self, text: str, tone: Tint = Tint.BAD) -> None:
        self.tone = tone
        self._disc.draw(_ICONS.get(tone, Icon.INFO), Colour.WHITE, tone.ink)
        self.words.setText(text)
        self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_card(painter, self.rect(), self.tone.wash, 12)


class Toast(Banner):
    """Floats a message at the foot of its parent for a while."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__()
        self.setParent(parent)
        self._over = parent
        self.words.setStyleSheet(f"color: {Colour.WHITE}; font-weight: 500;")
        self.line.setContentsMargins(14, 11, 18, 11)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        parent.installEventFilter(self)

    def say(self, text: str, tone: Tint = Tint.BAD) -> None:
        super().say(text, tone)
        self._disc.draw(_ICONS.get(tone, Icon.INFO), tone.ink, tone.wash)
        self._timer.start(_TOAST_MS.get(tone, _TROUBLE_MS))
        self._place()
        self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Resize:
            self._place()
        return False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_card(
                painter, self.rect(), Colour.RED if self.tone is Tint.BAD else Colour.INK, 16
            )

    def _place(self) -> None:
        self.words.ensurePolished()
        width = min(640, self.words.fontMetrics().horizontalAdvance(self.words.text()) + 76)
        height = max(46, self.heightForWidth(width))
        # Clear of the buttons at the foot of a table.
        top = self._over.height() - height - 84
        self.setGeometry((self._over.width() - width) // 2, top, width, height)


class VerdictBanner(QWidget):
    """Shows what came of the last scan, large enough to read at a glance."""

    def __init__(self) -> None:
        super().__init__()
        self.tone = Tint.CALM
        self._disc = Disc(Icon.BARS, Colour.ACCENT, Colour.WHITE, 60)
        self.heading, self.about, self.next_step = (
            LineLabel(role="heading"),
            LineLabel(),
            WrappedLabel(role="strong"),
        )
        words = column(None, self.heading, self.about, self.next_step, None, gap=3)
        layout = row(self._disc, (words, 1), gap=18)
        layout.setContentsMargins(22, 10, 22, 10)
        self.setLayout(layout)
        self.setMinimumHeight(112)

    def say(
        self,
        tone: Tint,
        heading: str,
        about: str = "",
        next_step: str = "",
        icon: Icon | None = None,
    ) -> None:
        self.tone = tone
        self._disc.draw(icon or _ICONS.get(tone, Icon.INFO), tone.ink, Colour.WHITE)
        for label, text in (
            (self.heading, heading),
            (self.about, about),
            (self.next_step, next_step),
        ):
            label.setText(text)
            label.setVisible(bool(text))
        self.setStyleSheet(f"QLabel {{ color: {tone.on_ground}; }}")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_card(painter, self.rect(), self.tone.ground, 16)
