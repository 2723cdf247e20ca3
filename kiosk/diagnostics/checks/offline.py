"""Checks what a kiosk keeps so that it can work without its server."""

import json
import os
from datetime import UTC, datetime

from devices.findings import Finding, Findings, duration_text, fail, ok, warn
from kiosk.diagnostics.checks.context import DoctorRun, inspect_sqlite

_SYNC = "Run `lendpoint sync`, which says what is in the way."
_STALE_SECONDS = 3600


def journal(run: DoctorRun) -> Findings:
    path, remote = run.folder / "journal.db", not run.connection.has_store
    if not os.path.lexists(path):
        yield from [ok("journal", "There is nothing to send.")] if remote else []
        return
    with run.importing:
        from backend_client.offline.journal import FORMAT, MOST_ENTRIES, TRANSACTIONS

    kinds = ", ".join(f"'{kind}'" for kind in TRANSACTIONS)
    queries = {
        "format": "PRAGMA user_version",
        "waiting": f"SELECT count(*), min(wall) FROM entries WHERE kind IN ({kinds})",
        "marked": "SELECT count(*) FROM pragma_table_info('entries') WHERE name = 'library'",
    }
    keep = "Keep a copy, since it may hold unsent loans. Then move it away, and start the kiosk."
    seen = inspect_sqlite(run, "journal", path, queries, keep)
    waiting, oldest = seen.rows.get("waiting", (0, None))
    if seen.fault:
        yield seen.fault
    elif seen.rows["format"][0] > FORMAT:
        yield fail("journal", f"{path} was written by a newer Lendpoint.", "Upgrade this one.")
    elif waiting and remote and seen.rows["marked"][0] and (kept := _held_back(run, kinds)):
        yield kept
    elif waiting:
        age = (run.now - datetime.fromisoformat(oldest).replace(tzinfo=UTC)).total_seconds()
        detail = (
            f"{path} has a backlog of {waiting:,}. The oldest is {duration_text(max(0, age))} old."
        )
        fix = _SYNC if remote else "Set backend.url as it was, and run `lendpoint sync`."
        yield (fail if waiting >= MOST_ENTRIES else warn)("journal", detail, fix)
    elif remote:
        yield ok("journal", "There is nothing to send.")


def _held_back(run: DoctorRun, kinds: str) -> Finding | None:
    """Tells of events that belong to another library than the one in the settings."""
    with run.importing:
        from backend_client.offline.ownership import HELD_BACK_FIX

    each = f"SELECT library, count(*) n FROM entries WHERE kind IN ({kinds}) GROUP BY library"
    queries = {
        "counts": f"SELECT json_group_object(library, n) FROM ({each})",
        "notes": "SELECT json_group_object(name, value) FROM notes",
    }
    seen = inspect_sqlite(run, "journal", run.folder / "journal.db", queries, _SYNC)
    if seen.fault:
        return seen.fault
    counts, notes = (json.loads(seen.rows[name][0]) for name in queries)
    destination = run.connection.journal_destination
    if not (why := destination.held_back(counts, notes)):
        return None
    if destination.is_confirmed(notes):
        return fail("journal", why, HELD_BACK_FIX)
    return warn("journal", why, _SYNC)


def reviews(run: DoctorRun) -> Findings:
    """Counts the events that need staff, which under SIP2 stay on the kiosk and reach no desk."""
    path = run.folder / "sip2.db"
    if run.connection.has_own_reviews and os.path.lexists(path):
        query = {"open": "SELECT count(*) FROM reviews WHERE settled_at IS NULL"}
        seen = inspect_sqlite(
            run, "review", path, query, "Put back a backup with `lendpoint restore`."
        )
        if seen.fault:
            yield seen.fault
        elif waiting := seen.rows.get("open", [0])[0]:
            detail = f"Events in {path} that need a member of staff: {waiting:,}."
            yield warn("review", detail, "Run `lendpoint review`.")


def replica(run: DoctorRun) -> Findings:
    offline = run.settings.offline
    if not run.connection.has_replica:
        return
    path, key = run.folder / "replica.db", run.path(offline.key_file or "keys/replica.key")
    cannot = "so this kiosk cannot lend offline"
    if not os.path.lexists(path):
        yield warn("replica", f"There is no {path} yet, {cannot}.", _SYNC)
        return
    afresh = "Run `lendpoint sync`, which makes it afresh."
    seen = inspect_sqlite(
        run, "replica", path, {"state": "SELECT state FROM replica_state"}, afresh
    )
    if seen.fault:
        yield seen.fault
    elif not seen.rows.get("state"):
        yield warn("replica", f"{path} is not a replica, {cannot}.", afresh)
    elif not os.access(key, os.R_OK):
        yield warn("replica", f"The key {key} cannot be read, {cannot}.", afresh)
    else:
        age = max(0, run.clock() - json.loads(seen.rows["state"][0])["refreshed"])
        detail = f"{path} is {duration_text(age)} old"
        if age > offline.max_age_hours * 3600:
            yield warn("replica", f"{detail}, past offline.max_age_hours, {cannot}.", _SYNC)
        elif age > _STALE_SECONDS + offline.refresh_seconds:
            yield warn("replica", f"{detail}.", _SYNC)
        else:
            yield ok("replica", f"{detail}.")
