"""Provides the fields that choose other records, or files."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QLineEdit

from circulation.operations.declaration import Listing
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import ChoiceField, FormField
from kiosk.desk.widgets.controls import DeskButton
from kiosk.desk.widgets.finder import Find, SearchBox, SearchOption
from kiosk.desk.widgets.layout import clear_layout, column, holder, row
from kiosk.desk.widgets.style import set_style_property
from kiosk.desk.widgets.table_view import every_row
from kiosk.desk.widgets.text import LineLabel

NameOf = Callable[[AskLibrary, int], str]


class ListPicker(ChoiceField):
    """Chooses one of a short list of records, such as the departments, or none."""

    def __init__(
        self, name: str, label: str, listing: Listing[Any], when: Callable[[Any], bool] = bool
    ) -> None:
        super().__init__(name, label, [(None, "None")])
        self._listing, self._when = listing, when

    def attach(self, desk: Desk) -> None:
        super().attach(desk)
        desk.calls.read(self, partial(every_row, self._listing), self._came)

    def write(self, value: Any) -> None:
        self.list.choose(value, "…")

    def _came(self, records: Sequence[Any]) -> None:
        chosen = self.read()
        fit = [(each.id, each.name) for each in records if self._when(each) or each.id == chosen]
        self.list.offer([(None, "None"), *fit])
        self.write(chosen)


class SearchPicker(FormField):
    """Chooses one of a long list of records, by typing or scanning."""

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
        self.finder = SearchBox(desk, find, prompt)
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
            self.desk.calls.read(self, lambda ask: name_of(ask, value), named)

    def typed(self) -> object:
        return self._value or self.finder.text()

    def take_scan(self, label: str) -> bool:
        self._scanned = self.finder.hasFocus() or (self._needed and self._value is None)
        if self._scanned:
            self.finder.enter(label)
        return self._scanned

    def _chose(self, option: SearchOption) -> None:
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


class MultiPicker(FormField):
    """Chooses several records, and lists them below the box."""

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
        self.finder = SearchBox(desk, find, prompt)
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
        self.desk.calls.read(self, lambda ask: {key: name_of(ask, key) for key in value}, named)

    def typed(self) -> object:
        return tuple(self._names), self.finder.text()

    def _chose(self, option: SearchOption) -> None:
        self.finder.clear()
        self._list(self._names | {option.value: option.name})
        self.edited.emit()

    def _drop(self, key: int) -> None:
        self.finder.setFocus()
        self._list({each: name for each, name in self._names.items() if each != key})

    def _list(self, names: dict[int, str]) -> None:
        self._names = names
        clear_layout(self._rows)
        for key, name in names.items():
            drop = DeskButton("Take off", partial(self._drop, key), "quiet")
            self._rows.addWidget(holder(row((LineLabel(name), 1), drop)))


class FilePicker(FormField):
    """Takes a path, typed or browsed for.

    `kinds` is a filter such as "Tables (*.csv)". A `new` file is one to be written.
    """

    def __init__(
        self, name: str, label: str, kinds: str, hint: str = "", span: int = 1, *, new: bool = False
    ) -> None:
        self.box = QLineEdit()
        self.box.setAccessibleName(label)
        browse = DeskButton("Browse…", self._browse)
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
        set_style_property(self.box, "wrong", bool(why))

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


class OptionalFilePicker(FilePicker):
    """Takes a path, and reads as None when it is empty."""

    def read(self) -> Any:
        return super().read() if self.box.text().strip() else None
