"""Checks whether this user may use a device or a file, and says how to put that right."""

import errno
import fcntl
import grp
import os
import pwd
import shlex
import stat
from pathlib import Path

from devices.findings import CheckContext, Finding, fail
from devices.kind import AnyKind


def user() -> str:
    try:
        return pwd.getpwuid(os.geteuid()).pw_name
    except KeyError:
        return str(os.geteuid())


def quoted(path: Path) -> str:
    return shlex.quote(str(path))


def unwritable(check: str, path: Path) -> Finding | None:
    """Reports an existing file or folder that this user cannot write."""
    if os.statvfs(path).f_flag & os.ST_RDONLY:
        fix = "Linux does that to a failing disk: see `dmesg`. Mend it, and mount it read-write."
        return fail(check, f"{path} cannot be written: its disk is mounted read-only.", fix)
    if os.access(path, os.R_OK | os.W_OK):
        return None
    fix = f"sudo chown {user()} {quoted(path)} && sudo chmod u+rwX {quoted(path)}"
    fix = f"Run this as the kiosk's own user. If {user()} is that user: {fix}"
    return fail(check, f"{path} cannot be written by the user {user()}: no permission.", fix)


def unplugged(kind: AnyKind, context: CheckContext, port: str) -> Finding:
    """Reports a missing device, and lists those of its kind that are plugged in."""
    with context.importing:
        found = sorted(kind.discover(), key=lambda each: not each.sure)
    others = [f"{each.port} ({each.name})" for each in found]
    seen = f" Plugged in now: {', '.join(dict.fromkeys(others[:5]))}." if others else ""
    fix = f"Plug it in and check its cable, or correct {kind.name}.{kind.port_key}.{seen}"
    return fail(kind.name, f"The {kind.noun} at {port} is missing: there is no such device.", fix)


def unusable(
    kind: AnyKind, context: CheckContext, path: Path, *, writes: bool = True
) -> Finding | None:
    """Reports a device's file that is missing or forbidden, without opening it."""
    what = f"The {kind.noun} at {path}"
    try:
        found = path.stat()
    except PermissionError:
        fix = f"Let {user()} into each folder on the way to it."
        return fail(kind.name, f"{what} is out of reach: no permission.", fix)
    except OSError:
        return unplugged(kind, context, str(path))
    if os.access(path, os.R_OK | (os.W_OK if writes else 0)):
        return None
    needed = stat.S_IRGRP | (stat.S_IWGRP if writes else 0)
    if found.st_mode & needed == needed and found.st_gid != 0:
        group = _group(found.st_gid)
        fix = f"Add {user()} to the {group} group (sudo usermod -aG {group} {user()}), and reboot."
    else:
        group = kind.group
        fix = (
            f'Give it to the {group} group with a udev rule (GROUP="{group}", MODE="0660"), '
            f"add {user()} to that group, and reboot."
        )
    return fail(kind.name, f"{what} may not be opened by {user()}: no permission.", fix)


def serial_fault(kind: AnyKind, path: Path) -> Finding | None:
    """Opens a serial port for an instant. Nothing is read, and its speed is left as it is."""
    what, setting = f"The {kind.noun} at {path}", f"{kind.name}.{kind.port_key}"
    wrong = fail(kind.name, f"{path} is not a serial port.", f"Correct {setting}.")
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
            return fail(kind.name, f"{what} is busy.", fix)
        detail = f"{what} cannot be opened: {error.strerror}."
        return fail(kind.name, detail, f"Plug it in again, and check {setting}.")


def _group(number: int) -> str:
    try:
        return grp.getgrgid(number).gr_name
    except KeyError:
        return str(number)
