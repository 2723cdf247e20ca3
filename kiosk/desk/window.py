"""The desk's window: its devices, who is signed on, and the lock."""

import logging
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QStackedLayout, QToolTip, QWidget

from circulation.members.signin import documents
from circulation.operations.library import GetPolicy
from circulation.operations.signing_in import SignedOn, SignOut
from circulation.policies.policy import Policy
from devices.health import Health
from devices.scanner import Scan, open_scanner
from devices.scanner.wedge import WedgeScanner
from devices.sound import open_sound
from kiosk.desk.calls import Calls
from kiosk.desk.connection import Connection
from kiosk.desk.desk import Desk, Place
from kiosk.desk.gate import Gate, Mode
from kiosk.desk.scans import Bursts
from kiosk.desk.shell import Shell
from kiosk.desk.widgets.dialog import ask_first
from kiosk.desk.widgets.glyphs import icon
from kiosk.desk.widgets.look import Tone, dress
from kiosk.installation.wiring import Installation, Now
from kiosk.printing.receipts.service import PrintService
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour

_log = logging.getLogger(__name__)
_RETRY_MS = 3000
_SIGNS_OF_LIFE = frozenset(
    {QEvent.Type.KeyPress, QEvent.Type.MouseButtonPress, QEvent.Type.MouseMove, QEvent.Type.Wheel}
)


