"""Opens the desk's window, which owns its devices, signs staff on and locks when idle."""

import logging
import signal
import sys
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QStackedLayout, QToolTip, QWidget

from circulation.clock import real_time
from circulation.members.signin import documents
from circulation.operations.library import GetPolicy
from circulation.operations.signing_in import SignedOn, SignOut
from circulation.policies.policy import Policy
from devices.health import Health
from devices.scanner import Scan, open_scanner
from devices.scanner.wedge import WedgeScanner
from devices.sound import open_sound
from kiosk.desk.calls import JobRunner
from kiosk.desk.connection import DeskConnection
from kiosk.desk.context import Desk, Place
from kiosk.desk.scan_filter import ScanKeyFilter
from kiosk.desk.shell import DeskShell
from kiosk.desk.sign_on import SignOnMode, SignOnScreen
from kiosk.desk.widgets.dialog import ask_first
from kiosk.desk.widgets.style import Tint, apply_style, qt_icon
from kiosk.installation.logs import keep_log, log_fault
from kiosk.installation.wiring import Installation, Now
from kiosk.printing.receipts.service import PrintService
from kiosk.ui.application import start_qt
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour

_log = logging.getLogger(__name__)
_RETRY_MS = 3000
_USER_ACTIVITY = frozenset(
    {QEvent.Type.KeyPress, QEvent.Type.MouseButtonPress, QEvent.Type.MouseMove, QEvent.Type.Wheel}
)
_LAST_CALLS_SECONDS = 10


