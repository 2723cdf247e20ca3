"""A list that scrolls under a finger. It lays out and paints its own lines, only those in view."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QRect, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QPainter,
    QPalette,
    QPixmap,
    QResizeEvent,
    QShowEvent,
    QStandardItem,
    QStandardItemModel,
)
from PySide6.QtWidgets import (
    QFrame,
    QListView,
    QScroller,
    QScrollerProperties,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.inputs import MORE, Inputs
from kiosk.ui.message import ListLine
from kiosk.ui.theme import Colour, Theme, Tone, Type
from kiosk.ui.widgets.buttons import Weight, paint_pill
from kiosk.ui.widgets.text import Lettering, fit, set_in_lines, stacked

#: The icon's colour, its disc's, and the detail's.
COLOURS = {
    Tone.GOOD: (Colour.GREEN, Colour.GREEN_WASH, Colour.SOFT_INK),
    Tone.BAD: (Colour.WHITE, Colour.RED, Colour.RED),
    Tone.CALM: (Colour.ACCENT, Colour.ACCENT_WASH, Colour.SOFT_INK),
    Tone.CAREFUL: (Colour.INK, Colour.AMBER, Colour.SOFT_INK),
}
#: The ground of a line that stands out.
GROUNDS = {Tone.BAD: Colour.RED_WASH, Tone.GOOD: Colour.GREEN_WASH}
_MOST_LINES = 12
_MOST_DRAWN = 24
#: How far a finger may move in a tap.
_TAP_TOLERANCE = 40
_Index = QModelIndex | QPersistentModelIndex


@dataclass(frozen=True)
class LineLayout:
    """A line as it is set at one width. Its boxes are for left to right."""

    line: ListLine
    box: QRect
    words: tuple[tuple[Lettering, QRect], ...]
    #: What a finger must hit.
    target: QRect | None = None
    label: Lettering | None = None


def set_row(theme: Theme, line: ListLine, width: int) -> LineLayout:
    px = theme.px
    left, pad = px(96 if line.icon or not line.title else 12), px(16 if line.icon else 8)
    label, target, right = None, None, width - px(56 if line.action else 12)
    if line.label:
        most, tall = max(px(180), width * 3 // 10), px(theme.slim + 8 * theme.large)
        label = _label(theme, line.label, most - px(36), tall - px(4))
        wide = max(px(170), label.width + px(44))
        target, right = QRect(width - wide - px(12), 0, wide, tall), width - wide - px(28)
    room = max(1, right - left)
    set_lines = (
        set_in_lines(theme.face(Type.STRONG), line.title, room, 2 if line.private else 4),
        set_in_lines(theme.face(Type.SMALL), line.byline, room, 1),
        set_in_lines(theme.face(Type.SMALL), line.detail, room, _MOST_LINES),
    )
    needed = sum(each.height for each in set_lines)
    height = max(needed + 2 * pad, px(104 if line.icon else 0))
    words = tuple(stacked(set_lines, left, room, height))
    box = QRect(0, 0, width, height)
    if target:
        target.moveTop((height - target.height()) // 2)
    return LineLayout(line, box, words, target or (box if line.action else None), label)


@lru_cache(maxsize=16)
def _label(theme: Theme, text: str, width: int, height: int) -> Lettering:
    return fit(theme, Type.SMALL, text, width, 2, height=height)


def on_screen(theme: Theme, row: LineLayout, box: QRect) -> QRect:
    """Mirrors a box within its line, if the language runs from right to left."""
    way = Qt.LayoutDirection.RightToLeft if theme.mirrored else Qt.LayoutDirection.LeftToRight
    return QStyle.visualRect(way, row.box, box)


def paint_row(painter: QPainter, theme: Theme, row: LineLayout) -> None:
    px, colour, line, middle = theme.px, theme.colour, row.line, row.box.height() // 2
    ink, disc, soft = COLOURS[line.tone]
    if line.stands_out:
        ground = GROUNDS.get(line.tone, Colour.AMBER)
        art.paint_card(painter, row.box.adjusted(0, px(4), 0, -px(4)), colour(ground), px(24))
        disc, soft = Colour.RED if line.tone is Tone.BAD else Colour.WHITE, Colour.INK
    if line.icon:
        badge = on_screen(theme, row, QRect(px(12), middle - px(32), px(64), px(64)))
        art.paint_badge(painter, line.icon, colour(ink), colour(disc), badge)
    inks = Colour.INK if line.icon else Colour.ACCENT, Colour.INK, soft
    for (lettering, box), each in zip(row.words, inks, strict=True):
        lettering.paint(painter, on_screen(theme, row, box), colour(each), theme.mirrored)
    if row.label and row.target:
        box = on_screen(theme, row, row.target)
        on_pill = paint_pill(painter, theme, box, box.height() / 2, Weight.OTHER)
        row.label.paint(painter, box, on_pill, 0.5)
    elif row.target:
        arrow = on_screen(
            theme, row, QRect(row.box.width() - px(52), middle - px(22), px(44), px(44))
        )
        art.paint_icon(painter, Icon.NEXT, colour(Colour.ACCENT), arrow, mirrored=theme.mirrored)


class LineList(QListView):
    """A list of lines, which may have buttons. It reports when it is scrolled near to its end."""

    def __init__(self, theme: Theme, name: str, inputs: Inputs) -> None:
        super().__init__()
        self.theme = theme
        self.lines: Sequence[ListLine] = ()
        #: The line that has the focus ring.
        self.current: int | None = None
        self._inputs = inputs
        self._topic: object = None
        self._asked_for_more = False
        self._pressed: tuple[str, QPoint] | None = None
        self._set: list[LineLayout] = []
        self._words = QStandardItemModel(0, 1, self)
        self._painter = _Painter(self)
        self.setAccessibleName(name)
        self.setModel(self._words)
        self.setItemDelegate(self._painter)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSelectionMode(QListView.SelectionMode.NoSelection)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        palette = self.palette()
        palette.setColor(QPalette.ColorRole.Base, QColor(theme.colour(Colour.WHITE)))
        self.setPalette(palette)
        bar = self.verticalScrollBar()
        bar.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        bar.setStyleSheet(scroll_bar_style(theme.px(12), theme))
        bar.actionTriggered.connect(lambda _: inputs.touch())
        bar.valueChanged.connect(self._scrolled)
        scroll_by_finger(self.viewport()).stateChanged.connect(lambda _: inputs.touch())

    def list(self, lines: Sequence[ListLine], topic: object = None) -> None:
        """Shows these lines. It stays scrolled to where it is while the topic is the same."""
        same_topic, self._topic = topic is not None and topic == self._topic, topic
        if lines == self.lines:
            return
        place, self._asked_for_more = self.verticalScrollBar().value() if same_topic else 0, True
        self.lines = lines
        self._set_lines()
        if place:
            self.doItemsLayout()
        else:
            QScroller.scroller(self.viewport()).stop()
        self.verticalScrollBar().setValue(place)
        self._asked_for_more = False
        if self.current is not None:
            self.current = min(self.current if same_topic else 0, len(lines) - 1) if lines else None

    def row(self, place: int) -> LineLayout:
        return self._set[place]

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._set_lines()
        super().resizeEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._set_lines()
        super().showEvent(event)

    def bring_into_view(self, place: int) -> QRect:
        """Scrolls to a line, and gives the box in the viewport that a finger must hit."""
        self.scrollTo(self._words.index(place, 0))
        return self._target_of(place)

    def corner(self, place: int) -> QPoint:
        box, spare = self.visualRect(self._words.index(place, 0)), 0
        if self.theme.mirrored:
            spare = self.viewport().width() - self.row(place).box.width()
        return QPoint(spare, box.top())

    def focus_on(self, place: int | None) -> None:
        self.current = place
        if place is not None:
            self.bring_into_view(place)
        self.viewport().update()

    def click(self) -> None:
        """Presses the line that has the focus ring."""
        if self.current is not None and (action := self.lines[self.current].action):
            self._inputs.tap(action)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self._action_at(event), event.position().toPoint()
        self._inputs.touch()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Dragging scrolls, and selects nothing."""

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Drops the second of two quick taps, which would renew a second time."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        action, where = pressed or ("", QPoint())
        # A line that is dragged stays under the finger.
        moved = (event.position().toPoint() - where).manhattanLength() > self.theme.px(
            _TAP_TOLERANCE
        )
        if action and not moved and action == self._action_at(event):
            self._inputs.tap(action)

    def _set_lines(self) -> None:
        """Lays out only the lines that differ, so that a scan costs the same in a long list."""
        # Room for the scroll bar is always kept, so that its coming moves nothing.
        width, were = self.width() - self.theme.px(12), [row.line for row in self._set]
        lines = self.lines if self.isVisible() else ()  # until then, its width is not known
        if self._set and self._set[0].box.width() != width:
            were = []
        start = _common_start(were, lines)
        kept = _common_start(were[start:][::-1], lines[start:][::-1])
        old = slice(start, len(self._set) - kept)
        known = {row.line: row for row in self._set[old] if row.box.width() == width}
        new = [
            known.get(line) or set_row(self.theme, line, width)
            for line in lines[start : len(lines) - kept]
        ]
        self._painter.forget({row.line for row in self._set[old]} - {row.line for row in new})
        self._words.removeRows(start, old.stop - start)
        self._set[old] = new
        self._words.insertRows(start, len(new))
        for place, row in enumerate(new, start):
            item = QStandardItem(f"{row.line.title}\n{row.line.detail}")
            item.setSizeHint(QSize(1, row.box.height()))
            self._words.setItem(place, item)

    def _action_at(self, event: QMouseEvent) -> str:
        point = event.position().toPoint()
        if not (index := self.indexAt(point)).isValid():
            return ""
        place = index.row()
        return self.row(place).line.action if self._target_of(place).contains(point) else ""

    def _target_of(self, place: int) -> QRect:
        row = self.row(place)
        return on_screen(self.theme, row, row.target or row.box).translated(self.corner(place))

    def _scrolled(self, value: int) -> None:
        near_the_end = self.verticalScrollBar().maximum() - value < 2 * self.height()
        if near_the_end and self._topic is not None and not self._asked_for_more:
            self._asked_for_more = True
            self._inputs.later(MORE)


