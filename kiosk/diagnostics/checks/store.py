"""Checks the store, and what it says of the outbox, the nightly job, the key and the clock."""

import os
from contextlib import closing, suppress
from datetime import UTC, date, datetime
from typing import Any

from sqlalchemy.exc import ProgrammingError

from circulation import clock
from circulation.errors import StoreError
from circulation.notices.smtp import BLOCKED, REFUSES_ALL
from circulation.security.keys import key_id, load_or_create_key
from circulation.store.audit_marks import RECENT_ENTRIES, RESTORE, RestoreKind
from circulation.store.database import REVISION, Store, sqlite_url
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
from kiosk.diagnostics.checks.context import DatabaseReport, DoctorRun, inspect_sqlite

_QUERIES = {
    "revision": "SELECT version_num FROM alembic_version",
    "nightly": "SELECT nightly_through FROM library",
    "pending": "SELECT count(*), min(dated) FROM notices WHERE state = 'pending'",
    "refusal": "SELECT last_error FROM notices WHERE state = 'pending'"
    " AND next_attempt_at IS NOT NULL ORDER BY next_attempt_at DESC LIMIT 1",
    "guessing": "SELECT count(*), min(kiosk) FROM reviews"
    " WHERE reason = 'locked_out' AND settled_at IS NULL",
    "to_print": "SELECT count(*) FROM notices WHERE state = 'to_print'",
    "key": "SELECT key_id FROM eyes UNION ALL SELECT key_id FROM linked_ids LIMIT 1",
    "mark": clock.MARK_QUERY,
    "latest": "SELECT done_at FROM audit ORDER BY id DESC LIMIT 1",
    "restore": f"SELECT done_at, detail FROM audit WHERE operation = '{RESTORE}'"
    f" AND id > (SELECT max(id) - {RECENT_ENTRIES} FROM audit) ORDER BY id DESC LIMIT 1",
}
_WRITABLE = """SELECT current_setting('transaction_read_only') = 'off',
    has_table_privilege('loans', 'INSERT') AND has_table_privilege('loans', 'UPDATE')"""
_RESTORE = "Stop the kiosk, and put back a backup with `lendpoint restore`."
_NO_LIBRARY = "Make one with `lendpoint init`, or set backend.url. If there was one, check --data."
_AT_THE_SERVER = "Check that PostgreSQL runs and lets this machine in, and check database.url."
_LATE_DAYS = 2
_RESTORE_TOLD_DAYS = 7
_CLOCK_SLACK_SECONDS = 300


def store(run: DoctorRun) -> Findings:
    if not run.connection.has_store:
        return
    with run.importing:  # it imports the database's driver
        database = Store(run.settings.database.url or sqlite_url(run.folder / "library.db"))
    with closing(database):
        fix = "See `dmesg` for faults of the disk." if database.is_embedded else _AT_THE_SERVER
        yield IfLate(fail("store", f"The store {database.name} does not answer.", fix))
        if database.is_missing():
            seen = DatabaseReport()
        elif database.is_embedded:
            seen = inspect_sqlite(run, "store", database.path, _QUERIES, _RESTORE)
        else:
            seen = _on_postgresql(database)
    rows = seen.rows
    if seen.fault:
        yield seen.fault
    elif not rows.get("revision"):
        yield fail("store", f"There is no library in {database.name}.", _NO_LIBRARY)
    elif (revision := str(rows["revision"][0])[:32]) > REVISION:
        detail = f"{database.name} was written by a newer Lendpoint (format {revision})."
        yield fail("store", detail, "Upgrade this one.")
    else:
        state = "is sound and can be written" if seen.whole else "can be read and written"
        older = f" Its format, {revision}, is upgraded when it is next opened."
        yield ok("store", f"{database.name} {state}.{older * (revision < REVISION)}")
        of_clock = _clock(run, rows)
        if of_clock.status is not Severity.FAIL:  # these count days by the clock
            yield _outbox(run, rows)
            yield from _guessing(rows)
        yield from _nightly(run, rows)
        yield from _key(run, rows)
        yield from _restored(run, rows)
        yield of_clock


def _guessing(rows: dict[str, Any]) -> Findings:
    terminals, first = rows.get("guessing") or (0, "")
    if terminals:
        others = f" and {terminals - 1:,} more" if terminals > 1 else ""
        detail = f"Someone may have been guessing PINs or passwords at {first}{others}."
        yield warn("guessing", detail, "Run `lendpoint review`, and settle the entry.")


