"""A list of any length, fetched a page at a time as it is scrolled."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from circulation.operations.declaration import Listing
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.columns import Column
from kiosk.desk.widgets.text import Chip, tip

PAGE = 100
LARGEST_PAGE = 1000
Index = QModelIndex | QPersistentModelIndex
#: Given a start and a limit, on the worker thread.
Pages = Callable[[Ask, int, int], Sequence[Any]]
Rows = Listing[Any] | Pages
_ROOT = QModelIndex()


def page_of(rows: Rows, ask: Ask, start: int, limit: int) -> Sequence[Any]:
    if isinstance(rows, Listing):
        return ask(replace(rows, start=start, limit=limit))
    return rows(ask, start, limit)


def every_row(rows: Rows, ask: Ask) -> list[Any]:
    """Only for lists that are short by their nature, such as departments."""
    found: list[Any] = []
    while True:
        found += (page := page_of(rows, ask, len(found), LARGEST_PAGE))
        if len(page) < LARGEST_PAGE:
            return found


def at_hand(rows: Sequence[Any]) -> Pages:
    """For rows that came inside another answer."""
    return lambda ask, start, limit: rows[start : start + limit]


class PagedModel(QAbstractTableModel):
    #: A page has come, or has failed to.
    settled = Signal()

    def __init__(self, desk: Desk, columns: Sequence[Column]) -> None:
        super().__init__()
        self._desk, self.columns = desk, columns
        self._source: Rows = at_hand(())
        self.rows: list[Any] = []
        self.more = self.loading = False
        self.trouble = ""
        self._cells: dict[tuple[int, int], str | Chip] = {}

    def load(self, source: Rows, *, same_list: bool) -> None:
        """The rows on screen stay until the new ones come. The same list keeps its length."""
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


def side_of(column: Column) -> Qt.AlignmentFlag:
    return Qt.AlignmentFlag.AlignRight if column.figures else Qt.AlignmentFlag.AlignLeft
