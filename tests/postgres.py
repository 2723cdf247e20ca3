"""A real PostgreSQL server that is thrown away afterwards: `with Postgres() as server`."""

import os
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from itertools import count
from pathlib import Path

import psycopg

USER = "lendpoint"
_CARELESS = "fsync=off", "full_page_writes=off", "autovacuum=off", "bgwriter_lru_maxpages=0"


def program(name):
    """The path of one of PostgreSQL's programs, such as pgbench."""
    installed = Path("/usr/lib/postgresql").glob(f"*/bin/{name}")
    newest = max(installed, key=lambda path: float(path.parts[-3]), default=None)
    if found := newest or shutil.which(name):
        return str(found)
    raise FileNotFoundError(f"PostgreSQL's {name} is not installed: apt install postgresql")


class Postgres:
    def __init__(self, *, durable=False, settings=()):
        """A `durable` one has PostgreSQL's own settings, fsync among them: use it to measure."""
        self._settings = [*(() if durable else _CARELESS), *settings]
        self._numbers = count(1)
        self._process = None
        self.password = secrets.token_hex(12)

    def __enter__(self):
        # Not under pytest's folder, which no other user may enter, and whose path is long.
        self.folder = Path(tempfile.mkdtemp(prefix="lendpoint-pg-"))
        try:
            self._initialise()
            with socket.create_server(("127.0.0.1", 0)) as free:
                self.port = free.getsockname()[1]
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def url(self, database="postgres"):
        return f"postgresql://{USER}:{self.password}@127.0.0.1:{self.port}/{database}"

    def new_database(self, options=""):
        """Gives its URL. `options` are those of CREATE DATABASE."""
        name = f"library_{next(self._numbers)}"
        self.execute(f"CREATE DATABASE {name} {options}")
        return self.url(name)

    def drop(self, url):
        self.execute(f"DROP DATABASE {url.rpartition('/')[2]} WITH (FORCE)")

    def execute(self, statement):
        with psycopg.connect(self.url(), autocommit=True, connect_timeout=10) as db:
            db.execute(statement)

    def start(self):
        """After `stop`, it comes back on the same port with the same data."""
        settings = "listen_addresses=127.0.0.1", f"port={self.port}", *self._settings
        command = [program("postgres"), "-D", "data", "-k", self.folder]
        command += [part for setting in settings for part in ("-c", setting)]
        if setpriv := shutil.which("setpriv"):  # so that it ends even if the tests are killed
            command = [setpriv, "--pdeathsig", "QUIT", *command]
        with (self.folder / "log").open("a") as log:
            self._process = subprocess.Popen(command, stdout=log, stderr=log, **self._as_owner())
        deadline = time.monotonic() + 60
        while not self._answers():
            if self._process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"PostgreSQL did not start: {(self.folder / 'log').read_text()}")
            time.sleep(0.05)

    def stop(self):
        """At once, as in a crash."""
        if self._process:
            self._process.send_signal(signal.SIGQUIT)
            self._process.wait(60)
            self._process = None

    def _initialise(self):
        (self.folder / "password").write_text(self.password)
        self._take_over(self.folder, self.folder / "password")
        owner = self._as_owner()
        # md5 asks for the password as SCRAM does, at a fraction of the cost for each connection.
        options = f"-D data -U {USER} --pwfile password -A md5 -E UTF8 --no-locale --no-sync"
        made = subprocess.run(
            [program("initdb"), *options.split()], capture_output=True, text=True, **owner
        )
        if made.returncode:
            raise RuntimeError(f"initdb failed: {made.stderr}")

    def _take_over(self, *paths):
        if "user" in (owner := self._as_owner()):
            for path in paths:
                os.chown(path, owner["user"], owner["group"])

    def _answers(self):
        try:
            self.execute("SELECT 1")
        except psycopg.OperationalError:
            return False
        return True

    def _as_owner(self):
        """PostgreSQL refuses to run as root."""
        if os.geteuid():
            return {"cwd": self.folder}
        users = {user.pw_name: user for user in pwd.getpwall()}
        user = users.get("postgres") or users["nobody"]
        return {"cwd": self.folder, "user": user.pw_uid, "group": user.pw_gid, "extra_groups": []}
