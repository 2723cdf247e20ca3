"""Reads the screen from its widgets, as a person would see it and not as the visit has it."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QWidget

from kiosk.ui.focus import Control, controls, shown
from kiosk.ui.widgets.buttons import TouchButton
from kiosk.ui.widgets.rows import LineList
from kiosk.ui.widgets.text import FittedText


def all_text(part: QWidget) -> list[str]:
    """Lists the text on screen, whole even where a title is cut short or a list scrolls."""
    texts: list[str] = []
    for widget in shown(part):
        if isinstance(widget, FittedText):
            texts.append(widget.text())
        elif isinstance(widget, TouchButton):
            texts += widget.accessibleName(), widget.accessibleDescription()
        elif isinstance(widget, LineList):
            texts += (
                text
                for line in widget.lines
                for text in (line.title, line.byline, line.detail, line.label)
            )
    return texts


def buttons(part: QWidget) -> dict[str, Control]:
    """Returns the buttons by name. One that is in a list is given as its list."""
    found: dict[str, Control] = {}
    for control in controls(part):
        if isinstance(control, LineList):
            found |= {line.action: control for line in control.lines if line.action}
        else:
            found[control.objectName()] = control
    return found


def spot(control: Control, name: str, window: QWidget) -> QPoint:
    """Returns the place to touch a button. A list is scrolled to it first."""
    if isinstance(control, TouchButton):
        return control.mapTo(window, control.rect().center())
    place = [line.action for line in control.lines].index(name)
    target = control.bring_into_view(place).intersected(control.viewport().rect())
    return control.viewport().mapTo(window, target.center())


def focused(control: Control | None) -> str | None:
    if isinstance(control, LineList):
        return control.lines[control.current or 0].action or f"line:{(control.current or 0) + 1}"
    return control.objectName() if control else None
