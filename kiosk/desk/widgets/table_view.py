"""Fetches a table's rows a page at a time, and draws them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFocusEvent, QFont, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from circulation.operations.declaration import Listing
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.columns import TableColumn
from kiosk.desk.widgets.controls import ENTER
from kiosk.desk.widgets.style import ROW, Tint, font
from kiosk.desk.widgets.text import Chip, paint_chip, paint_text, tip
from kiosk.ui.art import Icon, paint_badge
from kiosk.ui.theme import Colour

PAGE = 100
LARGEST_PAGE = 1000
Index = QModelIndex | QPersistentModelIndex
#: Fetches the rows from a start up to a limit, on the worker thread.
Pages = Callable[[AskLibrary, int, int], Sequence[Any]]
Rows = Listing[Any] | Pages
_ROOT = QModelIndex()
_NARROWEST = 64


def page_of(rows: Rows, ask: AskLibrary, start: int, limit: int) -> Sequence[Any]:
    if isinstance(rows, Listing):
        return ask(replace(rows, start=start, limit=limit))
    return rows(ask, start, limit)


def every_row(rows: Rows, ask: AskLibrary) -> list[Any]:
    """Fetches a whole list. It is only for short ones, such as the departments."""
    found: list[Any] = []
    while True:
        found += (page := page_of(rows, ask, len(found), LARGEST_PAGE))
        if len(page) < LARGEST_PAGE:
            return found


def at_hand(rows: Sequence[Any]) -> Pages:
    """Serves pages from rows that came inside another answer."""
    return lambda ask, start, limit: rows[start : start + limit]


class PagedModel(QAbstractTableModel):
    """Holds a list of any length, and fetches it a page at a time as it is scrolled."""

    #: A page has come, or has failed to.
    settled = Signal()

    def __init__(self, desk: Desk, columns: Sequence[TableColumn]) -> None:
        super().__init__()
        self._desk, self.columns = desk, columns
        self._source: Rows = at_hand(())
        self.rows: list[Any] = []
        self.more = self.loading = False
        self.trouble = ""
        self._cells: dict[tuple[int, int], str | Chip] = {}

    def load(self, source: Rows, *, same_list: bool) -> None:
        """Fetches new rows, and shows the old until they come. The same list keeps its length."""
        self._source = source
        self._fetch(0, min(max(PAGE, len(self.rows)), LARGEST_PAGE) if same_list else PAGE)

    def cell(self, index: Index) -> str | Chip:
        place = index.row(), index.column()
        if place not in self._cells:
            self._cells[place] = self.columns[place[1]].cell(self._desk, self.rows[place[0]])
        return self._cells[place]

    def text(self, index: Index) -> str:
        cell = self.cell(index)
        return cell.text if isinstance(cell, Chip) else cell

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self.text(index)
        if role == Qt.ItemDataRole.ToolTipRole and len(text := self.text(index)) > 18:
            return tip(text)
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return None
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return side_of(self.columns[section]) | Qt.AlignmentFlag.AlignVCenter
        return self.columns[section].heading if role == Qt.ItemDataRole.DisplayRole else None

    def canFetchMore(self, parent: Index) -> bool:
        return self.more and not (self.loading or self.trouble)

    def fetchMore(self, parent: Index) -> None:
        if self.canFetchMore(parent):
            self._fetch(len(self.rows), PAGE)

    def _fetch(self, start: int, limit: int) -> None:
        source, self.loading = self._source, True
        # One more than is shown tells whether the list goes on.
        asked = min(limit + 1, LARGEST_PAGE)

        def came(page: Sequence[Any]) -> None:
            self.more, self.loading, self.trouble = len(page) == asked, False, ""
            self._take(start, page[:limit])
            self.settled.emit()

        def failed(error: Exception) -> None:
            self.more, self.loading, self.trouble = False, False, explain(error, reading=True)
            self._take(start, ())
            self.settled.emit()

        self._desk.calls.read(self, lambda ask: page_of(source, ask, start, asked), came, failed)

    def _take(self, start: int, page: Sequence[Any]) -> None:
        if start == 0:
            self.beginResetModel()
            self.rows, self._cells = list(page), {}
            self.endResetModel()
        elif page:
            self.beginInsertRows(_ROOT, start, start + len(page) - 1)
            self.rows += page
            self.endInsertRows()


def side_of(column: TableColumn) -> Qt.AlignmentFlag:
    return Qt.AlignmentFlag.AlignRight if column.figures else Qt.AlignmentFlag.AlignLeft


class PagedView(QTableView):
    """Draws a paged list, and moves through it by keyboard."""

    entered = Signal()

    def __init__(self, model: PagedModel, nothing: str, *, many: bool) -> None:
        super().__init__()
        self._model, self.nothing = model, nothing
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(_CellDelegate(self, model))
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
        """Does nothing, because typing belongs to the search box."""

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
        tone, icon = (Tint.CAREFUL, Icon.ALERT) if trouble else (Tint.PLAIN, Icon.BOOK)
        middle = box.center()
        with QPainter(self.viewport()) as painter:
            disc = QRect(middle.x() - 24, middle.y() - 52, 48, 48)
            paint_badge(painter, icon, tone.ink, tone.wash, disc)
            painter.setFont(font())
            painter.setPen(QColor(Colour.SOFT_INK))
            flags = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
            below = QRect(box.left() + 40, middle.y() + 8, box.width() - 80, 80)
            painter.drawText(below, flags, trouble or self.nothing)


class _CellDelegate(QStyledItemDelegate):
    """Paints each cell as text or as a chip."""

    def __init__(self, grid: PagedView, model: PagedModel) -> None:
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
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, QColor(Tint.PLAIN.wash))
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
