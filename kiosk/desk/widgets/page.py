"""Defines a page of the desk, and a page of tabs."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedLayout, QTabBar, QWidget

from kiosk.desk.context import Desk
from kiosk.desk.widgets.controls import on_key
from kiosk.desk.widgets.layout import column, row
from kiosk.desk.widgets.text import LineLabel

_TURNS = {"Ctrl+Tab": 1, "Ctrl+Shift+Tab": -1, "Ctrl+PgDown": 1, "Ctrl+PgUp": -1}


class DeskPage(QWidget):
    """Is the base of everything that the shell or a tab shows."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk

    def refresh(self) -> None:
        """Reloads the page, when it comes into view or something has changed."""

    def arrive(self, what: object) -> None:
        """Receives what `Desk.go` was given, when someone goes to the page."""

    def take_scan(self, label: str) -> bool:
        """Handles a scan, or returns False to leave it to the search box."""
        return False


class Tabs(DeskPage):
    """Shows one of several pages, and makes each when it is first shown."""

    def __init__(
        self, desk: Desk, makers: Mapping[str, Callable[[Desk], DeskPage]], heading: str = ""
    ) -> None:
        super().__init__(desk)
        self.names, self._makers = list(makers), makers
        self._made: dict[str, DeskPage] = {}
        self.bar = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.bar.setCursor(Qt.CursorShape.PointingHandCursor)
        for name in makers:
            self.bar.addTab(name)
        if len(makers) == 1:
            self.bar.hide()
        self._stack = QStackedLayout()
        top = row(*([LineLabel(heading, "heading")] if heading else []), self.bar, None, gap=20)
        self.setLayout(column(top, (self._stack, 1), gap=10))
        self.bar.currentChanged.connect(self._turned)
        for keys, step in _TURNS.items():
            on_key(self, keys, partial(self._step, step))

    @property
    def current(self) -> DeskPage:
        name = self.names[self.bar.currentIndex()]
        if name not in self._made:
            self._made[name] = self._makers[name](self.desk)
            self._stack.addWidget(self._made[name])
        self._stack.setCurrentWidget(self._made[name])
        self.setFocusProxy(self._made[name])
        return self._made[name]

    def refresh(self) -> None:
        self.current.refresh()

    def arrive(self, what: object) -> None:
        """Opens a tab. `what` is its name, or its name and something to pass on to it."""
        name, rest = what if isinstance(what, tuple) else (what, None)
        if isinstance(name, str) and name in self.names:
            self.bar.blockSignals(True)
            self.bar.setCurrentIndex(self.names.index(name))
            self.bar.blockSignals(False)
        self.current.arrive(rest)

    def take_scan(self, label: str) -> bool:
        return self.current.take_scan(label)

    def count(self, name: str, number: int) -> None:
        self.bar.setTabText(self.names.index(name), f"{name}  {number:,}" if number else name)

    def _turned(self) -> None:
        on_bar = self.bar.hasFocus()
        self.refresh()
        if not on_bar:
            self.current.setFocus()

    def _step(self, step: int) -> None:
        self.bar.setCurrentIndex((self.bar.currentIndex() + step) % len(self.names))
