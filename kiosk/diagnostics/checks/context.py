"""Gives each check its folder, settings and deadline, and a safe way to inspect a database."""

import json
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import SecretStr

from devices.findings import Finding, fail, warn
from devices.health import Health
from devices.permissions import quoted, unwritable
from kiosk.installation.fleet import DEVICE_HEALTH_FILE
from kiosk.installation.instance import user_of
from kiosk.installation.settings import SalvagedSettings, Settings
from kiosk.installation.wiring import Installation, LibraryConnection

# A check's own waits end this long before the deadline, so that it has time to say why.
_MARGIN_SECONDS = 0.25
_LONGEST_HEALTH_FILE = 100_000

_LONGEST_LOOK_SECONDS = 1.5
_DAMAGE = "SQLITE_CORRUPT", "SQLITE_NOTADB"


@dataclass(frozen=True)
class DoctorRun:
    """The folder, settings and deadline of one run of `doctor`."""

    folder: Path
    salvaged: SalvagedSettings
    deadline: float
    clock: Callable[[], float]
    #: Held for each import: two threads that enter one package at once can both fail.
    importing: threading.Lock = field(default_factory=threading.Lock)

    @property
    def settings(self) -> Settings:
        return self.salvaged.settings

    @property
    def connection(self) -> LibraryConnection:
        return Installation(self.folder, self.settings).connection

    @property
    def seconds_left(self) -> float:
        return max(0.01, self.deadline - _MARGIN_SECONDS - time.monotonic())

    @property
    def now(self) -> datetime:
        return datetime.fromtimestamp(self.clock(), UTC)

    @cached_property
    def running_kiosk(self) -> str | None:
        """Names the kiosk that is running in this folder."""
        return user_of(self.folder)

    @cached_property
    def reported_health(self) -> dict[str, Health]:
        """The health that the running kiosk last gave its devices."""
        if not self.running_kiosk:
            return {}
        try:
            with (self.folder / DEVICE_HEALTH_FILE).open("rb") as file:
                saved = json.loads(file.read(_LONGEST_HEALTH_FILE))
            return {name: Health(bool(ok), str(detail)) for name, (ok, detail) in saved.items()}
        except (OSError, ValueError, TypeError, AttributeError, RecursionError):
            return {}

    def section(self, name: str) -> object:
        return getattr(self.settings, name)

    def path(self, setting: str) -> Path:
        return self.folder / Path(setting).expanduser()

    def run_python(self, *arguments: str, given: object) -> Any:
        """Runs Python in a process of its own, which may crash or hang and harm nothing.

        Gives its answer, or None if it crashed. Raises TimeoutError.
        """
        try:
            ended = subprocess.run(
                [sys.executable, "-B", "-P", *arguments],
                input=json.dumps(given, default=_revealed).encode(),
                capture_output=True,
                timeout=self.seconds_left,
                check=False,
            )
            return json.loads(ended.stdout.splitlines()[-1])
        except subprocess.TimeoutExpired:
            raise TimeoutError from None
        except (ValueError, IndexError):
            return None

    def probe(self, name: str, **arguments: object) -> Any:
        """Runs one of the functions of `probes`."""
        return self.run_python(
            "-S", str(Path(__file__).with_name("probes.py")), name, given=arguments
        )


def _revealed(value: object) -> str:
    """Gives the text of a setting that JSON has no form for."""
    return value.get_secret_value() if isinstance(value, SecretStr) else str(value)


@dataclass(frozen=True)
class DatabaseReport:
    """The fault that was found in a database, or else the answers to some queries."""

    fault: Finding | None = None
    #: The first row of each query that could be answered.
    rows: dict[str, Any] = field(default_factory=dict)
    #: Whether there was time to read every page.
    whole: bool = False


def inspect_sqlite(
    run: DoctorRun, check: str, path: Path, queries: dict[str, str], if_damaged: str
) -> DatabaseReport:
    """Checks a SQLite file from another process, and runs some queries on it."""
    path = Path(os.path.realpath(path))
    if not path.is_file():
        return DatabaseReport(
            fail(check, f"{path} cannot be written: it is not a file.", if_damaged)
        )
    for each in path, path.parent, Path(f"{path}-wal"), Path(f"{path}-shm"):
        try:
            if fault := unwritable(check, each):
                return DatabaseReport(fault)
        except FileNotFoundError:  # a log comes and goes
            continue
    seconds = min(_LONGEST_LOOK_SECONDS, run.seconds_left / 2)
    found = run.probe("sqlite", path=str(path), queries=queries, seconds=seconds)
    if found is None or found["fault"].startswith(_DAMAGE):
        return DatabaseReport(fail(check, f"{path} is damaged.", if_damaged))
    if found["fault"]:
        fix = "Close other programs that use it, and see `dmesg` for faults of the disk."
        return DatabaseReport(fail(check, f"{path} cannot be read ({found['fault']}).", fix))
    if found["writer"]:
        detail = f"{path} cannot be written now: process {found['writer']} keeps it locked."
        return DatabaseReport(
            warn(check, detail, "Let an import end. Close any other program that has it.")
        )
    if not path.stat().st_mode & 0o222:
        detail = f"{path} is read-only, so it can be written by root alone."
        return DatabaseReport(warn(check, detail, f"chmod u+w {quoted(path)}"))
    return DatabaseReport(None, found["rows"], found["whole"])