def scroll_by_finger(viewport: QWidget) -> QScroller:
    QScroller.grabGesture(viewport, QScroller.ScrollerGestureType.LeftMouseButtonGesture)
    scroller = QScroller.scroller(viewport)
    properties = scroller.scrollerProperties()
    # A press that Qt holds back never arrives, so nothing in a long list could be tapped.
    properties.setScrollMetric(QScrollerProperties.ScrollMetric.MousePressEventDelay, 0)
    scroller.setScrollerProperties(properties)
    return scroller


def scroll_bar_style(width: int, theme: Theme, ground: Colour = Colour.WHITE) -> str:
    handle = theme.colour(Colour.ACCENT if theme.high_contrast else Colour.ACCENT_LIGHT)
    return (
        f"QScrollBar {{ width: {width}px; background: {theme.colour(ground)}; }}"
        f"QScrollBar::handle {{ background: {handle}; min-height: {5 * width}px;"
        f" border-radius: {width // 2}px; }}"
        "QScrollBar::add-line, QScrollBar::sub-line { height: 0; }"
        "QScrollBar::add-page, QScrollBar::sub-page { background: none; }"
    )


class _Painter(QStyledItemDelegate):
    """Paints a list's lines, and keeps pictures of the latest ones."""

    def __init__(self, rows: LineList) -> None:
        super().__init__(rows)
        self._rows = rows
        self._drawn: dict[ListLine, QPixmap] = {}

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        rows, place = self._rows, index.row()
        theme, row = rows.theme, rows.row(place)
        box, px = row.box.translated(rows.corner(place)), theme.px
        ratio = painter.device().devicePixelRatioF()
        size = box.size() * ratio
        # A scan or a swipe only moves the lines, so nearly all are drawn already.
        drawn = self._drawn.pop(row.line, None)
        if drawn is None or drawn.size() != size:
            drawn = QPixmap(size)
            drawn.setDevicePixelRatio(ratio)
            drawn.fill(QColor(theme.colour(Colour.WHITE)))
            with QPainter(drawn) as inner:
                paint_row(inner, theme, row)
        self._drawn[row.line] = drawn
        if len(self._drawn) > _MOST_DRAWN:
            del self._drawn[next(iter(self._drawn))]
        painter.drawPixmap(box.topLeft(), drawn)
        pair = rows.lines[place - 1], row.line
        if place and all(line.icon and not line.stands_out for line in pair):
            rule = QRect(box.left() + px(12), box.top(), box.width() - px(24), px(1.5))
            painter.fillRect(rule, QColor(theme.colour(Colour.LINE)))
        if place == rows.current:
            art.paint_ring(painter, box, px(24), theme)

    def forget(self, lines: Container[ListLine]) -> None:
        self._drawn = {line: drawn for line, drawn in self._drawn.items() if line not in lines}


def _common_start(some: Sequence[ListLine], others: Sequence[ListLine]) -> int:
    """Counts the lines that both begin with."""
    pairs = enumerate(zip(some, others, strict=False))
    differing = (place for place, (one, other) in pairs if one is not other and one != other)
    return next(differing, min(len(some), len(others)))
