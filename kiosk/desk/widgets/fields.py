"""The kinds of field that forms are made of. Each is named as in the record that it fills."""

import re
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from kiosk.desk import wording
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.boxes import column
from kiosk.desk.widgets.controls import Choices, DropDown, Toggle
from kiosk.desk.widgets.look import mark
from kiosk.desk.widgets.text import Line, Words


class Field(QWidget):
    edited = Signal()
    desk: Desk

    def __init__(
        self, name: str, label: str, editor: QWidget, hint: str = "", span: int = 1
    ) -> None:
        super().__init__()
        self.name, self.label, self.editor, self.span, self._hint = name, label, editor, span, hint
        self.note = Words(hint, "note")
        caption = [Line(label, "caption")] if label else []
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
        """Raises ValueError, with a sentence for whoever typed it."""
        raise NotImplementedError

    def write(self, value: Any) -> None:
        raise NotImplementedError

    def typed(self) -> object:
        """What it holds, right or wrong, to tell whether it has been changed."""
        return self.read()

    def take_scan(self, label: str) -> bool:
        return False

    def theirs(self, value: Any) -> str:
        """Tells of a value that someone else has saved meanwhile."""
        if value in (None, "", ()):
            return "They left this empty."
        spelled = self.spell(value)
        return f"They wrote {wording.quoted(spelled)}." if spelled else "They chose otherwise."

    def spell(self, value: Any) -> str:
        return ""

    def complain(self, why: str) -> None:
        mark(self.editor, "wrong", bool(why))
        mark(self.note, "role", "wrong" if why else "note")
        self.note.setText(why or self._hint)
        self.note.setVisible(bool(why or self._hint))


class Text(Field):
    def __init__(
        self, name: str, label: str, hint: str = "", span: int = 1, *, empty: str = ""
    ) -> None:
        """`empty` says what leaving it empty means."""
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


class Scanned(Text):
    def take_scan(self, label: str) -> bool:
        self.box.setText(label)
        self.edited.emit()
        return True


class Optional(Text):
    """Empty is None."""

    def nothing(self) -> Any:
        return None


class Secret(Optional):
    def __init__(
        self, name: str, label: str, hint: str = "", span: int = 1, *, empty: str = ""
    ) -> None:
        super().__init__(name, label, hint, span, empty=empty)
        self.box.setEchoMode(QLineEdit.EchoMode.Password)

    def read(self) -> Any:
        return self.box.text() or None


class Number(Optional):
    def parse(self, text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,9}", text):
            raise ValueError("Write a whole number, in digits.")
        return int(text)


class Day(Optional):
    def attach(self, desk: Desk) -> None:
        super().attach(desk)
        self.box.setPlaceholderText(self.box.placeholderText() or "YYYY-MM-DD")

    def parse(self, text: str) -> Any:
        return wording.read_day(text, self.desk.today)

    def spell(self, value: Any) -> str:
        return wording.day(value)


class Money(Optional):
    def attach(self, desk: Desk) -> None:
        super().attach(desk)
        self.box.setPlaceholderText(self.box.placeholderText() or desk.policy.currency.code)

    def parse(self, text: str) -> int:
        return wording.read_money(text, self.desk.policy.currency)

    def spell(self, value: Any) -> str:
        return self.desk.policy.currency.decimal(value)


class Paragraph(Field):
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


class Lines(Paragraph):
    """Several values, one to a line."""

    def read(self) -> Any:
        return tuple(filter(None, map(str.strip, self.box.toPlainText().splitlines())))

    def spell(self, value: Any) -> str:
        return "\n".join(value)


class ScannedLines(Lines):
    def take_scan(self, label: str) -> bool:
        self.write(dict.fromkeys((*self.read(), label)))
        return True


class Choice(Field):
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


class Switch(Field):
    def __init__(self, name: str, words: str, label: str = "", span: int = 1) -> None:
        """`label` goes above it, to line it up with the fields beside it."""
        self.toggle = Toggle(words)
        super().__init__(name, label, self.toggle, span=span)
        self.toggle.setAccessibleName(words)
        self.toggle.clicked.connect(self.edited)

    def read(self) -> Any:
        return self.toggle.isChecked()

    def write(self, value: Any) -> None:
        self.toggle.setChecked(bool(value))
