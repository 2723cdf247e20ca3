"""Runs every check side by side, and waits for none beyond its time. Nothing is changed."""

import threading
import time
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path
from pkgutil import resolve_name

from circulation.errors import LendpointError
from devices.drivers import DeviceError
from devices.findings import Finding, Findings, IfLate, Severity, fail, from_message, warn
from kiosk.diagnostics.checks.context import DoctorRun
from kiosk.installation.device_kinds import KINDS, device_kind
from kiosk.installation.settings import (
    FILE_NAME,
    SalvagedSettings,
    Settings,
    salvage,
    section_names,
)

SECONDS = 3.5
#: Each check, where it is, and the sections of the settings that it cannot do without. They are
#: imported one by one, so that a broken library spoils only the checks that need it.
CHECKS = {
    "settings": ("machine:settings",),
    "libraries": ("screen:libraries",),
    "display": ("screen:display",),
    "fonts": ("screen:fonts",),
    "backend": ("backend:backend", "backend"),
    "store": ("store:store", "backend", "database"),
    "journal": ("offline:journal", "backend"),
    "review": ("offline:reviews", "backend"),
    "replica": ("offline:replica", "backend", "offline"),
    "disk": ("machine:disk",),
    "backup": ("machine:backup", "backend"),
    "mail": ("mail:mail", "mail"),
    "server": ("backend:own_certificate", "server"),
    "service": ("machine:service",),
}


def all_checks() -> dict[str, tuple[str, ...]]:
    """Returns `CHECKS` with one for each kind of device, before those of the library."""
    own, at = list(CHECKS.items()), list(CHECKS).index("backend")
    return dict([*own[:at], *((name, ("", name)) for name in KINDS), *own[at:]])


def examine(
    folder: Path,
    *,
    settings: Settings | None = None,
    only: Collection[str] | None = None,
    seconds: float = SECONDS,
    clock: Callable[[], float] = time.time,
) -> list[Finding]:
    """Runs the checks, within `seconds`. `settings` are tried in place of the folder's own."""
    list(Settings())  # imports each device's settings, which the threads must not do at once
    deadline = time.monotonic() + seconds
    read = [SalvagedSettings(settings)] if settings else []
    reading = _RunningCheck("settings", lambda: _read(folder, read))
    if faults := reading.findings(deadline - seconds / 2):
        read = [SalvagedSettings(Settings(), "", frozenset(section_names()))]
    run, running, skipped = DoctorRun(folder, read[0], deadline, clock), [], []
    for name, (place, *sections) in all_checks().items():
        if (only is not None and name not in only) or (faults and name == "settings"):
            continue
        if run.salvaged.broken.intersection(sections):
            skipped.append(name)
        else:
            running.append(_RunningCheck(name, partial(_check, name, place, run)))
    found = [*faults, *(finding for each in running for finding in each.findings(deadline))]
    if skipped:
        detail = f"Not checked, since their settings are wrong: {', '.join(skipped)}."
        found.append(warn("settings", detail, "Put the settings right, and run this again."))
    return found


def _read(folder: Path, into: list[SalvagedSettings]) -> Findings:
    if not into:
        detail = f"Reading {folder / FILE_NAME} does not end."
        yield IfLate(fail("settings", detail, "Check that it is a plain file, on a sound disk."))
        into.append(salvage(folder))


def _check(name: str, place: str, run: DoctorRun) -> Findings:
    with run.importing:
        if place:
            check = resolve_name(f"kiosk.diagnostics.checks.{place}")
        else:
            kind = device_kind(name)
            check = partial(kind.check, settings=run.settings.of(kind))
    yield from check(run)


class _RunningCheck:
    """Runs one check on a thread, and collects its findings."""

    def __init__(self, name: str, check: Callable[[], Findings]) -> None:
        self._found: list[Finding] = []
        self._if_late = warn(name, f"The {name} check did not end in time.", "Run this again.")
        self._thread = threading.Thread(target=self._run, args=(name, check), daemon=True)
        self._thread.start()

    def findings(self, deadline: float) -> list[Finding]:
        self._thread.join(max(0, deadline - time.monotonic()))
        return [*self._found, self._if_late] if self._thread.is_alive() else self._found

    def _run(self, name: str, check: Callable[[], Findings]) -> None:
        try:
            for said in check():
                if isinstance(said, IfLate):
                    self._if_late = said.finding
                else:
                    self._found.append(said)
        except TimeoutError:
            self._found.append(self._if_late)
        except Exception as error:
            self._found.append(_finding_of_error(name, error))


def _finding_of_error(name: str, error: Exception) -> Finding:
    match error:
        case LendpointError() | DeviceError():
            return from_message(
                name, Severity.FAIL, str(error), "Put that right, and run this again."
            )
        case ImportError():
            return fail(name, f"A part cannot be loaded: {error}.", "Install Lendpoint again.")
        case OSError(strerror=str(why)):
            detail = f"{error.filename or 'What it needs'} cannot be looked at: {why}."
            say = fail if name in ("store", "journal", "disk") else warn
            return say(name, detail, "Run this as the kiosk's own user, and let that user in.")
    # Its text is unknown, and may quote a secret.
    detail = f"The {name} check met a fault of its own ({type(error).__name__})."
    return fail(name, detail, "Report it, with the file that `lendpoint support` makes.")
