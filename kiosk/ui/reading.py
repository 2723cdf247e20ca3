"""Reads a screen from its widgets, in order: its words, and its controls."""

from collections.abc import Iterator

from PySide6.QtWidgets import QWidget

from kiosk.ui.widgets.buttons import Button
from kiosk.ui.widgets.rows import Rows
from kiosk.ui.widgets.text import Text

Control = Button | Rows


def shown(widget: QWidget) -> Iterator[QWidget]:
    if widget.isVisible():
        yield widget
        if not isinstance(widget, Text | Button | Rows):
            for child in widget.children():
                if isinstance(child, QWidget):
                    yield from shown(child)


def controls(*parts: QWidget) -> list[Control]:
    return [
        widget
        for part in parts
        for widget in shown(part)
        if isinstance(widget, Button | Rows) and widget.isEnabled()
    ]
