"""Lays out the page of one record: its name and state, its commands, its facts and its lists."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.columns import shown
from kiosk.desk.widgets.controls import DeskButton, on_key
from kiosk.desk.widgets.layout import card, clear_layout, column, row, scrolling
from kiosk.desk.widgets.page import DeskPage, Tabs
from kiosk.desk.widgets.style import Disc, Tint
from kiosk.desk.widgets.table import Command
from kiosk.desk.widgets.text import Chip, ChipLabel, LineLabel, WrappedLabel
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour

Facts = Mapping[str, object]
Loaded = TypeVar("Loaded")
_LONGEST_FACT = 2000


class RecordPage(DeskPage, Generic[Loaded]):
    """Is the base of a record's page. A subclass gives `read`, `draw` and `lists`."""

    loaded: Loaded

    def __init__(self, desk: Desk, icon: Icon) -> None:
        super().__init__(desk)
        self.heading, self.notice = LineLabel(role="heading"), Banner()
        self._chips, self._buttons = row(gap=6), row(gap=8)
        self._facts = column(gap=2, margin=16)
        self.commands: dict[str, Command] = {}
        self._offered: list[str] = []
        self._facts_shown: Facts = {}
        self.tabs: Tabs | None = None
        self._side = card(column(scrolling(self._facts)))
        self._side.setFixedWidth(250)
        self._side.hide()
        self._lower = row(self._side)
        disc = Disc(icon, Colour.ACCENT, Colour.ACCENT_WASH, 56)
        top = row(disc, (column(self.heading, self._chips, gap=3), 1), self._buttons, gap=14)
        self.setLayout(column(top, self.notice, (self._lower, 1), gap=14))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def read(self, ask: AskLibrary) -> Loaded:
        """Fetches all that the page shows, on the worker thread."""
        raise NotImplementedError

    def draw(self) -> None:
        raise NotImplementedError

    def lists(self) -> Mapping[str, Callable[[Desk], DeskPage]]:
        raise NotImplementedError

    def refresh(self) -> None:
        self.desk.calls.read(self, self.read, self._came, self._failed)

    def describe(self, name: str, chips: Sequence[Chip], about: str, facts: Facts) -> None:
        """Shows the record's name, state and facts. Empty facts are left out."""
        self.heading.setText(name)
        clear_layout(self._chips)
        for chip in chips:
            self._chips.addWidget(ChipLabel(chip))
        self._chips.addWidget(LineLabel(about, "soft"), 1)
        if facts == self._facts_shown:
            return
        self._facts_shown = facts
        clear_layout(self._facts)
        for label, value in facts.items():
            if text := shown(self.desk, value)[:_LONGEST_FACT]:
                self._facts.addWidget(LineLabel(label, "caption"))
                self._facts.addWidget(WrappedLabel(text))
                self._facts.addSpacing(8)
        self._facts.addStretch(1)

    def offer(self, main: Sequence[Command], *more: Sequence[Command]) -> None:
        """Shows `main` as buttons, and each of `more` as a group in the menu."""
        self.commands = {each.label: each for each in chain(main, *more)}
        if list(self.commands) == self._offered:
            return  # and so the focus stays where it is
        self._offered = list(self.commands)
        focused = self.focusWidget()
        if self.tabs and focused and not self.tabs.isAncestorOf(focused) and focused.hasFocus():
            self.tabs.setFocus()
        clear_layout(self._buttons)
        for each in main:
            self._buttons.addWidget(replace(each, run=partial(self._run, each.label)).button())
        self._buttons.addWidget(self._menu_of(more))

    def _menu_of(self, groups: Sequence[Sequence[Command]]) -> QWidget:
        button = DeskButton("More", lambda: None, icon=Icon.MORE)
        menu = QMenu(button)
        for group in groups:
            menu.addSeparator()  # Qt shows none at the top, and never two together
            for each in group:
                menu.addAction(each.label, partial(self._run, each.label))
        button.setMenu(menu)
        button.setToolTip("Ctrl+M")
        on_key(button, "Ctrl+M", button.showMenu)
        return button

    def _run(self, label: str) -> None:
        self.commands[label].run()

    def _came(self, loaded: Loaded) -> None:
        self.loaded = loaded
        self.notice.say("")
        if self.tabs is None:
            self.tabs = Tabs(self.desk, self.lists())
            self._lower.addWidget(self.tabs, 1)
            self._side.show()
        self.draw()
        self.tabs.refresh()
        if self.hasFocus():
            self.tabs.setFocus()

    def _failed(self, error: Exception) -> None:
        self.notice.say(explain(error, reading=True), Tint.CAREFUL)