def _on_postgresql(database: Store) -> DatabaseReport:
    rows = {}
    try:
        with database.autocommit_read() as db:
            if not db.exec_driver_sql("SELECT to_regclass('loans')").scalar():
                return DatabaseReport()
            open_to_all, open_to_us = db.exec_driver_sql(_WRITABLE).one()
            for name, query in _QUERIES.items():
                with suppress(ProgrammingError):  # an older or a newer format lacks it
                    rows[name] = db.exec_driver_sql(query).first()
    except StoreError as error:
        return DatabaseReport(fail("store", str(error), _AT_THE_SERVER))
    if not open_to_all:
        fix = "Point database.url at the primary, and turn default_transaction_read_only off."
        return DatabaseReport(
            fail("store", f"{database.name} cannot be written: it is read-only.", fix)
        )
    if not open_to_us:
        fix = "Name the database's owner in database.url."
        return DatabaseReport(
            fail("store", f"{database.name} cannot be written: no permission.", fix)
        )
    return DatabaseReport(None, rows)


def _outbox(run: DoctorRun, rows: dict[str, Any]) -> Finding:
    (pending, oldest), (to_print,) = rows["pending"], rows["to_print"]
    detail = f"Notices waiting: {pending:,} to mail, {to_print:,} to print."
    (why,) = rows.get("refusal") or ("",)
    if REFUSES_ALL in why or BLOCKED in why:
        fix = "Put that right with the mail's provider, then run `lendpoint notices send`."
        return warn("outbox", f"{detail} {why}", fix)
    if pending and _days_since(run, oldest) >= _LATE_DAYS:
        fix = "Run `lendpoint notices send`, which says what holds them up."
        return warn("outbox", f"{detail} The oldest is of {oldest}.", fix)
    return ok("outbox", detail)


def _nightly(run: DoctorRun, rows: dict[str, Any]) -> Findings:
    (through,) = rows["nightly"]
    if through and _days_since(run, through) > _LATE_DAYS:
        fix = "Run `lendpoint nightly`. A running kiosk or server does that by itself."
        yield warn("nightly", f"The nightly job was last run for {through}.", fix)


def _restored(run: DoctorRun, rows: dict[str, Any]) -> Findings:
    """Warns for a week of a restore that may have lost something without anyone being told."""
    done_at, kind = rows.get("restore") or ("", RestoreKind.COMMAND)
    day = str(done_at)[:10]
    if kind == RestoreKind.COMMAND or _days_since(run, day) > _RESTORE_TOLD_DAYS:
        return
    detail = f"On {day} the store was found to have gone back in time, as a restore makes it."
    fix = "Enter again the loans, returns, payments and members from since its backup."
    if kind == RestoreKind.NOTICED:
        fix += " Access and consent that were withdrawn meanwhile have been withdrawn again."
    else:
        fix += (
            " Revoke kiosks, report cards lost, reset PINs and passwords, and erase eyes, IDs and"
            " members again. Start or revoke each kiosk that `kiosk list` marks as weaker."
        )
    yield warn("restore", detail, fix)


def _key(run: DoctorRun, rows: dict[str, Any]) -> Findings:
    path, used = run.path(run.settings.signin.key_file or "keys/library.key"), rows.get("key")
    fix = "Put back the library's own key, from where it is kept with the backups."
    if not os.access(path, os.F_OK):
        if used:
            yield fail("key", f"{path} is missing, so no eye or linked ID can sign in.", fix)
        return
    try:
        key = load_or_create_key(path)
    except StoreError as error:
        yield from_message("key", Severity.FAIL, str(error), fix)
        return
    if used and used[0] != key_id(key):
        yield warn("key", f"{path} is not the key that eyes and IDs were enrolled with.", fix)


def _clock(run: DoctorRun, rows: dict[str, Any]) -> Finding:
    mark = clock.ClockMark.of_row(rows.get("mark"))
    verdict = clock.judge(mark, clock.read_machine_time()._replace(wall=run.now))
    if verdict.doubt:
        detail = f"{clock.problem(verdict, run.settings.library.zone)} Only returns are taken."
        return fail("clock", detail, clock.remedy(verdict))
    says = f"This machine's clock says {run.now:%F %R} UTC"
    if rows["latest"]:
        latest = datetime.fromisoformat(str(rows["latest"][0])).replace(tzinfo=UTC)
        if (behind := (latest - run.now).total_seconds()) > _CLOCK_SLACK_SECONDS:
            fix = "Unless that change was made with --at: sudo timedatectl set-ntp true"
            return warn(
                "clock", f"{says}, {duration_text(behind)} before the library's last change.", fix
            )
    return ok("clock", f"{says}.")


def _days_since(run: DoctorRun, day: object) -> int:
    return (run.now.date() - date.fromisoformat(str(day))).days
