"""Labels that fit themselves to the room that they are given."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from kiosk.ui.theme import Colour, Theme, Type
from kiosk.ui.widgets.lettering import SHRINKS, Lettering, fit, set_in_lines


class Text(QLabel):
    """Takes no room while it is empty.

    The kiosk's own words shrink until they show whole. `outside` text, such as a title, ends in
    an ellipsis instead. `private` text is spoken only where the borrower has chosen that.
    """

    def __init__(
        self,
        theme: Theme,
        style: Type,
        text: str = "",
        *,
        colour: Colour = Colour.INK,
        lines: int = 4,
        centred: bool = False,
        outside: bool = False,
        private: bool = False,
    ) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.colour, self.centred, self.private = colour, centred, private
        self.outside = outside or private
        self.shrink: float = 1
        #: Against the far edge of its box.
        self.at_end = False
        self._theme, self._style, self._most_lines = theme, style, lines
        self._set: dict[tuple[int, float], Lettering] = {}
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(lines > 1)
        self.setSizePolicy(policy)
        self.say(text)

    def say(self, text: str, colour: Colour | None = None) -> None:
        parent = self.parentWidget()
        if colour and colour is not self.colour:
            self.colour = colour
            self.update()
        if text != self.text():
            self._set = {}
            self.setText(text)
            if isinstance(parent, Block):
                parent.outdated()
        # A widget with no parent yet would open as a window of its own.
        if not text or parent:
            self.setVisible(bool(text))

    def lettering(self, width: int | None = None, shrink: float | None = None) -> Lettering:
        key = width, shrink = width or self.width(), shrink or self.shrink
        if key not in self._set:
            theme, style, lines = self._theme, self._style, self._most_lines
            if self.outside:  # it gives up lines as its neighbours give up size
                lines = max(1, round(lines * shrink**1.5))
                self._set[key] = set_in_lines(theme.face(style, shrink), self.text(), width, lines)
            else:
                self._set[key] = fit(theme, style, self.text(), width, lines, at_most=shrink)
        return self._set[key]

    def hasHeightForWidth(self) -> bool:
        return self._most_lines > 1

    def heightForWidth(self, width: int) -> int:
        return self.lettering(width).height

    def sizeHint(self) -> QSize:
        whole = self.lettering(2**20)
        return QSize(whole.width, whole.height)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self._theme.face(self._style).line_height)

    def paintEvent(self, event: QPaintEvent) -> None:
        across = 0.5 if self.centred else float(self.isRightToLeft() != self.at_end)
        with QPainter(self) as painter:
            self.lettering().paint(painter, self.rect(), self._theme.colour(self.colour), across)


class Block(QWidget):
    """Labels one above another, which shrink together until they fit."""

    def __init__(self, theme: Theme, *texts: Text, gap: int = 8, down: float = 0.5) -> None:
        """`down` is 0 to put them at the top, and 1 at the bottom."""
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._texts, self._gap, self._down = texts, theme.px(gap), down
        self._outdated = True
        for text in texts:
            text.setParent(self)
            text.setVisible(bool(text.text()))

    def needs(self, width: int, shrink: float = 1) -> int:
        heights = [text.lettering(width, shrink).height for text in self._texts if text.text()]
        return sum(heights) + round(self._gap * shrink) * max(0, len(heights) - 1)

    def outdated(self) -> None:
        self._outdated = True

    def arrange(self) -> None:
        """The window calls it once its words have all been set."""
        if not (self._outdated and self.isVisible()):
            return
        self._outdated, width = False, max(1, self.width())
        fitting = (shrink for shrink in SHRINKS if self.needs(width, shrink) <= self.height())
        shrink = next(fitting, SHRINKS[-1])
        top = round((self.height() - self.needs(width, shrink)) * self._down)
        for text in self._texts:
            if text.text():
                text.shrink, height = shrink, text.lettering(width, shrink).height
                text.setGeometry(0, top, width, height)
                text.update()
                top += height + round(self._gap * shrink)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._outdated = True
        self.arrange()

    def showEvent(self, event: QShowEvent) -> None:
        self.arrange()
