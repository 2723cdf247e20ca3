"""Draws a paged list, and moves through it by keyboard."""

from PySide6.QtCore import QItemSelectionModel, QRect, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QFont, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from kiosk.desk.widgets.controls import ENTER
from kiosk.desk.widgets.glyphs import paint_disc
from kiosk.desk.widgets.look import ROW, Tone, font
from kiosk.desk.widgets.paging import Index, PagedModel, side_of
from kiosk.desk.widgets.text import Chip, paint_chip, paint_text
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour

_NARROWEST = 64


class Grid(QTableView):
    entered = Signal()

    def __init__(self, model: PagedModel, nothing: str, *, many: bool) -> None:
        super().__init__()
        self._model, self.nothing = model, nothing
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(_Cells(self, model))
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        modes = self.SelectionMode
        self.setSelectionMode(modes.ExtendedSelection if many else modes.SingleSelection)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalScrollBar().setSingleStep(ROW // 2)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW)
        heading = self.horizontalHeader()
        heading.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        heading.setSectionsClickable(False)
        heading.setHighlightSections(False)
        self.doubleClicked.connect(self.entered)
        model.settled.connect(self.viewport().update)

    def choose(self, number: int) -> None:
        whole_row = QItemSelectionModel.SelectionFlag.Rows
        flags = QItemSelectionModel.SelectionFlag.ClearAndSelect | whole_row
        self.selectionModel().setCurrentIndex(self._model.index(number, 0), flags)

    def keyboardSearch(self, search: str) -> None:
        """Typing belongs to the search box."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.entered.emit()
        elif event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End) and self._model.rows:
            self.choose(0 if event.key() == Qt.Key.Key_Home else len(self._model.rows) - 1)
        elif event.text().strip() and event.text().isprintable():
            event.ignore()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        by_mouse = event.reason() is Qt.FocusReason.MouseFocusReason
        if self._model.rows and not (by_mouse or self.selectionModel().hasSelection()):
            self.choose(0)
        super().focusInEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        columns, room = self._model.columns, self.viewport().width()
        shares = sum(column.share for column in columns if not column.width)
        spare = room - sum(column.width for column in columns)
        widths = [c.width or max(_NARROWEST, spare * c.share // shares) for c in columns]
        if not shares:
            widths[0] += max(0, spare)
        squeeze = room / sum(widths)
        for number, width in enumerate(widths):
            self.setColumnWidth(number, int(width * min(1, squeeze)))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._model.rows or self._model.loading:
            return
        trouble, box = self._model.trouble, self.viewport().rect()
        tone, glyph = (Tone.CAREFUL, Icon.ALERT) if trouble else (Tone.PLAIN, Icon.BOOK)
        middle = box.center()
        with QPainter(self.viewport()) as painter:
            disc = QRect(middle.x() - 24, middle.y() - 52, 48, 48)
            paint_disc(painter, glyph, tone.ink, tone.wash, disc)
            painter.setFont(font())
            painter.setPen(QColor(Colour.SOFT_INK))
            flags = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
            below = QRect(box.left() + 40, middle.y() + 8, box.width() - 80, 80)
            painter.drawText(below, flags, trouble or self.nothing)


class _Cells(QStyledItemDelegate):
    def __init__(self, grid: Grid, model: PagedModel) -> None:
        super().__init__(grid)
        self._grid, self._model = grid, model
        self._fonts = font(), font(weight=QFont.Weight.DemiBold)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        box, column = option.rect, self._model.columns[index.column()]
        painter.save()
        if chosen := QStyle.StateFlag.State_Selected in option.state:
            painter.fillRect(box, QColor(Colour.ACCENT_WASH))
            if index.column() == 0 and self._grid.hasFocus():
                painter.fillRect(box.left(), box.top(), 3, box.height(), QColor(Colour.ACCENT))
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, QColor(Tone.PLAIN.wash))
        cell, inner = self._model.cell(index), box.adjusted(10, 0, -10, 0)
        if isinstance(cell, Chip):
            paint_chip(painter, cell, inner.adjusted(0, 0, 8, 0), on_wash=chosen)
        else:
            painter.setFont(self._fonts[column.strong])
            colour = Colour.INK if column.strong else Colour.SOFT_INK
            paint_text(
                painter,
                cell,
                colour,
                inner.adjusted(0, 0, 0 if column.figures else 6, 0),
                side_of(column),
            )
        painter.restore()
