"""A SQLite file: the store, the journal or the replica."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from devices.findings import Finding, fail, warn
from devices.permissions import quoted, unwritable
from kiosk.diagnostics.checks.case import DoctorRun

_LONGEST_LOOK_SECONDS = 1.5
_DAMAGE = "SQLITE_CORRUPT", "SQLITE_NOTADB"


@dataclass(frozen=True)
class DatabaseReport:
    fault: Finding | None = None
    #: The first row of each query that could be answered.
    rows: dict[str, Any] = field(default_factory=dict)
    #: Whether there was time to read every page.
    whole: bool = False


def inspect_sqlite(
    case: DoctorRun, check: str, path: Path, queries: dict[str, str], if_damaged: str
) -> DatabaseReport:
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
    seconds = min(_LONGEST_LOOK_SECONDS, case.seconds_left / 2)
    found = case.probe("sqlite", path=str(path), queries=queries, seconds=seconds)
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
