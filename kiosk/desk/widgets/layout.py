"""Lays widgets out in rows, columns and cards."""

from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from kiosk.desk.widgets.style import GAP

#: None is room that stretches. A pair gives a part its share of the room.
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
_Box = TypeVar("_Box", bound=QBoxLayout)


def row(*parts: Part, gap: int = GAP, margin: int = 0) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, gap, margin)


def column(*parts: Part, gap: int = GAP, margin: int = 0) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, gap, margin)


def card(layout: QLayout) -> QFrame:
    frame = QFrame()
    frame.setObjectName("card")
    frame.setLayout(layout)
    return frame


def holder(layout: QLayout) -> QWidget:
    """Wraps a layout in a plain widget."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolling(layout: QLayout) -> QScrollArea:
    inner = holder(layout)
    inner.setObjectName("scrolled")
    area = QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(inner)
    return area


def clear_layout(layout: QLayout) -> None:
    """Removes and deletes a layout's widgets."""
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def tab_stops(part: QWidget | QLayout | None) -> list[QWidget]:
    """Lists what the Tab key may reach, from left to right and from top to bottom."""
    if isinstance(part, QLayout):
        return [stop for inner in _in_order(part) for stop in tab_stops(inner)]
    if part is None or not (part.isVisible() and part.isEnabled()):
        return []
    if isinstance(part, QScrollArea):
        return tab_stops(part.widget())
    if part.focusPolicy() & Qt.FocusPolicy.TabFocus:
        return [part]
    return tab_stops(part.layout())


def _in_order(layout: QLayout) -> list[QWidget | QLayout]:
    """Lists a layout's parts without `itemAt`, whose result PySide keeps after Qt frees it."""
    owner = layout.parentWidget()
    widgets = [each for each in owner.children() if isinstance(each, QWidget)] if owner else []
    layouts = [each for each in layout.children() if isinstance(each, QLayout)]
    places: dict[int, QWidget | QLayout] = {layout.indexOf(each): each for each in widgets}
    places |= {layout.indexOf(each): each for each in layouts}
    return [places[place] for place in sorted(places) if place >= 0]


def _filled(box: _Box, parts: tuple[Part, ...], gap: int, margin: int) -> _Box:
    box.setSpacing(gap)
    box.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        thing, share = part if isinstance(part, tuple) else (part, 0)
        if thing is None:
            box.addStretch(1)
        elif isinstance(thing, QLayout):
            box.addLayout(thing, share)
        else:
            box.addWidget(thing, share)
    return box
