"""The large library on a PostgreSQL of its own: `with BigPostgres(size) as server: server.library`.

It is filled once. After that each run starts on a copy of the files, which takes seconds.
"""

import hashlib
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import platformdirs
import psycopg

from circulation.store import migrations
from tests.benchmarks import big_library
from tests.library import Library
from tests.postgres import Postgres, program

# Only while it is filled: no trigger fires, and no log is kept for the copies to carry.
_FILLING = "session_replication_role=replica", "max_wal_size=64MB", "maintenance_work_mem=256MB"
_DATABASE = "library"


class BigPostgres(Postgres):
    def __init__(self, size):
        super().__init__(durable=True)
        self._filled = _filled(size)
        self.password = (self._filled / "password").read_text()

    @property
    def library(self):
        return self.url(_DATABASE)

    def _initialise(self):
        data = shutil.copytree(self._filled / "data", self.folder / "data")
        self._take_over(self.folder, data, *data.rglob("*"))
        os.sync()  # or the first commits would wait for the copy to reach the disk


def opened(folder, url):
    return Library(folder, url=url, create=lambda *_: None).at(big_library.NOW)


def _filled(size):
    version = subprocess.check_output([program("postgres"), "--version"])
    sources = Path(big_library.__file__), *sorted(Path(migrations.__file__).parent.rglob("*.py"))
    digest = hashlib.sha256(version + b"".join(each.read_bytes() for each in sources))
    cache = platformdirs.user_cache_path("lendpoint-benchmarks", ensure_exists=True)
    folder = cache / f"postgresql-{size:g}-{digest.hexdigest()[:8]}"
    if folder.exists():
        return folder
    for stale in cache.glob(f"postgresql-{size:g}-*"):
        shutil.rmtree(stale)
    with Postgres(settings=_FILLING) as server, tempfile.TemporaryDirectory(dir=cache) as making:
        server.execute(f"CREATE DATABASE {_DATABASE}")
        big_library.fill(server.url(_DATABASE), size)
        with psycopg.connect(server.url(_DATABASE), autocommit=True) as db:
            db.execute("VACUUM (FREEZE, ANALYZE)")
        server.execute("CHECKPOINT")
        server.stop()
        new = Path(making, "new")
        new.mkdir()
        for name in "data", "password":
            shutil.move(server.folder / name, new)
        new.rename(folder)
    return folder
