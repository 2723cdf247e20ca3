"""Provides the table: a list fetched a page at a time, with its filters and its buttons."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from operator import attrgetter
from typing import Any

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QMenu, QWidget

from circulation.operations.declaration import Listing
from circulation.operations.fields import LONGEST_LINE
from kiosk.desk import wording
from kiosk.desk.context import Desk, Place
from kiosk.desk.widgets.columns import TableColumn
from kiosk.desk.widgets.controls import DeskButton, DropDown, on_key
from kiosk.desk.widgets.layout import card, column, row
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.table_view import PagedModel, PagedView, Rows, at_hand
from kiosk.desk.widgets.text import LineLabel, rule, tip
from kiosk.ui.art import Icon

_TYPING_MS = 200


@dataclass(frozen=True)
class Command:
    """Describes a button that needs no chosen row."""

    label: str
    run: Callable[[], object]
    role: str = ""
    icon: Icon | None = None
    keys: str = ""

    def button(self) -> DeskButton:
        button = DeskButton(self.label, self.run, self.role, self.icon)
        if self.keys:
            on_key(button, self.keys, button.click)
            button.setToolTip(tip(self.keys))
        return button


def adding(noun: str, run: Callable[[], object]) -> Command:
    return Command(f"Add {noun}", run, "primary", Icon.PLUS, "Ctrl+N")


@dataclass(frozen=True)
class RowAction:
    """Describes a button that acts on the chosen row. Enter runs the first that is no danger."""

    label: str
    run: Callable[[Any], object]
    when: Callable[[Any], object] = lambda row: True
    danger: bool = False
    #: It is given a list of all the chosen rows.
    many: bool = False


def link(desk: Desk, label: str, place: Place, field: str) -> RowAction:
    """Makes an action that opens the record named by a field of the row, if it names one."""
    named = attrgetter(field)
    return RowAction(label, lambda row: desk.go(place, named(row)), named)


class Table(DeskPage):
    """Shows a list with filters and commands above it, and actions on its rows below.

    `rows` is a listing, or makes one from the filters. `nothing` is shown when there are no rows.
    """

    def __init__(
        self,
        desk: Desk,
        rows: Listing[Any] | Callable[[], Rows],
        columns: Sequence[TableColumn],
        *,
        nothing: str,
        actions: Sequence[RowAction] = (),
        commands: Sequence[Command] = (),
        filters: Sequence[QWidget] = (),
        about: str = "",
    ) -> None:
        super().__init__(desk)
        self._rows, self._actions = rows, actions
        self._kept: list[object] = []
        self._scrolled = 0
        self._fresh = True
        self.model = PagedModel(desk, columns)
        self.grid = PagedView(self.model, nothing, many=any(action.many for action in actions))
        self.count = LineLabel(role="note")
        self.filters = filters
        self._buttons = [
            DeskButton(each.label, partial(self._act, each), "danger" if each.danger else "quiet")
            for each in actions
        ]
        lead = [LineLabel(about, "soft")] if about else []
        top = row(*filters, *lead, None, *(each.button() for each in commands), gap=8)
        top.setContentsMargins(4 if filters else 10, 0, 4, 4)
        foot = row(*self._buttons, None, self.count, gap=0)
        foot.setContentsMargins(0, 6, 10, 0)
        inside = column(*([top] if top.count() > 1 else []), (self.grid, 1), rule(), foot, gap=0)
        inside.setContentsMargins(12, 12 if top.count() > 1 else 6, 12, 8)
        self.setLayout(column(card(inside)))
        self.setFocusProxy(self.grid)
        self._connect_signals()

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

    def _connect_signals(self) -> None:
        self.model.modelAboutToBeReset.connect(self._keep_place)
        self.model.modelReset.connect(self._find_place)
        self.model.settled.connect(self._settled)
        self.grid.selectionModel().selectionChanged.connect(self._enable)
        self.grid.entered.connect(lambda: self._run_first_action(danger=False))
        self.grid.customContextMenuRequested.connect(self._menu)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.grid)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(lambda: self._run_first_action(danger=True))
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
        """Chooses the same record again, so a key never acts on one that took its place."""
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

    def _can(self, action: RowAction) -> bool:
        chosen = self.chosen
        return bool(chosen) and (action.many or len(chosen) == 1) and all(map(action.when, chosen))

    def _enable(self) -> None:
        for action, button in zip(self._actions, self._buttons, strict=True):
            if button.hasFocus() and not self._can(action):
                self.grid.setFocus(Qt.FocusReason.MouseFocusReason)
            button.setEnabled(self._can(action))

    def _act(self, action: RowAction) -> None:
        if self._can(action):
            action.run(self.chosen if action.many else self.chosen[0])

    def _run_first_action(self, *, danger: bool) -> None:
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
    """Gives a table the rows that its page already holds."""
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