class DeskWindow(QWidget):
    closed = Signal()
    # A driver calls from its own thread, and these carry the news to the UI's.
    _scanned = Signal(Scan)
    _health_changed = Signal(Health)

    def __init__(self, here: Installation, now: Now, hint: str = "") -> None:
        connection, settings = Connection(here, now), here.settings
        scanner, sound = open_scanner(settings.scanner), open_sound(settings.sound)
        super().__init__()
        self._here, self._now, self.scanner, self.sound = here, now, scanner, sound
        self.press = PrintService(settings, here.templates_folder)
        self.calls = Calls(connection, self)
        self.shell: Shell | None = None
        self.bursts: Bursts | None = None
        self._focus: QWidget | None = None
        self._troubles = {"library": "", "scanner": ""}
        self._signed_on = self._sure = self._leaving = False
        self.setWindowTitle(f"{settings.library.name or 'Lendpoint'}: staff desk")
        self.setWindowIcon(icon(Icon.BOOK, Colour.ACCENT, 64))
        self.setMinimumSize(1180, 640)
        self.resize(1280, 720)
        dress(self)
        self.gate = Gate(self.calls, settings.library.name, hint)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.gate)
        self.idle = QTimer(self, singleShot=True, interval=round(settings.desk.lock_minutes * 60e3))
        self.retry = QTimer(self, interval=_RETRY_MS)
        self.idle.timeout.connect(self.lock)
        self.retry.timeout.connect(self._try_library)
        self.gate.passed.connect(self._let_in)
        self.calls.away.connect(self._library_is)
        self.calls.sign_on_ended.connect(self._sign_on_ended)
        self.calls.rested.connect(self._sign_out_if_locked)
        self._scanned.connect(self._take_scan)
        self._health_changed.connect(self._scanner_is)

    @property
    def at_work(self) -> Shell | None:
        """None while it is locked."""
        return self.shell if self._stack.currentWidget() is self.shell else None

    def start(self) -> None:
        self.show()
        self.activateWindow()  # with no window manager nothing else would, and no shortcut works
        handle = self.windowHandle()
        if isinstance(self.scanner, WedgeScanner):
            key_ms = self._here.settings.desk.scan_key_ms
            self.bursts = Bursts(handle, self.scanner, key_ms, self._takes_scans)
        handle.installEventFilter(self)
        self.scanner.start(self._scanned.emit, self._health_changed.emit)
        self.gate.ask_for(Mode.SIGN_ON)
        self.gate.look_for_admin()

    def lock(self, why: str = "") -> None:
        if not self.at_work:
            return
        self.idle.stop()
        QToolTip.hideText()
        if popup := QApplication.activePopupWidget():
            popup.close()
        for chooser in self.findChildren(QDialog):
            chooser.reject()
        self._focus = self.focusWidget()
        # Or a late answer could give a hidden form the focus, and so the password.
        self.at_work.setEnabled(False)
        self._stack.setCurrentWidget(self.gate)
        self.gate.ask_for(Mode.LOCKED, why)
        self._sign_out_if_locked()

    def sign_off(self) -> None:
        self._once_sure("Sign off", self._sign_off)

    def shut(self) -> None:
        """Closes with no question."""
        self._sure = True
        self.close()

    def tell_of_fault(self, words: str) -> None:
        if self.at_work:
            self.at_work.desk.tell(words, Tone.BAD)
        else:
            self.gate.banner.say(words)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _SIGNS_OF_LIFE and self.idle.isActive():
            self.idle.start()
        return False

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._leaving and not self._sure and self._would_lose_work():
            event.ignore()
            self._once_sure("Close the desk", self.shut)
            return
        if not self._leaving:
            self._leaving = True
            for timer in self.idle, self.retry:
                timer.stop()
            self._drop_shell()
            self.scanner.stop()
            self.calls.close()
            self.press.stop()
            self.sound.stop()
            self.closed.emit()

    def _let_in(self, staff: SignedOn, policy: Policy) -> None:
        self._signed_on = True
        known = self.shell and self.shell.desk.staff
        if self.shell and known and (known.staff_id, known.role) == (staff.staff_id, staff.role):
            self.shell.desk.staff, self.shell.desk.policy = staff, policy
            self.shell.setEnabled(True)
            self._stack.setCurrentWidget(self.shell)
            self.shell.focus_on(self._focus)
            self.shell.refresh()
        else:
            self._drop_shell()
            desk = Desk(self._here, self._now, self.calls, self.sound, self.press, staff, policy)
            self.shell = Shell(desk, self.lock, self.sign_off)
            self._stack.addWidget(self.shell)
            self._stack.setCurrentWidget(self.shell)
            self.shell.go(Place.TODAY)
        self._show_troubles()
        self.idle.start()

    def _sign_off(self) -> None:
        self.idle.stop()
        self._drop_shell()
        self._stack.setCurrentWidget(self.gate)
        self.gate.ask_for(Mode.SIGN_ON)
        self._sign_out_if_locked()

    def _drop_shell(self) -> None:
        self.calls.stop_long_jobs()
        if shell := self.shell:
            self.shell = None
            for dialog in reversed(shell.dialogs[:]):
                dialog.finish()
            self._stack.removeWidget(shell)
            shell.hide()
            shell.deleteLater()

    def _would_lose_work(self) -> bool:
        return bool(self.at_work and (self.at_work.unsaved or self.calls.in_long_job))

    def _once_sure(self, verb: str, leave: Callable[[], object]) -> None:
        if self.shell and self._would_lose_work():
            why = "Something has not been saved, or is still running."
            ask_first(self.shell.desk, f"{verb} anyway?", why, verb, leave)
        else:
            leave()

    def _sign_out_if_locked(self) -> None:
        """An import that is under way may finish first."""
        if self._signed_on and not self.at_work and not self.calls.in_long_job:
            self._signed_on = False
            self.calls.run(self, lambda ask: ask(SignOut()), lambda _: None, lambda _: None)

    def _sign_on_ended(self) -> None:
        self.lock("Your sign-on has ended. Sign on again to go on.")

    def _takes_scans(self) -> bool:
        """A password manager types as fast as a scanner."""
        focused = self.focusWidget()
        secret = isinstance(focused, QLineEdit) and focused.echoMode() != focused.EchoMode.Normal
        return bool(self.at_work) and not secret

    def _take_scan(self, scan: Scan) -> None:
        if shell := self.at_work:
            self.idle.start()
            shell.take_scan(documents.reduced(scan.labels[0]))

    def _scanner_is(self, health: Health) -> None:
        if not health.ok:
            _log.warning("%s", health.detail)
        self._troubles["scanner"] = "" if health.ok else f"{health.detail} Labels can be typed."
        self._show_troubles()

    def _library_is(self, away: str) -> None:
        was_away = self._troubles["library"]
        self._troubles["library"] = away and f"{away} The desk keeps trying. Open forms are kept."
        self._show_troubles()
        if away:
            _log.error("%s", away)
            self.retry.start()
            return
        self.retry.stop()
        if was_away and self.at_work:
            self.at_work.refresh()
        elif was_away and not self.shell:
            self.gate.look_for_admin()

    def _try_library(self) -> None:
        if not self.calls.busy:
            self.calls.run(self, lambda ask: ask(GetPolicy()), lambda _: None, lambda _: None)

    def _show_troubles(self) -> None:
        if self.shell:
            self.shell.away.say("\n".join(filter(None, self._troubles.values())), Tone.CAREFUL)
