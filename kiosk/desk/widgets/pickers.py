"""Fields that point at other records, or at files."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QLineEdit

from circulation.operations.declaration import Listing
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.boxes import column, empty, holder, row
from kiosk.desk.widgets.controls import Button
from kiosk.desk.widgets.fields import Choice, Field
from kiosk.desk.widgets.finder import Find, Finder, Option
from kiosk.desk.widgets.look import mark
from kiosk.desk.widgets.paging import every_row
from kiosk.desk.widgets.text import Line

NameOf = Callable[[Ask, int], str]


class Listed(Choice):
    """One of a short list of records, such as the departments, or none."""

    def __init__(
        self, name: str, label: str, listing: Listing[Any], when: Callable[[Any], bool] = bool
    ) -> None:
        super().__init__(name, label, [(None, "None")])
        self._listing, self._when = listing, when

    def attach(self, desk: Desk) -> None:
        super().attach(desk)
        desk.calls.read(self, partial(every_row, self._listing), self._came, lambda error: None)

    def write(self, value: Any) -> None:
        self.list.choose(value, "…")

    def _came(self, records: Sequence[Any]) -> None:
        chosen = self.read()
        fit = [(each.id, each.name) for each in records if self._when(each) or each.id == chosen]
        self.list.offer([(None, "None"), *fit])
        self.write(chosen)


class Pick(Field):
    """One of a long list, found by typing or scanning."""

    def __init__(
        self,
        desk: Desk,
        name: str,
        label: str,
        find: Find,
        name_of: NameOf,
        prompt: str,
        span: int = 1,
        *,
        needed: bool = False,
    ) -> None:
        self.finder = Finder(desk, find, prompt)
        super().__init__(name, label, self.finder, span=span)
        self._name_of, self._needed = name_of, needed
        self._value: Any = None
        self._scanned = False
        self.finder.chose.connect(self._chose)
        self.finder.missed.connect(lambda: self.complain("Nothing answers to this."))
        self.finder.textEdited.connect(self._retyped)

    def read(self) -> Any:
        if self._value is None and (self._needed or self.finder.text().strip()):
            raise ValueError("Type a few letters, and choose from the list.")
        return self._value

    def write(self, value: Any) -> None:
        def named(name: str) -> None:
            if self._value == value:
                self._show(name)

        self._value, name_of = value or None, self._name_of
        self._show("…" if value else "")
        if value:
            self.desk.calls.read(self, lambda ask: name_of(ask, value), named, lambda error: None)

    def typed(self) -> object:
        return self._value or self.finder.text()

    def take_scan(self, label: str) -> bool:
        self._scanned = self.finder.hasFocus() or (self._needed and self._value is None)
        if self._scanned:
            self.finder.enter(label)
        return self._scanned

    def _chose(self, option: Option) -> None:
        self._value = option.value
        self._show(option.name)
        self.edited.emit()
        if self._scanned and self.finder.hasFocus():
            self.finder.focusNextChild()  # ready for the next scan
        self._scanned = False

    def _show(self, name: str) -> None:
        self.finder.setText(name)
        self.finder.setCursorPosition(0)

    def _retyped(self) -> None:
        self._value = None
        self.edited.emit()


class PickSeveral(Field):
    def __init__(
        self,
        desk: Desk,
        name: str,
        label: str,
        find: Find,
        name_of: NameOf,
        prompt: str,
        span: int = 1,
    ) -> None:
        self.finder = Finder(desk, find, prompt)
        super().__init__(name, label, self.finder, span=span)
        self._name_of = name_of
        self._names: dict[int, str] = {}
        self._rows = column(gap=0)
        self.parts.insertLayout(2, self._rows)
        self.finder.chose.connect(self._chose)
        self.finder.missed.connect(lambda: self.complain("Nothing answers to this."))
        self.finder.textEdited.connect(self.edited)

    def read(self) -> Any:
        if self.finder.text().strip():
            raise ValueError("Choose from the list, or clear the box.")
        return tuple(self._names)

    def write(self, value: Any) -> None:
        def named(names: dict[int, str]) -> None:
            self._list({key: names.get(key, name) for key, name in self._names.items()})

        name_of = self._name_of
        self._list(dict.fromkeys(value, "…"))
        self.desk.calls.read(
            self, lambda ask: {key: name_of(ask, key) for key in value}, named, lambda error: None
        )

    def typed(self) -> object:
        return tuple(self._names), self.finder.text()

    def _chose(self, option: Option) -> None:
        self.finder.clear()
        self._list(self._names | {option.value: option.name})
        self.edited.emit()

    def _drop(self, key: int) -> None:
        self.finder.setFocus()
        self._list({each: name for each, name in self._names.items() if each != key})

    def _list(self, names: dict[int, str]) -> None:
        self._names = names
        empty(self._rows)
        for key, name in names.items():
            drop = Button("Take off", partial(self._drop, key), "quiet")
            self._rows.addWidget(holder(row((Line(name), 1), drop)))


class File(Field):
    """A path, typed or browsed for."""

    def __init__(
        self, name: str, label: str, kinds: str, hint: str = "", span: int = 1, *, new: bool = False
    ) -> None:
        """`kinds` is a filter such as "Tables (*.csv)". A `new` file is one to be written."""
        self.box = QLineEdit()
        self.box.setAccessibleName(label)
        browse = Button("Browse…", self._browse)
        super().__init__(name, label, holder(row((self.box, 1), browse, gap=8)), hint, span)
        self._kinds, self._new = kinds, new
        self.setFocusProxy(self.box)
        self.box.textEdited.connect(self.edited)

    def read(self) -> Any:
        text = self.box.text().strip()
        if not text or "\0" in text:
            raise ValueError("Choose a file.")
        try:
            return Path(text).expanduser().absolute()
        except RuntimeError:
            raise ValueError("There is no such home folder.") from None

    def write(self, value: Any) -> None:
        self.box.setText(str(value))

    def typed(self) -> object:
        return self.box.text()

    def complain(self, why: str) -> None:
        super().complain(why)
        mark(self.box, "wrong", bool(why))

    def _browse(self) -> None:
        chooser = QFileDialog(self, self.label, self.box.text(), self._kinds)
        chooser.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if self._new:
            chooser.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
            chooser.setOption(QFileDialog.Option.DontConfirmOverwrite)  # the form asks
        else:
            chooser.setFileMode(QFileDialog.FileMode.ExistingFile)
        chooser.fileSelected.connect(self.write)
        chooser.fileSelected.connect(self.edited)
        chooser.open()


class OptionalFile(File):
    def read(self) -> Any:
        return super().read() if self.box.text().strip() else None
