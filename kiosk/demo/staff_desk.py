"""The demo's staff desk: a window of its own on the same library, with things to scan above it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFrame, QMenu

from devices.camera import Camera
from devices.scanner.simulated import SimulatedScanner
from kiosk.borrower.station import Station
from kiosk.demo import sample
from kiosk.demo.panel import DemoEye, ReceiptTray
from kiosk.demo.sample import SampleItem
from kiosk.desk.pages.members.eye import EyeScanDialog
from kiosk.desk.widgets.controls import DeskButton
from kiosk.desk.widgets.layout import row
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.text import LineLabel
from kiosk.desk.window import DeskWindow, open_desk
from kiosk.launcher.diagnostics import DiagnosticsLauncher
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour

_HINT = f"The demo’s login is “{sample.LOGIN}”.\nIts password is “{sample.PASSWORD}”."


class DemoDesk(QObject):
    """Opens the desk's window, and adds menus that stand in for its scanner."""

    def __init__(
        self, station: Station, diagnostics: DiagnosticsLauncher, tray: ReceiptTray
    ) -> None:
        super().__init__(tray)
        self._station, self._diagnostics, self._tray = station, diagnostics, tray
        self.window: DeskWindow | None = None
        self._eye = DemoEye(self._eye_camera, self)
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        application.focusWindowChanged.connect(self._share_keys)

    def open(self) -> None:
        if self.window is None:
            self.window = open_desk(self._station.installation, self._station.clock.now, hint=_HINT)
            self.window.closed.connect(self._closed)
            self._tray.watch(self.window.print_service.printer)
            layout = self.window.layout()
            assert layout
            layout.setMenuBar(strip := self._strip())
            self.window.resize(self.window.size() + QSize(0, strip.sizeHint().height()))
        self._station.take_keys(False)
        self.window.setWindowState(self.window.windowState() & ~Qt.WindowState.WindowMinimized)
        self.window.activateWindow()

    def shut(self) -> None:
        """Closes the window, and waits until it has let go of the store."""
        if window := self.window:
            window.shut()
            window.calls.wait(10)

    def _closed(self) -> None:
        assert self.window
        self.window.deleteLater()
        self.window = None
        self._station.take_keys(self._diagnostics.console is None)

    def _share_keys(self) -> None:
        """Lets the kiosk, which takes every key in the process, do so only while it is in front."""
        if self.window:
            station = self._station
            station.take_keys(station.screens.isActiveWindow() and not self._diagnostics.console)

    def _strip(self) -> QFrame:
        strip = QFrame()
        strip.setObjectName("demo")
        strip.setStyleSheet(f"#demo {{ background: {Colour.INK}; }}")
        items = row(
            LineLabel("The demo stands in for your scanner", "on_dark"),
            None,
            _menu("Scan a card", Icon.PERSON, sample.CARDS, self._scan),
            _menu("Scan a book", Icon.BOOK, (*sample.BOOKS, sample.ISBN), self._scan),
            _menu("Show an eye", Icon.EYE, sample.EYES, self._look),
        )
        items.setContentsMargins(18, 4, 12, 4)
        strip.setLayout(items)
        return strip

    def _scan(self, barcode: str) -> None:
        assert self.window
        assert isinstance(self.window.scanner, SimulatedScanner)
        if self.window.active_shell:
            self.window.scanner.scan(barcode)
        else:
            self.window.sign_on_screen.banner.say("Sign on first.", Tint.CALM)

    def _look(self, seed: str) -> None:
        assert self.window
        if self._eye_camera():
            self._eye.look(seed)
        elif shell := self.window.active_shell:
            shell.desk.tell("First open a member, and choose More, then Enrol an eye.", Tint.CALM)
        else:
            self.window.sign_on_screen.banner.say("Sign on first.", Tint.CALM)

    def _eye_camera(self) -> Camera | None:
        shell = self.window.active_shell if self.window else None
        front = shell.dialogs[-1] if shell and shell.dialogs else None
        return front.reader.camera if isinstance(front, EyeScanDialog) else None


def _menu(
    name: str, icon: Icon, items: Sequence[SampleItem], use: Callable[[str], None]
) -> DeskButton:
    button = DeskButton(name, lambda: None, "on_dark", icon)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # as a scan leaves the focus where it is
    menu = QMenu(button)
    for item in items:
        menu.addAction(item.name, partial(use, item.barcode))
    button.setMenu(menu)
    return button
