"""Checks the settings, the disk, the last backup, and whether the kiosk is in service."""

import os
import stat
from collections.abc import Iterator
from pathlib import Path

from pydantic import SecretStr

from backend_client.heartbeat import admins_pause, technicians_pause
from devices.findings import (
    Finding,
    Findings,
    IfLate,
    Severity,
    duration_text,
    fail,
    from_message,
    ok,
    warn,
)
from devices.permissions import quoted, unwritable
from kiosk.diagnostics.checks.context import DoctorRun
from kiosk.installation.backup.last_backup import last_backup
from kiosk.installation.device_kinds import device_kinds
from kiosk.installation.settings import FILE_NAME

_MB = 1_000_000
_FULL, _NEARLY_FULL = 50 * _MB, 500 * _MB
_OLD_BACKUP_SECONDS = 2 * 86_400


def settings(run: DoctorRun) -> Findings:
    path, problem = run.folder / FILE_NAME, run.salvaged.problem
    if problem:
        for line in problem.removeprefix("Wrong setting:\n").splitlines():
            yield fail("settings", line.strip(), "Correct that, or remove it to have the default.")
        return
    zone = run.settings.library.zone
    source = f"{path} is sound" if path.exists() else f"There is no {path}, so defaults hold"
    yield ok("settings", f"{source}. The time zone is {zone}.")
    secrets = [v for _, section in run.settings for _, v in section if isinstance(v, SecretStr)]
    if path.exists() and path.stat().st_mode & stat.S_IROTH and run.folder.stat().st_mode & 1:
        written = path.read_bytes()
        if any(each and each.get_secret_value().encode() in written for each in secrets):
            detail = f"{path} holds a secret, and every user of this machine may read it."
            yield warn("settings", detail, f"chmod o-r {quoted(path)}")
    for mistake in _template_mistakes(run):
        yield warn("templates", mistake, "Correct it, or delete it to have the usual wording.")


def disk(run: DoctorRun) -> Findings:
    yield IfLate(fail("disk", f"The disk of {run.folder} hangs.", "See `dmesg` for its faults."))
    nearest = next(each for each in (run.folder, *run.folder.parents) if each.exists())
    yield unwritable("disk", nearest) or _space(nearest)
    if (elsewhere := run.settings.backup.folder) and (path := run.path(elsewhere)).exists():
        found = unwritable("disk", path) or _space(path)
        yield found if found.status is Severity.OK else warn("disk", found.detail, found.fix)


def backup(run: DoctorRun) -> Findings:
    last, now = last_backup(run.folder), "Run `lendpoint backup`, and have it run every night."
    if last.problem:
        yield warn("backup", f"The last backup failed: {last.problem}", f"Mend that. {now}")
    elif not run.connection.has_store:
        yield ok("backup", "The library is kept, and backed up, on its server.")
    elif last.made is None:
        yield warn("backup", f"No backup of {run.folder} has been made.", now)
    elif (age := (run.now - last.made).total_seconds()) > _OLD_BACKUP_SECONDS:
        yield warn("backup", f"The last backup, {last.file}, is {duration_text(age)} old.", now)
    elif not Path(last.file).exists():
        fix = "If it was not moved to a safe place, run `lendpoint backup`."
        yield warn("backup", f"The last backup, {last.file}, is not there now.", fix)
    else:
        yield ok("backup", f"The last backup, {last.file}, is {duration_text(max(0, age))} old.")


def service(run: DoctorRun) -> Findings:
    with run.importing:
        kinds = device_kinds()
    found = []
    if technicians_pause(run.folder):
        detail = "A technician has put this kiosk out of service."
        found.append(warn("service", detail, "Run `lendpoint kiosk resume` here."))
    if admins_pause(run.folder):
        fix = "Resume it at the desk, or run `lendpoint kiosk resume NAME` at the library."
        found.append(warn("service", "An admin has put this kiosk out of service.", fix))
    have_own_checks = "journal", *(kind.noun for kind in kinds)
    found += [
        from_message("service", Severity.FAIL, health.detail, "See the other findings.")
        for name, health in run.reported_health.items()
        if name not in have_own_checks and not health.ok
    ]
    yield from found or [ok("service", f"{run.running_kiosk or 'No kiosk'} is running here.")]


def _space(path: Path) -> Finding:
    usage = os.statvfs(path)
    free = usage.f_bavail * usage.f_frsize
    detail = f"The disk of {path} has {free // _MB:,} MB free."
    fix = "Move old backups off it, and run: sudo journalctl --vacuum-size=100M"
    if usage.f_files and usage.f_favail < 100:
        return fail("disk", f"The disk of {path} can take no more files.", "Delete some.")
    if free < _NEARLY_FULL:
        return (fail if free < _FULL else warn)("disk", detail, fix)
    return ok("disk", detail)


def _template_mistakes(run: DoctorRun) -> Iterator[str]:
    if (folder := run.folder / "templates").is_dir():
        with run.importing:
            from circulation.notices.letters import NoticeTemplates as Notices
            from kiosk.printing.receipts.templates import ReceiptTemplates as Receipts

        yield from Notices.load(folder).mistakes
        yield from Receipts.load(folder).mistakes
