"""The process that `tests.forked` forks commands from. It imports them, and runs none itself.

A forked command finds much already imported, so `tests/kiosk/cli/test_cold_start.py` also starts
each one in a new process.
"""

import atexit
import ctypes
import gc
import os
import pickle
import runpy
import signal
import socket
import sys
import threading
import time
import traceback
from functools import cache
from importlib import import_module

from circulation.bootstrap import find_handler
from circulation.operations.declaration import declared
from circulation.operations.wire import wire
from circulation.security import passwords
from kiosk.cli.help import COMMANDS
from kiosk.cli.main import main
from tests.economies import FULL_HASHER, FULL_HASHING, economise
from tests.forked import LONGEST_REPLY

_ALWAYS = (
    "kiosk.installation.wiring",
    "babel.dates",
    "sqlalchemy.dialects.sqlite",
    "backend_client.http",
)
_KIOSK = (
    "kiosk.launcher.running",
    "kiosk.rig.bench",
    "kiosk.rig.steps",
    "backend_client.offline.fallback",
)
#: What is imported for the first command that has this word, and is there for all that follow.
_IMPORTS = {
    "serve": (
        "circulation.server.app",
        "circulation.server.processes",
        "circulation.server.assembly",
        "uvloop",
    ),
    "rig": _KIOSK,
    "run": _KIOSK,
    "init": ("alembic.command",),
    "import": (
        "circulation.import_export.catalogue",
        "circulation.import_export.members",
        "rich.progress",
    ),
    "eye": ("cv2",),
    "decode": ("cv2",),
    "postgresql": ("circulation.store.postgresql.server", "sqlalchemy.dialects.postgresql"),
}


def serve():
    """Answers each order with the id of a new process, or with the error that prevented one."""
    gc.disable()
    economise()
    with socket.socket(fileno=os.dup(0)) as line:
        while True:
            order, streams, *_ = socket.recv_fds(line, 2**20, 3)
            if not order:
                os._exit(0)
            command, environment, folder, group = pickle.loads(order)
            database = environment.get("LENDPOINT_DATABASE__URL", "").partition(":")[0]
            try:
                _preload({*command, database})
            except Exception:  # the test that asked fails with it
                reply = traceback.format_exc().encode()[-LONGEST_REPLY:]
            else:
                if not (pid := _fork_an_orphan(group)):
                    break
                reply = b"%d" % pid
            for stream in streams:
                os.close(stream)
            line.send(reply)
    _take_over_process(environment, folder, streams)
    _run(command)


def _preload(words):
    for module, commands in COMMANDS.items():
        if words & commands.keys():
            import_module(f"kiosk.cli.{module}")
    for name in *_ALWAYS, *(name for word in words for name in _IMPORTS.get(word, ())):
        import_module(name)
    if "serve" in words or "rig" in words:
        _preload_operations()
    gc.freeze()  # or a child's collector would touch, and so copy, every page


@cache
def _preload_operations():
    for operation in declared():
        _ = wire(operation).granted, find_handler(operation)


def _fork_an_orphan(group):
    """Forks through a process that ends at once, so that the test's process adopts the child."""
    reading, writing = os.pipe()
    if between := os.fork():
        os.close(writing)
        os.waitpid(between, 0)
        with os.fdopen(reading, "rb") as pid:
            return int(pid.read())
    if pid := os.fork():
        if group is not None:
            os.setpgid(pid, group)
        os.write(writing, b"%d" % pid)
        os._exit(0)
    os.close(reading)
    os.close(writing)
    return 0


def _take_over_process(environment, folder, streams):
    """Gives the forked child the environment, folder and streams that the test asked for."""
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    # Anew, since each remembers whether its old file was a terminal, and could seek.
    sys.stdin = sys.__stdin__ = _reopened(sys.stdin, "r", -1)
    sys.stdout = sys.__stdout__ = _reopened(sys.stdout, "w", -1)
    sys.stderr = sys.__stderr__ = _reopened(sys.stderr, "w", 1)
    os.environ.clear()
    os.environ.update(environment)
    if FULL_HASHING in environment:
        passwords._hasher = FULL_HASHER
    if "TEST_CLOCK_FILE" in environment:
        ctypes.CDLL(environment["LD_PRELOAD"]).map_clock_file()
    time.tzset()
    sys.path[0] = os.getcwd()  # noqa: PTH109
    os.chdir(folder)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    gc.enable()


def _reopened(stream, mode, buffering):
    return open(
        stream.fileno(), mode, buffering, stream.encoding, stream.errors, "\n", closefd=False
    )


def _run(command):
    """Runs the command and exits as Python does, but without unloading every module."""
    code = 0
    try:
        if command[0] == sys.executable:
            sys.argv = command[2:]
            runpy.run_module(command[2], run_name="__main__", alter_sys=True)
        else:
            sys.argv = command
            main()
    except SystemExit as ending:
        if not isinstance(code := ending.code or 0, int):
            raise
    threading._shutdown()
    atexit._run_exitfuncs()
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(code)
