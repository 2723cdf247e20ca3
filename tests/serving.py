"""The real `lendpoint serve`, on a library that a test has made."""

import json
import os
import select
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

from backend_client.http import HttpBackend
from circulation.operations.kiosks import AddKiosk
from circulation.security.keys import new_token, token_hash
from tests import forked
from tests.library import LENDPOINT, environment

_PATIENCE = 60
_ROOT = Path(__file__).parents[1]


def add_kiosk(library, name=None):
    """Gives its token."""
    token = new_token()
    library.do(AddKiosk(name or f"Kiosk {token_hash(token)[:8]}", token_hash(token)))
    return token


def eventually(true):
    deadline = time.monotonic() + _PATIENCE
    while not true():
        assert time.monotonic() < deadline
        time.sleep(0.05)


class Server:
    def __init__(self, library, arguments, settings, log_file, command, env):
        self.library, self.log_file = library, log_file
        self.port, self.url, self.process = 0, "", None
        self._command, self._arguments = list(command), [str(each) for each in arguments]
        usual = {"library__timezone": library.zone.key, "database__url": library.url}
        self._environment = environment(library.folder, **usual | settings) | env
        self._environment["TMPDIR"] = str(log_file.parent)  # a killed server cannot tidy up
        self._backends = []

    def start(self):
        """On the same port as before. Returns once it answers."""
        command = [*self._command, "serve", "--json", "--port", str(self.port), *self._arguments]
        with self.log_file.open("ab") as log:
            self.process = forked.start(
                command,
                cwd=_ROOT,
                env=self._environment,
                stdout=subprocess.PIPE,
                stderr=log,
                process_group=0,
            )
        with self.process.stdout as said:
            assert select.select([said], [], [], _PATIENCE)[0], "the server did not start"
            self.url = json.loads(said.readline() or "{}").get("url")
        assert self.url, self.log_file.read_text()
        self.port = urlsplit(self.url).port
        with socket.create_connection(("127.0.0.1", self.port), timeout=_PATIENCE) as probe:
            probe.sendall(b"GET /time HTTP/1.0\r\n\r\n")
            with suppress(ConnectionResetError):  # with TLS, it hangs up on this
                probe.recv(1)
        assert self.process.poll() is None, self.log_file.read_text()

    def stop(self):
        """As a service manager would. Gives the exit code."""
        self.thaw()
        self.process.terminate()
        return self.process.wait(_PATIENCE)

    def kill(self):
        """kill -9, workers and all."""
        self._signal(signal.SIGKILL)
        self.process.wait(_PATIENCE)

    def restart(self):
        self.kill()
        self.start()

    def freeze(self):
        """Connections are still accepted, and nothing is answered."""
        self._signal(signal.SIGSTOP)
        os.waitid(os.P_PID, self.process.pid, os.WSTOPPED)

    def thaw(self):
        self._signal(signal.SIGCONT)

    def backend(self, token=None, **options):
        """A kiosk's client: a new kiosk's, unless a token is given."""
        token = token or add_kiosk(self.library)
        self._backends.append(HttpBackend(self.url, token, **{"timeout": 30} | options))
        return self._backends[-1]

    def log(self):
        return [json.loads(line) for line in self.log_file.read_text().splitlines()]

    def close(self):
        for backend in self._backends:
            backend.close()
        if self.process:
            self.kill()

    def _signal(self, number):
        if self.process.poll() is None:
            os.killpg(self.process.pid, number)


@contextmanager
def serving(library, *arguments, command=(LENDPOINT,), env=None, **settings):
    """`serving(library, "--at", library.now, signin__pin=False)`. With no `--at`, real time."""
    with tempfile.TemporaryDirectory() as folder:
        server = Server(
            library, arguments, settings, Path(folder) / "server.log", command, env or {}
        )
        try:
            server.start()
            yield server
        finally:
            server.close()
        assert "fault of its own" not in (log := server.log_file.read_text()), log[-3000:]
