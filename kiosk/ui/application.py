"""Starts Qt, and says plainly why when it cannot."""

import ctypes
import logging
import os
import sys
from contextlib import suppress

from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QPixmapCache
from PySide6.QtWidgets import QApplication

from circulation.errors import LendpointError

_log = logging.getLogger(__name__)
# In KiB: every picture at 4K.
_PIXMAP_CACHE = 40_000
_M_ARENA_MAX = -8


def has_display() -> bool:
    if platform := os.environ.get("QT_QPA_PLATFORM"):
        if platform.startswith(("offscreen", "minimal")):
            return False
        if not platform.startswith(("xcb", "wayland")):
            return True
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def start_qt(*, offscreen: bool = False) -> QApplication:
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    if not (offscreen or has_display() or os.environ.get("QT_QPA_PLATFORM")):
        raise LendpointError("There is no display: neither DISPLAY nor WAYLAND_DISPLAY is set.")
    _share_one_heap()
    qInstallMessageHandler(_on_qt_message)
    application = QApplication(["lendpoint", *(["-platform", "offscreen"] if offscreen else [])])
    application.setApplicationName("Lendpoint")
    application.setStyle("Fusion")
    QPixmapCache.setCacheLimit(_PIXMAP_CACHE)
    return application


def _share_one_heap() -> None:
    """Stops glibc from giving each camera thread its own heap, which it would never shrink."""
    with suppress(AttributeError):
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _on_qt_message(kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
    _log.log(logging.INFO if kind is QtMsgType.QtInfoMsg else logging.WARNING, "Qt: %s", text)
    if kind is not QtMsgType.QtFatalMsg:
        return
    if "platform plugin" in text:
        text = (
            f"Cannot open the display {os.environ.get('DISPLAY', '')}. Check that it is running "
            "and that this user may use it. `make install` adds the libraries that Qt needs."
        )
    sys.stderr.write(f"{text}\n")
    sys.stderr.flush()
    os._exit(1)  # Qt aborts as soon as this returns
