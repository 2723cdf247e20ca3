"""Plain text in a box, in any script and either direction."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QTextLayout, QTextOption

from kiosk.ui.theme import keep_characters_as_typed

_FAMILIES = ["Inter", "Noto Sans", "DejaVu Sans"]
# More than any label has room for, so that a very long title costs no time.
_MOST_CHARACTERS = 400


def lettering(size: int, *, bold: bool = False) -> QFont:
    font = QFont(_FAMILIES)
    font.setPixelSize(size)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    keep_characters_as_typed(font)
    return font


def fitted(text: str, font: QFont, width: int, smallest: int) -> QFont:
    """The font, made smaller if one line of the text needs that."""
    needed = QFontMetrics(font).horizontalAdvance(_one_line(text)) + font.pixelSize() // 4
    smaller = QFont(font)
    smaller.setPixelSize(max(smallest, font.pixelSize() * width // max(width, needed)))
    return smaller


def draw_text(
    painter: QPainter,
    room: QRect,
    text: str,
    font: QFont,
    *,
    lines: int = 1,
    colour: QColor | Qt.GlobalColor = Qt.GlobalColor.black,
    as_number: bool = False,
) -> None:
    """Centred, and cut short with an ellipsis. `as_number` keeps it left to right."""
    broken = _broken(_one_line(text), font, room.width(), lines)
    size = font.pixelSize()
    pitch = min(room.height() // lines, size * 4 // 3)
    top = room.top() + (room.height() - len(broken) * pitch) // 2
    painter.setFont(font)
    painter.setPen(colour)
    ways = Qt.LayoutDirection
    painter.setLayoutDirection(ways.LeftToRight if as_number else ways.LayoutDirectionAuto)
    metrics = QFontMetrics(font)
    for number, line in enumerate(broken):
        # By the baseline, since another script's font has another height.
        left = room.left() + (room.width() - metrics.horizontalAdvance(line)) // 2
        painter.drawText(left, top + number * pitch + (pitch + size * 7 // 10) // 2, line)


def _one_line(text: str) -> str:
    return " ".join(text[:_MOST_CHARACTERS].split())


def _broken(text: str, font: QFont, width: int, most: int) -> list[str]:
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout = QTextLayout(text, font)
    layout.setTextOption(option)
    layout.beginLayout()
    starts: list[int] = []  # Qt counts in UTF-16
    while len(starts) < most and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = text.encode("utf-16-le", errors="replace")
    ends = [*starts[1:], len(units)]
    parts = (units[a:b].decode("utf-16-le").strip() for a, b in zip(starts, ends, strict=False))
    metrics = QFontMetrics(font)
    return [metrics.elidedText(part, Qt.TextElideMode.ElideRight, width) for part in parts]
