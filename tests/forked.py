"""Runs the command in a process of its own, forked from one that has done the slow imports.

Hundreds of tests run it, and starting Python afresh for each would double the suite's time.
"""

import atexit
import ctypes
import os
import pickle
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

LENDPOINT = str(Path(sys.executable).with_name("lendpoint"))
#: While this is in the environment, every command starts afresh.
AFRESH = "TEST_AFRESH"
LONGEST_REPLY = 2**15
_READ_AT_START = "PYTHON", "LD_", "LANG", "LC_"
_FORKS_WITH = {"cwd", "stdin", "stdout", "stderr", "bufsize", "text", "encoding", "process_group"}
_PR_SET_CHILD_SUBREAPER = 36
_servers = {}


def start(command, *, env, afresh=False, **options):
    """Starts a process as `Popen` does, by forking if it is `lendpoint` or `python -m`."""
    command = list(map(str, command))
    forks = (
        (command[0] == LENDPOINT or command[:2] == [sys.executable, "-m"])
        and "PYTEST_CURRENT_TEST" in os.environ
        and not (afresh or AFRESH in os.environ)
        and options.keys() <= _FORKS_WITH
        and _read_at_start(env) == _read_at_start(_server_for(env).environment)
        and env.get("LD_LIBRARY_PATH") == os.environ.get("LD_LIBRARY_PATH")
    )
    return (_ForkedProcess if forks else subprocess.Popen)(command, env=env, **options)


def run_forked(arguments, environment, stdin, timeout, afresh=False):
    """Runs `lendpoint`, and returns its exit code, output and errors."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = LENDPOINT, *arguments
    with start(command, env=environment, afresh=afresh, text=True, **pipes) as process:
        try:
            out, err = process.communicate(stdin, timeout)
        finally:
            process.kill()
    return process.returncode, out, err


def _read_at_start(environment):
    # OpenCV adds its own folder to LD_LIBRARY_PATH when it is imported.
    names = environment.keys() - {"LD_LIBRARY_PATH"}
    return {name: environment[name] for name in names if name.startswith(_READ_AT_START)}


class _ForkedProcess(subprocess.Popen):
    """A `Popen` whose process comes from the fork server."""

    def __init__(self, command, *, env, cwd=None, process_group=None, **options):
        self._order = command, env, Path(cwd or ".").absolute(), process_group
        super().__init__(command, **options)

    def _execute_child(self, *arguments):
        pipes = arguments[10:16]  # both ends of each stream, or -1 where it is inherited
        its_ends = pipes[0], pipes[3], pipes[5]
        streams = [number if end == -1 else end for number, end in enumerate(its_ends)]
        self.pid = _server_for(self._order[1]).fork(self._order, streams)
        self._child_created = True
        self._close_pipe_fds(*pipes)


def _server_for(env):
    """Returns a fork server. Commands with a wrong clock have one that preloads its library."""
    shim = {name: env[name] for name in ("LD_PRELOAD", "TEST_CLOCK_FILE") if name in env}
    shim = shim if len(shim) == 2 else {}
    if (key := shim.get("LD_PRELOAD")) not in _servers:
        _servers[key] = _ForkServer(shim)
    return _servers[key]


class _ForkServer:
    """Starts `tests.fork_server`, and sends it orders."""

    def __init__(self, shim):
        self.environment = os.environ | shim
        self._lock = threading.Lock()
        self._line, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        with theirs:
            command = sys.executable, "-c", "from tests.fork_server import serve; serve()"
            self._process = subprocess.Popen(
                command, cwd=Path(__file__).parents[1], stdin=theirs, env=self.environment
            )
        atexit.register(self._close)

    def fork(self, order, streams):
        with self._lock, _adopting_orphans():
            socket.send_fds(self._line, [pickle.dumps(order)], streams)
            reply = self._line.recv(LONGEST_REPLY).decode(errors="replace")
        if not reply.isdecimal():
            raise RuntimeError(f"The fork server could not start the command.\n{reply}")
        return int(reply)

    def _close(self):
        self._line.close()
        self._process.wait()


@contextmanager
def _adopting_orphans():
    """The command becomes a child of this process, which can then wait for it like any other."""
    prctl = ctypes.CDLL(None).prctl
    prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    try:
        yield
    finally:
        prctl(_PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)
