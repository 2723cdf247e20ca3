"""Holds the checks that run in a bare Python of their own, with only the standard library.

A system library may crash whoever loads it. And SQLite's locks belong to a process, so a look at
the store from inside a running kiosk could undo that kiosk's own.
"""

import fcntl
import json
import os
import struct
import sys
import time
from contextlib import closing, suppress
from typing import Any

# The byte of SQLite's -shm file that a writer locks.
_WRITER = struct.pack("hhqqi4x", fcntl.F_WRLCK, os.SEEK_SET, 120, 1, 0)


def libraries(names: list[str], imports: list[str], path: list[str]) -> dict[str, str]:
    """Loads each library and module, and says why any cannot be loaded."""
    import ctypes
    from importlib import import_module

    faults = {}
    sys.path[:] = path
    for name in *names, *imports:
        try:
            ctypes.CDLL(name) if name in names else import_module(name)
        except Exception as error:
            faults[name] = str(error)
    return faults


def display() -> bool:
    """Whether the X server lets this user in."""
    import ctypes

    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))


def sqlite(path: str, queries: dict[str, str], seconds: float) -> dict[str, Any]:
    """Checks a file without changing it. `rows` has the first row of each query that worked."""
    import sqlite3
    from urllib.parse import quote

    deadline = time.monotonic() + seconds
    # Even to read, SQLite would make the log and its index. With no log, the file holds it all.
    logged = all(os.access(f"{path}-{part}", os.F_OK) for part in ("wal", "shm"))
    address = (
        f"file:{quote(os.fsencode(path))}?mode=ro&{'readonly_shm' if logged else 'immutable'}=1"
    )
    found: dict[str, Any] = {"rows": {}, "fault": "", "whole": False}
    found["writer"] = _lasting_writer(f"{path}-shm", deadline) if logged else 0
    before = os.stat(path).st_mtime_ns  # noqa: PTH116
    try:
        with closing(sqlite3.connect(address, uri=True, timeout=0.5)) as db:
            db.execute("SELECT 1 FROM sqlite_master").fetchone()
            for name, query in queries.items():
                with suppress(sqlite3.OperationalError):  # an older or a newer format lacks it
                    found["rows"][name] = db.execute(query).fetchone()
            db.set_progress_handler(lambda: time.monotonic() > deadline, 1000)
            found["whole"] = db.execute("PRAGMA quick_check(1)").fetchone() == ("ok",)
            found["fault"] = "" if found["whole"] else "SQLITE_CORRUPT"
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "SQLITE_CORRUPT")
        found["fault"] = "" if name == "SQLITE_INTERRUPT" else name
    if not logged and os.stat(path).st_mtime_ns != before:  # noqa: PTH116
        found["fault"] = ""  # it was written to as we read, with no lock held
    return found


def _lasting_writer(index: str, deadline: float) -> int:
    """Returns the process that holds the write lock for most of the time allowed, or 0."""
    until = (time.monotonic() + deadline * 3) / 4
    with suppress(OSError), open(index, "rb") as file:  # noqa: PTH123
        while True:
            state, *_, process = struct.unpack("hhqqi4x", fcntl.fcntl(file, fcntl.F_GETLK, _WRITER))
            if state == fcntl.F_UNLCK:
                break
            if time.monotonic() > until:
                return int(process) or -1
            time.sleep(0.005)
    return 0


if __name__ == "__main__":
    probes: dict[str, Any] = {"libraries": libraries, "display": display, "sqlite": sqlite}
    sys.stdout.write(f"\n{json.dumps(probes[sys.argv[1]](**json.load(sys.stdin)))}\n")
