"""Provides the fields that forms are made of. Each is named as in the record that it fills."""

import re
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from kiosk.desk import wording
from kiosk.desk.context import Desk
from kiosk.desk.widgets.controls import Choices, DropDown, Toggle
from kiosk.desk.widgets.layout import column
from kiosk.desk.widgets.style import set_style_property
from kiosk.desk.widgets.text import LineLabel, WrappedLabel


class FormField(QWidget):
    """Shows a label, an editor and a note, and reads and writes one value."""

    edited = Signal()
    desk: Desk

    def __init__(
        self, name: str, label: str, editor: QWidget, hint: str = "", span: int = 1
    ) -> None:
        super().__init__()
        self.name, self.label, self.editor, self.span, self._hint = name, label, editor, span, hint
        self.note = WrappedLabel(hint, "note")
        caption = [LineLabel(label, "caption")] if label else []
        self.parts = column(*caption, editor, self.note, None, gap=3)
        self.setLayout(self.parts)
        self.setFocusProxy(editor)
        editor.setAccessibleName(label)
        self.complain("")
        self.edited.connect(lambda: self.complain(""))

    @property
    def wrong(self) -> bool:
        return bool(self.editor.property("wrong"))

    def attach(self, desk: Desk) -> None:
        self.desk = desk

    def read(self) -> Any:
        """Returns the value, or raises ValueError with a sentence for whoever typed it."""
        raise NotImplementedError

    def write(self, value: Any) -> None:
        raise NotImplementedError

    def typed(self) -> object:
        """Returns what the field holds, right or wrong, to tell whether it has been changed."""
        return self.read()

    def take_scan(self, label: str) -> bool:
        return False

    def theirs(self, value: Any) -> str:
        """Describes a value that someone else has saved meanwhile."""
        if value in (None, "", ()):
            return "They left this empty."
        spelled = self.spell(value)
        return f"They wrote {wording.quoted(spelled)}." if spelled else "They chose otherwise."

    def spell(self, value: Any) -> str:
        return ""

    def complain(self, why: str) -> None:
        """Marks the field as wrong and says why. An empty reason clears the mark."""
        set_style_property(self.editor, "wrong", bool(why))
        set_style_property(self.note, "role", "wrong" if why else "note")
        self.note.setText(why or self._hint)
        self.note.setVisible(bool(why or self._hint))


class TextField(FormField):
    """Takes one line of text. `empty` says what leaving it empty means."""

    def __init__(
        self, name: str, label: str, hint: str = "", span: int = 1, *, empty: str = ""
    ) -> None:
        self.box = QLineEdit(placeholderText=empty)
        super().__init__(name, label, self.box, hint, span)
        self.box.textEdited.connect(self.edited)

    def read(self) -> Any:
        text = self.box.text().strip()
        return self.parse(text) if text else self.nothing()

    def write(self, value: Any) -> None:
        self.box.setText("" if value is None else self.spell(value))
        self.box.setCursorPosition(0)

    def typed(self) -> object:
        return self.box.text()

    def parse(self, text: str) -> Any:
        return text

    def spell(self, value: Any) -> str:
        return str(value)

    def nothing(self) -> Any:
        return ""


class ScanField(TextField):
    """Takes a line that is typed or scanned."""

    def take_scan(self, label: str) -> bool:
        self.box.setText(label)
        self.edited.emit()
        return True


class OptionalField(TextField):
    """Takes a line, and reads as None when it is empty."""

    def nothing(self) -> Any:
        return None


class SecretField(OptionalField):
    """Takes a password or a PIN without showing it."""

    def __init__(
        self, name: str, label: str, hint: str = "", span: int = 1, *, empty: str = ""
    ) -> None:
        super().__init__(name, label, hint, span, empty=empty)
        self.box.setEchoMode(QLineEdit.EchoMode.Password)

    def read(self) -> Any:
        return self.box.text() or None


class NumberField(OptionalField):
    """Takes a whole number."""

    def parse(self, text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,9}", text):
            raise ValueError("Write a whole number, in digits.")
        return int(text)


class DateField(OptionalField):
    """Takes a date."""

    def attach(self, desk: Desk) -> None:
        super().attach(desk)
        self.box.setPlaceholderText(self.box.placeholderText() or "YYYY-MM-DD")

    def parse(self, text: str) -> Any:
        return wording.read_day(text, self.desk.today)

    def spell(self, value: Any) -> str:
        return wording.day(value)


class MoneyField(OptionalField):
    """Takes an amount, and reads it in minor units."""

    def attach(self, desk: Desk) -> None:
        super().attach(desk)
        self.box.setPlaceholderText(self.box.placeholderText() or desk.policy.currency.code)

    def parse(self, text: str) -> int:
        return wording.read_money(text, self.desk.policy.currency)

    def spell(self, value: Any) -> str:
        return self.desk.policy.currency.decimal(value)


class ParagraphField(FormField):
    """Takes several lines of text."""

    def __init__(
        self,
        name: str,
        label: str,
        hint: str = "",
        span: int = 1,
        *,
        lines: int = 2,
        empty: str = "",
    ) -> None:
        self.box = QPlainTextEdit(tabChangesFocus=True, placeholderText=empty)
        self.box.setFixedHeight(18 * lines + 18)
        super().__init__(name, label, self.box, hint, span)
        self.box.textChanged.connect(self.edited)

    def read(self) -> Any:
        return self.box.toPlainText().strip()

    def write(self, value: Any) -> None:
        self.box.setPlainText(self.spell(value))

    def spell(self, value: Any) -> str:
        return str(value)


class LinesField(ParagraphField):
    """Takes several values, one to a line."""

    def read(self) -> Any:
        return tuple(filter(None, map(str.strip, self.box.toPlainText().splitlines())))

    def spell(self, value: Any) -> str:
        return "\n".join(value)


class ScanLinesField(LinesField):
    """Takes several values, and adds a line for each scan."""

    def take_scan(self, label: str) -> bool:
        self.write(dict.fromkeys((*self.read(), label)))
        return True


class ChoiceField(FormField):
    """Takes one of a few choices."""

    def __init__(
        self, name: str, label: str, choices: Choices, hint: str = "", span: int = 1
    ) -> None:
        self.list = DropDown(choices)
        self.list.setMinimumWidth(1)
        super().__init__(name, label, self.list, hint, span)
        self.list.activated.connect(self.edited)

    def read(self) -> Any:
        return self.list.value

    def write(self, value: Any) -> None:
        self.list.choose(value)


class SwitchField(FormField):
    """Takes a yes or a no. `label` goes above it, to line it up with the fields beside it."""

    def __init__(self, name: str, words: str, label: str = "", span: int = 1) -> None:
        self.toggle = Toggle(words)
        super().__init__(name, label, self.toggle, span=span)
        self.toggle.setAccessibleName(words)
        self.toggle.clicked.connect(self.edited)

    def read(self) -> Any:
        return self.toggle.isChecked()

    def write(self, value: Any) -> None:
        self.toggle.setChecked(bool(value))
