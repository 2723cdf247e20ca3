"""Plain text that wraps, and ends in an ellipsis where it has no more lines."""

import re

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QTextLayout, QTextOption
from PySide6.QtWidgets import QLabel, QSizePolicy

from kiosk.window.theme import Colour, Theme, Type

# More than any label can show, and few enough to lay out at once.
_LONGEST = 600


class Text(QLabel):
    """Takes no room while it is empty."""

    def __init__(
        self,
        theme: Theme,
        style: Type,
        text: str = "",
        *,
        colour: str = Colour.INK,
        lines: int = 4,
        centred: bool = False,
    ) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setFont(theme.font(style))
        self.colour = colour
        self._line_height = theme.line_height(style)
        self._most_lines = lines
        self.centred = centred
        self._wrapped: dict[int, list[str]] = {}
        self._metrics = QFontMetricsF(self.font())
        self._words, self._width = "", 0
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.say(text)

    def say(self, text: str, colour: str | None = None, lines: int | None = None) -> None:
        colour, lines = colour or self.colour, lines or self._most_lines
        if (text, colour, lines) != (self.text(), self.colour, self._most_lines):
            self.colour, self._most_lines, self._wrapped = colour, lines, {}
            self._words = re.sub(r"[^\S\xa0]+", " ", text[:_LONGEST]).strip()
            self._width = int(self._metrics.horizontalAdvance(self._words)) + 2
            self.setText(text)
            self.updateGeometry()
            self.update()
        # A widget with no parent yet would open as a window of its own.
        if not text or self.parentWidget():
            self.setVisible(bool(text))

    def lines(self, width: int) -> list[str]:
        if width not in self._wrapped:
            fits = self._width <= width
            self._wrapped[width] = [self._words] if fits else self._without_widow(width)
        return self._wrapped[width]

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, width: int) -> int:
        return self._line_height * len(self.lines(width))

    def sizeHint(self) -> QSize:
        return QSize(self._width, self._line_height)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self._line_height)

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics = self._metrics
        lines = self.lines(self.width())
        spare = self.height() - self._line_height * len(lines)
        baseline = (max(0, spare) + self._line_height + metrics.capHeight() * 0.92) / 2
        with QPainter(self) as painter:
            painter.setPen(QColor(self.colour))
            for line in lines:
                indent = self.centred and (self.width() - metrics.horizontalAdvance(line)) / 2
                painter.drawText(QPointF(indent, round(baseline)), line)
                baseline += self._line_height

    def _without_widow(self, width: int) -> list[str]:
        """Brings a word down, where the last would stand alone on its line."""
        lines = self._wrap(width)
        if len(lines) > 1 and " " not in lines[-1] and " ".join(lines) == self._words:
            rest, _, word = lines[-2].rpartition(" ")
            last = f"{word} {lines[-1]}"
            if " " in rest and self._metrics.horizontalAdvance(last) <= width:
                lines[-2:] = rest, last
        return lines

    def _wrap(self, width: int) -> list[str]:
        layout = QTextLayout(self._words, self.font())
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        starts: list[int] = []
        while len(starts) < self._most_lines and (line := layout.createLine()).isValid():
            line.setLineWidth(width)
            starts.append(2 * line.textStart())
        layout.endLayout()
        # Qt counts in UTF-16 units.
        units = self._words.encode("utf-16-le", "replace")
        *full, last = (
            units[start:end].decode("utf-16-le", "replace").rstrip()
            for start, end in zip(starts or [0], [*starts[1:], None], strict=True)
        )
        return [*full, self._metrics.elidedText(last, Qt.TextElideMode.ElideRight, width + 1)]
