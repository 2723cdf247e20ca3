"""Plain text set in lines, in either direction, and made smaller where it would not fit."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QTextLayout, QTextOption

from kiosk.ui.theme import Face, Theme, Type

SHRINKS = 1, 0.86, 0.73, 0.61, 0.5, 0.4, 0.3
# More than any label can show, and few enough to lay out at once.
_LONGEST = 600
_SPACES = re.compile(r"[^\S\xa0\u202f]+")


@dataclass(frozen=True)
class Lettering:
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
        """Midway down the box. `across` is 0 at its left, 0.5 in the middle and 1 at its right."""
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
    words = _SPACES.sub(" ", text[:_LONGEST]).strip()
    right_to_left = _is_right_to_left(words)
    if not words or face.metrics.horizontalAdvance(words) < width:
        return Lettering(face, (words,) if words else (), right_to_left)
    *full, rest = _wrap(face, words, width, most_lines)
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
    """In the largest type that shows it whole."""
    for shrink in SHRINKS:
        if shrink <= at_most:
            face = theme.face(style, shrink)
            room = max(1, min(most_lines, height // face.line_height))
            lettering = set_in_lines(face, text, width, room)
            if not (lettering.cut or lettering.broken or lettering.height > height):
                break
    return lettering


def _is_right_to_left(words: str) -> bool:
    """By its first letter, so that a title keeps its own direction on any screen."""
    if words.isascii():
        return False
    kinds = map(unicodedata.bidirectional, words)
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def _wrap(face: Face, words: str, width: int, most_lines: int) -> list[str]:
    """The last line holds all that is left."""
    layout = QTextLayout(words, face.font)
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
