"""Backing up and restoring a library of 200,000 copies, all on loan, on both stores."""

import time
from contextlib import contextmanager

from kiosk.installation.backup.making import back_up
from kiosk.installation.backup.restoring import RestoreOptions, restore
from kiosk.installation.wiring import Installation
from tests.benchmarks.bench_nightly import _fill
from tests.benchmarks.figures import Figure
from tests.postgres import Postgres


def run(folder, quick):
    loans = 20_000 if quick else 200_000
    _fill(folder / "file" / "library.db", loans)
    file = yield from _there_and_back(folder / "file", f"{loans:,} copies and loans, SQLite")
    with Postgres(durable=True) as server:
        (folder / "server").mkdir()
        settings = f'[database]\nurl = "{server.new_database()}"'
        (folder / "server" / "lendpoint.toml").write_text(settings)
        restore(folder / "server", file, RestoreOptions())
        yield from _there_and_back(folder / "server", f"{loans:,} copies and loans, PostgreSQL")


def _there_and_back(folder, what):
    with _timed() as took:
        file = back_up(Installation.load(folder)).file
    yield Figure(f"Backup, {what}", f"{took[0]}, {file.stat().st_size / 1e6:.1f} MB")
    with _timed() as took:
        restore(folder, file, RestoreOptions())
    yield Figure("  restored over the same", took[0])
    return file


@contextmanager
def _timed():
    began, cpu = time.perf_counter(), time.process_time()
    yield (took := [])
    took.append(f"{time.perf_counter() - began:.1f} s ({time.process_time() - cpu:.1f} s of CPU)")
