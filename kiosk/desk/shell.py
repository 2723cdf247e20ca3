"""Frames the desk while someone is signed on: the sidebar, the search box, a page and dialogs."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QCoreApplication, QRect, Qt
from PySide6.QtGui import QFont, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QStackedLayout, QWidget
from shiboken6 import isValid

from circulation.terms import Role
from kiosk.desk import wording
from kiosk.desk.clock_banner import ClockBanner
from kiosk.desk.context import Desk, Place
from kiosk.desk.pages.lookups import anything
from kiosk.desk.sections import RECORDS, SECTIONS, SidebarSection
from kiosk.desk.top_bar import change_password, show_keys
from kiosk.desk.widgets.banner import Banner, Toast
from kiosk.desk.widgets.controls import DeskButton, PaintedButton, on_key, paint_focus
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.finder import SearchBox, SearchOption
from kiosk.desk.widgets.layout import column, holder, row, tab_stops
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.style import MARGIN, Disc, Tint, font, paint_small_icon
from kiosk.desk.widgets.text import LineLabel, WrappedLabel, paint_text
from kiosk.ui.art import Icon, paint_card
from kiosk.ui.theme import Colour

_STEPS_BACK = 50


class DeskShell(QWidget):
    """Shows one page at a time, stacks dialogs over it, and routes scans and keys."""

    def __init__(self, desk: Desk, lock: Callable[[], None], sign_off: Callable[[], None]) -> None:
        super().__init__()
        self.desk = desk
        desk.setParent(self)
        self.dialogs: list[Dialog] = []
        self._sections: dict[Place, DeskPage] = {}
        self._history: list[tuple[Place, object]] = []
        self._focus_before: list[QWidget | None] = []
        self.page = DeskPage(desk)
        self.sidebar = Sidebar(desk, lock, sign_off)
        self.search = SearchBox(
            desk, anything, "Scan anything, or type a name, a title or an ISBN", large=True
        )
        self.search.setMaximumWidth(720)
        self.outage_banner, self.clock = Banner(), ClockBanner(desk)
        self._back = DeskButton("Back", self.go_back, "quiet", Icon.BACK)
        self._pages = QStackedLayout()
        password = DeskButton("Password", partial(change_password, desk), "quiet")
        keys = DeskButton("Keys", partial(show_keys, desk), "quiet", Icon.KEYS)
        top = row((self.search, 20), self._back, None, password, keys, gap=6)
        main = column(top, self.outage_banner, self.clock, (self._pages, 1), gap=14)
        main.setContentsMargins(MARGIN, 14, MARGIN, 16)
        self._body = holder(row(self.sidebar, (main, 1), gap=0))
        self.setLayout(column(self._body))
        self.toast = Toast(self)
        self._connect_signals(lock)
        self.clock.check()

    @property
    def unsaved(self) -> bool:
        return any(dialog.unsaved for dialog in self.dialogs)

    def go(self, place: Place, what: object = None) -> None:
        self._history = self._history[-_STEPS_BACK:]
        if not self._history or self._history[-1] != (place, what):
            self._history.append((place, what))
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
        if len(self._history) > 1:
            self._history.pop()
            place, what = self._history.pop()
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
        """Gives the focus back to a widget if it can take it, or else to the dialog or the page."""
        if before and isValid(before) and before.isEnabled() and before.isVisible():
            before.setFocus(Qt.FocusReason.MouseFocusReason)
        else:
            (self.dialogs[-1].first_focus if self.dialogs else self.page).setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Sends typing that nothing took to the page's box, or else to the search box."""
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
        """Moves the focus in reading order, however late each widget was made."""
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

    def _connect_signals(self, lock: Callable[[], None]) -> None:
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

    def _found(self, option: SearchOption) -> None:
        self.search.clear()
        place, what, warning = option.value
        if not self.dialogs:
            self.go(place, what)
        if warning:
            self.desk.tell(warning, Tint.CAREFUL)

    def _not_found(self, text: str) -> None:
        self.search.selectAll()
        self.desk.tell(f"No member, title or copy answers to {wording.quoted(text)}.", Tint.CAREFUL)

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


class Sidebar(QFrame):
    """Shows a button for each section, and who is signed on."""

    def __init__(self, desk: Desk, lock: Callable[[], None], sign_off: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("dark")
        self.setFixedWidth(204)
        self.items = {section.place: _SidebarButton(desk, section) for section in SECTIONS}
        name = WrappedLabel(desk.installation.settings.library.name or "Lendpoint", "brand")
        name.setMaximumHeight(60)
        brand = row(Disc(Icon.BOOK, Colour.ACCENT_DEEP, Colour.WHITE, 36), (name, 1), gap=10)
        brand.setContentsMargins(6, 8, 0, 14)
        role = wording.term(desk.staff.role)
        who = column(LineLabel(desk.staff.name, "brand"), LineLabel(role, "on_dark"), gap=1)
        who.setContentsMargins(12, 0, 0, 4)
        leaving = (
            DeskButton("Lock", lock, "on_dark", Icon.LOCK),
            DeskButton("Sign off", sign_off, "on_dark", Icon.LEAVE),
        )
        self.setLayout(column(brand, *self.items.values(), None, who, *leaving, gap=2, margin=12))

    def show_place(self, place: Place) -> None:
        for each, item in self.items.items():
            if item.current != (each is place):
                item.current = each is place
                item.update()


class _SidebarButton(PaintedButton):
    """Draws one section's button in the sidebar."""

    def __init__(self, desk: Desk, section: SidebarSection) -> None:
        super().__init__(section.name, lambda: desk.go(section.place), 40)
        self._section, self.current = section, False
        self._needs_admin = section.place is Place.ADMIN and desk.staff.role is not Role.ADMIN

    def paintEvent(self, event: QPaintEvent) -> None:
        box = self.rect()
        faint = Colour.ACCENT if self.current else Colour.ACCENT_LIGHT
        ink = Colour.ACCENT_DEEP if self.current else faint if self._needs_admin else Colour.WHITE
        with QPainter(self) as painter:
            if self.current or self.underMouse():
                paint_card(painter, box, Colour.PAPER if self.current else Colour.ACCENT, 12)
            if self.hasFocus():
                paint_focus(painter, box, 11, Colour.GOLD)
            icon = Icon.LOCK if self._needs_admin else self._section.icon
            paint_small_icon(painter, icon, ink if self.current else faint, QRect(12, 10, 20, 20))
            painter.setFont(
                font(14, QFont.Weight.DemiBold if self.current else QFont.Weight.Medium)
            )
            paint_text(painter, self.text(), ink, box.adjusted(42, 0, -36, 0))
            painter.setFont(font(11))
            right = Qt.AlignmentFlag.AlignRight
            paint_text(painter, self._section.keys, faint, box.adjusted(0, 0, -12, 0), right)
