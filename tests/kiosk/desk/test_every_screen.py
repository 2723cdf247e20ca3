from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import QAbstractButton, QLabel, QScrollArea, QTabBar

from kiosk.desk.widgets.table import Table
from tests.kiosk.desk.tour import tour


def test_every_page_and_dialog_opens_and_fits(sample, open_desk):
    clerk, seen = open_desk(sample.library), set()
    window = clerk.window
    for name in tour(clerk, sample):
        seen.add(name)
        assert window.size().toTuple() == (1280, 720), name
        for widget in *clerk.shown(QAbstractButton), *clerk.shown(QTabBar):
            place = QRect(widget.mapTo(window, QPoint()), widget.size())
            assert window.rect().contains(place), name
            assert widget.width() >= widget.minimumSizeHint().width(), name
        for area in clerk.shown(QScrollArea) if clerk.dialog else ():
            assert not area.verticalScrollBar().maximum(), f"{name} needs scrolling"
        for table in clerk.shown(Table):
            assert not table.model.trouble, name
        worded = [label for label in clerk.shown(QLabel) if label.text()]
        assert {label.textFormat() for label in worded} == {Qt.TextFormat.PlainText}, name
    assert len(seen) > 100
