"""The desk while someone is signed on: the sidebar, the search box, a page and its dialogs."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QLineEdit, QStackedLayout, QWidget
from shiboken6 import isValid

from kiosk.desk import wording
from kiosk.desk.clock_banner import ClockBanner
from kiosk.desk.desk import Desk, Place
from kiosk.desk.finding import anything
from kiosk.desk.pages.own_account import change_password, show_keys
from kiosk.desk.sections import RECORDS, SECTIONS
from kiosk.desk.sidebar import Sidebar
from kiosk.desk.widgets.banner import Banner, Toast
from kiosk.desk.widgets.boxes import column, holder, row, tab_stops
from kiosk.desk.widgets.controls import Button, on_key
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.finder import Finder, Option
from kiosk.desk.widgets.glyphs import Glyph
from kiosk.desk.widgets.look import MARGIN, Tone
from kiosk.desk.widgets.page import Page
from kiosk.ui.art import Icon

_STEPS_BACK = 50


class Shell(QWidget):
    def __init__(self, desk: Desk, lock: Callable[[], None], sign_off: Callable[[], None]) -> None:
        super().__init__()
        self.desk = desk
        desk.setParent(self)
        self.dialogs: list[Dialog] = []
        self._sections: dict[Place, Page] = {}
        self._trail: list[tuple[Place, object]] = []
        self._focus_before: list[QWidget | None] = []
        self.page = Page(desk)
        self.sidebar = Sidebar(desk, lock, sign_off)
        self.search = Finder(
            desk, anything, "Scan anything, or type a name, a title or an ISBN", large=True
        )
        self.search.setMaximumWidth(720)
        self.away, self.clock = Banner(), ClockBanner(desk)
        self._back = Button("Back", self.go_back, "quiet", Icon.BACK)
        self._pages = QStackedLayout()
        password = Button("Password", partial(change_password, desk), "quiet")
        keys = Button("Keys", partial(show_keys, desk), "quiet", Glyph.KEYS)
        top = row((self.search, 20), self._back, None, password, keys, gap=6)
        main = column(top, self.away, self.clock, (self._pages, 1), gap=14)
        main.setContentsMargins(MARGIN, 14, MARGIN, 16)
        self._body = holder(row(self.sidebar, (main, 1), gap=0))
        self.setLayout(column(self._body))
        self.toast = Toast(self)
        self._listen(lock)
        self.clock.check()

    @property
    def unsaved(self) -> bool:
        return any(dialog.unsaved for dialog in self.dialogs)

    def go(self, place: Place, what: object = None) -> None:
        self._trail = self._trail[-_STEPS_BACK:]
        if not self._trail or self._trail[-1] != (place, what):
            self._trail.append((place, what))
        left = self.page
        if place in RECORDS:
            section, make = RECORDS[place]
            self.page = make(self.desk, what)
        else:
            section = place
            if place not in self._sections:
                maker = next(each.make for each in SECTIONS if each.place is place)
                self._sections[place] = maker(self.desk)
            self.page = self._sections[place]
        self._pages.addWidget(self.page)
        self._pages.setCurrentWidget(self.page)
        if left not in self._sections.values():
            left.deleteLater()
        self.sidebar.show_place(section)
        self.search.clear()
        self._back.setVisible(place in RECORDS)
        self.page.arrive(what)
        self.page.refresh()
        self.page.setFocus()

    def go_back(self) -> None:
        if len(self._trail) > 1:
            self._trail.pop()
            place, what = self._trail.pop()
            self.go(place, what if place in RECORDS else None)  # a section is as it was left

    def take_scan(self, label: str) -> None:
        if self.dialogs:
            self.dialogs[-1].take_scan(label)
        elif not self.page.take_scan(label):
            self.search.enter(label)

    def refresh(self) -> None:
        self.page.refresh()
        if not self.clock.isHidden():
            self.clock.check()

    def focus_on(self, before: QWidget | None) -> None:
        """What had the focus, if it still can."""
        if before and isValid(before) and before.isEnabled() and before.isVisible():
            before.setFocus(Qt.FocusReason.MouseFocusReason)
        else:
            (self.dialogs[-1].first_focus if self.dialogs else self.page).setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Typing where nothing takes it goes to the page's box, or else to the search box."""
        text, own = event.text(), self.page.focusProxy()
        box = own if isinstance(own, QLineEdit) else self.search
        commands = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        if text.strip() and text.isprintable() and not event.modifiers() & commands:
            if not box.hasFocus():
                box.setFocus()
                box.clear()
                QCoreApplication.sendEvent(box, event.clone())
        elif event.key() == Qt.Key.Key_Escape and self.search.hasFocus():
            self.search.clear()
            self.page.setFocus()

    def focusNextPrevChild(self, next: bool) -> bool:
        """In the order that things are read, however late each was made."""
        stops = tab_stops(self.dialogs[-1].card if self.dialogs else self._body)
        focused = self.focusWidget()
        place = stops.index(focused) if focused in stops else -1
        if stops:
            reason = Qt.FocusReason.TabFocusReason if next else Qt.FocusReason.BacktabFocusReason
            stops[(place + (1 if next else -1)) % len(stops)].setFocus(reason)
        return True

    def resizeEvent(self, event: QResizeEvent) -> None:
        for dialog in self.dialogs:
            dialog.setGeometry(self.rect())

    def _listen(self, lock: Callable[[], None]) -> None:
        desk = self.desk
        desk.went.connect(self.go)
        desk.changed.connect(self.refresh)
        desk.told.connect(self.toast.say)
        desk.opened.connect(self._open)
        self.search.chose.connect(self._found)
        self.search.missed.connect(self._not_found)
        for section in SECTIONS:
            on_key(self._body, section.keys, partial(self.go, section.place))
        on_key(self._body, "Ctrl+K", self._to_search)
        on_key(self._body, "Alt+Left", self.go_back)
        on_key(self._body, "Ctrl+R", self.refresh)
        on_key(self._body, "F1", partial(show_keys, desk))
        on_key(self, "Ctrl+L", lock)

    def _to_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _found(self, option: Option) -> None:
        self.search.clear()
        place, what, warning = option.value
        if not self.dialogs:
            self.go(place, what)
        if warning:
            self.desk.tell(warning, Tone.CAREFUL)

    def _not_found(self, text: str) -> None:
        self.search.selectAll()
        self.desk.tell(f"No member, title or copy answers to {wording.quoted(text)}.", Tone.CAREFUL)

    def _open(self, dialog: Dialog) -> None:
        self._focus_before.append(self.focusWidget())
        below = self.dialogs[-1] if self.dialogs else self._body
        self.dialogs.append(dialog)
        self.toast.hide()
        dialog.setParent(self)
        dialog.setGeometry(self.rect())
        dialog.closed.connect(partial(self._closed, dialog))
        dialog.show()
        dialog.first_focus.setFocus(Qt.FocusReason.TabFocusReason)
        below.setEnabled(False)

    def _closed(self, dialog: Dialog) -> None:
        before = self._focus_before.pop(self.dialogs.index(dialog))
        self.dialogs.remove(dialog)
        (self.dialogs[-1] if self.dialogs else self._body).setEnabled(True)
        self.focus_on(before)
