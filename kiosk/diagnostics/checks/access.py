"""Whether this user may use a file, and how to put that right."""

import errno
import fcntl
import grp
import os
import pwd
import shlex
import stat
from pathlib import Path

from kiosk.diagnostics.finding import find_devices
from kiosk.diagnostics.findings import Finding, fail


def user() -> str:
    try:
        return pwd.getpwuid(os.geteuid()).pw_name
    except KeyError:
        return str(os.geteuid())


def quoted(path: Path) -> str:
    return shlex.quote(str(path))


def unwritable(check: str, path: Path) -> Finding | None:
    """Of a file or folder that is there."""
    if os.statvfs(path).f_flag & os.ST_RDONLY:
        fix = "Linux does that to a failing disk: see `dmesg`. Mend it, and mount it read-write."
        return fail(check, f"{path} cannot be written: its disk is mounted read-only.", fix)
    if os.access(path, os.R_OK | os.W_OK):
        return None
    fix = f"sudo chown {user()} {quoted(path)} && sudo chmod u+rwX {quoted(path)}"
    fix = f"Run this as the kiosk's own user. If {user()} is that user: {fix}"
    return fail(check, f"{path} cannot be written by the user {user()}: no permission.", fix)


def unplugged(device: str, port: str, setting: str) -> Finding:
    kind = "camera" if device == "eye" else device
    others = [f"{each.port} ({each.name})" for each in find_devices() if each.device == kind]
    seen = f" Plugged in now: {', '.join(dict.fromkeys(others[:5]))}." if others else ""
    detail = f"The {_called(device)} at {port} is missing: there is no such device."
    return fail(device, detail, f"Plug it in and check its cable, or correct {setting}.{seen}")


def unusable(device: str, path: Path, setting: str, *, writes: bool = True) -> Finding | None:
    """By looking at its file, without opening it."""
    try:
        found = path.stat()
    except PermissionError:
        fix = f"Let {user()} into each folder on the way to it."
        return fail(device, f"The {_called(device)} at {path} is out of reach: no permission.", fix)
    except OSError:
        return unplugged(device, str(path), setting)
    if os.access(path, os.R_OK | (os.W_OK if writes else 0)):
        return None
    needed = stat.S_IRGRP | (stat.S_IWGRP if writes else 0)
    if found.st_mode & needed == needed and found.st_gid != 0:
        group = _group(found.st_gid)
        fix = f"Add {user()} to the {group} group (sudo usermod -aG {group} {user()}), and reboot."
    else:
        group = {"scanner": "dialout", "printer": "lp"}.get(device, "video")
        fix = (
            f'Give it to the {group} group with a udev rule (GROUP="{group}", MODE="0660"), '
            f"add {user()} to that group, and reboot."
        )
    detail = f"The {_called(device)} at {path} may not be opened by {user()}: no permission."
    return fail(device, detail, fix)


def serial_fault(device: str, path: Path, setting: str) -> Finding | None:
    """Opens it for an instant. Nothing is read from it, and its speed is left as it is."""
    wrong = fail(device, f"{path} is not a serial port.", f"Correct {setting}.")
    if not path.is_char_device():
        return wrong
    try:
        descriptor = os.open(path, os.O_RDWR | os.O_NONBLOCK | os.O_NOCTTY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
            return None if os.isatty(descriptor) else wrong
        finally:
            os.close(descriptor)
    except OSError as error:
        if error.errno in (errno.EBUSY, errno.EAGAIN):
            fix = f"Close the program that has it open. To see which: sudo fuser -v {quoted(path)}"
            return fail(device, f"The {device} at {path} is busy.", fix)
        detail = f"The {device} at {path} cannot be opened: {error.strerror}."
        return fail(device, detail, f"Plug it in again, and check {setting}.")


def _called(device: str) -> str:
    return "eye scanner" if device == "eye" else device


def _group(number: int) -> str:
    try:
        return grp.getgrgid(number).gr_name
    except KeyError:
        return str(number)
