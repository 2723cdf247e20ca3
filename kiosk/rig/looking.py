"""Reads the screen from its widgets, as a person would see it and not as the visit has it."""

from PySide6.QtWidgets import QAbstractButton, QLabel, QWidget

from kiosk.window.widgets.book_list import BookList


def all_text(widget: QWidget) -> list[str]:
    """Whole, where the screen cuts a title short or a list has to be scrolled."""
    if not widget.isVisible():
        return []
    if isinstance(widget, QLabel | QAbstractButton):
        return [widget.text()]
    if isinstance(widget, BookList):
        return [text for line in widget.lines for text in (line.title, line.detail)]
    children = (child for child in widget.children() if isinstance(child, QWidget))
    return [text for child in children for text in all_text(child)]


def buttons(widget: QWidget) -> dict[str, QAbstractButton]:
    found = widget.findChildren(QAbstractButton)
    return {button.objectName(): button for button in found if button.isVisible()}
