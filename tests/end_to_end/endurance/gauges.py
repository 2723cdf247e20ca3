"""What this process holds, and the faults that it has met and survived."""

import ctypes
import gc
import logging
import os
import sys
import threading
import traceback
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QPixmapCache
from PySide6.QtWidgets import QApplication

_BUGS = "fault of its own", "listener raised"


class _Heap(ctypes.Structure):
    """glibc's `struct mallinfo2`."""

    _fields_ = tuple(
        (name, ctypes.c_size_t)
        for name in (
            *("arena", "ordblks", "smblks", "hblks", "hblkhd"),
            *("usmblks", "fsmblks", "uordblks", "fordblks", "keepcost"),
        )
    )


def holdings():
    gc.collect()
    QPixmapCache.clear()  # Qt bounds it, and its swings would hide a leak
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = _Heap
    heap, everything = mallinfo(), gc.get_objects()
    # By type and not `isinstance`, which would wake lazy proxies.
    known_to_python = [each for each in everything if issubclass(type(each), QObject)]
    resident = int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")
    return {
        "MB resident": round(resident / 1e6, 1),
        "MB of C heap in use": round((heap.uordblks + heap.hblkhd) / 1e6, 1),
        "Python allocations": sys.getallocatedblocks(),
        "widgets": len(QApplication.allWidgets()),
        "Qt objects": len(known_to_python),
        "threads": len(list(Path("/proc/self/task").iterdir())),
        "open files": len(list(Path("/proc/self/fd").iterdir())),
    }


@contextmanager
def watching_for_faults():
    """Gives a list that gains each Qt warning, and each exception that nothing expected."""
    faults = []

    def raised(error):
        faults.append("".join(traceback.format_exception(error)))

    def from_qt(kind, _, text):
        if kind not in (QtMsgType.QtDebugMsg, QtMsgType.QtInfoMsg):
            faults.append(f"Qt: {text}")

    class Logged(logging.Handler):
        def emit(self, record):
            if record.name == "kiosk.installation.logs" or any(
                bug in record.getMessage() for bug in _BUGS
            ):
                faults.append(record.getMessage())

    hooks = sys.excepthook, sys.unraisablehook, threading.excepthook
    sys.excepthook = lambda _, error, __: raised(error)
    sys.unraisablehook = threading.excepthook = lambda what: raised(what.exc_value)
    qt_handler = qInstallMessageHandler(from_qt)
    logging.root.addHandler(logged := Logged())
    try:
        yield faults
    finally:
        logging.root.removeHandler(logged)
        qInstallMessageHandler(qt_handler)
        sys.excepthook, sys.unraisablehook, threading.excepthook = hooks
