"""Provides a box that looks things up as they are typed, and offers what it finds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QPoint, QRect, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QFont, QHideEvent, QKeyEvent, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from circulation.notices.letters import one_line
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.widgets.controls import ENTER, IconBox
from kiosk.desk.widgets.style import Tint, font
from kiosk.desk.widgets.table_view import Index
from kiosk.desk.widgets.text import paint_text
from kiosk.ui.art import Icon, paint_badge, paint_card
from kiosk.ui.theme import Colour

_TYPING_MS = 220
_OPTION_HEIGHT = 46


@dataclass(frozen=True)
class SearchOption:
    """Describes one thing that a search found."""

    value: Any
    name: str
    detail: str = ""
    icon: Icon = Icon.SEARCH
    #: The text was this one's own number.
    exact: bool = False
    #: It leads to more, and is not itself something found.
    further: bool = False


Find = Callable[[AskLibrary, str], Sequence[SearchOption]]


class SearchBox(IconBox):
    """Searches as the user types, and emits `chose` with the option that they pick."""

    chose = Signal(SearchOption)
    #: Enter was pressed, or a label scanned, and nothing answers to it.
    missed = Signal(str)

    def __init__(
        self, desk: Desk, find: Find, prompt: str, icon: Icon = Icon.SEARCH, *, large: bool = False
    ) -> None:
        super().__init__(prompt, icon, large=large)
        self._desk, self._find = desk, find
        self.options: Sequence[SearchOption] = ()
        self._found_for = ""
        self._list = QListWidget(self)
        self._list.hide()
        self._list.setObjectName("options")
        self._list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._list.setItemDelegate(_OptionDelegate(self))
        self._list.pressed.connect(lambda index: self._choose(self.options[index.row()]))
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._typing.timeout.connect(lambda: self._search(self.text(), entered=False))
        self.textEdited.connect(lambda: self._typing.start())

    @property
    def offering(self) -> bool:
        return self._list.isVisible()

    def enter(self, text: str) -> None:
        """Chooses the one thing that matches this text, or else offers all that do."""
        self._typing.stop()
        self._search(text, entered=True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, current = event.key(), self.offering and self._found_for == self.text()
        if key in ENTER and current:
            self._choose(self.options[self._list.currentRow()])
        elif key in ENTER and self.isModified() and self.text().strip():
            self.enter(self.text())
        elif key in (Qt.Key.Key_Down, Qt.Key.Key_Up) and self.offering:
            step = 1 if key == Qt.Key.Key_Down else -1
            self._list.setCurrentRow((self._list.currentRow() + step) % len(self.options))
        elif key == Qt.Key.Key_Escape and self.offering:
            self._close_list()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._close_list()
        super().focusOutEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._close_list()

    def _search(self, text: str, *, entered: bool) -> None:
        find, typed = self._find, self.text()

        def came(options: Sequence[SearchOption]) -> None:
            real = [each for each in options if not each.further]
            exact = [each for each in real if each.exact]
            if entered and len(exact or real) == 1:
                self._choose((exact or real)[0])
            elif entered and not real:
                self._close_list()
                self.missed.emit(text)
            elif entered or (self.hasFocus() and self.text() == typed):
                if entered and self.text() != text:
                    self.setText(text)
                self.setFocus()
                self._offer(options)

        def failed(error: Exception) -> None:
            self._close_list()
            if entered:
                self._desk.complain(error)

        if text.strip():
            # What was entered is never dropped for what is typed next.
            send = self._desk.calls.run if entered else self._desk.calls.read
            send(self, lambda ask: find(ask, text), came, failed)
        else:
            self._close_list()

    def _offer(self, options: Sequence[SearchOption]) -> None:
        self.options, self._found_for = options, self.text()
        self._list.clear()
        self._list.addItems([one_line(option.name) for option in options])
        self._list.setCurrentRow(0)
        window = self.window()
        self._list.setParent(window)  # over everything, and clipped by no dialog
        top = self.mapTo(window, QPoint(0, self.height() + 4))
        height = len(options) * _OPTION_HEIGHT + 10
        below, above = window.height() - top.y() - 8, top.y() - self.height() - 16
        if below < min(height, 3 * _OPTION_HEIGHT):
            top.setY(top.y() - self.height() - 8 - min(height, above))
        size = QSize(
            max(self.width(), 320), min(height, below if below >= 3 * _OPTION_HEIGHT else above)
        )
        self._list.setGeometry(QRect(top, size))
        self._list.setVisible(bool(options))
        self._list.raise_()

    def _close_list(self) -> None:
        self._typing.stop()
        self._list.hide()
        self._list.setParent(self)

    def _choose(self, option: SearchOption) -> None:
        self._close_list()
        self.chose.emit(option)


class _OptionDelegate(QStyledItemDelegate):
    """Paints each option in the list."""

    def __init__(self, finder: SearchBox) -> None:
        super().__init__(finder)
        self._finder = finder

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, _OPTION_HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        offered, box = self._finder.options[index.row()], option.rect
        chosen = QStyle.StateFlag.State_Selected in option.state
        painter.save()
        if chosen:
            paint_card(painter, box, Colour.ACCENT_WASH, 8)
        disc = QRect(box.left() + 8, box.top() + 8, 30, 30)
        ground = Colour.WHITE if chosen else Tint.PLAIN.wash
        paint_badge(painter, offered.icon, Colour.ACCENT, ground, disc)
        words = box.adjusted(48, 0, -10, 0)
        painter.setFont(font(weight=QFont.Weight.DemiBold))
        upper = words.adjusted(0, 4, 0, -21) if offered.detail else words
        colour = Colour.ACCENT if offered.further else Colour.INK
        paint_text(painter, one_line(offered.name), colour, upper)
        painter.setFont(font(12))
        paint_text(painter, one_line(offered.detail), Colour.SOFT_INK, words.adjusted(0, 23, 0, -5))
        painter.restore()