class DeskWindow(QWidget):
    """Shows the sign-on screen or the shell, and watches the scanner and the library."""

    closed = Signal()
    # A driver calls from its own thread, and these carry the news to the UI's.
    _scanned = Signal(Scan)
    _health_changed = Signal(Health)

    def __init__(self, installation: Installation, now: Now, hint: str = "") -> None:
        connection, settings = DeskConnection(installation, now), installation.settings
        scanner, sound = open_scanner(settings.scanner), open_sound(settings.sound)
        super().__init__()
        self._installation, self._now, self.scanner, self.sound = installation, now, scanner, sound
        self.print_service = PrintService(settings, installation.templates_folder)
        self.calls = JobRunner(connection, self)
        self.shell: DeskShell | None = None
        self.scan_filter: ScanKeyFilter | None = None
        self._focus: QWidget | None = None
        self._problems = {"library": "", "scanner": ""}
        self._signed_on = self._confirmed = self._leaving = False
        self.setWindowTitle(f"{settings.library.name or 'Lendpoint'}: staff desk")
        self.setWindowIcon(qt_icon(Icon.BOOK, Colour.ACCENT, 64))
        self.setMinimumSize(1180, 640)
        self.resize(1280, 720)
        apply_style(self)
        self.sign_on_screen = SignOnScreen(self.calls, settings.library.name, hint)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.sign_on_screen)
        self.idle = QTimer(self, singleShot=True, interval=round(settings.desk.lock_minutes * 60e3))
        self.retry = QTimer(self, interval=_RETRY_MS)
        self.idle.timeout.connect(self.lock)
        self.retry.timeout.connect(self._try_library)
        self.sign_on_screen.signed_on.connect(self._open_shell)
        self.calls.outage_changed.connect(self._outage_changed)
        self.calls.sign_on_ended.connect(self._sign_on_ended)
        self.calls.went_idle.connect(self._sign_out_if_locked)
        self._scanned.connect(self._take_scan)
        self._health_changed.connect(self._show_scanner_health)

    @property
    def active_shell(self) -> DeskShell | None:
        """Returns the shell, or None while the desk is locked or nobody is signed on."""
        return self.shell if self._stack.currentWidget() is self.shell else None

    def start(self) -> None:
        self.show()
        self.activateWindow()  # with no window manager nothing else would, and no shortcut works
        handle = self.windowHandle()
        if isinstance(self.scanner, WedgeScanner):
            key_ms = self._installation.settings.desk.scan_key_ms
            self.scan_filter = ScanKeyFilter(handle, self.scanner, key_ms, self._takes_scans)
        handle.installEventFilter(self)
        self.scanner.start(self._scanned.emit, self._health_changed.emit)
        self.sign_on_screen.ask_for(SignOnMode.SIGN_ON)
        self.sign_on_screen.look_for_admin()

    def lock(self, why: str = "") -> None:
        if not self.active_shell:
            return
        self.idle.stop()
        QToolTip.hideText()
        if popup := QApplication.activePopupWidget():
            popup.close()
        for chooser in self.findChildren(QDialog):
            chooser.reject()
        self._focus = self.focusWidget()
        # Disabled, or a late answer could give a hidden form the focus, and so the password.
        self.active_shell.setEnabled(False)
        self._stack.setCurrentWidget(self.sign_on_screen)
        self.sign_on_screen.ask_for(SignOnMode.LOCKED, why)
        self._sign_out_if_locked()

    def sign_off(self) -> None:
        self._confirm_leaving("Sign off", self._sign_off)

    def shut(self) -> None:
        """Closes the window without asking about unsaved work."""
        self._confirmed = True
        self.close()

    def tell_of_fault(self, words: str) -> None:
        if self.active_shell:
            self.active_shell.desk.tell(words, Tint.BAD)
        else:
            self.sign_on_screen.banner.say(words)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _USER_ACTIVITY and self.idle.isActive():
            self.idle.start()
        return False

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._leaving and not self._confirmed and self._would_lose_work():
            event.ignore()
            self._confirm_leaving("Close the desk", self.shut)
            return
        if not self._leaving:
            self._leaving = True
            for timer in self.idle, self.retry:
                timer.stop()
            self._drop_shell()
            self.scanner.stop()
            self.calls.close()
            self.print_service.stop()
            self.sound.stop()
            self.closed.emit()

    def _open_shell(self, staff: SignedOn, policy: Policy) -> None:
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
            desk = Desk(
                self._installation,
                self._now,
                self.calls,
                self.sound,
                self.print_service,
                staff,
                policy,
            )
            self.shell = DeskShell(desk, self.lock, self.sign_off)
            self._stack.addWidget(self.shell)
            self._stack.setCurrentWidget(self.shell)
            self.shell.go(Place.TODAY)
        self._show_problems()
        self.idle.start()

    def _sign_off(self) -> None:
        self.idle.stop()
        self._drop_shell()
        self._stack.setCurrentWidget(self.sign_on_screen)
        self.sign_on_screen.ask_for(SignOnMode.SIGN_ON)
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
        return bool(self.active_shell and (self.active_shell.unsaved or self.calls.in_long_job))

    def _confirm_leaving(self, verb: str, leave: Callable[[], object]) -> None:
        if self.shell and self._would_lose_work():
            why = "Something has not been saved, or is still running."
            ask_first(self.shell.desk, f"{verb} anyway?", why, verb, leave)
        else:
            leave()

    def _sign_out_if_locked(self) -> None:
        """Ends the sign-on in the library, once any import that is under way has finished."""
        if self._signed_on and not self.active_shell and not self.calls.in_long_job:
            self._signed_on = False
            self.calls.run(self, SignOut(), lambda _: None, lambda _: None)

    def _sign_on_ended(self) -> None:
        self.lock("Your sign-on has ended. Sign on again to go on.")

    def _takes_scans(self) -> bool:
        """Says whether fast keys count as a scan. A password manager types as fast as a scanner."""
        focused = self.focusWidget()
        secret = isinstance(focused, QLineEdit) and focused.echoMode() != focused.EchoMode.Normal
        return bool(self.active_shell) and not secret

    def _take_scan(self, scan: Scan) -> None:
        if shell := self.active_shell:
            self.idle.start()
            shell.take_scan(documents.reduce_licence(scan.labels[0]))

    def _show_scanner_health(self, health: Health) -> None:
        if not health.ok:
            _log.warning("%s", health.detail)
        self._problems["scanner"] = "" if health.ok else f"{health.detail} Labels can be typed."
        self._show_problems()

    def _outage_changed(self, outage: str) -> None:
        had_outage = self._problems["library"]
        self._problems["library"] = (
            outage and f"{outage} The desk keeps trying. Open forms are kept."
        )
        self._show_problems()
        if outage:
            _log.error("%s", outage)
            self.retry.start()
            return
        self.retry.stop()
        if had_outage and self.active_shell:
            self.active_shell.refresh()
        elif had_outage and not self.shell:
            self.sign_on_screen.look_for_admin()

    def _try_library(self) -> None:
        if not self.calls.busy:
            self.calls.run(self, GetPolicy(), lambda _: None, lambda _: None)

    def _show_problems(self) -> None:
        if self.shell:
            self.shell.outage_banner.say(
                "\n".join(filter(None, self._problems.values())), Tint.CAREFUL
            )


def open_desk(installation: Installation, now: Now = real_time, *, hint: str = "") -> DeskWindow:
    """Shows the desk and returns. `hint` goes under the sign-on form. Closing it signs off."""
    window = DeskWindow(installation, now, hint)
    window.start()
    return window


def run_desk(installation: Installation) -> None:
    """Runs the desk as a program of its own, until it is closed."""
    installation.connection.must_suit_a_desk()
    installation.must_have_library()
    keep_log(installation.folder)
    start_qt()
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: QTimer.singleShot(0, lambda: QApplication.exit(0)))
    window = open_desk(installation)
    # Python hears of a signal only while it runs.
    signal_timer = QTimer(window, interval=500)
    signal_timer.timeout.connect(lambda: None)
    signal_timer.start()
    sys.excepthook = lambda _, error, __: window.tell_of_fault(log_fault(error))
    try:
        QApplication.exec()
    finally:
        window.shut()
        window.calls.wait(_LAST_CALLS_SECONDS)
