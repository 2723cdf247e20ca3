"""Works the real desk window as a librarian does: by what it shows, with keys, clicks and scans."""

import time

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QLineEdit, QMenu, QTabBar

from kiosk.desk.forms.fields import ChoiceField, ParagraphField, SwitchField
from kiosk.desk.widgets.finder import SearchBox
from kiosk.desk.widgets.table import Table
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation

PASSWORD = "correct horse"
_PATIENCE = 60
_KEYS = {"\r": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Enter}


def installation(library, **sections):
    usual = {
        "library": {"name": "Riverside Library", "timezone": library.zone.key},
        "database": {"url": library.url},
        "sound": {"kind": "simulated"},
        "desk": {"timeout_seconds": _PATIENCE},
    }
    return Installation(library.folder, Settings(**usual | sections))


class Clerk:
    def __init__(self, window, size=(1280, 720)):
        self.window = window
        self.window.resize(*size)
        self._ms = 1_000_000
        self.to_front()
        self.settle()

    def to_front(self):
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window)

    def leave(self):
        self.window.shut()
        self.window.calls.wait(_PATIENCE)
        self.window.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def until(self, true):
        deadline = time.monotonic() + _PATIENCE
        while True:
            QApplication.processEvents()
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if true():
                return
            assert time.monotonic() < deadline, self.text
            time.sleep(0.002)

    def settle(self):
        window = self.window
        self.until(
            lambda: not (window.calls.busy or (window.scan_filter and window.scan_filter.holding))
        )
        QApplication.processEvents()

    # What is on screen.

    @property
    def shell(self):
        return self.window.shell

    @property
    def dialog(self):
        return self.shell.dialogs[-1] if self.window.active_shell and self.shell.dialogs else None

    @property
    def front(self):
        return self.dialog or self.window.active_shell or self.window.sign_on_screen

    @property
    def text(self):
        labels = [each.text() for each in self.shown(QLabel, self.window)]
        boxes = [each.displayText() for each in self.shown(QLineEdit, self.window)]
        cells = [cell for table in self.shown(Table, self.window) for cell in _cells(table)]
        return "\n".join([*labels, *boxes, *map(" | ".join, cells)]).replace("\u200b", "")

    @property
    def table(self):
        (table,) = self.shown(Table)
        return table

    @property
    def rows(self):
        return _cells(self.table)

    def column(self, heading):
        place = [each.heading for each in self.table.model.columns].index(heading)
        return [row[place] for row in self.rows]

    @property
    def toast(self):
        return self.shell.toast.words.text() if self.shell.toast.isVisible() else ""

    @property
    def verdict(self):
        said = self.shell.page.verdict
        return " / ".join(
            filter(None, (w.text() for w in (said.heading, said.about, said.next_step)))
        )

    @property
    def marked(self):
        """Each field that is marked as wrong, and why."""
        return {
            each.label or each.name: each.note.text()
            for each in self.front.fields.values()
            if each.wrong
        }

    def shown(self, kind, within=None):
        return [each for each in (within or self.front).findChildren(kind) if each.isVisible()]

    def field(self, label):
        fields = self.front.fields.values()
        (field,) = [each for each in fields if each.editor.accessibleName() == label]
        return field

    # What a librarian does.

    def sign_on(self, login, password=PASSWORD):
        self.fill({"Login": login, "Password": password})
        self.key("Return")

    def go(self, section, tab=None):
        self.press(section, self.shell.sidebar)
        if tab:
            self.tab(tab)

    def tab(self, name):
        (bar,) = self.shown(QTabBar)
        place = [bar.tabText(n).partition("  ")[0] for n in range(bar.count())].index(name)
        QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(place).center())
        self.settle()

    def press(self, label, within=None):
        within = (
            within or self.dialog or (self.shell.page if self.window.active_shell else self.front)
        )
        found = [each for each in self.shown(QAbstractButton, within) if each.text() == label]
        usable = [each for each in found if each.isEnabled()]
        assert usable, f"no button {label!r} in:\n{self.text}"
        QTest.mouseClick(usable[0], Qt.MouseButton.LeftButton)
        self.settle()

    @property
    def menu(self):
        (button,) = [each for each in self.shown(QAbstractButton) if each.text() == "More"]
        return {each.text(): each for each in button.findChild(QMenu).actions() if each.text()}

    def more(self, label):
        self.menu[label].trigger()
        self.settle()

    def choose(self, words, modifier=Qt.KeyboardModifier.NoModifier):
        """Clicks the first row that shows these words."""
        found = [n for n, row in enumerate(self.rows) if any(words in cell for cell in row)]
        assert found, f"no row with {words!r} in {self.rows}"
        grid = self.table.grid
        grid.scrollTo(index := grid.model().index(found[0], 0))
        QTest.mouseClick(
            grid.viewport(), Qt.MouseButton.LeftButton, modifier, grid.visualRect(index).center()
        )

    def act(self, words, label):
        self.choose(words)
        self.press(label, self.table)

    def fill(self, values):
        for label, value in values.items():
            field = self.field(label)
            field.setFocus()
            if isinstance(field, ChoiceField):
                self.pick(field.list, value)
            elif isinstance(field, SwitchField):
                if field.read() != value:
                    self.key("Space")
            elif isinstance(field, ParagraphField):
                field.box.setPlainText(value)
            else:
                self.enter(self.window.focusWidget(), str(value))
                if isinstance(field.editor, SearchBox) and value:
                    self.key("Return")

    def pick(self, drop_down, words):
        place = drop_down.findText(words)
        assert place >= 0, words
        drop_down.setCurrentIndex(place)
        drop_down.activated.emit(place)
        self.settle()

    def enter(self, box, text):
        """As if pasted."""
        box.setFocus()
        box.selectAll()
        box.insert(text)

    def save(self, values=(), verb="Save"):
        self.fill(dict(values))
        self.press(verb)

    def search(self, text):
        self.key("Ctrl+K")
        self.enter(self.shell.search, text)
        self.key("Return")

    def key(self, keys):
        combination = QKeySequence(keys)[0]
        QTest.keyClick(
            self.window.windowHandle(), combination.key(), combination.keyboardModifiers()
        )
        self.settle()

    def type(self, text, every_ms=120, *, wait=True):
        """Through the window, as a keyboard's keys come."""
        self._ms += 1000
        for character in text:
            self._ms += every_ms
            key = _KEYS.get(character, ord(character.upper()))
            for kind in QEvent.Type.KeyPress, QEvent.Type.KeyRelease:
                event = QKeyEvent(kind, key, Qt.KeyboardModifier.NoModifier, character)
                event.setTimestamp(self._ms)
                QCoreApplication.sendEvent(self.window.windowHandle(), event)
        if wait:
            self.settle()

    def scan(self, *labels):
        """With a wedge scanner, one straight after another."""
        for label in labels:
            self.type(f"{label}\r", every_ms=4, wait=False)
        self.settle()


def _cells(table):
    model = table.model
    across = range(model.columnCount())
    return [
        [model.index(row, column).data() for column in across] for row in range(model.rowCount())
    ]
