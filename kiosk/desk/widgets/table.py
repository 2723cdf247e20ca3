"""The one table: a paged list, its filters, and what can be done with it and with its rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QMenu, QWidget

from circulation.operations.declaration import Listing
from circulation.operations.fields import LONGEST_LINE
from kiosk.desk import wording
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.boxes import card, column, row
from kiosk.desk.widgets.columns import Column
from kiosk.desk.widgets.controls import Button, DropDown, on_key
from kiosk.desk.widgets.glyphs import Drawn, Glyph
from kiosk.desk.widgets.grid import Grid
from kiosk.desk.widgets.page import Page
from kiosk.desk.widgets.paging import PagedModel, Rows, at_hand
from kiosk.desk.widgets.text import Line, rule, tip

_TYPING_MS = 200


@dataclass(frozen=True)
class Command:
    """Something to do that needs no row."""

    label: str
    run: Callable[[], object]
    role: str = ""
    glyph: Drawn | None = None
    keys: str = ""

    def button(self, page: QWidget) -> Button:
        button = Button(self.label, self.run, self.role, self.glyph)
        if self.keys:
            on_key(page, self.keys, button.click)
            button.setToolTip(tip(self.keys))
        return button


def adding(noun: str, run: Callable[[], object]) -> Command:
    return Command(f"Add {noun}", run, "primary", Glyph.PLUS, "Ctrl+N")


@dataclass(frozen=True)
class Action:
    """Something to do with the chosen row. Enter does a table's first, unless it is a danger."""

    label: str
    run: Callable[[Any], object]
    when: Callable[[Any], object] = lambda row: True
    danger: bool = False
    #: It is given a list of all the chosen rows.
    many: bool = False


class Table(Page):
    def __init__(
        self,
        desk: Desk,
        rows: Listing[Any] | Callable[[], Rows],
        columns: Sequence[Column],
        *,
        nothing: str,
        actions: Sequence[Action] = (),
        commands: Sequence[Command] = (),
        filters: Sequence[QWidget] = (),
        about: str = "",
    ) -> None:
        """`rows` is a listing, or else makes one from the filters. `nothing` is for no rows."""
        super().__init__(desk)
        self._rows, self._actions = rows, actions
        self._kept: list[object] = []
        self._scrolled = 0
        self._fresh = True
        self.model = PagedModel(desk, columns)
        self.grid = Grid(self.model, nothing, many=any(action.many for action in actions))
        self.count = Line(role="note")
        self.filters = filters
        self._buttons = [
            Button(each.label, partial(self._act, each), "danger" if each.danger else "quiet")
            for each in actions
        ]
        lead = [Line(about, "soft")] if about else []
        top = row(*filters, *lead, None, *(each.button(self) for each in commands), gap=8)
        top.setContentsMargins(4 if filters else 10, 0, 4, 4)
        foot = row(*self._buttons, None, self.count, gap=0)
        foot.setContentsMargins(0, 6, 10, 0)
        inside = column(*([top] if top.count() > 1 else []), (self.grid, 1), rule(), foot, gap=0)
        inside.setContentsMargins(12, 12 if top.count() > 1 else 6, 12, 8)
        self.setLayout(column(card(inside)))
        self.setFocusProxy(self.grid)
        self._listen()

    @property
    def chosen(self) -> list[Any]:
        numbers = sorted(index.row() for index in self.grid.selectionModel().selectedRows())
        return [self.model.rows[number] for number in numbers]

    def refresh(self) -> None:
        self.model.load(self._source(), same_list=True)

    def start_again(self) -> None:
        self._fresh = True
        self.grid.clearSelection()
        self.grid.scrollToTop()
        self.model.load(self._source(), same_list=False)

    def _source(self) -> Rows:
        return self._rows if isinstance(self._rows, Listing) else self._rows()

    def _listen(self) -> None:
        self.model.modelAboutToBeReset.connect(self._keep_place)
        self.model.modelReset.connect(self._find_place)
        self.model.settled.connect(self._settled)
        self.grid.selectionModel().selectionChanged.connect(self._enable)
        self.grid.entered.connect(lambda: self._first(danger=False))
        self.grid.customContextMenuRequested.connect(self._menu)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.grid)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(lambda: self._first(danger=True))
        typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        typing.timeout.connect(self.start_again)
        for each in self.filters:
            if isinstance(each, DropDown):
                each.currentIndexChanged.connect(self.start_again)
            elif isinstance(each, QLineEdit):
                each.textEdited.connect(lambda: typing.start())
                each.returnPressed.connect(self.grid.setFocus)
                on_key(self, "Ctrl+F", each.setFocus)
        self._enable()

    def _keep_place(self) -> None:
        self._kept = [_identity(each) for each in self.chosen[:1]]
        self._scrolled = self.grid.verticalScrollBar().value()

    def _find_place(self) -> None:
        """By the row's identity, so that a key never acts on another that has taken its place."""
        known = [_identity(each) for each in self.model.rows] if self._kept else []
        if self._kept and self._kept[0] in known:
            self.grid.choose(known.index(self._kept[0]))
        elif self._fresh and self.model.rows and self.grid.hasFocus():
            self.grid.choose(0)
        self._fresh = self._fresh and not self.model.rows
        self.grid.verticalScrollBar().setValue(self._scrolled)

    def _settled(self) -> None:
        shown = len(self.model.rows)
        more = f"First {shown:,}; scroll for more" if self.model.more else ""
        trouble = self.model.trouble if shown else ""
        self.count.setText(trouble or more or (wording.counted(shown, "row") if shown else ""))
        self._enable()

    def _can(self, action: Action) -> bool:
        chosen = self.chosen
        return bool(chosen) and (action.many or len(chosen) == 1) and all(map(action.when, chosen))

    def _enable(self) -> None:
        for action, button in zip(self._actions, self._buttons, strict=True):
            if button.hasFocus() and not self._can(action):
                self.grid.setFocus(Qt.FocusReason.MouseFocusReason)
            button.setEnabled(self._can(action))

    def _act(self, action: Action) -> None:
        if self._can(action):
            action.run(self.chosen if action.many else self.chosen[0])

    def _first(self, *, danger: bool) -> None:
        for action in [each for each in self._actions if each.danger == danger][:1]:
            self._act(action)

    def _menu(self, at: QPoint) -> None:
        if not (self._actions and self.chosen):
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for action in self._actions:
            menu.addAction(action.label, partial(self._act, action)).setEnabled(self._can(action))
        menu.popup(self.grid.viewport().mapToGlobal(at))


def fixed(rows: Callable[[], Sequence[Any]]) -> Callable[[], Rows]:
    """For a table of rows that its page already holds."""
    return lambda: at_hand(tuple(rows()))


def filter_box(prompt: str) -> QLineEdit:
    box = QLineEdit(placeholderText=prompt, maxLength=LONGEST_LINE)
    box.setAccessibleName(prompt)
    box.setFixedWidth(280)
    return box


def _identity(record: object) -> object:
    for inner in "copy", "subject", "suggestion":  # a row that wraps its record
        record = getattr(record, inner, record)
    names = "id", "barcode", "title_id", "name"
    return next((getattr(record, name) for name in names if hasattr(record, name)), record)
