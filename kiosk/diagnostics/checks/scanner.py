from pathlib import Path
from queue import Empty, SimpleQueue

from devices.health import Health
from devices.scanner import open_scanner
from devices.scanner.hid import hid_path
from devices.scanner.serial_port import serial_path
from kiosk.diagnostics.checks.access import serial_fault, unplugged, unusable
from kiosk.diagnostics.checks.case import Case, Findings
from kiosk.diagnostics.checks.running import by_the_kiosk, judged
from kiosk.diagnostics.findings import Finding, IfLate, fail, ok

_SETTING = "scanner.port"


def scanner(case: Case) -> Findings:
    settings = case.settings.scanner
    what = f"The {settings.kind} scanner{f' at {settings.port}' * bool(settings.port)}"
    yield IfLate(fail("scanner", f"{what} does not answer.", "Unplug it, and plug it in again."))
    if settings.kind == "simulated":
        yield ok("scanner", "The scanner is simulated.")
    elif settings.kind == "wedge" and not settings.port:
        yield ok("scanner", "It types as a keyboard. Set scanner.port to have it watched.")
    elif settings.kind in ("serial", "hid"):
        yield _on_a_port(case, what)
    elif case.kiosk and settings.kind != "wedge":
        yield by_the_kiosk(case, "scanner", what)
    else:
        yield judged("scanner", _first_health(case), f"{what} is plugged in.")


def _on_a_port(case: Case, what: str) -> Finding:
    settings = case.settings.scanner
    serial = settings.kind == "serial"
    try:
        path = Path(serial_path(settings)) if serial else hid_path(settings)
    except OSError:
        return unplugged("scanner", settings.port or "/dev/hidraw*", _SETTING)
    if fault := unusable("scanner", path, _SETTING, writes=serial):
        return fault
    if case.kiosk:
        return by_the_kiosk(case, "scanner", what)
    if serial:
        line = f"{what} can be opened. It is read at {settings.baud} baud, {settings.line}."
        return serial_fault("scanner", path, _SETTING) or ok("scanner", line)
    if path.is_file() or path.is_dir():
        return fail("scanner", f"{path} is not a device.", f"Correct {_SETTING}.")
    return ok("scanner", f"{what} is plugged in, as {path}, and may be read.")


def _first_health(case: Case) -> Health:
    reports: SimpleQueue[Health] = SimpleQueue()
    with case.importing:
        driver = open_scanner(case.settings.scanner)
    driver.start(lambda _: None, reports.put)
    try:
        return reports.get(timeout=case.seconds_left)
    except Empty:
        raise TimeoutError from None
    finally:
        driver.stop()
