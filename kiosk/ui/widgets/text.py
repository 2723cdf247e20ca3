"""Plain text in either direction, and labels that shrink it to the room that they have."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRect, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
    QTextLayout,
    QTextOption,
)
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from kiosk.ui.theme import Colour, Face, Theme, Type

SHRINKS = 1, 0.86, 0.73, 0.61, 0.5, 0.4, 0.3
# More than any label can show, and few enough to lay out at once.
_LONGEST = 600
_SPACES = re.compile(r"[^\S\xa0\u202f]+")


@dataclass(frozen=True)
class Lettering:
    """Text that has been broken into lines, in one font."""

    face: Face
    lines: tuple[str, ...]
    right_to_left: bool
    #: It ends in an ellipsis.
    cut: bool = False
    #: A word had to be broken.
    broken: bool = False

    @property
    def height(self) -> int:
        return self.face.line_height * len(self.lines)

    @cached_property
    def width(self) -> int:
        return int(max(map(self.face.metrics.horizontalAdvance, self.lines), default=0)) + 2

    def paint(self, painter: QPainter, box: QRect, colour: str, across: float) -> None:
        """Paints it midway down the box. `across` runs from 0 at the left to 1 at the right."""
        font, metrics, line_height, baseline = self.face
        baseline += box.top() + max(0, box.height() - self.height) // 2
        painter.setFont(font)
        painter.setPen(QColor(colour))
        painter.setLayoutDirection(
            Qt.LayoutDirection.RightToLeft if self.right_to_left else Qt.LayoutDirection.LeftToRight
        )
        for line in self.lines:
            indent = across and across * (box.width() - metrics.horizontalAdvance(line))
            painter.drawText(QPointF(box.left() + indent, baseline), line)
            baseline += line_height


def set_in_lines(face: Face, text: str, width: int, most_lines: int) -> Lettering:
    """Breaks text into lines of this width, and ends it with an ellipsis if it needs more."""
    words = _SPACES.sub(" ", text[:_LONGEST]).strip()
    right_to_left = _is_right_to_left(words)
    if not words or face.metrics.horizontalAdvance(words) < width:
        return Lettering(face, (words,) if words else (), right_to_left)
    *full, rest = wrap(face.font, words, width, most_lines)
    last = face.metrics.elidedText(rest.rstrip(), Qt.TextElideMode.ElideRight, width + 1)
    cut = last != rest.rstrip()
    lines = [*map(str.rstrip, full), last]
    if len(lines) > 1 and not cut and " " not in last and full[-1].endswith(" "):
        before, _, word = lines[-2].rpartition(" ")  # so that no word stands alone on the last line
        if " " in before and face.metrics.horizontalAdvance(f"{word} {last}") <= width:
            lines[-2:] = before, f"{word} {last}"
    broken = any(unicodedata.category(line[-1]) in ("Ll", "Lu", "Nd") for line in full)
    broken = broken and not any(unicodedata.east_asian_width(letter) == "W" for letter in words)
    return Lettering(face, tuple(lines), right_to_left, cut, broken)


def fit(
    theme: Theme,
    style: Type,
    text: str,
    width: int,
    most_lines: int,
    *,
    height: int = 2**30,
    at_most: float = 1,
) -> Lettering:
    """Sets text in the largest type that shows it whole."""
    for shrink in SHRINKS:
        if shrink <= at_most:
            face = theme.face(style, shrink)
            room = max(1, min(most_lines, height // face.line_height))
            lettering = set_in_lines(face, text, width, room)
            if not (lettering.cut or lettering.broken or lettering.height > height):
                break
    return lettering


def stacked(
    letterings: Sequence[Lettering], left: int, width: int, height: int
) -> list[tuple[Lettering, QRect]]:
    """Gives each lettering a box, one above the other and midway down this height."""
    top, boxes = (height - sum(each.height for each in letterings)) // 2, []
    for each in letterings:
        boxes.append((each, QRect(left, top, width, each.height)))
        top += each.height
    return boxes


def _is_right_to_left(words: str) -> bool:
    """Judges by the first letter, so that a title keeps its own direction on any screen."""
    if words.isascii():
        return False
    kinds = map(unicodedata.bidirectional, words)
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def wrap(font: QFont, words: str, width: int, most_lines: int) -> list[str]:
    """Breaks the words into lines, of which the last holds all that is left."""
    layout = QTextLayout(words, font)
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    starts: list[int] = []
    while len(starts) < most_lines and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = words.encode("utf-16-le", "replace")  # which is what Qt counts in
    return [
        units[start:end].decode("utf-16-le", "replace")
        for start, end in zip(starts or [0], [*starts[1:], None], strict=True)
    ]


class FittedText(QLabel):
    """A label, which takes no room while it is empty.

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
        #: True to set it against the far edge of its box.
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
            if isinstance(parent, TextBlock):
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


class TextBlock(QWidget):
    """Labels one above another, which shrink together until they fit."""

    def __init__(self, theme: Theme, *texts: FittedText, gap: int = 8, down: float = 0.5) -> None:
        """`down` is 0 to put them at the top, and 1 at the bottom."""
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._texts, self._gap, self._down = texts, theme.px(gap), down
        self._outdated = True
        for text in texts:
            text.setParent(self)
            text.setVisible(bool(text.text()))

    def needs(self, width: int, shrink: float = 1) -> int:
        """Gives the height that the labels need at this width."""
        heights = [text.lettering(width, shrink).height for text in self._texts if text.text()]
        return sum(heights) + round(self._gap * shrink) * max(0, len(heights) - 1)

    def outdated(self) -> None:
        self._outdated = True

    def arrange(self) -> None:
        """Shrinks and places the labels. The window calls it once their words are all set."""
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
