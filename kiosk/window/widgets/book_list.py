"""A list of books that scrolls under a finger. It paints only the lines in view."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, QStringListModel, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import (
    QFrame,
    QListView,
    QScroller,
    QSizePolicy,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from kiosk.window import art
from kiosk.window.messages import Line
from kiosk.window.theme import Colour, Theme, Tone, Type

_LINE_HEIGHT = 116
_LONGEST_TITLE = 200
_MOST_DRAWN = 16
#: The icon's colour, its disc's, and the detail's.
_COLOURS = {
    Tone.GOOD: (Colour.GREEN, Colour.GREEN_WASH, Colour.SOFT_INK),
    Tone.BAD: (Colour.WHITE, Colour.RED, Colour.RED),
    Tone.CALM: (Colour.ACCENT, Colour.ACCENT_WASH, Colour.SOFT_INK),
    Tone.CAREFUL: (Colour.INK, Colour.AMBER, Colour.SOFT_INK),
}


class BookList(QListView):
    def __init__(self, theme: Theme, name: str, on_touch: Callable[[], None]) -> None:
        super().__init__()
        self.lines: Sequence[Line] = ()
        self._words = QStringListModel(self)
        self.setAccessibleName(name)
        self.setModel(self._words)
        self._painter = _LinePainter(theme, self)
        self.setItemDelegate(self._painter)
        self.setUniformItemSizes(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSelectionMode(QListView.SelectionMode.NoSelection)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        palette = self.palette()
        palette.setColor(QPalette.ColorRole.Base, QColor(Colour.WHITE))
        self.setPalette(palette)
        bar = self.verticalScrollBar()
        bar.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        bar.setStyleSheet(scroll_bar_style(theme.px(12)))
        bar.actionTriggered.connect(lambda _: on_touch())
        QScroller.grabGesture(self.viewport(), QScroller.ScrollerGestureType.LeftMouseButtonGesture)
        QScroller.scroller(self.viewport()).stateChanged.connect(lambda _: on_touch())

    def list(self, lines: Sequence[Line]) -> None:
        if lines != self.lines:
            self.lines = lines
            self._painter.forget_all_but(lines)
            self._words.setStringList([f"{line.title}\n{line.detail}" for line in lines])
            self.scrollToTop()


def scroll_bar_style(width: int, ground: Colour = Colour.WHITE) -> str:
    return (
        f"QScrollBar {{ width: {width}px; background: {ground}; }}"
        f"QScrollBar::handle {{ background: {Colour.ACCENT_LIGHT}; min-height: {5 * width}px;"
        f" border-radius: {width // 2}px; }}"
        "QScrollBar::add-line, QScrollBar::sub-line { height: 0; }"
        "QScrollBar::add-page, QScrollBar::sub-page { background: none; }"
    )


class _LinePainter(QStyledItemDelegate):
    def __init__(self, theme: Theme, books: BookList) -> None:
        super().__init__(books)
        self._px = theme.px
        self._books = books
        self._drawn: dict[Line, QPixmap] = {}
        self._fonts = theme.font(Type.STRONG), theme.font(Type.SMALL)

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        return QSize(1, self._px(_LINE_HEIGHT))

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        px, box, line = self._px, option.rect, self._books.lines[index.row()]
        ratio = painter.device().devicePixelRatioF()
        size = box.size() * ratio
        # Each scan moves every line down by one, so all but the newest are drawn already.
        drawn = self._drawn.pop(line, None)
        if drawn is None or drawn.size() != size:
            drawn = QPixmap(size)
            drawn.setDevicePixelRatio(ratio)
            drawn.fill(QColor(Colour.WHITE))
            with QPainter(drawn) as inner:
                self._draw(inner, line, box.width())
        self._drawn[line] = drawn
        if len(self._drawn) > _MOST_DRAWN:
            del self._drawn[next(iter(self._drawn))]
        painter.drawPixmap(box.topLeft(), drawn)
        if index.row():
            painter.fillRect(px(88), box.top(), box.width() - px(104), px(1.5), QColor(Colour.LINE))

    def forget_all_but(self, lines: Sequence[Line]) -> None:
        kept = set(lines)
        self._drawn = {line: drawn for line, drawn in self._drawn.items() if line in kept}

    def _draw(self, painter: QPainter, line: Line, width: int) -> None:
        px = self._px
        ink, disc, detail = _COLOURS[line.tone]
        art.paint_badge(painter, line.icon, ink, disc, QRect(0, px(26), px(64), px(64)))
        texts = (line.title[:_LONGEST_TITLE], Colour.INK, 50), (line.detail, detail, 88)
        for font, (text, colour, baseline) in zip(self._fonts, texts, strict=True):
            painter.setFont(font)
            painter.setPen(QColor(colour))
            room = width - px(104)
            fitted = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, room)
            painter.drawText(px(88), px(baseline), fitted)
